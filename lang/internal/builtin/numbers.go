package builtin

import (
	"math/big"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/value"
)

func init() {
	constant(onNumbers, "inf", value.Inf, "Infinity, which is above every number.")
	attribute("numerator", "The numerator in lowest terms.", func(_ *value.Thread, n value.Number) value.Value { return value.BigInt(n.Rat().Num()) })
	attribute("denominator", "The denominator in lowest terms.", func(_ *value.Thread, n value.Number) value.Value { return value.BigInt(n.Rat().Denom()) })
	declare(onNumbers, function{
		signature: "abs(n)",
		summary:   "The absolute value.",
		example:   "abs(-3/4)",
		run: func(c *call) value.Value {
			if _, ok := c.arg("n").value.(value.Infinity); ok {
				return value.Inf
			}
			if exact, ok := c.arg("n").value.(value.Exact); ok {
				return value.Binary(c.th, "*", value.Int(value.Compare(c.th, exact, value.Int(0))), exact)
			}
			n := c.arg("n").number()
			if n.Sign() < 0 {
				return n.Neg()
			}
			return n
		},
	}, function{
		signature: "int(v)",
		summary:   "A fraction without what follows the point, the integer that a string spells, or a constant of GF(p) as an integer from 0 to p − 1.",
		example:   `int(-7/2), int("12")`,
		run:       toInt,
	}, function{
		signature: "round(n, digits=0)",
		summary:   "The nearest number with that many decimal digits; the even one of two.",
		example:   "round(7/2), round(1/3, 2)",
		run: func(c *call) value.Value {
			if exact, ok := c.arg("n").value.(value.Exact); ok {
				return exact.Round(c.th, int(c.arg("digits").intIn(0, 70_000)))
			}
			scale := value.Binary(c.th, "^", value.Int(10), value.Int(c.arg("digits").int()))
			return value.Binary(c.th, "/", value.Binary(c.th, "*", c.arg("n").number(), scale).(value.Number).Round(), scale)
		},
	}, function{
		signature: "floor(n)",
		summary:   "The largest integer that is at most n.",
		example:   "floor(-7/2)",
		run:       func(c *call) value.Value { return floor(c.arg("n")) },
	}, function{
		signature: "ceil(n)",
		summary:   "The least integer that is at least n.",
		example:   "ceil(7/2)",
		run:       func(c *call) value.Value { return ceiling(c.arg("n")) },
	}, function{
		signature: "divmod(a, b)",
		summary:   "The pair of a // b and a % b.",
		example:   "divmod(17, 5)",
		run: func(c *call) value.Value {
			a, b := c.arg("a").value, c.arg("b").value
			return value.Tuple{value.Binary(c.th, "//", a, b), value.Binary(c.th, "%", a, b)}
		},
	}, function{
		signature: "is_prime(n)",
		summary:   "Whether an integer up to 2^60 is a prime.",
		example:   "[p for p in range(20) if is_prime(p)]",
		run:       func(c *call) value.Value { return value.Bool(big.NewInt(c.arg("n").int()).ProbablyPrime(0)) }, // exact below 2^64
	}, function{
		signature: "factorial(n)",
		summary:   "The product of the integers from 1 to n.",
		example:   "factorial(20)",
		run: func(c *call) value.Value {
			var product value.Value = value.Int(1)
			for k := range c.arg("n").intIn(0, 130_000) {
				product = value.Binary(c.th, "*", product, value.Int(k+1))
			}
			return product
		},
	}, function{
		signature: "binomial(n, k)",
		summary:   "The binomial coefficient.",
		example:   "binomial(10, 3)",
		run:       func(c *call) value.Value { return binomial(c.th, c.arg("n").number(), c.arg("k").int()) },
	})
	declare(onCollections, function{
		signature: "combinations(items, k)",
		summary:   "A list of the tuples of k items that keep their order.",
		example:   "combinations([1, 2, 3], 2)",
		run:       func(c *call) value.Value { return selections(c, c.arg("items").items(), c.arg("k").natural(), false) },
	}, function{
		signature: "permutations(items, k=None)",
		summary:   "A list of the items, or of k of them, in every order, as tuples.",
		example:   "permutations([1, 2, 3])",
		run: func(c *call) value.Value {
			items := c.arg("items").items()
			if k := c.arg("k"); k.given() {
				return selections(c, items, k.natural(), true)
			}
			return selections(c, items, int64(len(items)), true)
		},
	})
}

func toInt(c *call) value.Value {
	a := c.arg("v")
	switch v := a.value.(type) {
	case value.String:
		const mostDigits = 600_000
		if len(v) <= mostDigits {
			if n, ok := new(big.Int).SetString(strings.TrimSpace(string(v)), 10); ok {
				return value.BigInt(n)
			}
		}
		panic(a.fail(value.ValueError, "%s spells no integer of at most %d digits", value.Brief(c.th, v), mostDigits))
	case value.Poly:
		if element := a.element(); element.IsNumber() {
			a.value = value.Number{Element: element}
		}
	case value.Exact:
		if value.Compare(c.th, v, value.Int(0)) < 0 {
			return ceiling(a)
		}
		return floor(a)
	}
	n := a.number().Rat()
	return value.BigInt(new(big.Int).Quo(n.Num(), n.Denom()))
}

func floor(a argument) value.Value {
	exact, ok := a.value.(value.Exact)
	if !ok {
		return a.number().Floor()
	}
	nearest := exact.Round(a.c.th, 0)
	if value.Compare(a.c.th, exact, nearest) < 0 {
		return value.Binary(a.c.th, "-", nearest, value.Int(1))
	}
	return nearest
}

func ceiling(a argument) value.Value {
	below := floor(a)
	if value.Equal(a.c.th, below, a.value) {
		return below
	}
	return value.Binary(a.c.th, "+", below, value.Int(1))
}

func binomial(th *value.Thread, n value.Number, k int64) value.Value {
	if top, ok := n.Int64(); ok && top >= 0 {
		k = min(k, top-k)
	}
	if k < 0 {
		return value.Int(0)
	}
	var result value.Value = value.Int(1)
	for i := range k {
		result = value.Binary(th, "/", value.Binary(th, "*", result, value.Binary(th, "-", n, value.Int(i))), value.Int(i+1))
	}
	return result
}

// selections lists the ways to take k items, in any order or in their own.
func selections(c *call, items []value.Value, k int64, anyOrder bool) value.Value {
	count, _ := value.AsInt(binomial(c.th, value.Int(len(items)), k))
	for i := int64(2); anyOrder && i <= k && count <= value.MaxItems; i++ {
		count *= i
	}
	c.th.ReserveItems(count)
	list := value.NewList()
	var extend func(taken value.Tuple, rest []value.Value)
	extend = func(taken value.Tuple, rest []value.Value) {
		c.th.Poll()
		needed := int(k) - len(taken)
		if needed == 0 || !anyOrder && needed == len(rest) {
			list.Items = append(list.Items, slices.Concat(taken, rest[:needed]))
			return
		}
		for i, item := range rest {
			if anyOrder && len(rest) >= needed {
				extend(append(taken, item), slices.Concat(rest[:i], rest[i+1:]))
			} else if !anyOrder && len(rest)-i >= needed {
				extend(append(taken, item), rest[i+1:])
			}
		}
	}
	extend(nil, items)
	return list
}

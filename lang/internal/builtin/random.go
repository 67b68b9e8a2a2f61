package builtin

import (
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

func init() {
	declare(onExperiments, function{
		signature: "seed(n=0)",
		summary:   "Starts the random numbers anew. A seed gives the same ones on every machine, and a session starts with seed 0.",
		example:   "seed(7)\nrandint(1, 100)",
		run: func(c *call) value.Value {
			c.th.Seed(uint64(c.arg("n").int()))
			return value.None
		},
	}, function{
		signature: "randint(least, most)",
		summary:   "A random integer from least to most, both included.",
		example:   "[randint(1, 6) for _ in range(5)]",
		run:       randint,
	}, function{
		signature: "choice(items)",
		summary:   "One of the items, at random.",
		example:   "ring QQ[x, y, z]\nchoice(gens())",
		run: func(c *call) value.Value {
			items := c.arg("items").sequence()
			if items.Len() == 0 {
				panic(c.arg("items").fail(value.IndexError, "choice: there are no items"))
			}
			return items.At(c.th, c.th.Random().IntN(items.Len()))
		},
	}, function{
		signature: "sample(items, k)",
		summary:   "A list of k of the items, at random and none twice.",
		example:   "sample(range(10^9), 3)",
		run: func(c *call) value.Value {
			items := c.arg("items").sequence()
			places := distinct(c, int64(items.Len()), c.arg("k").intIn(0, int64(items.Len())))
			return value.ListOf(c.th, places, func(i int64) value.Value { return items.At(c.th, int(i)) })
		},
	}, function{
		signature: "shuffle(items)",
		summary:   "Puts a list itself in a random order.",
		example:   "L = list(range(6))\nshuffle(L)\nL",
		run: func(c *call) value.Value {
			list := as[*value.List](c.arg("items"), "a list")
			list.WillChange(list)
			c.th.Random().Shuffle(list.Len(), func(i, j int) {
				c.th.Poll()
				list.Items[i], list.Items[j] = list.Items[j], list.Items[i]
			})
			return value.None
		},
	}, function{
		signature: "random_polynomial(degree, terms=None, *, homogeneous=False, bound=9)",
		summary: "A random polynomial of the current ring and of that degree, with all the terms that it can have, or with so many. " +
			"Its coefficients are not 0: integers up to the bound in size, or any elements of a finite field.",
		example: "ring QQ[x, y]\nrandom_polynomial(2), random_polynomial(9, terms=3, homogeneous=True)",
		run:     randomPolynomial,
	})
}

// sequence returns a collection whose items can be had by number.
func (a argument) sequence() value.Sequence {
	if items, ok := a.value.(value.Sequence); ok {
		return items
	}
	return value.Tuple(a.items())
}

func randint(c *call) value.Value {
	random := c.th.Random()
	least, leastIsSmall := value.Unbox(c.arg("least").value)
	if most, ok := value.Unbox(c.arg("most").value); ok && leastIsSmall && least <= most {
		return value.Box(least + random.Int64N(most-least+1))
	}
	width := new(big.Int).Sub(c.arg("most").bigInt(), c.arg("least").bigInt())
	if width.Sign() < 0 {
		panic(c.arg("most").fail(value.ValueError, "randint: most is below least"))
	}
	for digits, n := make([]byte, (width.BitLen()+7)/8), new(big.Int); ; {
		for i := range digits {
			digits[i] = byte(random.Uint64())
		}
		if n.Rsh(n.SetBytes(digits), uint(8*len(digits)-width.BitLen())).Cmp(width) <= 0 {
			return value.BigInt(n.Add(n, c.arg("least").bigInt()))
		}
	}
}

// distinct returns k random numbers below n: the start of a shuffle, which keeps only the places that it has changed.
func distinct(c *call, n, k int64) []int64 {
	c.th.ReserveItems(k)
	drawn, moved := make([]int64, k), map[int64]int64{}
	at := func(i int64) int64 {
		if other, ok := moved[i]; ok {
			return other
		}
		return i
	}
	for i := range k {
		c.th.Poll()
		j := i + c.th.Random().Int64N(n-i)
		drawn[i], moved[j] = at(j), at(i)
	}
	return drawn
}

func randomPolynomial(c *call) value.Value {
	r, degree := c.currentRing(), c.arg("degree").intIn(0, monomial.MaxExponent)
	parts := int64(r.NumVars())
	if !c.arg("homogeneous").bool() {
		parts++ // the last takes what a term lacks of the degree
	}
	count, _ := value.AsInt(binomial(c.th, value.Int(degree+parts-1), parts-1))
	if terms := c.arg("terms"); terms.given() {
		count = min(count, terms.intIn(1, largest))
	}
	if count > value.MaxItems {
		panic(value.Errorf(value.LimitError, "such a polynomial has more than %d terms", value.MaxItems).WithHint("ask for fewer with terms="))
	}
	check(task.Reserve(c.ctx, count*(8*parts+200)))
	coefficient, seen := randomCoefficients(c, r.Field()), map[string]bool{}
	var summands []poly.Poly
	for size := int64(r.NumVars()); int64(len(summands)) < count; size = parts { // the first has the full degree
		c.th.Poll()
		t := monomial.Term(composition(c, degree, size)[:r.NumVars()])
		if key, _ := binary.Append(nil, binary.LittleEndian, []int32(t)); !seen[string(key)] {
			seen[string(key)], summands = true, append(summands, r.FromTerm(t).Scale(coefficient()))
		}
	}
	return value.Polynomial(must(r.Sum(c.ctx, summands)))
}

// composition returns one of the ways to write total as a sum of parts, all equally likely: it puts bars among stars.
func composition(c *call, total, parts int64) []int32 {
	bars := distinct(c, total+parts-1, parts-1)
	slices.Sort(bars)
	sizes, previous := make([]int32, parts), int64(-1)
	for i, bar := range append(bars, total+parts-1) {
		sizes[i], previous = int32(bar-previous-1), bar
	}
	return sizes
}

func randomCoefficients(c *call, f field.Field) func() field.Element {
	random, bound := c.th.Random(), c.arg("bound").intIn(1, largest)
	return func() field.Element {
		switch {
		case f.Order() > 0:
			return f.At(1 + random.Int64N(f.Order()-1))
		case f.Characteristic() > 0:
			return f.FromInt(1 + random.Int64N(f.Characteristic()-1))
		}
		return f.FromInt((1 + random.Int64N(bound)) * (1 - 2*random.Int64N(2)))
	}
}

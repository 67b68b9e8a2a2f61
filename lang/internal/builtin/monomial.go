package builtin

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

func init() {
	declareOrders()
	declare(onTerms, function{
		signature: "monomial(exponents)",
		summary:   "The term of the current ring with these exponents, in the order in which the variables were written.",
		example:   "ring QQ[x, y, z]\nmonomial([2, 0, 1])",
		run: func(c *call) value.Value {
			r, a := c.ring(), c.arg("exponents")
			t := each(a, func(e argument) int32 { return int32(e.intIn(0, monomial.MaxExponent)) })
			if len(t) != r.NumVars() {
				panic(a.fail(value.ValueError, "%s needs one exponent for each variable: %d, not %d", r, r.NumVars(), len(t)))
			}
			return value.Term(r, t)
		},
	}, function{
		signature: "exponents(t)",
		summary:   "The exponents of a term or a corner as a tuple, in the order in which the variables were written.",
		example:   "ring QQ[x, y, z]\nexponents(x^2*z)",
		run: func(c *call) value.Value {
			if corner, ok := c.arg("t").value.(interface{ exponents() value.Tuple }); ok {
				return corner.exponents()
			}
			return value.Tuple(ints(c.th, c.arg("t").term()).Items)
		},
	}, function{
		signature: "degree(v, variable=None)",
		summary: "The total degree of a polynomial (−1 for zero), or its degree in one variable. " +
			"The degree of an ideal is the multiplicity of its quotient.",
		example: "ring QQ[x, y]\ndegree(x^2*y + x), degree(x^2*y + x, y)",
		run:     degree,
	}, function{
		signature: "divides(t, u)",
		summary:   "Whether the term or polynomial t divides u.",
		example:   "ring QQ[x, y]\ndivides(x*y, x^2*y^3)",
		run:       divides,
	}, function{
		signature: "gcd(*values)",
		summary:   "The greatest common divisor of integers, terms or polynomials, or of the items of one collection.",
		example:   "ring QQ[x, y]\ngcd(x^2*y, x*y^3), gcd(x^2 - y^2, x^3 - y^3), gcd(12, 18)",
		run:       func(c *call) value.Value { return divisorOrMultiple(c, false) },
	}, function{
		signature: "lcm(*values)",
		summary:   "The least common multiple of integers, terms or polynomials, or of the items of one collection.",
		example:   "ring QQ[x, y]\nlcm(x^2*y, x*y^3)",
		run:       func(c *call) value.Value { return divisorOrMultiple(c, true) },
	}, function{
		signature: "random_terms(count, max_exponent, seed=0)",
		summary:   "The set of count terms of the current ring, drawn with uniform exponents. Repeats count once, and a seed always gives the same set.",
		example:   "ring QQ[x, y]\nrandom_terms(4, 9, seed=1)",
		run:       randomTerms,
	})
}

func declareOrders() {
	constant(onRings, "lex", value.Order{Order: monomial.Lex}, "The lexicographic order: the largest variable in which two terms differ decides.")
	constant(onRings, "grlex", value.Order{Order: monomial.GrLex}, "The order by degree, and then by lex.")
	constant(onRings, "grevlex", value.Order{Order: monomial.GRevLex},
		"The order by degree, and then by who has less of the smallest variable in which two terms differ. It is the default.")
	declare(onRings, function{
		signature: "weight(w, tie=grevlex)",
		summary:   "The order that compares terms by their weight w·exponents first, and breaks ties with another order.",
		example:   "ring QQ[x, y] order weight([1, 3], lex)\nlt(x^2 + y)",
		run: func(c *call) value.Value {
			return value.Order{Order: monomial.Weight(c.arg("w").weights(), c.arg("tie").namedOrder())}
		},
	}, function{
		signature: "matrix_order(rows)",
		summary:   "The order that compares terms by each row of weights in turn. One that is no well-order is refused where it is used.",
		example:   "ring QQ[x, y] order matrix_order([[1, 1], [0, 1]])\nlt(x + y)",
		run: func(c *call) value.Value {
			return value.Order{Order: monomial.Matrix(each(c.arg("rows"), argument.weights))}
		},
	})
}

// weights clears the denominators of a row of numbers, which orders terms as before.
func (a argument) weights() []*big.Int {
	numbers := each(a, argument.number)
	scale := value.Int(1)
	for _, n := range numbers {
		scale = gcdOrLCM(a.c.th, scale, value.BigInt(n.Rat().Denom()), true)
	}
	row := make([]*big.Int, len(numbers))
	for i, n := range numbers {
		row[i] = value.Binary(a.c.th, "*", n, scale).(value.Number).Rat().Num()
	}
	return row
}

func degree(c *call) value.Value {
	v, variable := c.arg("v"), c.arg("variable")
	if !value.IsArithmetic(v.value) && !variable.given() {
		return idealDegree(v)
	}
	f := v.polynomial()
	if !variable.given() {
		return value.Int(f.Degree())
	}
	highest, x := int32(-1), variable.variable()
	for i := range f.Len() {
		highest = max(highest, f.Term(i)[x])
	}
	return value.Int(highest)
}

func divides(c *call) value.Value {
	t, u := c.arg("t"), c.arg("u")
	if value.RingOf(c.th, value.Tuple(c.bound)) == nil {
		a, b := t.bigInt(), u.bigInt()
		return value.Bool(b.Sign() == 0 || a.Sign() != 0 && new(big.Int).Rem(b, a).Sign() == 0)
	}
	f, g := t.polynomial(), u.polynomial()
	switch {
	case f.IsZero():
		return value.Bool(g.IsZero())
	case f.Len() == 1 && g.Len() == 1:
		return value.Bool(f.Term(0).Divides(g.Term(0)))
	}
	return value.Bool(!value.Truth(value.Binary(c.th, "%", value.Polynomial(g), value.Polynomial(f))))
}

func divisorOrMultiple(c *call, multiple bool) value.Value {
	values, result, combine := c.arg("values").spread().settled(), value.Int(0), groebner.GCD
	if multiple {
		result, combine = value.Int(1), groebner.LCM
	}
	if c.inferred = value.RingOf(c.th, values.value); c.inferred == nil {
		for _, n := range values.bigInts() {
			result = gcdOrLCM(c.th, result, value.BigInt(n), multiple)
		}
		return result
	}
	f, _ := value.AsPoly(c.ring(), result)
	polys := values.polynomials()
	if len(polys) > 1 { // which spares making the first monic
		f, polys = polys[0], polys[1:]
	}
	for _, g := range polys {
		c.th.Poll()
		f = must(combine(c.ctx, f, g))
	}
	return value.Polynomial(f)
}

// gcdOrLCM is Euclid's algorithm for as long as the numbers are too large for math/big's, which cannot be interrupted.
func gcdOrLCM(th *value.Thread, a, b value.Number, multiple bool) value.Number {
	const quickBits = 1 << 18
	x, y := a.Rat().Num(), b.Rat().Num()
	for y.Sign() != 0 && min(x.BitLen(), y.BitLen()) > quickBits {
		th.Poll()
		x, y = y, new(big.Int).Rem(x, y)
	}
	divisor := value.BigInt(new(big.Int).GCD(nil, nil, x, y))
	if !multiple || divisor.IsZero() {
		return divisor
	}
	product := value.Binary(th, "*", value.Binary(th, "//", a, divisor), b).(value.Number)
	return value.BigInt(new(big.Int).Abs(product.Rat().Num()))
}

func randomTerms(c *call) value.Value {
	r, count, top := c.ring(), c.arg("count").natural(), c.arg("max_exponent").intIn(0, monomial.MaxExponent)
	c.th.ReserveItems(count)
	check(task.Reserve(c.ctx, count*int64(4*r.NumVars()+100)))
	source := rand.NewPCG(uint64(c.arg("seed").int()), 0)
	terms := make([]monomial.Term, count)
	for k := range terms {
		c.th.Poll()
		terms[k] = make(monomial.Term, r.NumVars())
		for i := range terms[k] {
			terms[k][i] = int32(source.Uint64() % uint64(top+1)) // unlike IntN, the same on every platform and release
		}
	}
	check(task.Sort(c.ctx, terms, r.Ranking().CompareLex))
	return value.TermSet(c.th, r, slices.CompactFunc(terms, monomial.Term.Equal))
}

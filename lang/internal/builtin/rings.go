package builtin

import (
	"math/big"
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func init() {
	declare(onRings, function{
		signature: "PolynomialRing(field, *variables, names=None, order=grevlex)",
		summary: `A ring, as Sage makes it: the names are a list or a string such as "x, y", or one name and a count, which numbers it from 0. ` +
			"R.<x, y> = PolynomialRing(QQ) and R.<x, y> = QQ[] also make it the current ring.",
		example: "R.<x, y> = PolynomialRing(QQ, order=\"lex\")\nR, PolynomialRing(GF(7), \"t\", 3)",
		run:     polynomialRing,
	})
	overloadWhen(needsGenerator, function{
		signature: "GF(q, name=None)",
		summary:   "The field of q elements, for a prime power up to 2^20. A ring line binds the name to its generator, a root of Conway's polynomial.",
		example:   "ring GF(4, w)[x]\n(x + w)^2",
		run:       extensionField,
	})
}

// needsGenerator reports whether a call of GF names a generator, or has a prime power that is no prime.
func needsGenerator(args value.Args) bool {
	if len(args.Values) != 1 {
		return len(args.Values) > 1
	}
	q, _ := value.AsInt(args.Values[0])
	if big.NewInt(q).ProbablyPrime(0) {
		return false
	}
	_, err := field.Extension(q, "w")
	return err == nil
}

func extensionField(c *call) value.Value {
	q := c.arg("q").int()
	if !c.arg("name").given() {
		panic(c.arg("q").fail(value.ValueError, "GF(%d) needs a name for its generator", q).WithHint("as in: ring GF(%d, w)[x, y]", q))
	}
	names := c.arg("name").names()
	if len(names) > 1 {
		panic(c.arg("name").mustBe("one name"))
	}
	f, err := field.Extension(q, names[0])
	c.arg("q").check(err)
	return value.Field{Field: f}
}

// polynomialRing takes the names and the count in either order.
func polynomialRing(c *call) value.Value {
	var names []string
	count := int64(-1)
	for _, a := range append(each(c.arg("variables"), func(a argument) argument { return a }), c.arg("names")) {
		if _, isCount := a.value.(value.Number); isCount {
			count = a.intIn(1, value.MaxVariables)
		} else if a.given() {
			names = a.names()
		}
	}
	if stem := names; len(stem) == 1 && count > 1 {
		names = nil
		for i := range count {
			names = append(names, syntax.IndexedName(stem[0], []int64{i}))
		}
	}
	if names == nil || count >= 0 && count != int64(len(names)) || len(names) > value.MaxVariables {
		panic(value.Errorf(value.ValueError, "PolynomialRing needs a name for each variable, and at most %d", value.MaxVariables).
			WithHint(`as in: R.<x, y> = PolynomialRing(QQ) or PolynomialRing(QQ, "x", 3)`))
	}
	coefficients := as[value.Field](c.arg("field"), "a field, such as QQ or GF(7)").Field
	return value.Ring{R: must(poly.NewRing(coefficients, names, poly.Descending, c.arg("order").namedOrder()))}
}

// names returns the names in a string, or in a collection of strings.
func (a argument) names() []string {
	text, ok := a.value.(value.String)
	if !ok {
		text = value.String(strings.Join(each(a, argument.text), ","))
	}
	names, ok := syntax.NamesIn(string(text))
	if !ok {
		panic(a.mustBe("names of variables"))
	}
	return names
}

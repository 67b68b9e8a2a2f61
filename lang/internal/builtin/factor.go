package builtin

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/archive"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/factor"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Factorization is a unit times powers of polynomials or of primes. It is a sequence of pairs: a factor and its exponent.
type Factorization struct {
	unit      value.Value
	bases     []value.Value
	exponents []int64
}

func (*Factorization) Type() string { return "factorisation" }
func (F *Factorization) Len() int   { return len(F.bases) }

func (F *Factorization) At(_ *value.Thread, i int) value.Value {
	return value.Tuple{F.bases[i], value.Int(F.exponents[i])}
}

// Ring is nil for the factorisation of a number.
func (F *Factorization) Ring() *poly.Ring {
	for _, v := range append([]value.Value{F.unit}, F.bases...) {
		if f, ok := v.(value.Poly); ok {
			return f.Ring()
		}
	}
	return nil
}

func (F *Factorization) Repr(th *value.Thread) string { return "factor(" + F.product(th) + ")" }

// product is the source of the product.
func (F *Factorization) product(th *value.Thread) string {
	operand := func(v value.Value) string {
		source := v.Repr(th)
		if strings.Contains(source, " ") {
			return "(" + source + ")"
		}
		return source
	}
	var factors []string
	for i, base := range F.bases {
		if factors = append(factors, operand(base)); F.exponents[i] != 1 {
			factors[i] += "^" + strconv.FormatInt(F.exponents[i], 10)
		}
	}
	switch unit := operand(F.unit); {
	case len(factors) > 0 && (unit == "1" || unit == "-1"):
		return strings.TrimSuffix(unit, "1") + strings.Join(factors, "*")
	default:
		return strings.Join(slices.Insert(factors, 0, unit), "*")
	}
}

func (F *Factorization) View(th *value.Thread) display.View {
	return display.Factors(value.View(th, F.unit), F.Len(), func(i int) (display.View, int64) { return value.View(th, F.bases[i]), F.exponents[i] })
}

func (F *Factorization) Equal(th *value.Thread, other value.Value) bool {
	G, ok := other.(*Factorization)
	return ok && slices.Equal(F.exponents, G.exponents) && value.Equal(th, F.unit, G.unit) && value.Equal(th, value.Tuple(F.bases), value.Tuple(G.bases))
}

func (F *Factorization) Hash(th *value.Thread) uint64 { return value.Hash(th, value.Tuple(F.bases)) }

func factorPolynomial(a argument) *Factorization {
	f := a.polynomial()
	found, err := factor.Of(a.c.ctx, f)
	a.check(err)
	F := &Factorization{unit: value.Coefficient(f.Ring(), found.Unit)}
	for _, power := range found.Powers {
		F.bases, F.exponents = append(F.bases, value.Polynomial(power.Base)), append(F.exponents, power.Exponent)
	}
	return F
}

func factorNumber(a argument, n *big.Rat) *Factorization {
	F := &Factorization{unit: value.Int(n.Sign())}
	for i, part := range []*big.Int{n.Num(), n.Denom()} {
		primes, err := factor.Primes(a.c.ctx, part)
		a.check(err)
		for k, p := range primes {
			if k == 0 || p.Cmp(primes[k-1]) != 0 {
				F.bases, F.exponents = append(F.bases, value.BigInt(p)), append(F.exponents, 0)
			}
			F.exponents[len(F.exponents)-1] += int64(1 - 2*i)
		}
	}
	return F
}

func init() {
	declare(onSolving, function{
		signature: "factor(f)",
		summary: "A polynomial as a product of irreducible ones over its ring's field, or a number as a product of primes. " +
			"A loop gives each monic factor with its exponent, and .unit is the constant that remains.",
		example: "ring QQ[x, y]\nfactor(2x^5 - 2x*y^4)",
		run: func(c *call) value.Value {
			if n, isNumber := c.arg("f").value.(value.Number); isNumber {
				return factorNumber(c.arg("f"), n.Rat())
			}
			return factorPolynomial(c.arg("f"))
		},
	})
	attribute("unit", "The leading coefficient, or the sign of a number.", func(_ *value.Thread, F *Factorization) value.Value { return F.unit })
	archive.Register(archive.Codec[*Factorization]{
		Kind: "factorisation",
		Write: func(w *archive.Writer, F *Factorization) {
			w.Value(F.unit)
			w.Values(F.bases)
			archive.WriteInts(w, F.exponents)
		},
		Read: func(r *archive.Reader) *Factorization {
			F := &Factorization{unit: r.Value(), bases: r.Values()}
			r.Require(value.IsArithmetic(F.unit) && !slices.ContainsFunc(F.bases, func(v value.Value) bool { return !value.IsArithmetic(v) }), "factors are numbers or polynomials")
			F.exponents = archive.ReadVector[int64](r, len(F.bases), -largest, largest)
			return F
		},
	})
}

package builtin

import (
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/archive"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/solve"
)

// Algebraic is an exact algebraic number that is not known to be rational.
type Algebraic struct{ n *solve.Number }

func algebraicValue(n *solve.Number) value.Value {
	if r := n.Rat(); r != nil {
		return value.Rat(r)
	}
	return &Algebraic{n}
}

func asAlgebraic(v value.Value) (*solve.Number, bool) {
	if a, ok := v.(*Algebraic); ok {
		return a.n, true
	}
	if n, ok := value.AsNumber(v); ok {
		return solve.Rational(n.Rat()), true
	}
	return nil, false
}

func (*Algebraic) Type() string { return "algebraic number" }

func (a *Algebraic) approximate(th *value.Thread, bits int) (re, im *big.Rat) {
	re, im, err := a.n.Approximate(th.Ctx, bits)
	check(err)
	return re, im
}

func (a *Algebraic) View(th *value.Thread) display.View {
	return display.Approximate(a.approximate(th, 64))
}

// coefficients returns those of the minimal polynomial, from the highest down.
func (a *Algebraic) coefficients(th *value.Thread) []value.Value {
	all := value.Map(th, must(a.n.MinimalPolynomial(th.Ctx)), func(c *big.Int) value.Value { return value.BigInt(c) })
	slices.Reverse(all)
	return all
}

// position returns decimals that are nearer to a than to any other root of its minimal polynomial.
func (a *Algebraic) position(th *value.Thread) (re, im string) {
	digits := must(a.n.Digits(th.Ctx))
	x, y := a.approximate(th, 64)
	x, y = a.approximate(th, 4*digits+max(x.Num().BitLen()-x.Denom().BitLen(), y.Num().BitLen()-y.Denom().BitLen(), 0)+2)
	return x.FloatString(digits), y.FloatString(digits)
}

func (a *Algebraic) Repr(th *value.Thread) string {
	re, im := a.position(th)
	if strings.Trim(im, "-0.") != "" {
		re += ", " + im
	}
	return value.Join(th, "algebraic([", a.coefficients(th), "], "+re+")")
}

func (a *Algebraic) Equal(th *value.Thread, other value.Value) bool {
	b, ok := asAlgebraic(other)
	return ok && must(a.n.Equal(th.Ctx, b))
}

func (a *Algebraic) Hash(th *value.Thread) uint64 {
	coefficients := a.coefficients(th)
	if len(coefficients) == 2 {
		return value.Hash(th, value.Binary(th, "/", coefficients[1].(value.Number).Neg(), coefficients[0]))
	}
	return value.Hash(th, value.Tuple(coefficients))
}

// requireReal passes on an error, and says what to do if it is about a complex number.
func requireReal[T any](v T, err error) T {
	if errors.Is(err, solve.ErrNotReal) {
		panic(value.Errorf(value.TypeError, "a number that is not real can be neither ordered nor rounded").WithHint("its parts are .real and .imag"))
	}
	return must(v, err)
}

func (a *Algebraic) Compare(th *value.Thread, other value.Value) (int, bool) {
	if infinite, ok := other.(value.Infinity); ok {
		requireReal(a.n.Compare(th.Ctx, a.n))
		return -int(infinite), true
	}
	b, ok := asAlgebraic(other)
	if !ok {
		return 0, false
	}
	return requireReal(a.n.Compare(th.Ctx, b)), true
}

// Round takes the even one of two, as it does for a rational number.
func (a *Algebraic) Round(th *value.Thread, digits int) value.Number {
	scale := value.Binary(th, "^", value.Int(10), value.Int(digits))
	halves := value.Binary(th, "*", scale, value.Int(2)).(value.Number).Rat()
	below := new(big.Rat).SetInt(requireReal(a.n.Floor(th.Ctx, halves)))
	if !a.Equal(th, value.Rat(new(big.Rat).Quo(below, halves))) {
		below.Add(below, big.NewRat(1, 2))
	}
	return value.Binary(th, "/", value.Rat(below.Quo(below, big.NewRat(2, 1))).Round(), scale).(value.Number)
}

func (a *Algebraic) Binary(th *value.Thread, op string, left, right value.Value) value.Value {
	x, leftOK := asAlgebraic(left)
	y, rightOK := asAlgebraic(right)
	if !leftOK || !rightOK {
		if value.IsArithmetic(left) || value.IsArithmetic(right) {
			panic(value.Errorf(value.TypeError, "an algebraic number cannot be a coefficient").
				WithHint("substitute(f, point) evaluates f; to keep a root in a polynomial, give it a variable and work modulo its equation"))
		}
		return nil
	}
	switch op {
	case "+":
		return algebraicValue(must(x.Add(th.Ctx, y)))
	case "-":
		return algebraicValue(must(x.Add(th.Ctx, must(y.Mul(th.Ctx, solve.Rational(big.NewRat(-1, 1)))))))
	case "*":
		return algebraicValue(must(x.Mul(th.Ctx, y)))
	case "/":
		return algebraicValue(must(x.Mul(th.Ctx, must(y.Inv()))))
	case "^":
		if n, ok := value.AsInt(right); ok && n >= -largest && n <= largest {
			return a.power(th, n)
		}
		value.Fail(value.ValueError, "an exponent must be an integer from -2^60 to 2^60, and this is %s", value.Brief(th, right))
	}
	return nil
}

func (a *Algebraic) power(th *value.Thread, n int64) value.Value {
	result, square := value.Value(value.Int(1)), value.Value(a)
	if n < 0 {
		square, n = algebraicValue(must(a.n.Inv())), -n
	}
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			result = value.Binary(th, "*", result, square)
		}
		if n > 1 {
			square = value.Binary(th, "*", square, square)
		}
	}
	return result
}

func (a *Algebraic) conjugate() value.Value { return algebraicValue(a.n.Conjugate()) }

// part returns the real or the imaginary part.
func (a *Algebraic) part(th *value.Thread, imaginary bool) value.Value {
	switch isReal := must(a.n.IsReal(th.Ctx)); {
	case isReal && imaginary:
		return value.Int(0)
	case isReal:
		return a
	case !imaginary:
		return value.Binary(th, "/", value.Binary(th, "+", a, a.conjugate()), value.Int(2))
	}
	twiceI := must(solve.Nearest(th.Ctx, []*big.Int{big.NewInt(4), new(big.Int), big.NewInt(1)}, new(big.Rat), big.NewRat(2, 1)))
	return value.Binary(th, "/", value.Binary(th, "-", a, a.conjugate()), &Algebraic{twiceI})
}

// integerCoefficients returns those of a polynomial in one variable or of a list, from the constant up, without denominators.
func integerCoefficients(a argument) []*big.Int {
	var coefficients []*big.Rat
	if f, isPolynomial := a.value.(value.Poly); isPolynomial {
		a.c.th.ReserveItems(f.Degree() + 1)
		coefficients = slices.Repeat([]*big.Rat{new(big.Rat)}, int(f.Degree())+1)
		for i := range f.Len() {
			if t, v := f.Term(i), slices.Index(f.Term(0), slices.Max(f.Term(0))); int64(t[v]) != t.Degree() || f.Ring().Field() != field.QQ {
				panic(a.mustBe("a polynomial in one variable over QQ, or a list of numbers"))
			}
			coefficients[f.Term(i).Degree()] = f.Coeff(i).Rat()
		}
	} else {
		coefficients = each(a, func(item argument) *big.Rat { return item.number().Rat() })
		slices.Reverse(coefficients)
	}
	common, integers := big.NewRat(1, 1), make([]*big.Int, len(coefficients))
	for _, c := range coefficients {
		a.c.th.Poll()
		common.Mul(common, new(big.Rat).SetInt(new(big.Rat).Mul(c, common).Denom()))
	}
	for i, c := range coefficients {
		a.c.th.Poll()
		integers[i] = new(big.Rat).Mul(c, common).Num()
	}
	return integers
}

func init() {
	declare(onSolving, function{
		signature: "algebraic(f, near, imaginary=0)",
		summary: "The root of f that is nearest to near + imaginary·i, as an exact number. " +
			"f is a polynomial in one variable over QQ, or the list of its coefficients from the highest down.",
		example: "r = algebraic([1, 0, -2], 1)\nr, r^2, f\"{r:.30f}\"",
		run: func(c *call) value.Value {
			n, err := solve.Nearest(c.ctx, integerCoefficients(c.arg("f")), c.arg("near").number().Rat(), c.arg("imaginary").number().Rat())
			if errors.Is(err, solve.ErrAmbiguous) {
				panic(c.arg("near").fail(value.ValueError, "%s", err).WithHint("give more digits, or the sign of the imaginary part"))
			}
			c.arg("f").check(err)
			return algebraicValue(n)
		},
	}, function{
		signature: "minimal_polynomial(a, variable=None)",
		summary:   "The monic irreducible polynomial over QQ with an algebraic number as a root, in a variable or the current ring's first.",
		example:   "ring QQ[x]\nminimal_polynomial(algebraic(x^2 - 2, 1) + algebraic(x^2 - 3, 1))",
		run: func(c *call) value.Value {
			n, ok := asAlgebraic(c.arg("a").value)
			if !ok {
				panic(c.arg("a").mustBe("a number"))
			}
			if c.ring().Field().Characteristic() != 0 {
				value.Fail(value.RingError, "a minimal polynomial needs a ring over QQ, and this is %s", c.ring())
			}
			x, f := value.Polynomial(c.ring().Variable(0)), value.Value(value.Int(0))
			if c.arg("variable").given() {
				x = value.Polynomial(c.ring().Variable(c.arg("variable").variable()))
			}
			coefficients := (&Algebraic{n}).coefficients(c.th)
			for _, coefficient := range coefficients {
				f = value.Binary(c.th, "+", value.Binary(c.th, "*", f, x), value.Binary(c.th, "/", coefficient, coefficients[0]))
			}
			return f
		},
	})
	attribute("real", "The real part.", func(th *value.Thread, a *Algebraic) value.Value { return a.part(th, false) })
	attribute("imag", "The imaginary part.", func(th *value.Thread, a *Algebraic) value.Value { return a.part(th, true) })
	method("conjugate()", "The complex conjugate.", func(_ *call, a *Algebraic) value.Value { return a.conjugate() })
	attribute("real", "The number itself.", func(_ *value.Thread, n value.Number) value.Value { return n })
	attribute("imag", "Zero.", func(*value.Thread, value.Number) value.Value { return value.Int(0) })
	method("conjugate()", "The number itself.", func(_ *call, n value.Number) value.Value { return n })
	archive.Register(archive.Codec[*Algebraic]{
		Kind: "algebraic number",
		Write: func(w *archive.Writer, a *Algebraic) {
			archive.WriteList(w, must(a.n.MinimalPolynomial(w.Thread.Ctx)), w.BigInt)
			re, im := a.position(w.Thread)
			for _, decimal := range []string{re, im} {
				part, _ := new(big.Rat).SetString(decimal)
				w.Rat(part)
			}
		},
		Read: func(r *archive.Reader) *Algebraic {
			return &Algebraic{must(solve.Nearest(r.Thread.Ctx, archive.ReadList(r, r.BigInt), r.Rat(), r.Rat()))}
		},
	})
}

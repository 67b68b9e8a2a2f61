package field

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/mpoly"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// WithParameters returns the field of rational functions in the named parameters over QQ or GF(p).
// Over a field of rational functions it adds them to those that it has.
func (f Field) WithParameters(names []string) (Field, error) {
	if f.Kind() == ExtensionField {
		return QQ, fmt.Errorf("%s cannot have parameters: they need QQ or GF(p)", f)
	}
	names, f = slices.Concat(f.Names(), names), f.Base()
	if err := checkNames(names); err != nil {
		return QQ, err
	}
	o := &overfield{kind: RationalFunctions, names: names, text: fmt.Sprintf("%s(%s)", f, strings.Join(names, ", "))}
	axes := packed.NewAxes(monomial.Descending(len(names)), monomial.GRevLex)
	if f == QQ {
		o.arithmetic = &functions[integer.Int]{f, names, mpoly.Integers{}, axes}
	} else {
		o.arithmetic = &functions[uint32]{f, names, mpoly.Finite{Field: gf.Prime(uint32(f.p))}, axes}
	}
	return f.extendedTo(o), nil
}

// functions is the arithmetic of rational functions, as quotients of polynomials over the integers or GF(p).
type functions[C any] struct {
	base   Field
	names  []string
	domain mpoly.Domain[C]
	axes   packed.Axes
}

// function is not constant and in lowest terms. The leading coefficient of its denominator is positive, or in GF(p) is 1.
type function[C any] struct {
	large
	field                  *functions[C]
	numerator, denominator mpoly.Poly[C]
	totalBits, largestBits int
}

// termBits is what a term counts for in Element.Bits, beside its coefficient.
const termBits = 32

func (f *functions[C]) ring(m *abort.Meter) mpoly.Ring[C] {
	if m == nil {
		m = abort.NewMeter(context.Background())
	}
	return mpoly.Ring[C]{Domain: f.domain, Axes: &f.axes, Meter: m}
}

func (f *functions[C]) number(c C) Element {
	n, _ := f.domain.Lift(c)
	if small, ok := n.Small(); ok {
		return Element{small: small}
	}
	return f.base.FromBigInt(n.Big())
}

// element takes coprime polynomials, the second normalised.
func (f *functions[C]) element(numerator, denominator mpoly.Poly[C]) Element {
	switch {
	case numerator.IsZero():
		return Element{}
	case numerator.IsConstant() && denominator.IsConstant():
		quotient, _ := f.base.Div(f.number(numerator.Coeffs[0]), f.number(denominator.Coeffs[0]))
		return quotient
	}
	a := &function[C]{field: f, numerator: numerator, denominator: denominator}
	for _, coeffs := range [][]C{numerator.Coeffs, denominator.Coeffs} {
		for _, c := range coeffs {
			a.totalBits, a.largestBits = a.totalBits+termBits+f.domain.Bits(c), max(a.largestBits, f.domain.Bits(c))
		}
	}
	a.symbol = a
	return Element{large: &a.large}
}

func (f *functions[C]) parts(r mpoly.Ring[C], a Element) (numerator, denominator mpoly.Poly[C]) {
	constant := func(n integer.Int) mpoly.Poly[C] { return r.Constant(f.domain.FromInteger(n)) }
	switch {
	case a.large == nil:
		return constant(integer.New(a.small)), r.One()
	case a.IsNumber():
		return constant(integer.FromBig(a.large.Num())), constant(integer.FromBig(a.large.Denom()))
	}
	b := a.large.symbol.(*function[C])
	return b.numerator, b.denominator
}

func (f *functions[C]) generator(i int) Element {
	unit := f.ring(nil).One()
	return f.element(mpoly.Poly[C]{Exponents: monomial.Variable(len(f.names), i), Coeffs: unit.Coeffs}, unit)
}

// add and mul take gcds of the operands' parts, which are smaller than those of the result (Henrici, 1956).
func (f *functions[C]) add(m *abort.Meter, a, b Element) Element {
	r := f.ring(m)
	topA, bottomA := f.parts(r, a)
	topB, bottomB := f.parts(r, b)
	common, restA, restB := r.Cofactors(bottomA, bottomB)
	top := r.Add(r.Mul(topA, restB), r.Mul(topB, restA))
	_, top, common = r.Cofactors(top, common)
	return f.element(top, r.Mul(r.Mul(restA, restB), common))
}

func (f *functions[C]) mul(m *abort.Meter, a, b Element) Element {
	r := f.ring(m)
	topA, bottomA := f.parts(r, a)
	topB, bottomB := f.parts(r, b)
	_, topA, bottomB = r.Cofactors(topA, bottomB)
	_, topB, bottomA = r.Cofactors(topB, bottomA)
	return f.element(r.Mul(topA, topB), r.Mul(bottomA, bottomB))
}

func (f *functions[C]) neg(a Element) Element {
	r := f.ring(nil)
	top, bottom := f.parts(r, a)
	return f.element(r.Neg(top), bottom)
}

func (f *functions[C]) inv(a Element) Element {
	r := f.ring(nil)
	top, bottom := f.parts(r, a)
	return f.normalised(r, bottom, top)
}

// normalised is element for any non-zero denominator that is coprime to the numerator.
func (f *functions[C]) normalised(r mpoly.Ring[C], top, bottom mpoly.Poly[C]) Element {
	lead := r.Constant(bottom.Coeffs[0])
	unit := r.Quo(lead, r.GCD(lead, lead))
	return f.element(r.Quo(top, unit), r.Quo(bottom, unit))
}

func (f *functions[C]) fromFraction(m *abort.Meter, numerator, denominator Polynomial) Element {
	r, multiple := f.ring(m), big.NewInt(1)
	for _, c := range slices.Concat(numerator.Coeffs, denominator.Coeffs) {
		if !c.IsInt() {
			multiple.Mul(multiple, new(big.Rat).SetFrac(multiple, c.large.Denom()).Denom())
			m.Step(multiple.BitLen())
		}
	}
	scale := f.base.FromBigInt(multiple)
	integral := func(p Polynomial) mpoly.Poly[C] {
		return mpoly.Map(mpoly.Poly[Element](p), func(c Element) C {
			m.Step(1 + c.Bits()/16)
			if c = f.base.Mul(c, scale); c.large != nil {
				return f.domain.FromInteger(integer.FromBig(c.large.Num()))
			}
			return f.domain.FromInteger(integer.New(c.small))
		})
	}
	_, top, bottom := r.Cofactors(integral(numerator), integral(denominator))
	return f.normalised(r, top, bottom)
}

func (a *function[C]) fraction(int64) (numerator, denominator Polynomial) {
	return Polynomial(mpoly.Map(a.numerator, a.field.number)), Polynomial(mpoly.Map(a.denominator, a.field.number))
}

func (a *function[C]) notation() (Field, []string) { return a.field.base, a.field.names }

func (a *function[C]) sizes() (total, largest int) { return a.totalBits, a.largestBits }

func (a *function[C]) compare(other symbol) int {
	b, ok := other.(*function[C])
	if !ok {
		return 1
	}
	coefficients := func(x, y C) int {
		m, _ := a.field.domain.Lift(x)
		n, _ := a.field.domain.Lift(y)
		return m.Compare(n)
	}
	polynomials := func(p, q mpoly.Poly[C]) int {
		return cmp.Or(slices.Compare(p.Exponents, q.Exponents), slices.CompareFunc(p.Coeffs, q.Coeffs, coefficients))
	}
	return cmp.Or(polynomials(a.numerator, b.numerator), polynomials(a.denominator, b.denominator))
}

package builtin

import (
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// substitution maps the polynomials of a call's ring into a target ring.
type substitution struct {
	c      *call
	target *poly.Ring
	images []value.Value // by variable; nil where the target has none of its name
}

func substitute(c *call) value.Value {
	f, values := c.arg("f").settled(), c.arg("values")
	s := substitution{c: c, images: imagesOfVariables(values)}
	if !values.given() {
		s.target = c.currentRing()
	}
	s.settleTarget(c.ring())
	return s.apply(f)
}

// imagesOfVariables returns the value that a dict or a list gives each variable of the call's ring, or nil.
func imagesOfVariables(values argument) []value.Value {
	source := values.c.ring()
	images := make([]value.Value, source.NumVars())
	switch given := values.value.(type) {
	case *value.Dict:
		for i, image := range given.Values() {
			images[argument{values.c, values.param, given.Keys()[i], true}.variable()] = image
		}
	case value.Sequence:
		if images = values.items(); len(images) != source.NumVars() {
			panic(values.fail(value.ValueError, "%s needs one value for each variable: %d, not %d", source, source.NumVars(), len(images)))
		}
	default:
		if values.given() {
			panic(values.mustBe("a dict or a list"))
		}
	}
	return images
}

// settleTarget takes the ring of the images, and gives the other variables their namesakes there.
func (s *substitution) settleTarget(source *poly.Ring) {
	if s.target == nil {
		s.target = value.RingOf(s.c.th, value.Tuple(s.images))
	}
	if s.target == nil {
		s.target = source
	}
	if source.Field() != field.QQ && source.Field() != s.target.Field() {
		value.Fail(value.RingError, "coefficients in %s have no image in %s", source.Field(), s.target.Field())
	}
	for i, name := range source.Names() {
		if place := slices.Index(s.target.Names(), name); s.images[i] == nil && place >= 0 {
			s.images[i] = value.Polynomial(s.target.Variable(place))
		} else if s.images[i] != nil && !value.IsArithmetic(s.images[i]) {
			panic(argument{s.c, "values", s.images[i], true}.mustBe("a number or a polynomial"))
		}
	}
}

func (s *substitution) apply(a argument) value.Value {
	one := func(item argument) value.Value { return numberOrPolynomial(s.polynomial(item.polynomial())) }
	switch v := a.value.(type) {
	case *Ideal:
		var images []poly.Poly
		for _, g := range v.Generators() {
			images = append(images, s.polynomial(g))
		}
		return &Ideal{groebner.NewIdeal(s.target, images)}
	case *Matrix:
		return &Matrix{must(v.in(s.c.th, s.c.ring()).Map(s.c.ctx, s.target, func(f poly.Poly) (poly.Poly, error) { return s.polynomial(f), nil }))}
	case *value.Set:
		return value.NewSet(s.c.th, each(a, one)...)
	}
	if value.CanIterate(a.value) {
		return value.NewList(each(a, one)...)
	}
	return one(a)
}

func (s *substitution) polynomial(f poly.Poly) poly.Poly {
	images := make([]poly.Poly, len(s.images))
	for i, image := range s.images {
		images[i] = s.target.Zero()
		if image != nil {
			images[i], _ = value.AsPoly(s.target, image)
			continue
		}
		for k := range f.Len() {
			if f.Term(k)[i] > 0 {
				value.Fail(value.RingError, "%s is not a variable of %s, and is given no value", f.Ring().Names()[i], s.target)
			}
		}
	}
	return value.Must(s.inTargetField(f).Substitute(s.c.ctx, images))
}

func (s *substitution) inTargetField(f poly.Poly) poly.Poly {
	source, coefficients := f.Ring(), s.target.Field()
	if source.Field() == coefficients {
		return f
	}
	coeffs, terms := make([]field.Element, f.Len()), make([]monomial.Term, f.Len())
	for i := range coeffs {
		s.c.th.Poll()
		coeffs[i], terms[i] = must(coefficients.FromRat(f.Coeff(i).Rat())), f.Term(i)
	}
	return must(poly.NewRing(coefficients, source.Names(), source.Direction(), source.Order())).FromTerms(coeffs, terms)
}

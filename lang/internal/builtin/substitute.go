package builtin

import (
	"fmt"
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

	parameters []value.Value // likewise, by parameter of the field; nil if the coefficients stay as they are
}

func substitute(c *call) value.Value {
	f, values := c.arg("f").settled(), c.arg("values")
	s := substitution{c: c}
	s.images = givenImages(values, s.takeParameter)
	if !values.given() {
		s.target = c.currentRing()
	}
	s.settleTarget(c.ring())
	return s.apply(f)
}

// imagesOfVariables returns the value that a dict or a list gives each variable of the call's ring, or nil.
func imagesOfVariables(values argument) []value.Value {
	return givenImages(values, func(_, _ value.Value) bool { return false })
}

// givenImages is imagesOfVariables without the entries of a dict that take accepts.
func givenImages(values argument, take func(key, image value.Value) bool) []value.Value {
	source := values.c.ring()
	images := make([]value.Value, source.NumVars())
	switch given := values.value.(type) {
	case *value.Dict:
		for i, image := range given.Values() {
			if key := given.Keys()[i]; !take(key, image) {
				images[argument{values.c, values.param, key, true}.variable()] = image
			}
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
		s.target = value.RingOf(s.c.th, value.Tuple(slices.Concat(s.images, s.parameters)))
	}
	if s.target == nil {
		s.target = source
	}
	from, to := source.Field(), s.target.Field()
	if from != to && (from.Kind() == field.ExtensionField || from.Base() != field.QQ && from.Base() != to.Base()) {
		value.Fail(value.RingError, "coefficients in %s have no image in %s", from, to)
	}
	if from != to && from.Kind() == field.RationalFunctions && s.parameters == nil {
		s.parameters = make([]value.Value, len(from.Names()))
	}
	s.completeByName(s.images, source.Names())
	s.completeByName(s.parameters, from.Names())
}

func (s *substitution) completeByName(images []value.Value, names []string) {
	k := s.target.Field()
	for i, image := range images {
		switch variable, parameter := slices.Index(s.target.Names(), names[i]), slices.Index(k.Names(), names[i]); {
		case image != nil && !value.IsArithmetic(image):
			panic(argument{s.c, "values", image, true}.mustBe("a number or a polynomial"))
		case image != nil:
		case variable >= 0:
			images[i] = value.Polynomial(s.target.Variable(variable))
		case parameter >= 0:
			images[i] = value.Polynomial(s.target.Constant(k.Generator(parameter)))
		}
	}
}

// takeParameter notes the image, if the key is a parameter of the call's field.
func (s *substitution) takeParameter(key, image value.Value) bool {
	k := s.c.ring().Field()
	f, isPolynomial := key.(value.Poly)
	if !isPolynomial || f.Len() != 1 || k.Kind() != field.RationalFunctions {
		return false
	}
	place := slices.Index(k.Names(), f.String())
	if place < 0 {
		return false
	}
	if s.parameters == nil {
		s.parameters = make([]value.Value, len(k.Names()))
	}
	s.parameters[place] = image
	return true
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
	if s.parameters == nil {
		return s.evaluate(f, s.images)
	}
	summands := make([]poly.Poly, f.Len())
	for i := range summands {
		summands[i] = must(s.coefficient(f.Ring().Field(), f.Coeff(i)).Mul(s.c.ctx, s.evaluate(f.Ring().FromTerm(f.Term(i)), s.images)))
	}
	return must(s.target.Sum(s.c.ctx, summands))
}

// coefficient returns the image of a rational function.
func (s *substitution) coefficient(k field.Field, c field.Element) poly.Poly {
	numerator, denominator := poly.Fraction(k, c)
	divisor := s.evaluate(denominator, s.parameters)
	if divisor.IsZero() {
		value.Fail(value.ZeroDivisionError, "the denominator %s vanishes at these values", denominator)
	}
	quotient, divides, err := s.evaluate(numerator, s.parameters).DivExact(s.c.ctx, divisor)
	if quotient = must(quotient, err); !divides {
		value.Fail(value.RingError, "the coefficient %s does not become a polynomial of %s", c, s.target)
	}
	return quotient
}

// evaluate takes a polynomial whose coefficients are numbers, or lie in the target's field.
func (s *substitution) evaluate(f poly.Poly, values []value.Value) poly.Poly {
	images := make([]poly.Poly, len(values))
	for i, image := range values {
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
	names := make([]string, source.NumVars()) // that no parameter of the target can have
	for i := range names {
		names[i] = fmt.Sprintf("(%d)", i)
	}
	return must(poly.NewRing(coefficients, names, source.Direction(), source.Order())).FromTerms(coeffs, terms)
}

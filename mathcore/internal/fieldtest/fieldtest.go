// Package fieldtest gives tests fields of every kind, random polynomials over them, and their form for Singular.
package fieldtest

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Must panics on an error.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Fields returns small and large fields of each kind.
func Fields() []field.Field {
	return append([]field.Field{field.QQ, Must(field.GF(2)), Must(field.GF(32003))}, Overfields()...)
}

// Overfields returns those of Fields that are not prime fields.
func Overfields() []field.Field {
	return []field.Field{
		Must(field.Extension(4, "w")), Must(field.Extension(27, "w")), Must(field.Extension(1<<10, "w")),
		Must(field.QQ.WithParameters([]string{"a"})), Must(field.QQ.WithParameters([]string{"a", "b"})),
		Must(Must(field.GF(2)).WithParameters([]string{"a"})), Must(Must(field.GF(32003)).WithParameters([]string{"a", "b"})),
	}
}

// Element draws a small element that is not zero, and now and then a fraction.
func Element(random *rand.Rand, f field.Field) field.Element {
	linear := func() (c field.Element) {
		for c.IsZero() {
			c = f.FromInt(random.Int64N(7) - 3)
			for i := range f.Names() {
				c = f.Add(c, f.Mul(f.Generator(i), f.FromInt(random.Int64N(3)-1)))
			}
		}
		return c
	}
	if random.IntN(4) == 0 {
		return Must(f.Div(linear(), linear()))
	}
	return linear()
}

// Polynomial draws one that is not zero, with at most so many terms and that degree.
func Polynomial(random *rand.Rand, r *poly.Ring, terms, degree int) (p poly.Poly) {
	for p = r.Zero(); p.IsZero(); {
		for range terms {
			t := make(monomial.Term, r.NumVars())
			for range random.IntN(degree + 1) {
				t[random.IntN(len(t))]++
			}
			p = p.Add(r.FromTerm(t).Scale(Element(random, r.Field())))
		}
	}
	return p
}

// SingularRing declares r, under an ordering in Singular's notation.
func SingularRing(r *poly.Ring, ordering string) string {
	f := r.Field()
	coefficients := strings.Join(append([]string{fmt.Sprint(f.Characteristic())}, f.Names()...), ", ")
	text := fmt.Sprintf("if (defined(R)) { kill R; } ring R = (%s), (%s), %s; short = 0;\n", coefficients, strings.Join(r.Names(), ", "), ordering)
	if f.Kind() == field.ExtensionField {
		degree := int64(0)
		for q := f.Order(); q > 1; q /= f.Characteristic() {
			degree++
		}
		text += fmt.Sprintf("minpoly = %s^%d - (%s);\n", f.Names()[0], degree, f.Pow(f.Generator(0), degree))
	}
	return text
}

// SingularText writes p so that Singular takes no quotient of numbers for a division of integers or a part of an exponent.
func SingularText(p poly.Poly) string {
	summands := []string{"poly(0)"}
	for i := range p.Len() {
		numerator, denominator := poly.Fraction(p.Ring().Field(), p.Coeff(i))
		summands = append(summands, fmt.Sprintf("number(%s)/number(%s)*%s", numerator, denominator, p.Term(i).Format(p.Ring().Names())))
	}
	return strings.Join(summands, " + ")
}

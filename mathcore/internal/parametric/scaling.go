package parametric

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/f4"
	"github.com/starbar-kernel/starbar/mathcore/internal/pairs"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// scaling is a grading of the unknowns and the parameters together under which the generators are homogeneous, as
// the hypotheses of a theorem of geometry are. A parameter of degree 1 can then be the unit of length: setting it
// to 1 only rescales the unknowns, which keeps a basis one, and the degrees tell where it belongs in the result.
type scaling struct {
	unknowns, parameters []int64 // their degrees
	unit                 int
	whole, reduced       field.Field // with and without the unit
}

// scalingOf returns nil if it finds none that leaves a parameter.
func scalingOf(ctx context.Context, p *f4.Problem, k field.Field, coeffs [][]field.Element) *scaling {
	n, m := len(p.Ranking), len(k.Names())
	if m < 2 || p.Known != nil {
		return nil
	}
	meter, joint, occurrences := abort.NewMeter(ctx), make([]f4.Support, len(coeffs)), make([]int64, m)
	for i, list := range coeffs {
		for j, c := range list {
			numerator, denominator := k.Fraction(c)
			if slices.Max(denominator.Exponents) > 0 {
				return nil
			}
			meter.Reserve(len(numerator.Coeffs), 8*(n+m))
			for exponents := range slices.Chunk(numerator.Exponents, m) {
				meter.Step(n + m)
				joint[i] = append(append(joint[i], p.Generators[i][j*n:(j+1)*n]...), exponents...)
				for v, e := range exponents {
					occurrences[v] += int64(e)
				}
			}
		}
	}
	grading := abort.Must(f4.Grading(ctx, joint, n+m))
	if grading == nil {
		return nil
	}
	s := scaling{unknowns: grading[:n], parameters: grading[n:], unit: -1, whole: k}
	for v, degree := range s.parameters {
		if degree == 1 && occurrences[v] > 0 && (s.unit < 0 || occurrences[v] > occurrences[s.unit]) {
			s.unit = v
		}
	}
	if s.unit < 0 {
		return nil
	}
	s.reduced = abort.Must(k.Base().WithParameters(without(k.Names(), s.unit)))
	return &s
}

func without[T any](items []T, i int) []T { return slices.Concat(items[:i], items[i+1:]) }

// mapTerms takes a polynomial in n parameters to the ring, whose order its images need not keep.
func mapTerms(q field.Polynomial, n int, r *poly.Ring, image func(monomial.Term) monomial.Term) field.Polynomial {
	terms := make([]monomial.Term, 0, len(q.Coeffs))
	for t := range slices.Chunk(q.Exponents, n) {
		terms = append(terms, image(t))
	}
	return inParameters(r.FromTerms(q.Coeffs, terms))
}

// reduce sets the unit to 1.
func (s *scaling) reduce(ctx context.Context, coeffs [][]field.Element) [][]field.Element {
	r := poly.ParameterRing(s.reduced)
	withoutUnit := func(q field.Polynomial) field.Polynomial {
		return mapTerms(q, len(s.parameters), r, func(t monomial.Term) monomial.Term { return without(t, s.unit) })
	}
	reduced := make([][]field.Element, len(coeffs))
	for i, list := range coeffs {
		for _, c := range list {
			numerator, denominator := s.whole.Fraction(c)
			reduced[i] = append(reduced[i], abort.Must(s.reduced.FromFraction(ctx, withoutUnit(numerator), withoutUnit(denominator))))
		}
	}
	return reduced
}

// restore makes each element of a monic basis homogeneous again.
func (s *scaling) restore(ctx context.Context, basis System) System {
	n, others, r := len(s.unknowns), without(s.parameters, s.unit), poly.ParameterRing(s.whole)
	degree := func(q field.Polynomial) (most int64) {
		for exponents := range slices.Chunk(q.Exponents, len(others)) {
			most = max(most, pairs.Degree(others, exponents))
		}
		return most
	}
	homogenized := func(q field.Polynomial, degree int64) field.Polynomial {
		return mapTerms(q, len(others), r, func(t monomial.Term) monomial.Term {
			power := degree - pairs.Degree(others, t)
			if power > monomial.MaxExponent {
				abort.On(monomial.ErrOverflow)
			}
			return slices.Concat(t[:s.unit], monomial.Term{int32(power)}, t[s.unit:])
		})
	}
	restored := System{Supports: basis.Supports, Coeffs: make([][]field.Element, len(basis.Coeffs))}
	for i, support := range basis.Supports {
		for j, c := range basis.Coeffs[i] {
			lacking := pairs.Degree(s.unknowns, monomial.Term(support[:n])) - pairs.Degree(s.unknowns, monomial.Term(support[j*n:(j+1)*n]))
			numerator, denominator := s.reduced.Fraction(c)
			above := max(degree(numerator), degree(denominator)+lacking)
			restored.Coeffs[i] = append(restored.Coeffs[i], abort.Must(s.whole.FromFraction(ctx, homogenized(numerator, above), homogenized(denominator, above-lacking))))
		}
	}
	return restored
}

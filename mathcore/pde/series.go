package pde

import (
	"context"
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/domain"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// SingularPointError says that a leading coefficient of the basis vanishes at a point.
type SingularPointError struct{ Coefficient poly.Poly }

func (e *SingularPointError) Error() string {
	return fmt.Sprintf("the leading coefficient %s vanishes at this point", e.Coefficient)
}

// polynomialEquation is an element of a basis without its denominators.
type polynomialEquation struct {
	derivatives []Derivative
	coeffs      []poly.Poly
}

func (B *Basis) withoutDenominators(ctx context.Context) (all []polynomialEquation) {
	c := newCalculus(ctx, B.system.ring, B.system.ranking)
	for _, element := range B.elements {
		var e polynomialEquation
		for _, s := range c.cleared(c.sorted(element.summands)) {
			numerator, _ := poly.Fraction(c.Field.Field, s.Coeff)
			e.derivatives, e.coeffs = append(e.derivatives, s.Derivative), append(e.coeffs, c.inRing(numerator))
		}
		all = append(all, e)
	}
	return all
}

// RegularPoint returns the origin, or else a point with small natural coordinates, at which Series can expand.
func (S *System) RegularPoint(ctx context.Context) (point []field.Element, err error) {
	defer abort.Recover(&err)
	var leading []poly.Poly
	for _, e := range S.Orderly().anyBasis(ctx).withoutDenominators(ctx) {
		leading = append(leading, e.coeffs[0])
	}
	images := translation(S.ring, make([]field.Element, S.ring.NumVars()), 1)
	for v := range images {
		// Only finitely many values make a polynomial vanish whatever the later variables are.
		for n := int64(0); len(point) == v; n++ {
			images[v] = S.ring.Constant(S.ring.Field().FromInt(n))
			if !slices.ContainsFunc(leading, func(f poly.Poly) bool { return abort.Must(f.Substitute(ctx, images)).IsZero() }) {
				point = append(point, S.ring.Field().FromInt(n))
			}
		}
	}
	return point, nil
}

// translation returns x + sign·point.
func translation(ring *poly.Ring, point []field.Element, sign int64) []poly.Poly {
	images := make([]poly.Poly, len(point))
	for v, c := range point {
		images[v] = ring.Variable(v).Add(ring.Constant(ring.Field().Mul(c, ring.Field().FromInt(sign))))
	}
	return images
}

// Series returns a basis of the Taylor polynomials of the solutions at a point, up to a degree. Each solution has
// a polynomial for each unknown of the ranking. It has the coefficient 1 at its own parametric derivative, and 0 at the others.
func (S *System) Series(ctx context.Context, degree int64, point []field.Element) (solutions [][]poly.Poly, err error) {
	defer abort.Recover(&err)
	S = S.Orderly()
	B := S.anyBasis(ctx)
	t := taylor{Field: domain.Of(ctx, S.ring.Field()), Meter: abort.NewMeter(ctx), coefficients: map[string][]field.Element{}}
	equations, toOrigin := map[*equation]polynomialEquation{}, translation(S.ring, point, 1)
	for _, e := range B.withoutDenominators(ctx) {
		leading := e.coeffs[0]
		for i, f := range e.coeffs {
			e.coeffs[i] = abort.Must(f.Substitute(ctx, toOrigin))
		}
		if !e.coeffs[0].Term(e.coeffs[0].Len() - 1).IsOne() {
			return nil, &SingularPointError{leading.Monic()}
		}
		equations[B.reducer.divisor(e.derivatives[0])] = e
	}
	derivatives := S.derivatives(ctx, func(d Derivative) bool { return d.Term.Degree() <= degree })
	for i, d := range derivatives {
		task.Report(ctx, "coefficient %d of %d", i+1, len(derivatives))
		t.Reserve(t.parametric, 16)
		if e := B.reducer.divisor(d); e != nil {
			t.coefficients[key(d)] = t.solve(equations[e], d.Term.Div(e.leading().Term))
		} else {
			t.coefficients[key(d)] = append(make([]field.Element, t.parametric), t.One())
			t.parametric++
		}
	}
	unknowns, back := S.ranking.Unknowns(), translation(S.ring, point, -1)
	coeffs, terms := make([][]field.Element, t.parametric*len(unknowns)), make([][]monomial.Term, t.parametric*len(unknowns))
	for _, d := range derivatives {
		for j, c := range t.coefficients[key(d)] {
			if place := j*len(unknowns) + slices.Index(unknowns, d.Unknown); !c.IsZero() {
				coeffs[place], terms[place] = append(coeffs[place], c), append(terms[place], d.Term)
			}
		}
		t.Step(t.parametric)
	}
	polys := make([]poly.Poly, len(coeffs))
	for i := range polys {
		polys[i] = abort.Must(S.ring.FromTerms(coeffs[i], terms[i]).Substitute(ctx, back))
		t.Step(len(coeffs[i]))
	}
	return slices.Collect(slices.Chunk(polys, max(1, len(unknowns)))), nil
}

func key(d Derivative) string { return fmt.Sprint([]int32(d.Term), d.Unknown) }

// taylor holds each Taylor coefficient at the origin as a linear form in the parametric ones up to it.
type taylor struct {
	*domain.Field
	*abort.Meter
	coefficients map[string][]field.Element
	parametric   int
}

// solve returns the highest Taylor coefficient that occurs in an equation's coefficient of x^θ. There the term a·x^γ of the
// coefficient of u_β meets the Taylor coefficient of x^(θ − γ + β) in u, times (θ − γ + β)!/(θ − γ)!.
func (t taylor) solve(e polynomialEquation, theta monomial.Term) []field.Element {
	sum := make([]field.Element, t.parametric)
	var pivot field.Element
	for i, d := range e.derivatives {
		for j := range e.coeffs[i].Len() {
			gamma, weight := e.coeffs[i].Term(j), e.coeffs[i].Coeff(j)
			if t.Step(len(theta)); !gamma.Divides(theta) {
				continue
			}
			rest := theta.Div(gamma)
			for v, times := range d.Term {
				for k := range int64(times) {
					weight = t.Mul(weight, t.FromInt(int64(rest[v])+k+1))
				}
			}
			if i == 0 && gamma.IsOne() {
				pivot = weight
				continue
			}
			for k, c := range t.coefficients[key(Derivative{d.Unknown, abort.Must(rest.Mul(d.Term))})] {
				if t.Step(1 + c.Bits()/16); !c.IsZero() {
					sum[k] = t.Add(sum[k], t.Mul(weight, c))
				}
			}
		}
	}
	scale := t.Neg(abort.Must(t.Inv(pivot)))
	for k, c := range sum {
		sum[k] = t.Mul(scale, c)
	}
	return sum
}

package poly

import (
	"context"

	"github.com/starbar-kernel/starbar/internal/stack"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/domain"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Substitute returns p with images[i] in place of its i-th variable.
// The images belong to one ring over p's field, and so does the result.
func (p Poly) Substitute(ctx context.Context, images []Poly) (result Poly, err error) {
	defer abort.Recover(&err)
	s := substitution{source: coreOf(ctx, p.ring), target: coreOf(ctx, images[0].ring), images: images, powers: map[[2]int32]domain.Poly{}}
	return s.target.out(s.horner(p.raw(), 0)), nil
}

type substitution struct {
	source, target core
	images         []Poly
	powers         map[[2]int32]domain.Poly // of the images, by variable and exponent
}

func (s *substitution) power(v int, e int32) domain.Poly {
	power, known := s.powers[[2]int32{int32(v), e}]
	if !known {
		power = s.target.in(abort.Must(s.images[v].Pow(s.target.Context(), int64(e))))
		s.powers[[2]int32{int32(v), e}] = power
	}
	return power
}

// horner applies Horner's rule to each variable from v on whose image is a sum.
func (s *substitution) horner(p domain.Poly, v int) (result domain.Poly) {
	stack.Step()
	for v < len(s.images) && s.images[v].Len() <= 1 {
		v++
	}
	if v == len(s.images) {
		return s.termwise(p)
	}
	coefficients, exponents := s.source.Coefficients(p, v)
	exponents = append(exponents, 0)
	for k, coefficient := range coefficients {
		result = s.target.Add(result, s.horner(coefficient, v+1))
		if gap := exponents[k] - exponents[k+1]; gap > 0 {
			result = s.target.mul(result, s.power(v, gap))
		}
	}
	return result
}

// termwise takes a polynomial in the variables whose images have at most one term.
func (s *substitution) termwise(p domain.Poly) domain.Poly {
	t := s.target
	t.Reserve(p.Len(), 8*t.ring.NumVars())
	image := domain.Poly{Exponents: make([]int32, p.Len()*t.ring.NumVars()), Coeffs: make([]field.Element, p.Len())}
	for i, c := range p.Coeffs {
		source, term := s.source.Term(p, i), t.Term(image, i)
		for v, e := range source {
			if e > 0 && s.images[v].IsZero() {
				c, source = field.Element{}, monomial.Term{}
			}
		}
		for v, e := range source {
			if e > 0 {
				power := s.power(v, e)
				abort.On(term.SetProduct(term, power.Exponents))
				c = t.Domain.Mul(c, power.Coeffs[0])
				if t.ring.field.Characteristic() == 0 {
					abort.On(field.CheckSize(c.Size()))
				}
				t.Step(1 + c.Bits()/16)
			}
		}
		image.Coeffs[i] = c
	}
	return t.Collect(image)
}

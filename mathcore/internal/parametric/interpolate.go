package parametric

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/f4"
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
	"github.com/starbar-kernel/starbar/mathcore/internal/lift"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// ErrUnsuited says that the degrees are too high for interpolation, or the field too small.
var ErrUnsuited = errors.New("the basis cannot be interpolated")

var errUnlucky = fmt.Errorf("%w: the points were unlucky", ErrUnsuited)

// interpolation is the state that lasts from prime to prime.
type interpolation struct {
	*abort.Meter
	problem   *f4.Problem
	field     field.Field
	input     [][]field.Element
	random    *rand.Rand
	nextPrime func() uint32

	supports            []f4.Support // of the basis
	shape               shape
	factors, numerators lifted
}

// Interpolate is Solve by evaluation and interpolation alone. It may fail with ErrUnsuited.
func Interpolate(ctx context.Context, p *f4.Problem, k field.Field, coeffs [][]field.Element) (basis System, err error) {
	var numbers [][]field.Element
	for _, c := range slices.Concat(coeffs...) {
		numerator, denominator := k.Fraction(c)
		numbers = append(numbers, numerator.Coeffs, denominator.Coeffs)
	}
	s := interpolation{Meter: abort.NewMeter(ctx), problem: p, field: k, input: coeffs, nextPrime: lift.Primes(p.Generators, numbers)}
	s.random = rand.New(rand.NewPCG(uint64(s.nextPrime()), uint64(s.nextPrime())))
	if k.Characteristic() != 0 {
		s.nextPrime = func() uint32 { return uint32(k.Characteristic()) }
	}
	for range mostUnlucky {
		if basis, err = s.attempt(); !errors.Is(err, errUnlucky) {
			break
		}
	}
	return basis, err
}

func (s *interpolation) newPrime() prime {
	return prime{upoly.Ring{Field: gf.Prime(s.nextPrime()), Meter: s.Meter}, s.random, len(s.field.Names())}
}

func (s *interpolation) attempt() (basis System, err error) {
	defer abort.Recover(&err)
	var trace f4.Trace
	p := s.newPrime()
	_, first := p.solveAt(s.problem, p.reduce(s.field, s.input), &trace)
	s.supports, s.factors, s.numerators = first.Supports, lifted{}, lifted{}
	for wrong := 0; wrong < 3; p = s.newPrime() {
		s.addPrime(p, p.replays(&trace, p.reduce(s.field, s.input)))
		basis, complete := s.assemble()
		if complete && s.verify(basis) {
			return basis, nil
		}
		if s.field.Characteristic() != 0 {
			break
		}
		if complete {
			wrong++
		}
	}
	return System{}, errUnlucky
}

// addPrime interpolates the factors of the denominators, and then the numerators. Later primes have the terms of the first.
func (s *interpolation) addPrime(p prime, coefficients blackBox) {
	l := &lines{prime: p, box: coefficients, origin: p.draw(p.parameters)}
	if s.numerators.primes == 0 {
		s.shape = l.explore()
	}
	find := func(box blackBox, earlier lifted, degrees []int) vectorPoly {
		switch {
		case len(degrees) == 0:
			return vectorPoly{}
		case earlier.primes > 0:
			return p.fit(box, earlier.terms)
		}
		return p.interpolate(box, slices.Max(degrees))
	}
	factors := find(l.factorsOf(s.shape), s.factors, s.shape.factorDegrees)
	p.makeMonic(factors)
	numerators := find(p.cleared(coefficients, factors, s.shape.powers), s.numerators, slices.Repeat([]int{s.shape.degree}, len(s.shape.powers)))
	s.factors.add(p, factors)
	s.numerators.add(p, numerators)
}

// makeMonic divides each polynomial by its first coefficient, so that all primes agree on it.
func (p prime) makeMonic(v vectorPoly) {
	var scales []uint32
	for _, vector := range v.coeffs {
		scales = append(scales, make([]uint32, len(vector)-len(scales))...)
		for j, c := range vector {
			if scales[j] == 0 && c != 0 {
				scales[j] = p.Field.Inv(c)
			}
			vector[j] = p.Field.Mul(c, scales[j])
		}
	}
}

// cleared returns the black box of the coefficients times their denominators.
func (p prime) cleared(coefficients blackBox, factors vectorPoly, powers [][]int) blackBox {
	return func(points []point) [][]uint32 {
		results := coefficients(points)
		p.each(len(results), 16*(len(powers)+len(factors.terms)), func(p prime, i int) {
			vector, values := results[i], p.valuesAt(factors, points[i])
			for j := range vector {
				for factor, power := range powers[j] {
					for range power {
						vector[j] = p.Field.Mul(vector[j], values[factor])
					}
				}
			}
		})
		return results
	}
}

// assemble returns the basis, if all its numbers can be reconstructed.
func (s *interpolation) assemble() (basis System, complete bool) {
	ctx, r := s.Context(), poly.ParameterRing(s.field)
	factors, complete := s.factors.polynomials(s.Meter, r)
	if !complete {
		return basis, false
	}
	numerators, complete := s.numerators.polynomials(s.Meter, r)
	if !complete {
		return basis, false
	}
	one, denominators := s.field.FromInt(1), map[string]poly.Poly{}
	basis.Supports = s.supports
	for j, i := 0, 0; i < len(s.supports); i++ {
		coeffs := []field.Element{one}
		for ; len(coeffs)*len(s.problem.Ranking) < len(s.supports[i]); j++ {
			key := fmt.Sprint(s.shape.powers[j])
			denominator, known := denominators[key]
			if !known {
				denominator = r.Constant(one)
				for factor, power := range s.shape.powers[j] {
					for range power {
						denominator = abort.Must(denominator.Mul(ctx, factors[factor]))
					}
				}
				denominators[key] = denominator
			}
			if denominator.IsZero() || numerators[j].IsZero() {
				abort.On(errUnlucky)
			}
			coeffs = append(coeffs, abort.Must(s.field.FromFraction(ctx, inParameters(numerators[j]), inParameters(denominator))))
		}
		basis.Coeffs = append(basis.Coeffs, coeffs)
	}
	return basis, true
}

func inParameters(p poly.Poly) (q field.Polynomial) {
	for i := range p.Len() {
		q.Exponents, q.Coeffs = append(q.Exponents, p.Term(i)...), append(q.Coeffs, p.Coeff(i))
	}
	return q
}

// verify compares the basis with others that owe nothing to the trace. A wrong one agrees at a random point
// with a chance of about its degree over the prime; the points together make that less than 2^−40.
func (s *interpolation) verify(basis System) bool {
	const certainty = 40
	for bitsLeft, unlucky := certainty, 0; bitsLeft > 0; {
		p := s.newPrime()
		x, want := p.solveAt(s.problem, p.reduce(s.field, s.input), nil)
		got := p.reduce(s.field, basis.Coeffs).at(s.Meter, p.Field, x)
		if slices.EqualFunc(want.Supports, basis.Supports, slices.Equal) && slices.EqualFunc(want.Coeffs, got, slices.Equal) {
			bitsLeft -= max(1, bits.Len32(p.Field.Size()/uint32(2*s.shape.degree+1))-1)
		} else if unlucky++; unlucky > 1 || s.field.Characteristic() == 0 {
			return false
		}
	}
	return true
}

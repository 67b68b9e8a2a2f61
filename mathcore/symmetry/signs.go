package symmetry

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// NotFixedError says that a permutation is no symmetry of an ideal.
type NotFixedError struct {
	Permutation Permutation
	// Generator is a generator of the ideal whose image is not in the ideal.
	Generator poly.Poly
	// Signs, unless nil, are signs with which the same images do fix the ideal.
	Signs []int
}

func (e *NotFixedError) Error() string {
	if e.Generator.Len() > 12 {
		return fmt.Sprintf("the permutation %v does not fix the ideal", e.Permutation)
	}
	return fmt.Sprintf("the permutation %v does not fix the ideal: it takes %v to %v, which is not a member",
		e.Permutation, e.Generator, e.Permutation.Apply(e.Generator))
}

// Check returns an error, a *NotFixedError if the sizes agree, unless each generator of G fixes I.
func (G *Group) Check(ctx context.Context, I *groebner.Ideal) error {
	if n := I.Ring().NumVars(); n != G.Degree() {
		return fmt.Errorf("the group permutes %d variables, and %v has %d", G.Degree(), I.Ring(), n)
	}
	basis, err := I.CertifiedBasis(ctx, monomial.GRevLex)
	if err != nil {
		return err
	}
	for _, p := range G.generators {
		outside, err := firstOutside(ctx, basis, p)
		if err != nil {
			return err
		}
		if outside >= 0 {
			signs, err := findSigns(ctx, basis, p.Images)
			if err != nil {
				return err
			}
			return &NotFixedError{Permutation: p, Generator: I.Generators()[outside], Signs: signs}
		}
	}
	return nil
}

// firstOutside returns the first generator whose image is not in the ideal, or
// −1. Then p fixes the ideal, as some power of p is the identity.
func firstOutside(ctx context.Context, basis *groebner.Basis, p Permutation) (int, error) {
	for i, f := range basis.Ideal().Generators() {
		if form, err := basis.NormalForm(task.Quiet(ctx), p.Apply(f)); err != nil || !form.IsZero() {
			return i, err
		}
	}
	return -1, nil
}

// findSigns returns signs with which a permutation fixes the ideal of a grevlex
// basis, or nil. Changing signs keeps a basis reduced, so the basis of the
// permuted ideal must have the same terms, and each coefficient gives a linear
// equation over GF(2) for the set of the variables that change sign.
func findSigns(ctx context.Context, basis *groebner.Basis, images []int) ([]int, error) {
	ring, p := basis.Ring(), Permutation{Images: images}
	var generators []poly.Poly
	for _, f := range basis.Ideal().Generators() {
		generators = append(generators, p.Apply(f))
	}
	moved, err := groebner.NewIdeal(ring, generators).CertifiedBasis(task.Quiet(ctx), monomial.GRevLex)
	if err != nil || !slices.EqualFunc(moved.Leading(), basis.Leading(), monomial.Term.Equal) {
		return nil, err
	}
	system := make(parities, len(images))
	for i, f := range basis.Polys() {
		if !system.equate(f, moved.Polys()[i], basis.Leading()[i]) || ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
	}
	negated, signs := system.solve(), make([]int, len(images))
	for i, image := range images {
		signs[i] = 1 - 2*int(negated.Bit(image))
	}
	return signs, nil
}

// parities is a linear system over GF(2) in echelon form. Equation k, if not nil,
// has k as its first unknown; the bit after the last unknown is its right side.
type parities []*big.Int

// equate demands that the signs turn g into a multiple of f, and reports whether they still can.
func (s parities) equate(f, g poly.Poly, lead monomial.Term) bool {
	if f.Len() != g.Len() {
		return false
	}
	for k := range f.Len() {
		equation := new(big.Int)
		for v, exponent := range f.Term(k) {
			equation.SetBit(equation, v, uint((exponent^lead[v])&1))
		}
		switch {
		case !f.Term(k).Equal(g.Term(k)):
			return false
		case f.Coeff(k).Equal(g.Coeff(k)):
		case f.Ring().Field().Add(f.Coeff(k), g.Coeff(k)).IsZero():
			equation.SetBit(equation, len(s), 1)
		default:
			return false
		}
		if !s.add(equation) {
			return false
		}
	}
	return true
}

// add reports whether the system is still solvable.
func (s parities) add(equation *big.Int) bool {
	for equation.Sign() != 0 {
		switch k := int(equation.TrailingZeroBits()); {
		case k == len(s):
			return false
		case s[k] == nil:
			s[k] = equation
			return true
		default:
			equation.Xor(equation, s[k])
		}
	}
	return true
}

func (s parities) solve() *big.Int {
	solution := new(big.Int)
	for k, equation := range slices.Backward(s) {
		if equation == nil {
			continue
		}
		value := equation.Bit(len(s))
		for v := k + 1; v < len(s); v++ {
			value ^= equation.Bit(v) & solution.Bit(v)
		}
		solution.SetBit(solution, k, value)
	}
	return solution
}

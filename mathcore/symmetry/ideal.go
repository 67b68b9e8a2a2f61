package symmetry

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/code"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/lattice"
	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// OfIdeal returns a group of permutations that, with signs where they need them,
// fix I. It contains the known ones that do, and whole says that no other permutation does.
//
// Every symmetry keeps the lattice of the differences of exponents within the
// elements of a reduced basis. If conversely the lattice's group fixes I, as it does for
// toric and code ideals, minors and Plücker relations, that is the whole group.
// Otherwise the candidates are the symmetries of the list of generators and of the
// reduced basis, the transpositions, and each element if the lattice's group is small.
func OfIdeal(ctx context.Context, I *groebner.Ideal, known []Permutation) (G *Group, whole bool, err error) {
	basis, err := I.CertifiedBasis(ctx, monomial.GRevLex)
	if err != nil {
		return nil, false, err
	}
	bound, err := upperBound(ctx, basis)
	if err != nil {
		return nil, false, err
	}
	s := &sifter{basis: basis, bound: bound, found: trivialGroup(bound.Degree())}
	err = s.tryAll(ctx, slices.Concat(known, bound.generators))
	for _, polys := range [][]poly.Poly{I.Generators(), basis.Polys()} {
		if err == nil && !s.isWhole() {
			err = s.tryList(ctx, polys)
		}
	}
	if err == nil {
		err = s.tryUnsigned(ctx)
	}
	return s.found, s.isWhole(), err
}

// sifter collects the permutations that fix an ideal.
type sifter struct {
	basis        *groebner.Basis
	found, bound *Group // bound contains every symmetry
}

func (s *sifter) isWhole() bool { return s.found.Order().Cmp(s.bound.Order()) == 0 }

func (s *sifter) tryAll(ctx context.Context, candidates []Permutation) error {
	for _, p := range candidates {
		if err := s.try(ctx, p.Images, true); err != nil {
			return err
		}
	}
	return nil
}

func (s *sifter) try(ctx context.Context, images []int, withSigns bool) error {
	if s.found.Contains(images) || !s.bound.Contains(images) {
		return context.Cause(ctx)
	}
	task.Report(ctx, "looking for symmetries: %v so far", s.found.Order())
	p := Permutation{Images: images}
	outside, err := firstOutside(ctx, s.basis, p)
	if err == nil && outside >= 0 && withSigns {
		p.Signs, err = findSigns(ctx, s.basis, images)
	}
	if err != nil || outside >= 0 && p.Signs == nil {
		return err
	}
	return s.found.add(ctx, p)
}

// tryUnsigned tries many candidates, and so spares them the basis that finding signs takes.
func (s *sifter) tryUnsigned(ctx context.Context) (err error) {
	const smallOrder = 5040
	if order := s.bound.Order(); order.Cmp(big.NewInt(smallOrder)) <= 0 {
		for i := 0; i < int(order.Int64()) && err == nil && !s.isWhole(); i++ {
			err = s.try(ctx, s.bound.chain.Element(i), false)
		}
		return err
	}
	for j := 0; j < s.bound.Degree() && !s.isWhole(); j++ {
		for i := 0; i < j && err == nil; i++ {
			images := permgroup.Identity(s.bound.Degree())
			images[i], images[j] = j, i
			err = s.try(ctx, images, false)
		}
	}
	return err
}

// tryList tries the permutations that keep a list of polynomials up to factors and signs.
func (s *sifter) tryList(ctx context.Context, polys []poly.Poly) error {
	candidates, err := ofPolynomials(ctx, s.bound.Degree(), polys, likeCoefficients)
	if err != nil {
		return err
	}
	return s.tryAll(ctx, candidates.generators)
}

// OfSupports returns the group of all the permutations of n variables that permute the sets of terms of some polynomials.
func OfSupports(ctx context.Context, n int, polys []poly.Poly) (*Group, error) {
	return ofPolynomials(ctx, n, polys, func(f poly.Poly) []int { return make([]int, f.Len()) })
}

// ofPolynomials makes each term a point, with a block of its variables, and each polynomial a block of coloured terms.
func ofPolynomials(ctx context.Context, n int, polys []poly.Poly, colors func(poly.Poly) []int) (*Group, error) {
	var structure permgroup.Structure
	structure.Reset(n)
	const termLabel = -1 // those of the colours are below it, and exponents above
	points := map[string]int{}
	var poll task.Poll
	for _, f := range polys {
		terms := make([]int, f.Len())
		for k := range terms {
			key := fmt.Sprint([]int32(f.Term(k)))
			if terms[k] = points[key]; terms[k] == 0 {
				terms[k] = structure.AddPoint()
				points[key] = terms[k]
				structure.Put(terms[k], termLabel)
				structure.AddVector(f.Term(k))
			}
			if err := poll.Step(ctx, 16*n); err != nil {
				return nil, err
			}
		}
		for k, color := range colors(f) {
			structure.Put(terms[k], termLabel-1-int32(color))
		}
		structure.EndBlock()
	}
	return automorphismsOf(ctx, &structure, n)
}

// likeCoefficients returns for each term how many have the same coefficient up to sign, which no factor changes.
func likeCoefficients(f poly.Poly) []int {
	squares, counts := make([]string, f.Len()), map[string]int{}
	for k := range squares {
		squares[k] = f.Ring().Field().Mul(f.Coeff(k), f.Coeff(k)).String()
		counts[squares[k]]++
	}
	likes := make([]int, f.Len())
	for k, square := range squares {
		likes[k] = counts[square]
	}
	return likes
}

// upperBound returns a group that contains every symmetry. Those of a monomial ideal permute its minimal generators.
func upperBound(ctx context.Context, basis *groebner.Basis) (*Group, error) {
	if slices.ContainsFunc(basis.Polys(), func(g poly.Poly) bool { return g.Len() > 1 }) {
		return ofDifferences(ctx, basis)
	}
	return OfSupports(ctx, basis.Ring().NumVars(), basis.Polys())
}

// ofDifferences returns a group that contains that of the lattice of differences. It is that
// group if the lattice is saturated, or is that of a code.
func ofDifferences(ctx context.Context, basis *groebner.Basis) (*Group, error) {
	n := basis.Ring().NumVars()
	rows, err := lattice.Hermite(ctx, n, func(yield func([]*big.Int) bool) {
		for _, g := range basis.Polys() {
			for k := 1; k < g.Len(); k++ {
				difference := make([]*big.Int, n)
				for v := range difference {
					difference[v] = big.NewInt(int64(g.Term(k)[v] - g.Term(0)[v]))
				}
				if !yield(difference) {
					return
				}
			}
		}
	})
	if err != nil {
		return nil, err
	}
	p := largestPivot(rows)
	if len(rows) < n || p.BitLen() > 31 || !p.ProbablyPrime(0) {
		return ofRowSpace(ctx, rows, n)
	}
	residues := make([][]int64, n)
	for i, row := range rows {
		for _, entry := range row {
			residues[i] = append(residues[i], new(big.Int).Mod(entry, p).Int64())
		}
	}
	C, err := code.New(ctx, residues, p.Int64())
	if err != nil {
		return nil, err
	}
	return OfCode(ctx, C)
}

// largestPivot returns the largest of the rows' first non-zero entries.
func largestPivot(rows [][]*big.Int) *big.Int {
	largest := new(big.Int)
	for _, row := range rows {
		if pivot := row[slices.IndexFunc(row, func(x *big.Int) bool { return x.Sign() != 0 })]; pivot.Cmp(largest) > 0 {
			largest = pivot
		}
	}
	return largest
}

package tropical

import (
	"errors"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/convex"
	"github.com/starbar-kernel/starbar/mathcore/internal/lattice"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// multiplicity reports whether the initial ideal of a Gröbner cone, given by
// generators, is free of monomials. If the cone is then a maximal one of the tropical
// variety, it returns its multiplicity, and otherwise 0.
//
// The torus of the cone's span acts on the zeros, and can scale as many
// coordinates as the cone has dimensions to 1. So the other variables are enough, with one
// more that inverts their product. Each orbit leaves the same number of solutions.
func multiplicity(m *abort.Meter, ring *poly.Ring, forms []poly.Poly, c *convex.Cone) (count int64, inVariety bool) {
	ctx, kept := task.Quiet(m.Context()), convex.Pivots(c.Equations)
	slice := numberedRing(ring.Field(), len(kept)+1)
	generators := []poly.Poly{slice.FromTerm(slices.Repeat(monomial.Term{1}, len(kept)+1)).Sub(slice.Constant(ring.Field().FromInt(1)))}
	for _, f := range forms {
		generators = append(generators, withoutCommonFactor(slice, f, kept))
	}
	G, err := groebner.NewIdeal(slice, generators).CertifiedBasis(ctx, monomial.GRevLex)
	abort.On(err)
	if G.Leading()[0].IsOne() {
		return 0, false
	}
	initial, err := monideal.New(ctx, G.Leading(), slice.Ranking())
	abort.On(err)
	series, err := initial.HilbertSeries(ctx)
	abort.On(err)
	dimension, solutions, err := series.Pole(ctx)
	if abort.On(err); dimension > 0 {
		return 0, true
	}
	orbits := new(big.Int).Quo(solutions, solutionsInOrbit(m, c.Equations))
	if !orbits.IsInt64() {
		abort.On(errors.New("a multiplicity is 2^63 or more"))
	}
	return orbits.Int64(), true
}

// withoutCommonFactor sets all but the kept variables to 1, and divides by the largest term that it can.
func withoutCommonFactor(ring *poly.Ring, f poly.Poly, kept []int) poly.Poly {
	common := f.Term(0)
	for k := range f.Len() {
		common = common.GCD(f.Term(k))
	}
	return image(ring, f, monomial.Ascending(f.Len()), func(t monomial.Term) monomial.Term {
		u := make(monomial.Term, ring.NumVars())
		for i, v := range kept {
			u[i] = t[v] - common[v]
		}
		return u
	})
}

// solutionsInOrbit returns the index of the projection of the integer vectors in the span of
// an echelon form to its pivots: the minor there, over the gcd of all the maximal minors.
func solutionsInOrbit(m *abort.Meter, rows []convex.Vector) *big.Int {
	index := big.NewInt(1)
	for i, k := range convex.Pivots(rows) {
		index.Mul(index, rows[i][k].Big())
	}
	if index.BitLen() == 1 {
		return index
	}
	columns := make([][]*big.Int, len(rows[0]))
	for _, row := range rows {
		for k, entry := range row {
			columns[k] = append(columns[k], entry.Big())
		}
	}
	hermite, err := lattice.Hermite(m.Context(), len(rows), slices.Values(columns))
	abort.On(err)
	for i, row := range hermite {
		index.Quo(index, row[i])
	}
	return index
}

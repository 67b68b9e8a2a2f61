package groebner

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/simplex"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// MinimalGenerators returns generators of I of which none can be left out. They are some of the
// given ones, or else of a reduced basis. If I is homogeneous for some positive weights, no fewer
// generate it (Nakayama's lemma), and they come by increasing weight. Otherwise fewer may.
func (I *Ideal) MinimalGenerators(ctx context.Context) ([]poly.Poly, error) {
	given := I.Generators()
	if kept, graded, err := minimalIfGraded(ctx, I.Ring(), given); graded || err != nil {
		return kept, err
	}
	G, err := I.AnyBasis(ctx)
	if err != nil {
		return nil, err
	}
	if kept, graded, err := minimalIfGraded(ctx, I.Ring(), G.Polys()); graded || err != nil {
		return kept, err
	}
	kept, err := irredundant(ctx, I.Ring(), given)
	if err != nil || len(kept) <= G.Len() {
		return kept, err
	}
	return irredundant(ctx, I.Ring(), G.Polys())
}

// irredundant leaves out each polynomial that the remaining ones generate, trying the most complicated first.
func irredundant(ctx context.Context, ring *poly.Ring, polys []poly.Poly) ([]poly.Poly, error) {
	kept := slices.Clone(polys)
	slices.SortStableFunc(kept, func(f, g poly.Poly) int {
		return cmp.Or(cmp.Compare(f.Degree(), g.Degree()), cmp.Compare(f.Len(), g.Len()))
	})
	for i := len(kept) - 1; i >= 0; i-- {
		task.Report(ctx, "minimal generators: %d of %d left to try", i+1, len(polys))
		others := slices.Concat(kept[:i], kept[i+1:])
		redundant, err := NewIdeal(ring, others).Contains(task.Quiet(ctx), kept[i])
		if err != nil {
			return nil, err
		}
		if redundant {
			kept = others
		}
	}
	return kept, nil
}

// weighted is a homogeneous polynomial with its weight.
type weighted struct {
	poly.Poly
	weight *big.Int
}

// minimalIfGraded keeps, weight by weight, the polynomials that are linearly independent modulo those kept before.
func minimalIfGraded(ctx context.Context, ring *poly.Ring, polys []poly.Poly) (kept []poly.Poly, graded bool, err error) {
	rest, err := byWeight(ctx, ring, polys)
	if rest == nil || err != nil {
		return nil, len(polys) == 0, err
	}
	for lighter := NewIdeal(ring, nil); len(rest) > 0; {
		task.Report(ctx, "minimal generators: %d kept, %d of %d left to try", len(kept), len(rest), len(polys))
		var candidates []poly.Poly
		for weight := rest[0].weight; len(rest) > 0 && rest[0].weight.Cmp(weight) == 0; rest = rest[1:] {
			candidates = append(candidates, rest[0].Poly)
		}
		needed, err := lighter.independent(task.Quiet(ctx), candidates)
		if err != nil {
			return nil, false, err
		}
		if len(needed) > 0 {
			kept = append(kept, needed...)
			lighter = NewIdeal(ring, kept)
		}
	}
	return kept, true, nil
}

// byWeight sorts the polynomials by a positive grading for which they are homogeneous, or returns nil if there is none.
func byWeight(ctx context.Context, ring *poly.Ring, polys []poly.Poly) ([]weighted, error) {
	weights, err := positiveWeights(ctx, ring, polys)
	if weights == nil || err != nil {
		return nil, err
	}
	var sorted []weighted
	for _, f := range polys {
		weight := new(big.Int)
		for v, e := range f.Term(0) {
			weight.Add(weight, new(big.Int).Mul(weights[v], big.NewInt(int64(e))))
		}
		sorted = append(sorted, weighted{f, weight})
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
	}
	slices.SortStableFunc(sorted, func(f, g weighted) int { return f.weight.Cmp(g.weight) })
	return sorted, nil
}

func positiveWeights(ctx context.Context, ring *poly.Ring, polys []poly.Poly) ([]*big.Int, error) {
	if !slices.ContainsFunc(polys, func(f poly.Poly) bool { return !f.IsHomogeneous(nil) }) {
		return monomial.Weights(slices.Repeat([]int64{1}, ring.NumVars())...), nil
	}
	var differences [][]int32
	var poll task.Poll
	for _, f := range polys {
		for i := 1; i < f.Len(); i++ {
			difference := slices.Clone(f.Term(0))
			for v, e := range f.Term(i) {
				difference[v] -= e
			}
			differences = append(differences, difference)
			if err := poll.Step(ctx, len(difference)); err != nil {
				return nil, err
			}
		}
	}
	return simplex.Grading(ctx, ring.NumVars(), differences)
}

// independent returns the polynomials that are no linear combination of earlier ones modulo I.
func (I *Ideal) independent(ctx context.Context, polys []poly.Poly) (kept []poly.Poly, err error) {
	G, err := I.AnyBasis(ctx)
	if err != nil {
		return nil, err
	}
	forms, err := G.normalForms(ctx, polys)
	if err != nil {
		return nil, err
	}
	pivots := map[string]poly.Poly{} // monic, by leading term
	for i, f := range forms {
		for !f.IsZero() {
			if ctx.Err() != nil {
				return nil, context.Cause(ctx)
			}
			lead := f.Term(0).Format(I.Ring().Names())
			pivot, found := pivots[lead]
			if !found {
				pivots[lead], kept = f.Monic(), append(kept, polys[i])
				break
			}
			f = f.Sub(pivot.Scale(f.Coeff(0)))
		}
	}
	return kept, nil
}

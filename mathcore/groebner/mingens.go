package groebner

import (
	"cmp"
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/pairs"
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

// minimalIfGraded keeps, degree by degree, the polynomials that are linearly independent modulo those kept before.
func minimalIfGraded(ctx context.Context, ring *poly.Ring, polys []poly.Poly) (kept []poly.Poly, graded bool, err error) {
	grading, err := gradingOf(ctx, ring, polys)
	if grading == nil || err != nil {
		return nil, false, err
	}
	degree := func(f poly.Poly) int64 { return pairs.Degree(grading, f.Term(0)) }
	rest := slices.SortedStableFunc(slices.Values(polys), func(f, g poly.Poly) int { return cmp.Compare(degree(f), degree(g)) })
	for len(rest) > 0 {
		task.Report(ctx, "minimal generators: %d kept, %d of %d left to try", len(kept), len(rest), len(polys))
		var candidates []poly.Poly
		top := degree(rest[0])
		for ; len(rest) > 0 && degree(rest[0]) == top; rest = rest[1:] {
			candidates = append(candidates, rest[0])
		}
		n, err := truncatedNormalizer(task.Quiet(ctx), ring, kept, grading, top)
		if err != nil {
			return nil, false, err
		}
		needed, err := n.independent(task.Quiet(ctx), candidates)
		if err != nil {
			return nil, false, err
		}
		kept = append(kept, needed...)
	}
	return kept, true, nil
}

// truncatedNormalizer finds normal forms up to a degree, modulo homogeneous generators.
func truncatedNormalizer(ctx context.Context, ring *poly.Ring, generators []poly.Poly, grading []int64, top int64) (*normalizer, error) {
	graded, err := withOrder(ring, monomial.GRevLex)
	if err != nil {
		return nil, err
	}
	p, err := newProblem(ctx, graded, generators)
	if err != nil {
		return nil, err
	}
	p.Grading, p.MaxDegree = grading, top
	basis, err := p.basisIn(ctx, graded)
	if err != nil {
		return nil, err
	}
	return newNormalizer(ctx, graded, basis)
}

// independent returns the polynomials whose normal forms are no linear combination of earlier ones.
func (n *normalizer) independent(ctx context.Context, polys []poly.Poly) (kept []poly.Poly, err error) {
	forms, err := n.forms(ctx, polys)
	if err != nil {
		return nil, err
	}
	pivots := map[string]poly.Poly{} // monic, by leading term
	for i, f := range forms {
		for !f.IsZero() {
			if ctx.Err() != nil {
				return nil, context.Cause(ctx)
			}
			lead := f.Term(0).Format(n.ring.Names())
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

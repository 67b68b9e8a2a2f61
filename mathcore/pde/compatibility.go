package pde

import (
	"context"
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Compatibility returns the conditions that right-hand sides, one named for each equation, must satisfy for the system to
// have a formal solution. They have no denominators, and none follows from those before it.
func (S *System) Compatibility(ctx context.Context, sides []string) (conditions []Expression, err error) {
	defer abort.Recover(&err)
	if len(sides) != len(S.equations) {
		return nil, fmt.Errorf("%d equations need as many right-hand sides, not %d", len(S.equations), len(sides))
	}
	c, ofSides := newCalculus(ctx, S.ring, standard), Ranking{[][]string{sides}, monomial.GRevLex}
	var equations []Expression
	for i, e := range S.equations {
		equations = append(equations, Expression{S.ring, c.addMultiple(e.summands, c.FromInt(-1), abort.Must(Unknown(S.ring, sides[i])).summands)})
	}
	// Under an elimination ranking, the elements that a right-hand side leads have no other unknown.
	both := abort.Must(NewSystem(S.ring, equations, Ranking{[][]string{S.ranking.Unknowns(), sides}, monomial.GRevLex}))
	candidates := slices.DeleteFunc(slices.Clone(both.anyBasis(ctx).elements), func(e Element) bool { return !slices.Contains(sides, e.Leading.Unknown) })
	c.compare = ofSides.comparer(S.ring)
	slices.SortFunc(candidates, func(e, f Element) int { return c.compare(e.Leading, f.Leading) })
	known := abort.Must(NewSystem(S.ring, nil, ofSides))
	for _, e := range candidates {
		if !abort.Must(known.NormalForm(ctx, e.Expression)).IsZero() {
			conditions = append(conditions, c.expression(c.cleared(c.sorted(e.summands))))
			known = abort.Must(NewSystem(S.ring, slices.Clip(conditions), ofSides))
		}
	}
	return conditions, nil
}

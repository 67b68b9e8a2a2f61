package solve

import (
	"context"
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/factor"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Finite returns the zeros with coordinates in the finite field of a zero-dimensional ideal, in increasing order.
// They are indexed as the variables were written.
func Finite(ctx context.Context, I *groebner.Ideal) (points [][]field.Element, err error) {
	defer abort.Recover(&err)
	ring := I.Ring()
	if ring.Field().Order() == 0 {
		return nil, fmt.Errorf("%s is not a finite field", ring.Field())
	}
	if colength(ctx, I) == 0 {
		return nil, nil
	}
	// In a lex basis, the elements in the smallest variables give the projection of the zeros on those.
	G := abort.Must(I.Basis(ctx, monomial.Lex))
	points = [][]field.Element{make([]field.Element, ring.NumVars())}
	for rank, v := range ring.Ranking() {
		var equations []poly.Poly
		for i, t := range G.Leading() {
			if t[v] > 0 && !slices.ContainsFunc(ring.Ranking()[rank+1:], func(w int) bool { return t[w] > 0 }) {
				equations = append(equations, G.Polys()[i])
			}
		}
		var longer [][]field.Element
		for _, point := range points {
			task.Report(ctx, "coordinate %d of %d: %d points", rank+1, ring.NumVars(), len(longer))
			for _, root := range commonRoots(ctx, equations, v, point) {
				point[v] = root
				longer = append(longer, slices.Clone(point))
			}
		}
		points = longer
	}
	return points, task.Sort(ctx, points, func(p, q []field.Element) int { return slices.CompareFunc(p, q, field.Element.Compare) })
}

// commonRoots returns the values of the variable v that solve the equations, where the others have a point's values.
func commonRoots(ctx context.Context, equations []poly.Poly, v int, point []field.Element) []field.Element {
	ring := equations[0].Ring()
	images, common := make([]poly.Poly, len(point)), ring.Zero()
	for w, c := range point {
		images[w] = ring.Constant(c)
	}
	images[v] = ring.Variable(v)
	for _, f := range equations {
		common = abort.Must(common.GCD(ctx, abort.Must(f.Substitute(ctx, images))))
	}
	return abort.Must(factor.Roots(ctx, common))
}

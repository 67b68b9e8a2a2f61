package search

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/simplex"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// WeightSpace is where the linear programs of a graph are posed.
type WeightSpace struct {
	Domain      simplex.Domain
	Coordinates []int
}

// FindWeightSpace leaves out the inequalities w ≥ 0 when they cannot matter.
// Adding a positive grading moves any weight vector into the orthant, and the
// gradings can be factored out. When instead the basis is of binomials that span a
// lattice of full rank, some x^u·x_k^d reduces to x^u in every basis, which implies w_k ≥ 0.
func FindWeightSpace(ctx context.Context, n int, basis []Element) (WeightSpace, error) {
	var vectors [][]int32
	var solver simplex.Solver
	solver.Reset(n)
	for _, element := range basis {
		for _, t := range element.Terms[1:] {
			vector := slices.Clone(element.Terms[0])
			for k, exponent := range t {
				vector[k] -= exponent
			}
			vectors = append(vectors, vector)
			solver.AddVector(vector)
		}
	}
	independent, err := solver.Independent(ctx)
	if err != nil {
		return WeightSpace{}, err
	}
	if len(independent) < n {
		if grading, err := simplex.Grading(ctx, n, vectors); err != nil || grading != nil {
			return WeightSpace{simplex.Space, independent}, err
		}
	} else if !slices.ContainsFunc(basis, func(e Element) bool { return len(e.Terms) != 2 }) {
		return WeightSpace{simplex.Space, independent}, nil
	}
	return WeightSpace{simplex.Orthant, monomial.Ascending(n)}, nil
}

// Pose readies a solver to tell which of some inequalities are facets.
func (s WeightSpace) Pose(ctx context.Context, solver *simplex.Solver, count int, inequality func(i int) []int32) error {
	solver.Reset(len(s.Coordinates))
	for i := range count {
		row, vector := solver.Add(), inequality(i)
		for column, k := range s.Coordinates {
			row[column] = int64(vector[k])
		}
	}
	return solver.Prepare(ctx, s.Domain)
}

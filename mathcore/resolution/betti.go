package resolution

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/schreyer"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// NotGradedError says that a module is not homogeneous for the weights that were asked for.
type NotGradedError struct {
	// Weights are others for which it is, or nil if there are none.
	Weights []int64
}

func (*NotGradedError) Error() string {
	return "this needs a grading, and the input is not homogeneous"
}

// grading returns the one with these weights; nil stands for the standard ones.
func grading(ctx context.Context, M *module.Module, weights []int64) (module.Grading, error) {
	g, ok, err := M.Grading(ctx, weights)
	if ok || err != nil {
		return g, err
	}
	other, ok, err := M.FindGrading(ctx)
	if !ok {
		other.Weights = nil
	}
	return g, cmp.Or(err, error(&NotGradedError{other.Weights}))
}

func schreyerBasis(ring *poly.Ring, m module.Marked, g module.Grading) schreyer.Basis {
	return schreyer.Basis{Ring: ring, Weights: g.Weights, Shifts: g.Shifts, Vectors: m.Vectors, Leading: m.Leading, Components: m.Components}
}

// minimize finds the generators of a minimal resolution, and none of its maps.
func minimize(ctx context.Context, M *module.Module, g module.Grading) (*schreyer.Minimal, error) {
	G, err := M.GradedBasis(ctx, g)
	if err != nil {
		return nil, err
	}
	frame, err := schreyer.NewFrame(ctx, schreyerBasis(M.Ring(), G.Marked, g), schreyer.AllLevels)
	if err != nil {
		return nil, err
	}
	return frame.Minimize(ctx)
}

// degreesOf returns those of the generators of each free module, up to the last that is not zero, or else the first.
func degreesOf(m *schreyer.Minimal) [][]int64 {
	var degrees [][]int64
	for level := 0; level == 0 || len(m.Generators(level)) > 0; level++ {
		generators := m.Generators(level)
		degrees = append(degrees, make([]int64, len(generators)))
		for k, i := range generators {
			degrees[level][k] = m.Degree(level, i)
		}
	}
	return degrees
}

// Entry is a Betti number: free module Index has Count generators of a degree.
type Entry struct {
	Index  int
	Degree int64
	Count  int
}

// Table has the Betti numbers that are not zero, by index and then by degree.
type Table []Entry

// Betti returns the table of the quotient by M, for some weights of the variables or, if they
// are nil, the standard ones. The error may be a *NotGradedError.
func Betti(ctx context.Context, M *module.Module, weights []int64) (Table, error) {
	g, err := grading(ctx, M, weights)
	if err != nil {
		return nil, err
	}
	m, err := minimize(ctx, M, g)
	if err != nil {
		return nil, err
	}
	return tableOf(degreesOf(m)), nil
}

func tableOf(degrees [][]int64) Table {
	var table Table
	for index, list := range degrees {
		for k, degree := range slices.Sorted(slices.Values(list)) {
			if k == 0 || table[len(table)-1].Degree != degree {
				table = append(table, Entry{Index: index, Degree: degree})
			}
			table[len(table)-1].Count++
		}
	}
	return table
}

// Totals returns the rank of each free module.
func (t Table) Totals() []int {
	if len(t) == 0 {
		return nil
	}
	totals := make([]int, t[len(t)-1].Index+1)
	for _, e := range t {
		totals[e.Index] += e.Count
	}
	return totals
}

// MultigradedEntry is a Betti number for the grading in which each term is its own degree.
type MultigradedEntry struct {
	Index  int
	Degree monomial.Term
	Count  int
}

// ErrNotMonomial says that an ideal has no grading by terms.
var ErrNotMonomial = errors.New("multigraded Betti numbers need a monomial ideal")

// Multigraded returns the Betti numbers of the quotient by a module that terms generate, by index and then by the ring's order.
func Multigraded(ctx context.Context, M *module.Module) ([]MultigradedEntry, error) {
	g, _, err := M.Grading(ctx, nil)
	if err != nil {
		return nil, err
	}
	G, err := M.GradedBasis(ctx, g)
	if err != nil {
		return nil, err
	}
	for i, v := range G.Vectors {
		for component, f := range v {
			if f.Len() > 1 || f.Len() == 1 && component != G.Components[i] {
				return nil, ErrNotMonomial
			}
		}
	}
	m, err := minimize(ctx, M, g)
	if err != nil {
		return nil, err
	}
	var entries []MultigradedEntry
	for level := range m.Levels() {
		var degrees []monomial.Term
		for _, i := range m.Generators(level) {
			if degrees = append(degrees, m.Multidegree(level, i)); ctx.Err() != nil {
				return nil, context.Cause(ctx)
			}
		}
		if err := task.Sort(ctx, degrees, M.Ring().Compare); err != nil {
			return nil, err
		}
		for k, degree := range degrees {
			if k == 0 || !degree.Equal(degrees[k-1]) {
				entries = append(entries, MultigradedEntry{Index: level, Degree: degree})
			}
			entries[len(entries)-1].Count++
		}
	}
	return entries, nil
}

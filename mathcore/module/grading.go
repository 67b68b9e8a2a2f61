package module

import (
	"context"
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/simplex"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// maxWeight keeps the degree of a term far from overflow.
const maxWeight = 1 << 20

// Grading gives degrees to the terms of a free module. A vector is homogeneous when all its terms have one degree.
type Grading struct {
	Weights []int64 // the positive degrees of the variables
	Shifts  []int64 // the degrees of the unit vectors
}

func standardGrading(M *Module) Grading {
	return Grading{slices.Repeat([]int64{1}, M.ring.NumVars()), make([]int64, M.components)}
}

// IsStandard reports whether each variable has degree 1.
func (g Grading) IsStandard() bool {
	return !slices.ContainsFunc(g.Weights, func(w int64) bool { return w != 1 })
}

func (g Grading) degree(t monomial.Term) (degree int64) {
	for v, e := range t {
		degree += g.Weights[v] * int64(e)
	}
	return degree
}

// Degrees returns the least and the largest degree of a term of v; ok is false if v is zero.
func (g Grading) Degrees(v []poly.Poly) (least, most int64, ok bool) {
	for component, f := range v {
		for k := range f.Len() {
			degree := g.degree(f.Term(k)) + g.Shifts[component]
			if !ok {
				least, most, ok = degree, degree, true
			}
			least, most = min(least, degree), max(most, degree)
		}
	}
	return least, most, ok
}

// Grading returns one with these weights, or with 1 for each variable if they are nil, for which M has homogeneous
// generators. In each set of components that the generators link, the least shift is 0. If there is none, the shifts are 0 and ok is false.
func (M *Module) Grading(ctx context.Context, weights []int64) (g Grading, ok bool, err error) {
	if g = standardGrading(M); weights != nil {
		g.Weights = weights
	}
	if len(g.Weights) != M.ring.NumVars() || slices.Min(g.Weights) < 1 || slices.Max(g.Weights) > maxWeight {
		return g, false, fmt.Errorf("a grading needs a weight from 1 to 2^20 for each of the %d variables", M.ring.NumVars())
	}
	if ok, err = g.fit(ctx, M.generators); ok || err != nil {
		return g, ok, err
	}
	// The reduced bases of a homogeneous module are homogeneous, whatever its generators are.
	G, err := M.anyBasis(ctx)
	if err != nil {
		return g, false, err
	}
	ok, err = g.fit(ctx, G.Vectors)
	return g, ok, err
}

// fit sets the shifts if some make the vectors homogeneous.
func (g Grading) fit(ctx context.Context, vectors [][]poly.Poly) (bool, error) {
	type link struct {
		to   int
		rise int64
	}
	links := make([][]link, len(g.Shifts))
	var poll task.Poll
	for _, v := range vectors {
		first := slices.IndexFunc(v, func(f poly.Poly) bool { return !f.IsZero() })
		for i, f := range v {
			for k := range f.Len() {
				if g.degree(f.Term(k)) != g.degree(f.Term(0)) {
					return false, nil
				}
			}
			if i != first && !f.IsZero() {
				rise := g.degree(v[first].Term(0)) - g.degree(f.Term(0))
				links[first], links[i] = append(links[first], link{i, rise}), append(links[i], link{first, -rise})
			}
			if err := poll.Step(ctx, 1+f.Len()); err != nil {
				return false, err
			}
		}
	}
	shifts, reached := make([]int64, len(links)), make([]bool, len(links))
	for start := range links {
		if reached[start] {
			continue
		}
		linked, least := []int{start}, int64(0)
		reached[start] = true
		for k := 0; k < len(linked); k++ {
			for _, l := range links[linked[k]] {
				if shift := shifts[linked[k]] + l.rise; !reached[l.to] {
					reached[l.to], shifts[l.to], linked, least = true, shift, append(linked, l.to), min(least, shift)
				} else if shifts[l.to] != shift {
					return false, nil
				}
			}
		}
		for _, i := range linked {
			shifts[i] -= least
		}
	}
	copy(g.Shifts, shifts)
	return true, nil
}

// FindGrading is Grading for the standard weights if they fit, and otherwise for any that do.
func (M *Module) FindGrading(ctx context.Context) (g Grading, ok bool, err error) {
	if g, ok, err = M.Grading(ctx, nil); ok || err != nil {
		return g, ok, err
	}
	G, err := M.anyBasis(ctx)
	if err != nil {
		return g, false, err
	}
	return findGrading(ctx, standardGrading(M), G.Vectors)
}

// findGrading returns the standard grading if it finds no other. The shifts are
// unknowns beside the weights, and nothing is lost by making them positive.
func findGrading(ctx context.Context, standard Grading, vectors [][]poly.Poly) (g Grading, ok bool, err error) {
	if ok, err = standard.fit(ctx, vectors); ok || err != nil {
		return standard, ok, err
	}
	n, unknowns := len(standard.Weights), len(standard.Weights)+len(standard.Shifts)
	var differences [][]int32
	var poll task.Poll
	for _, v := range vectors {
		var first []int32
		for i, f := range v {
			for k := range f.Len() {
				row := append(make([]int32, 0, unknowns), f.Term(k)...)[:unknowns]
				if row[n+i] = 1; first == nil {
					first = row
					continue
				}
				for j := range row {
					row[j] -= first[j]
				}
				differences = append(differences, row)
				if err := poll.Step(ctx, unknowns); err != nil {
					return standard, false, err
				}
			}
		}
	}
	if err := task.Sort(ctx, differences, slices.Compare); err != nil {
		return standard, false, err
	}
	solution, err := simplex.Grading(ctx, unknowns, slices.CompactFunc(differences, slices.Equal))
	if solution == nil || err != nil {
		return standard, false, err
	}
	g = Grading{make([]int64, n), standard.Shifts}
	for v, w := range solution[:n] {
		if !w.IsInt64() || w.Int64() > maxWeight {
			return standard, false, nil
		}
		g.Weights[v] = w.Int64()
	}
	ok, err = g.fit(ctx, vectors)
	return g, ok, err
}

// GradedBasis returns the basis that suits a resolution: that for reverse lex after the
// degree. If the grading is standard, its terms of the highest degree lead even where M is not homogeneous.
func (M *Module) GradedBasis(ctx context.Context, g Grading) (*Basis, error) {
	switch {
	case g.IsStandard():
		return M.Basis(ctx, shifted(g.Shifts))
	case M.components == 1:
		return M.Basis(ctx, TermOverPosition(monomial.Weight(monomial.Weights(g.Weights...), monomial.GRevLex)))
	}
	return M.anyBasis(ctx)
}

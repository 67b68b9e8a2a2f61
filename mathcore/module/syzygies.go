package module

import (
	"context"
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/schreyer"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// ErrNotMember says that a vector has no cofactors.
var ErrNotMember = errors.New("it is no combination of the generators")

// graph is the module of the pairs (f_i, e_i), where the f_i generate another. Its members are the
// pairs (Σ h_i·f_i, h), and in its basis the first parts lead whenever they are not zero.
type graph struct {
	*Basis
	first   int // the length of the first part
	grading Grading
}

func (M *Module) graph(ctx context.Context) (*graph, error) {
	if known := M.knownGraph.Load(); known != nil {
		return known, nil
	}
	g := &graph{first: M.components}
	var err error
	if g.grading, _, err = findGrading(ctx, standardGrading(M), M.generators); err != nil {
		return nil, err
	}
	base := Order{}
	if g.grading.IsStandard() {
		base = shifted(g.grading.Shifts)
	}
	// Schreyer's order on the second part keeps the pairs homogeneous, and their basis small.
	second, err := induced(ctx, M, base)
	if err != nil {
		return nil, err
	}
	first, err := base.placed(M.components)
	if err != nil {
		return nil, err
	}
	pairs := make([][]poly.Poly, len(M.generators))
	for i, f := range M.generators {
		pairs[i] = slices.Concat(f, unit(M.ring, len(pairs), i))
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
	}
	both, err := New(M.ring, M.components+len(pairs), pairs)
	if err != nil {
		return nil, err
	}
	if g.Basis, err = both.Basis(ctx, eliminating(first, second.placements)); err != nil {
		return nil, err
	}
	M.knownGraph.Store(g)
	return g, nil
}

// secondParts returns the basis of the vectors h for which (0, h) is a member.
func (G *Basis) secondParts(first int) (parts Marked) {
	start, _ := G.Span(first)
	for i := start; i < len(G.Vectors); i++ {
		parts.add(G.Vectors[i][first:], G.Leading[i], G.Components[i]-first)
	}
	return parts
}

// Syzygies returns the module of the relations among M's generators. If some weights make those homogeneous,
// its generators are minimal.
func (M *Module) Syzygies(ctx context.Context) (*Module, error) {
	g, err := M.graph(ctx)
	if err != nil {
		return nil, err
	}
	degrees := make([]int64, len(M.generators))
	for i, v := range M.generators {
		_, degrees[i], _ = g.grading.Degrees(v)
	}
	syzygies := g.secondParts(g.first)
	spanning, err := syzygies.spanning(ctx, M.ring, Grading{g.grading.Weights, degrees})
	if err != nil {
		return nil, err
	}
	return New(M.ring, len(M.generators), spanning)
}

// spanning drops from a reduced basis what the others generate, as far as degrees show it.
// The basis must be homogeneous, or lead with terms of the highest degree.
func (m *Marked) spanning(ctx context.Context, ring *poly.Ring, g Grading) ([][]poly.Poly, error) {
	frame, err := schreyer.NewFrame(ctx, m.schreyerBasis(ring, g), 2)
	if err != nil {
		return nil, err
	}
	minimal, err := frame.Minimize(ctx)
	if err != nil {
		return nil, err
	}
	var vectors [][]poly.Poly
	for _, i := range minimal.Spanning() {
		vectors = append(vectors, m.Vectors[frame.Element(i)])
	}
	return vectors, nil
}

// Trim returns M with generators from its reduced basis, which are minimal if M has a grading.
func (M *Module) Trim(ctx context.Context) (*Module, error) {
	g, _, err := M.FindGrading(ctx)
	if err != nil {
		return nil, err
	}
	G, err := M.GradedBasis(ctx, g)
	if err != nil {
		return nil, err
	}
	spanning, err := G.spanning(ctx, M.ring, g)
	if err != nil {
		return nil, err
	}
	return New(M.ring, M.components, spanning)
}

// Cofactors returns h with v = Σ h_i·f_i for the generators f_i of M, or ErrNotMember.
func (M *Module) Cofactors(ctx context.Context, v []poly.Poly) ([]poly.Poly, error) {
	if err := M.check(v); err != nil {
		return nil, err
	}
	g, err := M.graph(ctx)
	if err != nil {
		return nil, err
	}
	form, err := g.NormalForm(ctx, slices.Concat(v, zeros(M.ring, len(M.generators))))
	if err != nil {
		return nil, err
	}
	if !isZero(form[:g.first]) {
		return nil, ErrNotMember
	}
	cofactors := form[g.first:]
	for i, h := range cofactors {
		cofactors[i] = h.Neg()
	}
	return cofactors, nil
}

// Intersect returns the common members of M and N: the second parts of the pairs (f + g, f) whose first is zero.
func (M *Module) Intersect(ctx context.Context, N *Module) (*Module, error) {
	if err := M.checkAmbient(N); err != nil {
		return nil, err
	}
	var pairs [][]poly.Poly
	for _, f := range M.generators {
		pairs = append(pairs, slices.Concat(f, f))
	}
	for _, g := range N.generators {
		pairs = append(pairs, slices.Concat(g, zeros(M.ring, M.components)))
	}
	both, err := New(M.ring, 2*M.components, pairs)
	if err != nil {
		return nil, err
	}
	placements, err := Order{}.placed(M.components)
	if err != nil {
		return nil, err
	}
	G, err := both.Basis(ctx, eliminating(placements, placements))
	if err != nil {
		return nil, err
	}
	return New(M.ring, M.components, G.secondParts(M.components).Vectors)
}

package fan

import (
	"cmp"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/binomial"
	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
)

func BenchmarkFan(b *testing.B) {
	for _, c := range []struct {
		name  string
		ideal *groebner.Ideal
	}{
		{"extended-hamming", codeIdeal(b, 2, extendedHamming)},
		{"code-9-4", codeIdeal(b, 2, "100011010 010001101 001010111 000111100")},
		{"sextic", normalCurve(b, 6)},
		{"tables-3x4", minors(b, 12, "abcd efgh ijkl")},
		{"sturmfels", ideal(b, 3, sturmfelsIdeal)},
		{"katsura-3", ideal(b, 4, katsura3)},
		{"grassmannian-2-5", grassmannian(b, 5)},
	} {
		measure := func(count func() int64) func(*testing.B) {
			return func(b *testing.B) {
				var cones int64
				for b.Loop() {
					cones += count()
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/1000/float64(cones), "µs/cone")
			}
		}
		b.Run(c.name+"/survey", measure(func() int64 { return survey(b, c.ideal, SurveyOptions{}).Count() }))
		b.Run(c.name+"/enumerate", measure(func() int64 { return int64(enumerate(b, c.ideal, Options{}).Len()) }))
	}
}

func BenchmarkOrbits(b *testing.B) {
	for _, c := range []struct {
		name  string
		ideal *groebner.Ideal
		group *symmetry.Group
	}{
		{"minors-4x4", cubicMinors(b, 4, 4), rowsAndColumns(b, 4, 4)},
		{"repetition-8", codeIdeal(b, 2, "11111111"), group(b, []int{1, 2, 3, 4, 5, 6, 7, 0}, []int{1, 0, 2, 3, 4, 5, 6, 7})},
	} {
		b.Run(c.name, func(b *testing.B) {
			var orbits int64
			for b.Loop() {
				orbits += survey(b, c.ideal, SurveyOptions{Symmetry: c.group}).OrbitCount()
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/1000/float64(orbits), "µs/orbit")
		})
	}
}

// BenchmarkFlip sets each specialised flip beside the more general one, on every facet of one basis.
// The shared engine is given the neighbour's order and initial forms for nothing, and reduces no tails.
func BenchmarkFlip(b *testing.B) {
	for name, I := range map[string]*groebner.Ideal{
		"extended-hamming": codeIdeal(b, 2, extendedHamming), "tables-3x4": minors(b, 12, "abcd efgh ijkl"),
		"grassmannian-2-6": grassmannian(b, 6), "sturmfels": ideal(b, 3, sturmfelsIdeal),
	} {
		G, err := I.Basis(b.Context(), monomial.GRevLex)
		require.NoError(b, err)
		graphs, err := binomial.Graphs(b.Context(), I.Ring().NumVars(), toElements(G))
		require.NoError(b, err)
		if len(graphs) > 0 {
			b.Run(name+"/binomial", flipsOn(graphs[0]))
		}
		b.Run(name+"/marked", flipsOn(generalGraph(b, G)))
		b.Run(name+"/shared", func(b *testing.B) { flipsByOrders(b, G) })
	}
}

func flipsOn(graph search.Graph) func(*testing.B) {
	return func(b *testing.B) {
		walker := graph.NewWalker()
		basis, neighbour := walker.NewBasis(), walker.NewBasis()
		facets, err := basis.Facets(b.Context())
		for b.Loop() {
			for i := range facets {
				err = cmp.Or(err, basis.Flip(b.Context(), i, neighbour))
			}
		}
		require.NoError(b, err)
	}
}

func flipsByOrders(b *testing.B, G *groebner.Basis) {
	c, err := Cone(b.Context(), G)
	require.NoError(b, err)
	forms, orders := make([][]poly.Poly, len(c.Facets())), make([]monomial.Order, len(c.Facets()))
	for i, normal := range c.Facets() {
		H, err := Flip(b.Context(), G, normal, func(steps FlipSteps) {
			for _, g := range steps.Old {
				forms[i] = append(forms[i], g.Poly)
			}
		})
		require.NoError(b, err)
		orders[i], err = H.Order(b.Context())
		require.NoError(b, err)
	}
	for b.Loop() {
		for i, order := range orders {
			H, err := groebner.NewIdeal(G.Ring(), forms[i]).Basis(b.Context(), order)
			require.NoError(b, err)
			_, err = G.Ideal().Includes(b.Context(), groebner.NewIdeal(G.Ring(), H.Polys()))
			require.NoError(b, err)
		}
	}
}

package display

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/code"
	"github.com/starbar-kernel/starbar/mathcore/fan"
	"github.com/starbar-kernel/starbar/mathcore/polyhedra"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
)

func init() { samples = append(samples, polyhedralSamples, symmetrySamples) }

func integerVectors(t *testing.T, text string) (vectors [][]*big.Int) {
	for _, term := range exponents(t, text) {
		var v []*big.Int
		for _, entry := range term {
			v = append(v, big.NewInt(int64(entry)))
		}
		vectors = append(vectors, v)
	}
	return vectors
}

func polyhedralSamples(t *testing.T) map[string]View {
	views, ctx := map[string]View{}, t.Context()
	for name, text := range map[string]string{"polygon": "0,0 3,0 1,3 0,2", "solid": "0,0,0 2,0,0 0,2,0 0,0,2 1,1,1", "simplex": "0,0,0,0,0 1,0,0,0,0 0,1,0,0,0 0,0,1,0,0 0,0,0,1,0"} {
		points := integerVectors(t, text)
		p, err := polyhedra.NewPolytope(ctx, points)
		require.NoError(t, err)
		views["polytope-"+name], err = Polytope(ctx, p)
		require.NoError(t, err)
		c, err := polyhedra.ConeOfRays(ctx, len(points[0]), points, nil)
		require.NoError(t, err)
		views["cone-"+name], err = PolyhedralCone(ctx, c)
		require.NoError(t, err)
		path := []polyhedra.MaximalCone{{Rays: []int{0, 1}, Multiplicity: 2}, {Rays: []int{1, 2}, Multiplicity: 1}, {Rays: []int{len(points) - 2}, Multiplicity: 3}}
		f, err := polyhedra.NewFan(ctx, len(points[0]), nil, points[1:], path, nil)
		require.NoError(t, err)
		views["fan-"+name], err = PolyhedralFan(ctx, f)
		require.NoError(t, err)
	}
	return views
}

func symmetrySamples(t *testing.T) map[string]View {
	ctx := t.Context()
	C, err := code.New(ctx, [][]int64{{1, 1, 1, 1}}, 2)
	require.NoError(t, err)
	G, err := symmetry.OfCode(ctx, C)
	require.NoError(t, err)
	I, err := C.Ideal(ctx, ranked(t, "a b c d"))
	require.NoError(t, err)
	f, err := fan.Enumerate(ctx, I, fan.Options{Symmetry: G})
	require.NoError(t, err)
	orbits, err := Fan(ctx, f)
	require.NoError(t, err)
	D, err := code.ReedSolomon(ctx, 5, 2, 9)
	require.NoError(t, err)
	return map[string]View{
		"group": Group(G), "orbits": orbits, "orbit-report": FanStatistics(f.Statistics()), "code-over-9": Code(D),
		"equivalence": Equivalence(D, symmetry.Equivalence{Images: []int{1, 0, 2, 3, 4}, Scalars: []int64{1, 3, 1, 8, 1}}),
	}
}

package polyhedra

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/convex"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func randomVectors(r *rand.Rand, count, n int, size int64) (vectors [][]*big.Int) {
	for range count {
		v := make([]int64, n)
		for k := range v {
			v[k] = r.Int64N(2*size+1) - size
		}
		vectors = append(vectors, monomial.Weights(v...))
	}
	return vectors
}

// raysByDefinition tries each subset of the inequalities as the equations of a ray.
func raysByDefinition(m *abort.Meter, n int, inequalities, equations []convex.Vector) []convex.Vector {
	lineality := convex.Kernel(m, n, slices.Concat(inequalities, equations))
	var rays []convex.Vector
	for subset := range 1 << len(inequalities) {
		tight := slices.Concat(equations, lineality)
		for i, a := range inequalities {
			if subset>>i&1 == 1 {
				tight = append(tight, a)
			}
		}
		if line := convex.Kernel(m, n, tight); len(line) == 1 {
			rays = append(rays, line[0], line[0].Neg())
		}
	}
	rays = slices.DeleteFunc(rays, func(ray convex.Vector) bool {
		return slices.ContainsFunc(inequalities, func(a convex.Vector) bool { return a.Dot(ray).Sign() < 0 })
	})
	slices.SortFunc(rays, convex.Compare)
	return slices.CompactFunc(rays, func(u, v convex.Vector) bool { return convex.Compare(u, v) == 0 })
}

func TestConesAgainstTheDefinition(t *testing.T) {
	r, ctx := rand.New(rand.NewPCG(1, 1)), t.Context()
	for round := range 150 {
		n, size := 1+r.IntN(5), []int64{1, 1, 3, 1 << 40}[round%4]
		inequalities, equations := randomVectors(r, r.IntN(8), n, size), randomVectors(r, r.IntN(4)/3, n, size)
		c := must(NewCone(ctx, n, inequalities, equations))
		want := raysByDefinition(abort.NewMeter(ctx), n, convex.FromBig(inequalities), convex.FromBig(equations))
		require.Equal(t, fmt.Sprint(convex.ToBig(want)), fmt.Sprint(c.Rays()), "%v, %v", inequalities, equations)

		again := must(ConeOfRays(ctx, n, append(c.Rays(), c.Interior()), c.Lineality()))
		require.Equal(t, fmt.Sprint(c.Facets(), c.Equations()), fmt.Sprint(again.Facets(), again.Equations()))
		require.True(t, c.Equal(again) && c.Contains(c.Interior()))

		counts, faces, euler := must(c.FVector(ctx)), must(c.Faces(ctx)), 0
		require.Len(t, counts, c.Dim()-len(c.Lineality())+1)
		for rank, level := range faces {
			require.EqualValues(t, len(level), counts[rank].Int64())
			euler = len(level) - euler
		}
		if len(faces) > 1 {
			require.Equal(t, [3]int{0, len(c.Rays()), len(c.Facets())}, [3]int{euler, len(faces[1]), len(faces[len(faces)-2])})
		}
	}
}

func TestCyclicPolytope(t *testing.T) {
	var points [][]*big.Int
	for s := range int64(9) {
		points = append(points, monomial.Weights(2*s, 2*s*s, 2*s*s*s, 2*s*s*s*s))
	}
	p := must(NewPolytope(t.Context(), append(points, monomial.Weights(1, 1, 1, 1))))
	require.Equal(t, "[1 9 36 54 27 1]", fmt.Sprint(must(p.Cone().FVector(t.Context()))))
	require.Equal(t, fmt.Sprint(points), fmt.Sprint(p.Vertices()))
}

func TestFanUnderAGroup(t *testing.T) {
	ctx := t.Context()
	G := must(symmetry.NewGroup(ctx, 4, []symmetry.Permutation{{Images: []int{1, 2, 3, 0}}, {Images: []int{1, 0, 2, 3}}}))
	flag := [][]*big.Int{monomial.Weights(1, 0, 0, 0), monomial.Weights(1, 1, 0, 0), monomial.Weights(2, 2, 2, 0)}
	ones := [][]*big.Int{monomial.Weights(1, 1, 1, 1)}
	braid := must(NewFan(ctx, 4, ones, flag, []MaximalCone{{Rays: []int{1, 0}}, {Rays: []int{0, 1, 2}}}, G))
	require.Equal(t, "[1 14 36 24]", fmt.Sprint(must(braid.FVector(ctx))))
	require.Equal(t, []int{0}, braid.Representatives())
	plain := must(NewFan(ctx, 4, ones, braid.Rays(), braid.Cones(), nil))
	require.Equal(t, "[1 14 36 24]", fmt.Sprint(must(plain.FVector(ctx))))
	require.True(t, plain.Equal(braid))

	_, err := NewFan(ctx, 4, ones, flag, []MaximalCone{{Rays: []int{3}}}, nil)
	require.ErrorContains(t, err, "numbered from 0 to 2")
}

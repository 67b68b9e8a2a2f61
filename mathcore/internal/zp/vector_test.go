package zp

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestVectorsAgreeWithSingleResidues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, p := range []uint32{2, 32003, 32749, 32771, 1<<31 - 1} {
		for _, n := range []int{0, 1, 7, 8, 9, 64, 1001} {
			f := New(p)
			draw := func() uint32 { return min(p-1, random.Uint32N(2*p)) } // half are the largest
			u, v, shoups, c := make([]uint32, n), make([]uint32, n), make([]uint32, n), draw()
			sums, products, dot := make([]uint32, n), make([]uint32, n), uint32(0)
			for i := range n {
				u[i], v[i] = draw(), draw()
				shoups[i], sums[i], products[i] = f.Shoup(v[i]), f.Add(u[i], f.Mul(c, v[i])), f.Mul(u[i], v[i])
				dot = f.Add(dot, products[i])
			}
			require.Equal(t, dot, f.Dot(u, v))
			w := slices.Clone(u)
			f.AddMul(w, v, c)
			require.Equal(t, sums, w)
			require.Equal(t, dot, f.MulEach(u, v, shoups))
			require.Equal(t, products, u)
		}
	}
}

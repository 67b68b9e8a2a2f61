package gf_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
)

func TestExtensionsAreFieldsThatContainTheirBase(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct {
		base   *gf.Field
		degree int
	}{{gf.Prime(2), 8}, {gf.Prime(5), 3}, {gf.Prime(3).Extend(2), 3}, {gf.Prime(32003), 2}, {gf.Prime(1031), 3}, {gf.Prime(2).Extend(8), 3}} {
		f := c.base.Extend(c.degree)
		require.Zero(t, f.Eval(f.Modulus(), f.Generator()))
		for range 50 {
			a, b, x := random.Uint32N(f.Size()), random.Uint32N(f.Size()), 1+random.Uint32N(f.Size()-1)
			require.Equal(t, f.Mul(f.Sub(a, b), x), f.Sub(f.Mul(a, x), f.Mul(x, b)))
			require.Equal(t, a, f.Mul(f.Mul(a, x), f.Inv(x)))
			require.Equal(t, a, f.Pow(a, uint64(f.Size())))
			a, b = a%c.base.Size(), b%c.base.Size()
			require.Equal(t, [2]uint32{c.base.Add(a, b), c.base.Mul(a, b)}, [2]uint32{f.Add(a, b), f.Mul(a, b)})
		}
	}
	require.Nil(t, gf.Prime(65537).Extend(2))
}

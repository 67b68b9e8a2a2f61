package lift

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/f4"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

func TestUnluckyPrimes(t *testing.T) {
	const p = 1<<31 - 1
	x, y, constant := f4.Support{1, 0}, f4.Support{0, 1}, f4.Support{0, 0}
	for name, c := range map[string]struct {
		rows [2][3]int64 // of x, y and 1
		want string
	}{
		"a row vanishes":          {[2][3]int64{{1, 1, 1}, {1, 1 + p, 1}}, "[[1] [1 1]]"},
		"the ideal becomes whole": {[2][3]int64{{1, 1, 1}, {1, 1 + p, 2}}, "[[1 1/2147483647] [1 2147483646/2147483647]]"},
		"a term vanishes":         {[2][3]int64{{1, 1, 1}, {1, 2, 1 + p}}, "[[1 2147483647] [1 -2147483646]]"},
		"an input vanishes":       {[2][3]int64{{p, 1, 1}, {p, 2, 3}}, "[[1 2] [1 -1/2147483647]]"},
	} {
		supports := []f4.Support{append(append(x, y...), constant...), append(append(x, y...), constant...)}
		input := make([][]field.Element, 2)
		for i, row := range c.rows {
			for _, a := range row {
				input[i] = append(input[i], field.QQ.FromInt(a))
			}
		}
		// The unlucky prime comes first, as a replay, or as the check.
		for place := range 8 {
			lucky, drawn := Primes(nil, input), 0
			basis, err := Problem{
				Input: input,
				Solve: func(ctx context.Context, f *zp.Field, coeffs [][]uint32, trace *f4.Trace) (f4.System, error) {
					return f4.Basis(ctx, f4.Space{Ranking: monomial.Descending(2)}, f, f4.System{Supports: supports, Coeffs: coeffs}, trace)
				},
				NextPrime: func() uint32 {
					if drawn++; drawn == place+1 {
						return p
					}
					return lucky()
				},
			}.Lift(t.Context())
			require.NoError(t, err)
			assert.Equal(t, c.want, fmt.Sprint(basis.Coeffs), "%s, prime %d", name, place)
		}
	}
}

func TestPrimes(t *testing.T) {
	for n := uint32(1<<31 - 3001); n < 1<<31; n += 2 {
		require.Equal(t, big.NewInt(int64(n)).ProbablyPrime(0), isPrime(n), n)
	}
	assert.False(t, isPrime(25326001), "a strong pseudoprime to the bases 2, 3 and 5")
	first := func(e int32, a int64) uint32 {
		return Primes([]f4.Support{{e}}, [][]field.Element{{field.QQ.FromInt(a)}})()
	}
	assert.EqualValues(t, 1, first(1, 1)>>30)
	assert.Len(t, map[uint32]bool{first(1, 1): true, first(1, 1): true, first(2, 1): true, first(1, 2): true, first(1, 1<<62): true}, 4)
}

func randomInt(r *rand.Rand, bits int) *big.Int {
	n := big.NewInt(1)
	for n.BitLen() < bits {
		n.Lsh(n, 16).Add(n, big.NewInt(r.Int64N(1<<16)))
	}
	return n
}

func TestReconstructionOfAllSizes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 5))
	for range 30 {
		want, shared, longest := make([][]field.Element, 4), randomInt(r, r.IntN(600)), 0
		for i := range want {
			want[i] = append(want[i], field.QQ.FromInt(1))
			for range r.IntN(12) {
				n, d := randomInt(r, r.IntN(600)), randomInt(r, r.IntN(2)*r.IntN(300))
				if n.Mul(n, big.NewInt(r.Int64N(7)-3)); r.IntN(3) > 0 {
					d.Mul(d, shared)
				}
				a, _ := field.QQ.FromRat(new(big.Rat).SetFrac(n, d))
				want[i], longest = append(want[i], a), max(longest, a.Bits())
			}
		}
		p := Problem{NextPrime: Primes(nil, want)}
		f, residues, err := p.draw(t.Context(), want)
		require.NoError(t, err)
		lifting := newReconstruction(f, residues)
		for lifting.pending() > 0 {
			require.Less(t, 30*len(lifting.fields), longest+margin+4, "the modulus should have been enough")
			f, residues, err = p.draw(t.Context(), want)
			require.NoError(t, err)
			lifting.add(f, residues)
			require.NoError(t, lifting.advance(t.Context()))
		}
		require.Equal(t, fmt.Sprint(want), fmt.Sprint(lifting.coeffs))
	}
}

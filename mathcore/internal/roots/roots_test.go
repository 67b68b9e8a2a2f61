package roots

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/internal/zpoly"
)

func integers(coefficients ...int64) (p zpoly.Poly) {
	for _, c := range coefficients {
		p = append(p, big.NewInt(c))
	}
	return p
}

// exactly returns p(re + im·i).
func exactly(p zpoly.Poly, re, im *big.Rat) (x, y *big.Rat) {
	x, y = new(big.Rat), new(big.Rat)
	for _, c := range slices.Backward(p) {
		next := new(big.Rat).Sub(new(big.Rat).Mul(x, re), new(big.Rat).Mul(y, im))
		y.Add(y.Mul(y, re), x.Mul(x, im))
		x = next.Add(next, new(big.Rat).SetInt(c))
	}
	return x, y
}

func holds(b Ball, re, im *big.Rat) bool {
	x, y, r := new(big.Rat).Sub(b.Rat(b.Re), re), new(big.Rat).Sub(b.Rat(b.Im), im), b.Rat(b.Radius)
	return x.Add(x.Mul(x, x), y.Mul(y, y)).Cmp(r.Mul(r, r)) <= 0
}

func TestBallsHoldTheExactValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	draw := func() *big.Int { return big.NewInt((random.Int64() - 1<<62) >> random.IntN(63)) }
	for range 500 {
		p := integers(1)
		for range random.IntN(12) {
			p = slices.Insert(p, 0, draw())
		}
		z := Ball{draw(), new(big.Int).Rsh(draw(), uint(random.IntN(2)*70)), big.NewInt(random.Int64N(3)), -random.IntN(80)}
		re, im := z.Rat(new(big.Int).Add(z.Re, z.Radius)), z.Rat(z.Im)
		x, y := exactly(p, re, im)
		value := Evaluate(t.Context(), p, z, 4+random.IntN(100))
		require.True(t, holds(value, x, y))
		if z.Accuracy() > 1 {
			norm := new(big.Rat).Add(new(big.Rat).Mul(re, re), new(big.Rat).Mul(im, im))
			u, v := new(big.Rat).Mul(x, re), new(big.Rat).Mul(y, re)
			u.Add(u, y.Mul(y, im))
			v.Sub(v, x.Mul(x, im))
			require.True(t, holds(value.Div(z), u.Quo(u, norm), v.Quo(v, norm)))
		}
	}
}

// Each factor (d·x − a)² − b has the roots (a ± √b)/d, so they are known: far apart, clustered, huge and tiny.
func TestRootsOfQuadratics(t *testing.T) {
	random, r := rand.New(rand.NewPCG(2, 0)), zpoly.NewRing(t.Context())
	for round := range 12 {
		p, realCount := integers(1), 0
		var factors []zpoly.Poly
		for _, b := range []int64{2, -3, 5, 7, -11, -13, 17, 19, -23, 29, 31, 37, -41, 43, 47, 53, -59, 61}[:1+random.IntN(18-round%4%2*9)] {
			line := integers(random.Int64N(100)-50, 1+random.Int64N(9))
			switch round % 4 {
			case 1:
				line = integers(-1<<50, 3<<50)
			case 2:
				line[random.IntN(2)] = big.NewInt(1 + random.Int64N(1<<60))
			}
			factors = append(factors, r.Sub(r.Mul(line, line), integers(b)))
			if p = r.Mul(p, factors[len(factors)-1]); b > 0 {
				realCount += 2
			}
		}
		found := Real(t.Context(), p)
		require.Len(t, found, realCount)
		found = append(found, Complex(t.Context(), p, realCount)...)
		require.Len(t, found, p.Degree())
		hits := make([]int, len(factors))
		for i, root := range found {
			ball := root.Enclose(t.Context(), 400)
			require.GreaterOrEqual(t, ball.Precision(), 400)
			assert.Equal(t, i < realCount, ball.MeetsRealAxis())
			if 0 < i && i < realCount {
				assert.Positive(t, ball.Sub(found[i-1].ball).Re.Sign())
			}
			for j, f := range factors {
				if Evaluate(t.Context(), f, ball, 600).Accuracy() <= 0 {
					hits[j]++
				}
			}
		}
		assert.Equal(t, slices.Repeat([]int{2}, len(factors)), hits)
	}
}

// Mignotte's x^n − 2(ax − 1)² has two real roots about a^(−n/2) apart.
func TestCloseRoots(t *testing.T) {
	p := append(integers(-2, 400, -20000), integers(slices.Repeat([]int64{0}, 30)...)...)
	p[len(p)-1] = big.NewInt(1)
	found := Real(t.Context(), p)
	require.Len(t, found, 4)
	assert.Len(t, Complex(t.Context(), p, 4), 28)
	assert.True(t, found[1].Enclose(t.Context(), 200).Apart(found[2].Enclose(t.Context(), 200)))
}

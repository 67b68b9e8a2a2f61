package integer_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
)

func TestArithmeticAgreesWithBigAroundTheWordSizes(t *testing.T) {
	var numbers []*big.Int
	for _, size := range []uint{0, 31, 32, 62, 63, 64, 128} {
		for offset := range int64(2) {
			n := new(big.Int).Lsh(big.NewInt(1), size)
			numbers = append(numbers, n.Sub(n, big.NewInt(offset)), new(big.Int).Neg(n))
		}
	}
	same := func(want *big.Int, got integer.Int) {
		_, small := got.Small()
		require.True(t, want.Cmp(got.Big()) == 0 && small == (want.BitLen() <= integer.SmallBits), "%v and %v", want, got)
	}
	for _, x := range numbers {
		a := integer.FromBig(x)
		same(new(big.Int).Neg(x), a.Neg())
		same(new(big.Int).Mod(x, big.NewInt(32003)), integer.New(int64(a.Mod(zp.New(32003)))))
		for _, y := range numbers {
			b := integer.FromBig(y)
			same(new(big.Int).Add(x, y), a.Add(b))
			same(new(big.Int).Mul(x, y), a.Mul(b))
			same(new(big.Int).GCD(nil, nil, x, y), a.GCD(b))
			require.Equal(t, x.Cmp(y), a.Compare(b))
			if y.Sign() != 0 {
				_, divides := a.Quo(b)
				require.Equal(t, new(big.Int).Rem(x, y).Sign() == 0, divides)
			}
		}
	}
}

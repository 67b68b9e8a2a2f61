package factor

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// mostIntegerBits keeps a test for primality, which cannot be interrupted, well under 100 ms.
const mostIntegerBits = 2048

// Primes returns the prime factors of |n|, from the least, each as often as it divides n. It finds those of up to about
// 16 digits, and the largest. Above 2^64 a prime is one that passes the Baillie–PSW test, as no known composite does.
func Primes(ctx context.Context, n *big.Int) (primes []*big.Int, err error) {
	defer abort.Recover(&err)
	if n.Sign() == 0 {
		return nil, ErrZero
	}
	const trialLimit = 1 << 16
	meter, rest := abort.NewMeter(ctx), new(big.Int).Abs(n)
	var p, quotient, remainder big.Int
	for d := int64(2); d < trialLimit && rest.Cmp(p.SetInt64(d*d)) >= 0; meter.Step(len(rest.Bits())) {
		if quotient.QuoRem(rest, p.SetInt64(d), &remainder); remainder.Sign() == 0 {
			primes = append(primes, big.NewInt(d))
			rest.Set(&quotient)
		} else {
			d += 1 + d%2
		}
	}
	if rest.BitLen() > mostIntegerBits {
		return nil, fmt.Errorf("after its small primes, this integer still has %d bits, and the limit is %d", rest.BitLen(), mostIntegerBits)
	}
	for pending := []*big.Int{rest}; len(pending) > 0 && rest.BitLen() > 1; {
		m := pending[0]
		if pending = pending[1:]; m.ProbablyPrime(0) {
			primes = append(primes, m)
			continue
		}
		task.Report(ctx, "%d primes found, splitting a factor of %d bits", len(primes), m.BitLen())
		d := properDivisor(meter, m)
		pending = append(pending, d, new(big.Int).Quo(m, d))
	}
	slices.SortFunc(primes, (*big.Int).Cmp)
	return primes, nil
}

// properDivisor is Pollard's rho method with Brent's search for a cycle, for a composite n without small factors.
func properDivisor(meter *abort.Meter, n *big.Int) *big.Int {
	if root := new(big.Int).Sqrt(n); new(big.Int).Mul(root, root).Cmp(n) == 0 {
		return root
	}
	const batch = 32
	var difference, wide, quotient big.Int
	for c := big.NewInt(1); ; c.Add(c, big.NewInt(1)) {
		x, mark, product, common := big.NewInt(2), big.NewInt(2), big.NewInt(1), big.NewInt(1)
		for step := 1; common.BitLen() == 1; step++ {
			quotient.QuoRem(wide.Add(wide.Mul(x, x), c), n, x)
			quotient.QuoRem(wide.Mul(product, difference.Sub(x, mark)), n, product)
			if step%batch == 0 {
				common.GCD(nil, nil, product, n)
			}
			if step&(step-1) == 0 {
				mark.Set(x)
			}
			meter.Step(4 * len(n.Bits()))
		}
		if common.Cmp(n) != 0 {
			return common
		}
	}
}

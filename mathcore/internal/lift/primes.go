package lift

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/f4"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Primes returns a source of distinct primes between 2^30 and 2^31. A hash of the
// input chooses them, so each run is the same, and yet no input can be built
// around them, as one can around a fixed list.
func Primes(supports []f4.Support, numbers [][]field.Element) func() uint32 {
	random, seen := rand.NewChaCha8(digest(supports, numbers)), map[uint32]bool{}
	return func() uint32 {
		for {
			if n := uint32(random.Uint64())>>2 | 1<<30 | 1; isPrime(n) && !seen[n] {
				seen[n] = true
				return n
			}
		}
	}
}

func digest(supports []f4.Support, numbers [][]field.Element) [sha256.Size]byte {
	hash := sha256.New()
	var text []byte
	for _, support := range supports {
		text = binary.AppendUvarint(text[:0], uint64(len(support)))
		for _, e := range support {
			text = binary.AppendUvarint(text, uint64(e))
		}
		hash.Write(text)
	}
	for _, list := range numbers {
		for _, a := range list {
			if n, ok := a.Int64(); ok {
				text = binary.AppendVarint(text[:0], n)
			} else {
				text, _ = a.Rat().GobEncode() // fails only past 2^32 bytes
			}
			hash.Write(text)
		}
	}
	return [sha256.Size]byte(hash.Sum(nil))
}

// isPrime takes an odd n above 61. No composite below 2^32 passes Miller and Rabin's test for these bases (Jaeschke, 1993).
// With big.Int's test a small basis over QQ takes twice as long (BenchmarkTinyBasis).
func isPrime(n uint32) bool {
	if n%3 == 0 || n%5 == 0 || n%7 == 0 || n%11 == 0 || n%13 == 0 {
		return false
	}
	f, twos := zp.New(n), bits.TrailingZeros32(n-1)
	witness := func(base uint32) bool {
		x := uint32(1)
		for e := (n - 1) >> twos; e > 0; e, base = e>>1, f.Mul(base, base) {
			if e&1 == 1 {
				x = f.Mul(x, base)
			}
		}
		passes := x == 1
		for range twos {
			passes, x = passes || x == n-1, f.Mul(x, x)
		}
		return !passes
	}
	return !slices.ContainsFunc([]uint32{2, 7, 61}, witness)
}

func residue(f *zp.Field, x *big.Int) uint32 { return integer.FromBig(x).Mod(f) }

// image returns the residue of a, or 0 if the prime divides its denominator.
func image(f *zp.Field, a field.Element) uint32 {
	if n, ok := a.Int64(); ok && n < 0 {
		return f.Neg(f.Reduce(uint64(-n)))
	} else if ok {
		return f.Reduce(uint64(n))
	}
	denominator := residue(f, a.Rat().Denom())
	if denominator == 0 {
		return 0
	}
	return f.Mul(residue(f, a.Rat().Num()), f.Inverse(denominator))
}

// images returns the residues of the numbers, unless the prime divides a numerator or a denominator.
func images(ctx context.Context, f *zp.Field, numbers [][]field.Element) (residues [][]uint32, ok bool, err error) {
	const workPerNumber = 10
	residues, lost, count := make([][]uint32, len(numbers)), make([]bool, len(numbers)), 0
	for _, list := range numbers {
		count += len(list)
	}
	err = matrix.Each(ctx, len(numbers), count*workPerNumber, func(ctx context.Context, _, i int) error {
		var poll task.Poll
		residues[i] = make([]uint32, len(numbers[i]))
		for k, a := range numbers[i] {
			if residues[i][k] = image(f, a); residues[i][k] == 0 && !a.IsZero() {
				lost[i] = true
			}
			if err := poll.Step(ctx, 1+a.Bits()/64); err != nil {
				return err
			}
		}
		return nil
	})
	return residues, !slices.Contains(lost, true), err
}

package zp

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

type kernel func(f *Field, sum *Block, sources []Block, multiples []Multiple)

var kernels = map[string]kernel{"Go": accumulateGo, "chosen": (*Field).Accumulate}

var primes = []uint32{2, 3, 251, 32003, 65537, 16777259, 536870923, 1073741827, 1431655777, 1<<31 - 1}

// residue favours the extremes, where sums overflow first.
func residue(r *rand.Rand, p uint32, extreme bool) uint32 {
	if extreme {
		return p - 1
	}
	return []uint32{0, 1, p - 1, r.Uint32N(p), r.Uint32N(p)}[r.IntN(5)]
}

func randomBlocks(r *rand.Rand, p uint32, n int, extreme bool) []Block {
	blocks := make([]Block, n)
	for i := range Residues(blocks) {
		Residues(blocks)[i] = residue(r, p, extreme)
	}
	return blocks
}

func TestKernelsAgreeWithTheDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, p := range primes {
		for _, n := range []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 31, 255, 256, 257, 1000} {
			for _, extreme := range []bool{false, false, true} {
				sources, multiples := randomBlocks(r, p, 9, extreme), make([]Multiple, n)
				want := sources[0]
				for k := range multiples {
					m := Multiple{r.Uint32N(9), residue(r, p, extreme)}
					multiples[k] = m
					for i, x := range sources[m.Source] {
						want[i] = uint32((uint64(want[i]) + uint64(x)*uint64(m.Factor)) % uint64(p))
					}
				}
				for name, accumulate := range kernels {
					sum := sources[0]
					accumulate(New(p), &sum, sources, multiples)
					require.Equal(t, want, sum, "%s, p = %d, %d multiples", name, p, n)
				}
			}
		}
	}
}

var scatters = map[string]func(*Field, []Block, []uint32, []Block, [][]uint32){"Go": scatterGo, "chosen": (*Field).Scatter}

func TestScattersAgreeWithTheDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 1))
	for _, p := range primes {
		for _, n := range []int{1, 2, 3, 4, 5, 6, 7, 17, MostScattered} {
			for _, extreme := range []bool{false, true} {
				sources, start, factors := randomBlocks(r, p, n, extreme), randomBlocks(r, p, 9, extreme), make([][]uint32, n)
				targets, want := []uint32{7, 0, 8, 3, 2, 5, 1}[:1+r.IntN(7)], slices.Clone(start)
				for i := range factors {
					for _, target := range targets {
						a := residue(r, p, extreme)
						factors[i] = append(factors[i], a)
						for lane, x := range sources[i] {
							want[target][lane] = uint32((uint64(want[target][lane]) + uint64(x)*uint64(a)) % uint64(p))
						}
					}
				}
				for name, scatter := range scatters {
					blocks := slices.Clone(start)
					scatter(New(p), blocks, targets, sources, factors)
					require.Equal(t, want, blocks, "%s, p = %d, %d sources", name, p, n)
				}
			}
		}
	}
}

func TestArithmetic(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 1))
	for _, p := range primes {
		f, q := New(p), uint64(p)
		require.EqualValues(t, math.MaxUint64%q, f.Reduce(math.MaxUint64))
		for range 300 {
			a, b, x := residue(r, p, false), residue(r, p, false), r.Uint64()
			require.EqualValues(t, x%q, f.Reduce(x))
			require.Equal(t, (a+b)%p, f.Add(a, b))
			require.Equal(t, (p-a)%p, f.Neg(a))
			scaled := []uint32{a}
			f.Scale(scaled, b)
			require.EqualValues(t, uint64(a)*uint64(b)%q, scaled[0])
			if a != 0 {
				require.EqualValues(t, 1, f.Mul(a, f.Inverse(a)))
			}
		}
	}
}

func BenchmarkKernels(b *testing.B) {
	r := rand.New(rand.NewPCG(3, 1))
	for name, accumulate := range kernels {
		for _, p := range []uint32{32003, 1<<31 - 1} {
			f, sources, multiples := New(p), randomBlocks(r, p, 2048, false), make([]Multiple, 1000)
			for k := range multiples {
				multiples[k] = Multiple{r.Uint32N(2048), r.Uint32N(p)}
			}
			b.Run(fmt.Sprint(name, "/", p), func(b *testing.B) {
				var sum Block
				for b.Loop() {
					accumulate(f, &sum, sources, multiples)
				}
			})
		}
	}
}

package code

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// mostWordBits bounds a listing of words to some hours on one core.
const mostWordBits = 44

// WeightDistribution returns the number of codewords of each weight from 0 to n.
// It lists the code or its dual, whichever is smaller.
func (c *Code) WeightDistribution(ctx context.Context) ([]*big.Int, error) {
	if k := min(len(c.rows), c.n-len(c.rows)); float64(k-1)*math.Log2(float64(c.q)) > mostWordBits {
		return nil, fmt.Errorf("the code and its dual both have %d^%d words or more, and at most 2^%d can be listed", c.q, k, mostWordBits)
	}
	if 2*len(c.rows) <= c.n {
		return c.countWeights(ctx)
	}
	dual, err := c.Dual(ctx)
	if err != nil {
		return nil, err
	}
	counts, err := dual.countWeights(ctx)
	if err != nil {
		return nil, err
	}
	return macWilliams(ctx, counts, c.q)
}

// countWeights lists the words whose first non-zero entry is 1.
func (c *Code) countWeights(ctx context.Context) ([]*big.Int, error) {
	generators, err := c.additiveGenerators(ctx, c.rows)
	if err != nil {
		return nil, err
	}
	for i := range generators {
		generators[i] = c.pack(generators[i])
	}
	counts := make([][]int64, parallel.Workers())
	for worker := range counts {
		counts[worker] = make([]int64, c.n+1)
	}
	m := c.field.Degree()
	for first := len(generators) - m; first >= 0; first -= m {
		if err := c.countTranslate(ctx, counts, generators[first], generators[first+m:]); err != nil {
			return nil, err
		}
	}
	distribution := make([]*big.Int, c.n+1)
	for w := range distribution {
		var sum int64
		for _, own := range counts {
			sum += own[w]
		}
		distribution[w] = new(big.Int).Mul(big.NewInt(sum), big.NewInt(c.q-1))
	}
	distribution[0].SetInt64(1)
	return distribution, nil
}

// countTranslate counts, for each worker, the weights in start plus the span of some
// generators over GF(p). A task runs through the first few in a Gray code.
func (c *Code) countTranslate(ctx context.Context, counts [][]int64, start []int64, generators [][]int64) error {
	inner, words, tasks := 0, int64(1), 1
	for ; inner < len(generators) && words < 1<<18; inner++ {
		words *= c.p
	}
	for range generators[inner:] {
		tasks *= int(c.p)
	}
	return parallel.For(ctx, tasks, func(ctx context.Context, worker, i int) error {
		if i%64 == 63 {
			task.Report(ctx, "listing codewords: %d%% of %d^%d", 100*i/tasks, c.p, len(generators))
		}
		word := slices.Clone(start)
		for _, generator := range generators[inner:] {
			if digit := int64(i) % c.p; digit != 0 {
				c.addMultiple(word, word, digit, generator)
			}
			i /= int(c.p)
		}
		var poll task.Poll
		for step, own := int64(1), counts[worker]; ; step++ {
			if own[c.weightOfPacked(word)]++; step == words {
				return nil
			}
			c.addMultiple(word, word, 1, generators[c.trailingZeros(step)])
			if err := poll.Step(ctx, len(word)); err != nil {
				return err
			}
		}
	})
}

// trailingZeros counts those of a positive number in base p.
func (f alphabet) trailingZeros(n int64) (count int) {
	if f.p == 2 {
		return bits.TrailingZeros64(uint64(n))
	}
	for ; n%f.p == 0; n /= f.p {
		count++
	}
	return count
}

// macWilliams returns the weight distribution of the dual. Each weight i adds
// its Krawtchouk polynomials K_j(i), which obey a recurrence in j.
func macWilliams(ctx context.Context, counts []*big.Int, q int64) ([]*big.Int, error) {
	n := int64(len(counts) - 1)
	if err := task.Reserve(ctx, n*n/8*int64(bits.Len64(uint64(q)))); err != nil {
		return nil, err
	}
	dual, size := make([]*big.Int, n+1), new(big.Int)
	for j := range dual {
		dual[j] = new(big.Int)
	}
	var poll task.Poll
	for i, count := range counts {
		size.Add(size, count)
		before, value := new(big.Int), new(big.Int).Set(count)
		for j := int64(0); j <= n && count.Sign() != 0; j++ {
			dual[j].Add(dual[j], value)
			next := new(big.Int).Mul(value, big.NewInt((q-1)*(n-j)+j-q*int64(i)))
			next.Sub(next, before.Mul(before, big.NewInt((q-1)*(n-j+1))))
			before, value = value, next.Quo(next, big.NewInt(j+1))
			if err := poll.Step(ctx, 16+len(value.Bits())); err != nil {
				return nil, err
			}
		}
	}
	for _, count := range dual {
		count.Quo(count, size)
	}
	return dual, nil
}

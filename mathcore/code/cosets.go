package code

import (
	"context"
	"fmt"

	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Leaders is an immutable list with a lightest word of each coset, by increasing
// weight. Of several, it has the one whose first non-zero entries come earliest and are least.
type Leaders struct {
	n     int
	words []leader
}

// leader is an earlier leader with one more entry, after its last. A leader without its last entry is again one.
type leader struct {
	syndrome uint32 // its r entries as the digits of a number in base q
	rest     uint32
	position int32
	entry    uint32
}

// Len returns the number of cosets.
func (l *Leaders) Len() int { return len(l.words) }

// At returns leader number i.
func (l *Leaders) At(i int) []int64 {
	word := make([]int64, l.n)
	for ; i > 0; i = int(l.words[i].rest) {
		word[l.words[i].position] = int64(l.words[i].entry)
	}
	return word
}

// CoveringRadius returns the greatest distance of a word from the code.
func (l *Leaders) CoveringRadius() int { return weight(l.At(l.Len() - 1)) }

// CosetLeaders finds the leaders by breadth-first search on the syndromes.
func (c *Code) CosetLeaders(ctx context.Context) (*Leaders, error) {
	cosets := int64(1)
	for range c.n - len(c.rows) {
		if cosets *= c.q; cosets >= 1<<32 {
			return nil, fmt.Errorf("%w: the code has %d^%d cosets, and fewer than 2^32 can be listed", task.ErrMemory, c.q, c.n-len(c.rows))
		}
	}
	if err := task.Reserve(ctx, 17*cosets); err != nil {
		return nil, err
	}
	checks, err := c.Dual(ctx)
	if err != nil {
		return nil, err
	}
	syndromes, err := checks.columnMultiples(ctx, min(cosets, c.q))
	if err != nil {
		return nil, err
	}
	words, seen := append(make([]leader, 0, cosets), leader{position: -1}), make([]uint64, cosets/64+1)
	seen[0] = 1
	var poll task.Poll
	for i := 0; int64(len(words)) < cosets; i++ {
		for j := words[i].position + 1; int(j) < c.n; j++ {
			for a, syndrome := range syndromes[j] {
				if sum := c.addDigits(words[i].syndrome, uint32(syndrome)); seen[sum/64]>>(sum%64)&1 == 0 {
					seen[sum/64] |= 1 << (sum % 64)
					words = append(words, leader{sum, uint32(i), j, uint32(a + 1)})
				}
			}
			if err := poll.Step(ctx, len(syndromes[j])); err != nil {
				return nil, err
			}
		}
		if i%(1<<16) == 1<<16-1 {
			task.Report(ctx, "%d of %d cosets", len(words), cosets)
		}
	}
	return &Leaders{c.n, words}, nil
}

// columnMultiples returns each column times 1 to count − 1, as numbers in base q.
func (c *Code) columnMultiples(ctx context.Context, count int64) ([][]int64, error) {
	return newMatrix(ctx, c.n, int(count-1), func(j int, multiples []int64) {
		for a := range multiples {
			for _, row := range c.rows {
				multiples[a] = multiples[a]*c.q + c.product(int64(a+1), row[j])
			}
		}
	})
}

// addDigits adds two numbers in base p without carrying.
func (f alphabet) addDigits(a, b uint32) (sum uint32) {
	if f.p == 2 {
		return a ^ b
	}
	for p, unit := uint32(f.p), uint32(1); a > 0 || b > 0; a, b, unit = a/p, b/p, unit*p {
		sum += (a%p + b%p) % p * unit
	}
	return sum
}

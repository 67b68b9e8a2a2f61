package code

import (
	"cmp"
	"context"
	"encoding/binary"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/task"
)

// SpanningWords returns a set of codewords that spans the code and that does not
// depend on the order of the positions, so that it can stand for the code in a search
// for equivalences. They are the words of minimal support, up to the least
// weight at which these span, each with 1 as its first non-zero entry.
func (c *Code) SpanningWords(ctx context.Context) ([][]int64, error) {
	s := c.newSearch(nil)
	s.collection = &collection{seen: map[string]bool{}}
	for _, row := range c.rows {
		s.collection.add(c, c.pack(row))
	}
	if err := s.run(ctx); err != nil {
		return nil, err
	}
	var minimal [][]int64
	for _, word := range s.collection.words {
		if ok, err := c.hasMinimalSupport(ctx, word); err != nil {
			return nil, err
		} else if ok {
			minimal = append(minimal, word)
		}
	}
	return minimal, nil
}

// hasMinimalSupport reports whether only the multiples of a codeword are zero wherever it is.
func (c *Code) hasMinimalSupport(ctx context.Context, word []int64) (bool, error) {
	var rows [][]int64
	for i, pivot := range c.pivots {
		if word[pivot] != 0 {
			rows = append(rows, c.rows[i])
		}
	}
	var zeros, others []int
	for j, a := range word {
		if a == 0 {
			zeros = append(zeros, j)
		} else {
			others = append(others, j)
		}
	}
	e, err := reduce(ctx, rows, slices.Concat(zeros, others), c.alphabet)
	return err == nil && (len(rows) == 1 || word[e.pivots[len(rows)-2]] == 0), cmp.Or(err, context.Cause(ctx))
}

// collection is a set of codewords up to scalars, which spans the code.
type collection struct {
	words [][]int64
	seen  map[string]bool
	key   []byte
}

func (l *collection) add(c *Code, packed []int64) {
	word := slices.Clone(c.unpack(packed))
	c.scale(word, c.inverse(word[slices.IndexFunc(word, func(a int64) bool { return a != 0 })]))
	l.key = l.key[:0]
	for _, a := range word {
		l.key = binary.AppendUvarint(l.key, uint64(a))
	}
	if !l.seen[string(l.key)] {
		l.seen[string(l.key)], l.words = true, append(l.words, word)
	}
}

// trim drops the heaviest words for as long as the rest span, and returns the largest weight that is left.
func (l *collection) trim(ctx context.Context, c *Code) (heaviest int, err error) {
	byWeight := make([][][]int64, c.n+1)
	var poll task.Poll
	for _, word := range l.words {
		w := weight(word)
		byWeight[w] = append(byWeight[w], word)
		if err := poll.Step(ctx, c.n); err != nil {
			return 0, err
		}
	}
	var spanned echelon
	for l.words = l.words[:0]; len(spanned.rows) < len(c.rows); {
		heaviest++
		l.words = append(l.words, byWeight[heaviest]...)
		for batch := range slices.Chunk(byWeight[heaviest], c.n) {
			if len(spanned.rows) < len(c.rows) && err == nil {
				spanned, err = reduce(ctx, slices.Concat(spanned.rows, batch), positions(c.n), c.alphabet)
			}
		}
		if err != nil {
			return 0, err
		}
	}
	return heaviest, nil
}

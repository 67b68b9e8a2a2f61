package code

import (
	"context"
	"math/bits"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/task"
)

// search finds a lightest word of a coset, or a lightest non-zero codeword, as
// Brouwer and Zimmermann do. A word of the coset is fixed by its entries on an
// information set. After all those with at most t non-zero entries there, any
// other has t + 1; and over disjoint information sets these bounds add up.
type search struct {
	code *Code
	word []int64 // nil for the non-zero codewords

	sets []*informationSet
	used []bool // the positions in some information set so far
	left int    // how many others could still be in one

	best       []int64 // packed
	bestWeight int
	bound      int // no word that has not been seen is lighter
	// collection, unless nil, takes every word that is lighter than bestWeight.
	collection *collection
	poll       task.Poll
}

type informationSet struct {
	rows    [][]int64 // packed
	start   []int64   // the packed word of the coset that is zero on the set
	free    []int
	overlap int // how many of its positions are in earlier sets
	done    int // all words with fewer non-zero entries on the set have been seen
}

// maxSets keeps a long code of small dimension from paying for more sets than words.
const maxSets = 32

func (c *Code) lightest(ctx context.Context, word []int64) ([]int64, error) {
	s := c.newSearch(word)
	if err := s.run(ctx); err != nil {
		return nil, err
	}
	return c.unpack(s.best), nil
}

func (c *Code) newSearch(word []int64) *search {
	return &search{code: c, word: word, used: make([]bool, c.n), left: c.n, bestWeight: c.n + 1}
}

func (s *search) run(ctx context.Context) error {
	c := s.code
	for t := 0; t <= len(c.rows) && !s.finished(); t++ {
		for i := 0; i < maxSets && !s.finished(); i++ {
			// A set adds to the bound only once t reaches its overlap.
			if i == len(s.sets) && s.left > 0 && len(c.rows)-s.left <= t {
				if err := s.addSet(ctx); err != nil {
					return err
				}
			}
			if i == len(s.sets) || s.sets[i].overlap > t {
				break
			}
			if err := s.raise(ctx, s.sets[i], t); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *search) finished() bool { return s.bestWeight <= s.bound }

// addSet adds an information set with as many unused positions as possible.
func (s *search) addSet(ctx context.Context) error {
	c := s.code
	fresh := slices.DeleteFunc(positions(c.n), func(j int) bool { return s.used[j] })
	stale := slices.DeleteFunc(positions(c.n), func(j int) bool { return !s.used[j] })
	e, err := reduce(ctx, c.rows, slices.Concat(fresh, stale), c.alphabet)
	if err != nil {
		return err
	}
	set := &informationSet{free: e.free()}
	for i, pivot := range e.pivots {
		if err := s.poll.Step(ctx, c.n); err != nil {
			return err
		}
		set.rows = append(set.rows, c.pack(e.rows[i]))
		if s.used[pivot] {
			set.overlap++
		}
		s.used[pivot] = true
	}
	s.left -= len(e.pivots) - set.overlap
	if s.word != nil {
		start, err := e.remainder(ctx, s.word)
		if err != nil {
			return err
		}
		set.start = c.pack(start)
	}
	s.sets = append(s.sets, set)
	return nil
}

// raise sees every word with at most t non-zero entries on a set.
func (s *search) raise(ctx context.Context, set *informationSet, t int) error {
	for set.done <= t && !s.finished() {
		if s.best != nil {
			task.Report(ctx, "searching: the least weight is between %d and %d", s.bound, s.bestWeight)
		}
		if err := s.visitLevel(ctx, set, set.done); err != nil {
			return err
		}
		if s.collection != nil {
			task.Report(ctx, "searching for light codewords: all below weight %d are known", s.bound)
			heaviest, err := s.collection.trim(ctx, s.code)
			if s.bestWeight = heaviest + 1; err != nil {
				return err
			}
		}
		if set.done++; set.done > set.overlap {
			s.bound++
		}
		if set.done > len(set.rows) {
			s.bound = s.code.n + 1
		}
	}
	return nil
}

// visitLevel sees the words with t non-zero entries on a set; of codewords, only
// those where the first of these is 1.
func (s *search) visitLevel(ctx context.Context, set *informationSet, t int) error {
	if s.word != nil {
		return s.newWalk(set, t).from(ctx, set.start, set.rows)
	}
	if t == 0 {
		return nil
	}
	w := s.newWalk(set, t-1)
	for i, row := range set.rows {
		if err := w.from(ctx, row, set.rows[i+1:]); err != nil {
			return err
		}
	}
	return nil
}

func (c *Code) weightOfPacked(word []int64) (w int) {
	if c.q != 2 {
		return weight(word)
	}
	for _, a := range word {
		w += bits.OnesCount64(uint64(a))
	}
	return w
}

func (s *search) see(word []int64) {
	if w := s.code.weightOfPacked(word); w < s.bestWeight && s.collection != nil {
		s.collection.add(s.code, word)
	} else if w < s.bestWeight {
		s.best, s.bestWeight = slices.Clone(word), w
	}
}

// pack puts 64 entries of a binary word into each integer, and leaves other words alone.
func (c *Code) pack(word []int64) []int64 {
	if c.q != 2 {
		return word
	}
	packed := make([]int64, (c.n+63)/64)
	for j, a := range word {
		packed[j/64] |= a << (j % 64)
	}
	return packed
}

func (c *Code) unpack(packed []int64) []int64 {
	if c.q != 2 {
		return packed
	}
	word := make([]int64, c.n)
	for j := range word {
		word[j] = packed[j/64] >> (j % 64) & 1
	}
	return word
}

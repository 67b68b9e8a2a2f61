package code

import (
	"context"
	"math"

	"github.com/starbar-kernel/starbar/internal/stack"
)

// walk adds to a word the combinations of t rows. Its recursion is t deep, and
// the search has done about 2^t steps before it asks for that.
type walk struct {
	*search
	t    int
	free []int
	// sums[d] is scratch space for the word with d rows still to add.
	sums [][]int64

	// Over a large field there are fewer ways to choose t zeros than t coefficients.
	byZeros bool
	// rows[d] holds d rows that are zero wherever zeros have been chosen.
	rows [][][]int64
}

func (s *search) newWalk(set *informationSet, t int) *walk {
	w := &walk{search: s, t: t, free: set.free, rows: make([][][]int64, t+1)}
	choices := 1.0
	for i := range t {
		choices *= float64(max(len(set.free)-i, 1)) / float64(i+1)
	}
	const costOfElimination = 8
	w.byZeros = s.code.q > 2 && costOfElimination*max(choices, 1) < math.Pow(float64(s.code.q-1), float64(t))
	for d := range t {
		w.sums = append(w.sums, make([]int64, len(set.rows[0])))
		for i := 0; i < d && w.byZeros; i++ {
			w.rows[d] = append(w.rows[d], make([]int64, s.code.n))
		}
	}
	w.rows[t] = make([][]int64, t)
	return w
}

func (w *walk) from(ctx context.Context, word []int64, rows [][]int64) error {
	if w.byZeros {
		return w.chooseRows(ctx, word, rows, w.t)
	}
	return w.addRows(ctx, word, rows, w.t)
}

// addRows tries every non-zero coefficient on every d of the rows.
func (w *walk) addRows(ctx context.Context, word []int64, rows [][]int64, d int) error {
	if d == 0 {
		w.see(word)
		return w.poll.Step(ctx, len(word))
	}
	sum, f := w.sums[d-1], w.code.alphabet
	for i := 0; i+d <= len(rows) && !w.finished(); i++ {
		previous := word
		for a := range f.q - 1 {
			if f.q == 2 {
				for j, b := range rows[i] {
					sum[j] = word[j] ^ b
				}
			} else {
				f.addMultiple(sum, previous, f.increment(a), rows[i])
			}
			if err := w.addRows(ctx, sum, rows[i+1:], d-1); err != nil {
				return err
			}
			previous = sum
		}
	}
	return nil
}

// chooseRows picks d more rows, leaving their coefficients open.
func (w *walk) chooseRows(ctx context.Context, word []int64, rows [][]int64, d int) error {
	stack.Step()
	if d == 0 {
		return w.chooseZeros(ctx, word, w.free, w.t)
	}
	for i := 0; i+d <= len(rows) && !w.finished(); i++ {
		w.rows[w.t][d-1] = rows[i]
		if err := w.chooseRows(ctx, word, rows[i+1:], d-1); err != nil {
			return err
		}
	}
	return nil
}

// chooseZeros spends the d open coefficients on making d of the positions zero.
// A lightest word is among the results: if its zeros left a combination of the
// rows free, that could cancel one more entry.
func (w *walk) chooseZeros(ctx context.Context, word []int64, positions []int, d int) error {
	if err := w.poll.Step(ctx, (d+1)*len(word)); err != nil {
		return err
	}
	if d == 0 {
		w.see(word)
		return nil
	}
	for i := 0; i+d <= len(positions); i++ {
		if w.eliminate(word, positions[i], d) {
			if err := w.chooseZeros(ctx, w.sums[d-1], positions[i+1:], d-1); err != nil {
				return err
			}
		}
	}
	return nil
}

// eliminate uses one of d rows to clear a position in the word and the other rows.
func (w *walk) eliminate(word []int64, j, d int) bool {
	f, rows := w.code.alphabet, w.rows[d]
	for k, pivot := range rows {
		if pivot[j] == 0 {
			continue
		}
		factor := f.negative(f.inverse(pivot[j]))
		f.addMultiple(w.sums[d-1], word, f.product(word[j], factor), pivot)
		for i, to := range w.rows[d-1] {
			row := rows[(k+1+i)%d]
			f.addMultiple(to, row, f.product(row[j], factor), pivot)
		}
		return true
	}
	return false
}

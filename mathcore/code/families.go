package code

import (
	"context"
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/task"
)

// longest keeps the size of a matrix within an int64.
const longest = 1 << 28

// Hamming returns the perfect code over GF(q) with r check positions and minimum
// distance 3, of length (q^r − 1)/(q − 1), in standard form.
func Hamming(ctx context.Context, r int, q int64) (*Code, error) {
	f, err := newAlphabet(q)
	if err != nil {
		return nil, err
	}
	if r < 2 {
		return nil, fmt.Errorf("a Hamming code needs at least 2 check positions, not %d", r)
	}
	n := int64(0)
	for range r {
		if n = n*q + 1; n > longest {
			return nil, fmt.Errorf("%w: the Hamming code with %d check positions over GF(%d) is too long to hold", task.ErrMemory, r, q)
		}
	}
	k := int(n) - r
	point := make([]int64, r)
	rows, err := newMatrix(ctx, k, int(n), func(i int, row []int64) {
		nextPoint(point, q)
		for weight(point) == 1 {
			nextPoint(point, q)
		}
		row[i] = 1
		copy(row[k:], point)
	})
	if err != nil {
		return nil, err
	}
	return &Code{echelon: echelon{alphabet: f, n: int(n), rows: rows, pivots: positions(k)}}, nil
}

// nextPoint counts in base q through the words whose first non-zero entry is 1.
func nextPoint(point []int64, q int64) {
	first := slices.IndexFunc(point, func(a int64) bool { return a != 0 })
	if first < 0 {
		point[len(point)-1] = 1
		return
	}
	for j := len(point) - 1; j > first; j-- {
		if point[j] = (point[j] + 1) % q; point[j] != 0 {
			return
		}
	}
	point[first], point[first-1] = 0, 1
}

// golay has the generator polynomials of the cyclic Golay codes, constant term
// first, each about half as long as its code.
var golay = map[int64][]int64{
	2: {1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1},
	3: {2, 0, 1, 2, 1, 1},
}

// Golay returns the perfect [23, 12, 7] code for p = 2, or the [11, 6, 5] code for
// p = 3. Extended, it has one more position, which makes each codeword sum to zero.
func Golay(ctx context.Context, p int64, extended bool) (*Code, error) {
	generator, ok := golay[p]
	if !ok {
		return nil, fmt.Errorf("the Golay codes are over GF(2) and GF(3): p must be 2 or 3, not %d", p)
	}
	var check int64
	for _, a := range generator {
		check -= a
	}
	rows := make([][]int64, len(generator))
	for i := range rows {
		rows[i] = make([]int64, 2*len(generator)-1)
		copy(rows[i][i:], generator)
		if extended {
			rows[i] = append(rows[i], check)
		}
	}
	return New(ctx, rows, p)
}

// ReedSolomon returns the [n, k, n − k + 1] code of the values of the polynomials
// of degree below k at n ≤ q points. If n divides q − 1 these are the n-th roots of
// unity, and the code is cyclic; otherwise they are 1, w, w², …, and last 0.
func ReedSolomon(ctx context.Context, n, k int, q int64) (*Code, error) {
	f, err := newAlphabet(q)
	if err != nil {
		return nil, err
	}
	if k < 0 || k > n || n < 1 || int64(n) > min(q, longest) {
		return nil, fmt.Errorf("a Reed-Solomon code needs 0 ≤ k ≤ n ≤ q and n ≥ 1, and here k = %d, n = %d and q = %d", k, n, q)
	}
	root := f.field.Generator()
	if (q-1)%int64(n) == 0 {
		root = f.field.Pow(root, uint64(q-1)/uint64(n))
	}
	rows, err := newMatrix(ctx, k, n, func(i int, row []int64) {
		step, power := int64(f.field.Pow(root, uint64(i))), int64(1)
		for j := range row {
			row[j], power = power, f.product(power, step)
		}
		if int64(n) == q && i > 0 {
			row[n-1] = 0
		}
	})
	if err != nil {
		return nil, err
	}
	return span(ctx, rows, n, f)
}

// ReedMuller returns the code of the values of the polynomials of degree at most r in
// m variables on GF(q)^m. Position j is the point whose coordinates are the digits of j in base q.
func ReedMuller(ctx context.Context, r, m int, q int64) (*Code, error) {
	f, err := newAlphabet(q)
	if err != nil {
		return nil, err
	}
	if r < 0 || m < 0 {
		return nil, fmt.Errorf("a Reed-Muller code needs a degree and a number of variables of at least 0, not %d and %d", r, m)
	}
	n := int64(1)
	for range m {
		if n *= q; n > 1<<20 {
			return nil, fmt.Errorf("%w: a Reed-Muller code can have at most 2^20 positions, not %d^%d", task.ErrMemory, q, m)
		}
	}
	var terms []int64 // whose exponents are their digits
	for term := range n {
		degree := int64(0)
		for rest := term; rest > 0; rest /= q {
			degree += rest % q
		}
		if degree <= int64(r) {
			terms = append(terms, term)
		}
	}
	rows, err := newMatrix(ctx, len(terms), int(n), func(i int, row []int64) {
		for j := range row {
			row[j] = 1
			for term, point := terms[i], int64(j); term > 0 && row[j] != 0; term, point = term/q, point/q {
				row[j] = f.product(row[j], int64(f.field.Pow(uint32(point%q), uint64(term%q))))
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return span(ctx, rows, int(n), f)
}

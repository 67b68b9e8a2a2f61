package matrix

import (
	"bytes"
	"context"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// accumulator is one row under reduction. Its sums are only kept below p², and
// are reduced when their column's turn comes. It is zero between rows.
type accumulator struct {
	sums    []int64
	touched []byte // 1 for each column that may not be zero
	kept    Vector
	work    int
	most    int // if not 0, the work at which a sweep gives up
	poll    task.Poll
}

// lookAhead is how many marks are read as one word.
const lookAhead = 8

func (a *accumulator) load(width int, columns, coeffs []uint32) {
	a.touched, a.sums = resized(a.touched, width+lookAhead), resized(a.sums, width)
	for i, c := range columns {
		a.sums[c], a.touched[c] = int64(coeffs[i]), 1
	}
}

// subtract is not inlined, so that its loop has the registers to itself.
//
//go:noinline
func (a *accumulator) subtract(factor, square int64, columns, coeffs []uint32) {
	sums, touched := a.sums, a.touched[:len(a.sums)]
	coeffs = coeffs[:len(columns)]
	for i, c := range columns {
		sum := sums[c] - factor*int64(coeffs[i])
		sums[c], touched[c] = sum+sum>>63&square, 1
	}
}

// sweep clears the columns from left to right, and returns, until the next sweep, the entries that
// have no pivot. A column has one if it is an index of pivots and its Poly is not negative.
func (a *accumulator) sweep(ctx context.Context, f *zp.Field, pivots []Row, polys [][]uint32) (Vector, error) {
	square := int64(f.Prime()) * int64(f.Prime())
	a.kept = Vector{a.kept.Columns[:0], a.kept.Coeffs[:0]}
	for c := a.next(0); c >= 0; c = a.next(c + 1) {
		value, work := f.Reduce(uint64(a.sums[c])), columnOverhead
		a.sums[c], a.touched[c] = 0, 0
		switch {
		case value == 0:
		case c < len(pivots) && pivots[c].Poly >= 0:
			a.subtract(int64(value), square, pivots[c].Columns, coefficients(pivots[c], polys))
			work += pivotOverhead + len(pivots[c].Columns)
		default:
			a.kept.Columns, a.kept.Coeffs = append(a.kept.Columns, uint32(c)), append(a.kept.Coeffs, value)
		}
		a.work += work
		err := a.poll.Step(ctx, work)
		if a.most > 0 && a.work > a.most {
			clear(a.sums)
			clear(a.touched)
			return Vector{}, err
		}
		if err != nil {
			a.sums, a.touched = nil, nil // they are not zero
			return Vector{}, err
		}
	}
	return a.kept, nil
}

// The costs, in entries, of visiting a column and of fetching its pivot.
const columnOverhead, pivotOverhead = 6, 24

// next returns the first touched column from c on, or −1.
func (a *accumulator) next(c int) int {
	if marks := binary.LittleEndian.Uint64(a.touched[c:]); marks != 0 {
		return c + bits.TrailingZeros64(marks)/8
	}
	if skipped := bytes.IndexByte(a.touched[c:], 1); skipped >= 0 {
		return c + skipped
	}
	return -1
}

func (a *accumulator) remainder(ctx context.Context, f *zp.Field, m *Matrix, row int, polys [][]uint32) (Vector, error) {
	v := whole(m, row, polys, &a.kept.Columns)
	a.load(m.Width(), v.Columns, v.Coeffs)
	return a.rest(ctx, f, m, polys)
}

// rest returns the remainder of the row that is loaded.
func (a *accumulator) rest(ctx context.Context, f *zp.Field, m *Matrix, polys [][]uint32) (Vector, error) {
	v, err := a.sweep(ctx, f, m.Pivots, polys)
	for i := range v.Columns {
		v.Columns[i] -= uint32(len(m.Pivots))
	}
	return v, err
}

// eachRemainder calls use, concurrently, with the remainders of so many rows. Each is valid during the call.
func (s *Solver) eachRemainder(ctx context.Context, m *Matrix, first, count int, polys [][]uint32, use func(i int, v Vector)) error {
	work := m.rowWork
	if work == 0 {
		work = m.Entries() / 2
	}
	return Each(ctx, count, count*work, func(ctx context.Context, worker, i int) error {
		v, err := s.workers[worker].accumulator.remainder(ctx, s.Field, m, first+i, polys)
		use(i, v)
		return err
	})
}

func (s *Solver) sparseRemainders(ctx context.Context, m *Matrix, polys [][]uint32) ([]Vector, error) {
	remainders := make([]Vector, len(m.Rows))
	return remainders, s.eachRemainder(ctx, m, 0, len(m.Rows), polys, func(i int, v Vector) { remainders[i] = clone(v) })
}

func clone(v Vector) Vector { return Vector{slices.Clone(v.Columns), slices.Clone(v.Coeffs)} }

// isSwept reports whether a sweep would return v as it is.
func isSwept(v Vector, pivots []Row) bool {
	meetsPivot := slices.ContainsFunc(v.Columns, func(c uint32) bool { return pivots[c].Poly >= 0 })
	return !meetsPivot && slices.IsSorted(v.Columns) && !slices.Contains(v.Coeffs, 0)
}

// sparseEchelon overwrites the vectors, whose columns may come in any order.
func (s *Solver) sparseEchelon(ctx context.Context, vectors []Vector, width int) (form []Vector, independent []int, err error) {
	a := &s.workers[0].accumulator
	return gaussJordan(vectors, width, func(v Vector, pivots []Row, polys [][]uint32) (_ Vector, err error) {
		if !isSwept(v, pivots) {
			a.load(width, v.Columns, v.Coeffs)
			rest, failure := a.sweep(ctx, s.Field, pivots, polys)
			v, err = Vector{append(v.Columns[:0], rest.Columns...), append(v.Coeffs[:0], rest.Coeffs...)}, failure
		}
		if len(v.Columns) > 0 && v.Coeffs[0] != 1 {
			s.Field.Scale(v.Coeffs, s.Field.Inverse(v.Coeffs[0]))
		}
		return v, err
	})
}

// gaussJordan is Gaussian elimination, and then back substitution from the right. It overwrites
// the vectors. reduce returns the monic remainder of v by the pivots whose Poly is not negative.
func gaussJordan[C any](vectors []VectorOf[C], width int, reduce func(v VectorOf[C], pivots []Row, polys [][]C) (VectorOf[C], error)) (form []VectorOf[C], independent []int, err error) {
	pivots, coeffs := slices.Repeat([]Row{{Poly: -1}}, width), make([][]C, len(vectors))
	makePivot := func(i int) (err error) {
		v := &vectors[i]
		if len(v.Columns) == 0 {
			return nil
		}
		if *v, err = reduce(*v, pivots, coeffs); len(v.Columns) > 0 {
			pivots[v.Columns[0]], coeffs[i] = Row{v.Columns[1:], i}, v.Coeffs
		}
		return err
	}
	for i := range vectors {
		if err := makePivot(i); err != nil {
			return nil, nil, err
		}
		if coeffs[i] != nil {
			independent = append(independent, i)
		}
	}
	form = slices.Grow(form, len(independent))
	for c, pivot := range slices.Backward(pivots) {
		if pivot.Poly < 0 {
			continue
		}
		pivots[c].Poly = -1
		if err := makePivot(pivot.Poly); err != nil {
			return nil, nil, err
		}
		form = append(form, vectors[pivot.Poly])
	}
	slices.Reverse(form)
	return form, independent, nil
}

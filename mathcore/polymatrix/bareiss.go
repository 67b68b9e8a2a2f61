package polymatrix

import (
	"context"
	"math/big"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// echelon is the result of a fraction-free elimination. The last pivot of a square
// matrix of full rank is its determinant times scale.
type echelon struct {
	// rows and columns are where the pivots lay. They give a minor that is not zero.
	rows, columns []int
	scale         field.Element
	at            func(i, j int) poly.Poly
}

func (e echelon) rank() int { return len(e.columns) }

// domain is the arithmetic of an integral domain that Bareiss's elimination needs.
type domain[T any] struct {
	one T
	// size is 0 for zero only. Small pivots keep the entries small.
	size func(T) int
	// step returns the function (pivot·entry − left·top) / previous, whose division is exact.
	step func(pivot, previous T) func(entry, left, top T) (T, error)
}

// eliminate seeks pivots in the first columns, and clears the entries below them, or above them too.
// It leaves the entries under and left of the pivots meaningless.
func (m *Matrix) eliminate(ctx context.Context, columns int, above bool) (echelon, error) {
	if err := task.Reserve(ctx, int64(len(m.entries))*bytesPerEntry); err != nil {
		return echelon{}, err
	}
	k := m.ring.Field()
	switch {
	case !m.IsConstant():
		same := func(f poly.Poly) poly.Poly { return f }
		return bareiss(ctx, m, polynomials(ctx, m.delta(0, 0)), convert(m, same), same, columns, above)
	case k.Kind() != field.Rationals:
		return bareiss(ctx, m, elements(k), convert(m, constantOf), m.ring.Constant, columns, above)
	}
	rows, scale, err := m.integerRows(ctx)
	if err != nil {
		return echelon{}, err
	}
	toPoly := func(n *big.Int) poly.Poly { return m.ring.Constant(k.FromBigInt(n)) }
	form, err := bareiss(ctx, m, integers(), rows, toPoly, columns, above)
	form.scale = k.Mul(form.scale, k.FromBigInt(scale))
	return form, err
}

// bareiss keeps every entry a minor of the matrix, so that no fraction arises (Bareiss, 1968).
func bareiss[T any](ctx context.Context, m *Matrix, d domain[T], rows [][]T, toPoly func(T) poly.Poly, columns int, above bool) (echelon, error) {
	k := m.ring.Field()
	form := echelon{scale: k.FromInt(1), at: func(i, j int) poly.Poly { return toPoly(rows[i][j]) }}
	previous, places := d.one, make([]int, len(rows))
	for i := range places {
		places[i] = i
	}
	var poll task.Poll
	for c := 0; c < columns && form.rank() < len(rows); c++ {
		r := form.rank()
		best := d.smallestPivot(rows[r:], c)
		if best < 0 {
			continue
		}
		if best > 0 {
			rows[r], rows[r+best] = rows[r+best], rows[r]
			places[r], places[r+best] = places[r+best], places[r]
			form.scale = k.Neg(form.scale)
		}
		top := rows[r]
		step := d.step(top[c], previous)
		for i, row := range rows {
			if i == r || i < r && !above {
				continue
			}
			for j := c + 1; j < len(row); j++ {
				var err error
				if row[j], err = step(row[j], row[c], top[j]); err != nil {
					return echelon{}, err
				}
				if err := poll.Step(ctx, 1+d.size(row[j])); err != nil {
					return echelon{}, err
				}
			}
		}
		previous = top[c]
		form.rows, form.columns = append(form.rows, places[r]), append(form.columns, c)
		task.Report(ctx, "elimination: column %d of %d", c+1, columns)
	}
	return form, nil
}

// smallestPivot returns the row with the smallest non-zero entry in column c, or −1.
func (d domain[T]) smallestPivot(rows [][]T, c int) int {
	best := -1
	for i, row := range rows {
		if size := d.size(row[c]); size > 0 && (best < 0 || size < d.size(rows[best][c])) {
			best = i
		}
	}
	return best
}

func convert[T any](m *Matrix, entry func(poly.Poly) T) [][]T {
	rows := make([][]T, m.rows)
	for i := range rows {
		rows[i] = make([]T, m.columns)
		for j, f := range m.Row(i) {
			rows[i][j] = entry(f)
		}
	}
	return rows
}

func constantOf(f poly.Poly) field.Element {
	c, _ := f.AsConstant()
	return c
}

// integerRows clears the denominators of each row of a rational matrix, and returns the product of the factors too.
func (m *Matrix) integerRows(ctx context.Context) (rows [][]*big.Int, scale *big.Int, err error) {
	scale = big.NewInt(1)
	var poll task.Poll
	for i := range m.rows {
		multiple, row := big.NewInt(1), make([]*big.Int, m.columns)
		for _, f := range m.Row(i) {
			if c := constantOf(f); !c.IsInt() {
				d := c.Rat().Denom()
				multiple.Mul(multiple, new(big.Int).Quo(d, new(big.Int).GCD(nil, nil, d, multiple)))
			}
			if err := poll.Step(ctx, multiple.BitLen()); err != nil {
				return nil, nil, err
			}
		}
		for j, f := range m.Row(i) {
			c := constantOf(f).Rat()
			row[j] = new(big.Int).Quo(multiple, c.Denom())
			row[j].Mul(row[j], c.Num())
		}
		if err := field.CheckSize(float64(scale.Mul(scale, multiple).BitLen())); err != nil {
			return nil, nil, err
		}
		rows = append(rows, row)
	}
	return rows, scale, nil
}

func integers() domain[*big.Int] {
	var product, other, remainder big.Int
	return domain[*big.Int]{
		one:  big.NewInt(1),
		size: func(n *big.Int) int { return (n.BitLen() + 31) / 32 },
		step: func(pivot, previous *big.Int) func(entry, left, top *big.Int) (*big.Int, error) {
			return func(entry, left, top *big.Int) (*big.Int, error) {
				product.Sub(product.Mul(pivot, entry), other.Mul(left, top))
				entry.QuoRem(&product, previous, &remainder)
				return entry, field.CheckSize(float64(entry.BitLen()))
			}
		},
	}
}

func elements(k field.Field) domain[field.Element] {
	return domain[field.Element]{
		one: k.FromInt(1),
		size: func(c field.Element) int {
			if c.IsZero() {
				return 0
			}
			return 1 + c.Bits()/32
		},
		step: func(pivot, previous field.Element) func(entry, left, top field.Element) (field.Element, error) {
			inverse, err := k.Inv(previous)
			return func(entry, left, top field.Element) (field.Element, error) {
				return k.Mul(k.Sub(k.Mul(pivot, entry), k.Mul(left, top)), inverse), err
			}
		},
	}
}

func polynomials(ctx context.Context, one poly.Poly) domain[poly.Poly] {
	return domain[poly.Poly]{
		one:  one,
		size: poly.Poly.Len,
		step: func(pivot, previous poly.Poly) func(entry, left, top poly.Poly) (poly.Poly, error) {
			return func(entry, left, top poly.Poly) (poly.Poly, error) {
				diagonal, err := pivot.Mul(ctx, entry)
				if err != nil {
					return poly.Poly{}, err
				}
				other, err := left.Mul(ctx, top)
				if err != nil {
					return poly.Poly{}, err
				}
				quotient, _, err := diagonal.Sub(other).DivExact(ctx, previous)
				return quotient, err
			}
		},
	}
}

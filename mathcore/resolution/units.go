package resolution

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/polymatrix"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// withoutUnits cancels the constant entries that are left where no grading orders them, one at a time.
func (C *Resolution) withoutUnits(ctx context.Context) (*Resolution, error) {
	kept := make([][]int, len(C.ranks)) // the generators of each free module
	for level, rank := range C.ranks {
		for i := range rank {
			kept[level] = append(kept[level], i)
		}
	}
	maps := make([]*polymatrix.Matrix, C.Length())
	for i := range maps {
		m, err := C.Map(ctx, i)
		if err != nil {
			return nil, err
		}
		task.Report(ctx, "resolution: level %d of %d, cancelling constants", i+1, len(maps))
		e := elimination{slices.Clone(m.Entries()), m.NumColumns(), kept[i], kept[i+1]}
		for row, column := e.unit(); row >= 0; row, column = e.unit() {
			if err := e.cancel(ctx, row, column); err != nil {
				return nil, err
			}
		}
		kept[i], kept[i+1] = e.rows, e.columns
		if maps[i], err = polymatrix.New(C.ring, m.NumRows(), m.NumColumns(), e.entries); err != nil {
			return nil, err
		}
	}
	for len(maps) > 0 && len(kept[len(maps)]) == 0 {
		maps = maps[:len(maps)-1]
	}
	for i, m := range maps {
		var err error
		if maps[i], err = m.Submatrix(ctx, kept[i], kept[i+1]); err != nil {
			return nil, err
		}
	}
	return FromMaps(C.ring, len(kept[0]), maps, nil, nil)
}

// elimination is a map, of which only some rows and columns still count.
type elimination struct {
	entries       []poly.Poly
	width         int
	rows, columns []int
}

func (e *elimination) at(row, column int) *poly.Poly { return &e.entries[row*e.width+column] }

// unit finds a constant entry other than zero, or else the row −1. Early columns have low degrees, and make the least work.
func (e *elimination) unit() (row, column int) {
	for _, column := range e.columns {
		for _, row := range slices.Backward(e.rows) {
			if c, constant := e.at(row, column).AsConstant(); constant && !c.IsZero() {
				return row, column
			}
		}
	}
	return -1, 0
}

// cancel clears the row by the column, and drops both.
func (e *elimination) cancel(ctx context.Context, row, column int) error {
	pivot := e.at(row, column)
	inverse, err := pivot.Ring().Field().Inv(pivot.Coeff(0))
	if err != nil {
		return err
	}
	e.rows = slices.DeleteFunc(e.rows, func(i int) bool { return i == row })
	e.columns = slices.DeleteFunc(e.columns, func(j int) bool { return j == column })
	for _, j := range e.columns {
		factor := e.at(row, j).Scale(inverse)
		for _, i := range e.rows {
			if factor.IsZero() || e.at(i, column).IsZero() {
				continue
			}
			product, err := factor.Mul(ctx, *e.at(i, column))
			if err != nil {
				return err
			}
			if *e.at(i, j) = e.at(i, j).Sub(product); ctx.Err() != nil {
				return context.Cause(ctx)
			}
		}
	}
	return context.Cause(ctx)
}

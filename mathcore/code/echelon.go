package code

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/task"
)

// echelon is a generator matrix that is the identity on an information set.
type echelon struct {
	alphabet
	n      int
	rows   [][]int64
	pivots []int // pivots[i] is the position where row i alone is not zero
}

// newMatrix returns the rows that fill makes of zeros.
func newMatrix(ctx context.Context, rows, columns int, fill func(i int, row []int64)) ([][]int64, error) {
	if err := task.Reserve(ctx, 8*int64(rows)*int64(columns+3)); err != nil {
		return nil, err
	}
	m := make([][]int64, rows)
	var poll task.Poll
	for i := range m {
		if err := poll.Step(ctx, columns); err != nil {
			return nil, err
		}
		m[i] = make([]int64, columns)
		fill(i, m[i])
	}
	return m, nil
}

// reduce row-reduces a copy of a matrix, trying the columns as pivots in the given order.
func reduce(ctx context.Context, matrix [][]int64, columns []int, f alphabet) (echelon, error) {
	rows, err := newMatrix(ctx, len(matrix), len(columns), func(i int, row []int64) { f.setEntries(row, matrix[i]) })
	if err != nil {
		return echelon{}, err
	}
	var pivots []int
	var poll task.Poll
	for _, column := range columns {
		k := len(pivots)
		i := slices.IndexFunc(rows[k:], func(row []int64) bool { return row[column] != 0 })
		if err := poll.Step(ctx, len(rows)); err != nil {
			return echelon{}, err
		}
		if i < 0 {
			continue
		}
		rows[k], rows[k+i] = rows[k+i], rows[k]
		f.scale(rows[k], f.inverse(rows[k][column]))
		for i, row := range rows {
			if i == k || row[column] == 0 {
				continue
			}
			f.addMultiple(row, row, f.negative(row[column]), rows[k])
			if err := poll.Step(ctx, len(row)); err != nil {
				return echelon{}, err
			}
		}
		pivots = append(pivots, column)
	}
	return echelon{alphabet: f, n: len(columns), rows: slices.Clone(rows[:len(pivots)]), pivots: pivots}, nil
}

// free returns the positions outside the information set, in increasing order.
func (e *echelon) free() []int {
	all := positions(e.n)
	for _, pivot := range e.pivots {
		all[pivot] = -1
	}
	return slices.DeleteFunc(all, func(j int) bool { return j < 0 })
}

// remainder returns the word of the same coset that is zero on the information set.
func (e *echelon) remainder(ctx context.Context, word []int64) ([]int64, error) {
	rest := make([]int64, e.n)
	e.setEntries(rest, word)
	var poll task.Poll
	for i, pivot := range e.pivots {
		if rest[pivot] == 0 {
			continue
		}
		e.addMultiple(rest, rest, e.negative(rest[pivot]), e.rows[i])
		if err := poll.Step(ctx, e.n); err != nil {
			return nil, err
		}
	}
	return rest, nil
}

func weight(u []int64) (count int) {
	for _, a := range u {
		count += int(uint64(-a) >> 63)
	}
	return count
}

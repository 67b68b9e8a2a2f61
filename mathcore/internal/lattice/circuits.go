package lattice

import (
	"context"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Circuits returns one of ±u for each primitive vector u of minimal support in a saturated lattice.
//
// It decides column by column whether the vector is zero there, and keeps a basis
// of the vectors that have the zeros so far. The columns that are to be in the
// support stay independent until the last, which closes a circuit.
func Circuits(ctx context.Context, ring *poly.Ring, basis Matrix) (circuits []poly.Poly, err error) {
	defer abort.Recover(&err)
	s := &circuitSearch{Meter: abort.NewMeter(ctx), progress: progress{label: "circuits"}, active: everyVariable(ring.NumVars())}
	var rows [][]integer.Int
	for _, row := range basis {
		u := make([]integer.Int, len(row))
		for j := range row {
			u[j] = integer.FromBig(new(big.Int).Set(&row[j]))
		}
		rows = s.insert(rows, u)
	}
	s.search(rows, 0)
	return binomials(ctx, ring, s.found)
}

type circuitSearch struct {
	*abort.Meter
	progress
	active  []bool
	support []int // the columns so far that must not be zero
	found   []move
	spare   [][]integer.Int // rows that are no longer in use
}

// insert adds an independent vector to an echelon form. Its rows have no trailing zeros, and increasing lengths.
func (s *circuitSearch) insert(rows [][]integer.Int, u []integer.Int) [][]integer.Int {
	for {
		for u[len(u)-1].IsZero() {
			u = u[:len(u)-1]
		}
		i, found := slices.BinarySearchFunc(rows, len(u), func(row []integer.Int, length int) int { return len(row) - length })
		if !found {
			return slices.Insert(rows, i, u)
		}
		u = s.eliminate(u, rows[i], len(u)-1)
	}
}

// eliminate returns the primitive combination of u and a pivot row, no longer than u, that is zero in a column.
func (s *circuitSearch) eliminate(u, pivot []integer.Int, column int) (v []integer.Int) {
	if last := len(s.spare) - 1; last >= 0 {
		v, s.spare = s.spare[last][:0], s.spare[:last]
	}
	v = append(v, u...)
	scale, factor := pivot[column], u[column].Neg()
	if scale.Sign() < 0 {
		scale, factor = scale.Neg(), factor.Neg()
	}
	for j := 0; j < len(v) && scale != integer.One; j++ {
		v[j] = v[j].Mul(scale)
	}
	for j, entry := range pivot {
		if !entry.IsZero() {
			v[j] = v[j].Add(entry.Mul(factor))
		}
	}
	var content integer.Int
	for j := len(v) - 1; j >= 0 && content != integer.One; j-- {
		content = content.GCD(v[j])
	}
	for j := 0; j < len(v) && content != integer.One; j++ {
		v[j], _ = v[j].Quo(content)
	}
	s.Step(len(v) * (1 + scale.Bits()/16))
	return v
}

// search goes on from a column. The rows are in echelon form, and each reaches that column.
func (s *circuitSearch) search(rows [][]integer.Int, column int) {
	depth := len(s.support)
	for ; len(rows) > 0 && len(rows[0]) > column; column++ {
		s.Step(len(rows))
		if pivot := slices.IndexFunc(rows, func(row []integer.Int) bool { return !row[column].IsZero() }); pivot >= 0 {
			s.searchWithZero(rows, pivot, column)
			s.support = append(s.support, column)
		}
	}
	if len(rows) > 0 && s.coverSupport(rows[:1]) {
		s.add(rows[0])
	}
	s.support = s.support[:depth]
}

func (s *circuitSearch) searchWithZero(rows [][]integer.Int, pivot, column int) {
	rest := slices.Concat(rows[:pivot], rows[pivot+1:])
	for i := pivot; i < len(rest); i++ {
		if !rest[i][column].IsZero() {
			rest[i] = s.eliminate(rest[i], rows[pivot], column)
		}
	}
	if s.coverSupport(rest) {
		s.search(rest, column+1)
	}
	for i := pivot; i < len(rest); i++ {
		if !rows[i+1][column].IsZero() {
			s.spare = append(s.spare, rest[i])
		}
	}
}

// coverSupport reports whether each column of the support is not zero in some row.
func (s *circuitSearch) coverSupport(rows [][]integer.Int) bool {
	return !slices.ContainsFunc(s.support, func(column int) bool {
		return !slices.ContainsFunc(rows, func(row []integer.Int) bool { return !row[column].IsZero() })
	})
}

func (s *circuitSearch) add(row []integer.Int) {
	u := make([]int64, len(s.active))
	for j, entry := range row {
		if entry.Bits() > 31 {
			abort.On(monomial.ErrOverflow)
		}
		u[j], _ = entry.Small()
	}
	s.found = append(s.found, newMove(u, s.active))
	s.report(s.Context(), "%d so far, the last of %d variables", len(s.found), len(s.support))
}

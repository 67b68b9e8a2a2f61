package symmetry

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/convex"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
)

// OfMatrix returns the group of all the permutations of the columns that keep
// the row space. They are those that fix the kernel, and so the toric ideal.
func OfMatrix(ctx context.Context, rows [][]*big.Int) (*Group, error) {
	if len(rows) == 0 || slices.ContainsFunc(rows, func(row []*big.Int) bool { return len(row) != len(rows[0]) }) {
		return nil, errors.New("a matrix needs at least one row, and rows of one length")
	}
	return ofRowSpace(ctx, rows, len(rows[0]))
}

// ofRowSpace takes the orthogonal projection onto the row space as a graph with
// labelled edges. A permutation is orthogonal, so it keeps the space exactly when
// it commutes with the projection.
func ofRowSpace(ctx context.Context, rows [][]*big.Int, n int) (G *Group, err error) {
	defer abort.Recover(&err)
	m := abort.NewMeter(ctx)
	m.Reserve(n, 32*n)
	basis, common := convex.Orthogonalise(m, convex.FromBig(rows)), integer.One
	for _, v := range basis {
		factor, _ := v.Dot(v).Quo(common.GCD(v.Dot(v)))
		common = common.Mul(factor)
	}
	// The projection is the sum of v·vᵀ/(v·v). Entry (i, j), times common, is columns[i]·scaled[j].
	columns, scaled := make([]convex.Vector, n), make([]convex.Vector, n)
	for _, v := range basis {
		factor, _ := common.Quo(v.Dot(v))
		for j, entry := range v {
			columns[j], scaled[j] = append(columns[j], entry), append(scaled[j], entry.Mul(factor))
		}
		m.Step(n * (1 + common.Bits()/64))
	}
	var s permgroup.Structure
	s.Reset(n)
	labels := map[string]int32{}
	for i := range n {
		for j := range n {
			entry := columns[i].Dot(scaled[j])
			label := labels[entry.String()]
			if label == 0 {
				label = int32(len(labels) + 1)
				labels[entry.String()] = label
			}
			if i == j {
				s.Put(j, -label)
			} else if !entry.IsZero() {
				s.Put(j, label)
			}
			m.Step((8 + len(basis)) * (1 + common.Bits()/64))
		}
		s.EndBlock()
	}
	return automorphismsOf(ctx, &s, n)
}

package lattice

import (
	"context"
	"iter"
	"math/big"
)

// Hermite returns the Hermite normal form of the lattice that some vectors generate
// in Z^n: a basis in which each row starts, with a positive pivot, later than the one before,
// and the entries above a pivot are at most half of it in size. It holds only n vectors at a time.
func Hermite(ctx context.Context, n int, vectors iter.Seq[[]*big.Int]) ([][]*big.Int, error) {
	var a arithmetic
	byPivot := make(Matrix, n)
	for vector := range vectors {
		u := make([]big.Int, n)
		for j, entry := range vector {
			u[j].Set(entry)
		}
		if err := a.insert(ctx, byPivot, u); err != nil {
			return nil, err
		}
	}
	var rows [][]*big.Int
	for _, row := range byPivot {
		if row != nil {
			rows = append(rows, make([]*big.Int, n))
		}
		for j := range row {
			rows[len(rows)-1][j] = &row[j]
		}
	}
	return rows, nil
}

// insert adds a vector to a Hermite normal form, whose row j is nil or has its pivot in column j.
func (a *arithmetic) insert(ctx context.Context, byPivot Matrix, u []big.Int) error {
	changed := false
	for j := 0; j < len(u); j++ {
		for u != nil && u[j].Sign() != 0 {
			if byPivot[j] != nil {
				if err := a.subtractRow(ctx, u, a.nearest(&u[j], &byPivot[j][j]), byPivot[j]); err != nil {
					return err
				}
			}
			if u[j].Sign() < 0 {
				negateRow(u)
			}
			if u[j].Sign() > 0 {
				byPivot[j], u, changed = u, byPivot[j], true
			}
		}
	}
	for j := 0; j < len(byPivot) && changed; j++ {
		for _, above := range byPivot[:j] {
			if above == nil || byPivot[j] == nil {
				continue
			}
			if err := a.subtractRow(ctx, above, a.nearest(&above[j], &byPivot[j][j]), byPivot[j]); err != nil {
				return err
			}
		}
	}
	return a.poll.Step(ctx, len(byPivot))
}

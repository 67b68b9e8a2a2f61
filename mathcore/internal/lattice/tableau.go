package lattice

import (
	"context"
	"math/big"
	"slices"
)

// tableau is an exact simplex tableau for the cone of the lattice vectors that
// are non-negative on the active variables. Row k is a primitive lattice vector,
// positive on the active variable pivots[k] and zero on the other pivots. After
// its n entries come its coordinates in the lattice's basis.
// Package simplex cannot stand in: it takes entries of 32 bits, and its rows do not stay in the lattice.
type tableau struct {
	arithmetic
	rows   Matrix
	pivots []int
	n      int
}

// newTableau takes its pivots from the columns in order of preference, units first.
func newTableau(ctx context.Context, basis Matrix, preference []int) (*tableau, error) {
	n := len(preference)
	rows, err := basis.widened(ctx, n+len(basis))
	if err != nil {
		return nil, err
	}
	t := &tableau{rows: rows, pivots: make([]int, len(rows)), n: n}
	for k, row := range rows {
		row[n+k].SetInt64(1)
	}
	for k, row := range rows {
		best := -1
		for _, j := range preference {
			if row[j].Sign() != 0 && (best < 0 || row[j].CmpAbs(&row[best]) < 0) {
				best = j
			}
		}
		if err := t.pivot(ctx, k, best); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// pivot makes a column the pivot of row k.
func (t *tableau) pivot(ctx context.Context, k, column int) error {
	t.pivots[k] = column
	top := &t.rows[k][column]
	if top.Sign() < 0 {
		negateRow(t.rows[k])
	}
	var factor big.Int
	for i, row := range t.rows {
		if i == k || row[column].Sign() == 0 {
			continue
		}
		factor.Set(&row[column])
		if !isUnit(top) {
			for j := range row {
				row[j].Mul(&row[j], top)
			}
		}
		if err := t.subtractRow(ctx, row, &factor, t.rows[k]); err != nil {
			return err
		}
		t.makePrimitive(row)
	}
	return t.poll.Step(ctx, len(t.rows))
}

func (t *tableau) makePrimitive(row []big.Int) {
	var gcd big.Int
	for j := t.n; j < len(row); j++ {
		if isUnit(&row[j]) {
			return
		}
		if row[j].Sign() != 0 && isUnit(gcd.GCD(nil, nil, &gcd, &row[j])) {
			return
		}
	}
	for j := range row {
		row[j].Quo(&row[j], &gcd)
	}
}

// ray returns a row of the cone that is positive on variable i, or nil if there is
// none and i is bounded. The row is valid until the next call. Every step is
// degenerate, so Bland's rule picks the pivots.
func (t *tableau) ray(ctx context.Context, i int, active []bool) ([]big.Int, error) {
	for {
		k := -1
		for r, row := range t.rows {
			if row[i].Sign() > 0 && (k < 0 || t.pivots[r] < t.pivots[k]) {
				k = r
			}
		}
		if k < 0 {
			return nil, nil
		}
		blocking := 0
		for blocking < t.n && (!active[blocking] || t.rows[k][blocking].Sign() >= 0) {
			blocking++
		}
		if blocking == t.n {
			return t.rows[k], nil
		}
		if err := t.pivot(ctx, k, blocking); err != nil {
			return nil, err
		}
	}
}

// addGrading adds a grading in which i has degree 1, once ray has found that i
// is bounded: the tableau then writes −x_i as a non-negative sum of the pivots.
func (t *tableau) addGrading(grading []float64, i int) {
	grading[i]++
	for k, row := range t.rows {
		if row[i].Sign() != 0 {
			ratio, _ := new(big.Rat).SetFrac(&row[i], &row[t.pivots[k]]).Float64()
			// The sign is exact and matters; the size is only a guide.
			grading[t.pivots[k]] += min(max(-ratio, 1e-100), 1e100)
		}
	}
}

// isUnimodular reports whether the lattice projects onto all of Z^pivots.
func (t *tableau) isUnimodular() bool {
	for k, row := range t.rows {
		if !isUnit(&row[t.pivots[k]]) {
			return false
		}
	}
	return true
}

// interior returns a short lattice vector that is positive on every pivot: it
// rounds ever longer stretches of the diagonal to the basis, which is short.
func (t *tableau) interior(ctx context.Context, basis Matrix) ([]big.Int, error) {
	diagonal := make([]big.Rat, len(basis))
	for k, row := range t.rows {
		for j := range diagonal {
			if err := t.poll.Step(ctx, 10*cost(&row[t.n+j])); err != nil {
				return nil, err
			}
			diagonal[j].Add(&diagonal[j], new(big.Rat).SetFrac(&row[t.n+j], &row[t.pivots[k]]))
		}
	}
	for doublings := uint(0); ; doublings++ {
		u := make([]big.Int, t.n)
		for j := range diagonal {
			k := t.nearest(new(big.Int).Lsh(diagonal[j].Num(), doublings), diagonal[j].Denom())
			if err := t.subtractRow(ctx, u, k.Neg(k), basis[j]); err != nil {
				return nil, err
			}
		}
		if !slices.ContainsFunc(t.pivots, func(i int) bool { return u[i].Sign() <= 0 }) {
			return u, nil
		}
	}
}

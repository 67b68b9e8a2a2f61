package lattice

import (
	"math"
	"math/big"
)

// order orients a vector by the first row of weights that does not vanish on it.
type order []weights

type weights struct {
	exact []*big.Int
	small []entry
	// safe is the largest size of a vector whose product with small fits an int64.
	safe int64
}

// newOrder restricts rows of weights to the active variables.
func newOrder(rows [][]*big.Int, active []bool) order {
	var o order
	for _, row := range rows {
		w := weights{exact: make([]*big.Int, len(row))}
		var total, magnitude big.Int
		for i, n := range row {
			if active[i] && n.Sign() != 0 {
				w.exact[i] = n
				w.small = append(w.small, entry{int32(i), n.Int64()})
				total.Add(&total, magnitude.Abs(n))
			}
		}
		if total.Sign() == 0 {
			continue
		}
		if total.IsInt64() {
			w.safe = math.MaxInt64 / total.Int64()
		}
		o = append(o, w)
	}
	return o
}

// maximising returns the order in which more of variable i is less, ties going by o.
func (o order) maximising(i int) order {
	return append(order{{small: []entry{{int32(i), -1}}, safe: math.MaxInt64}}, o...)
}

// sign is positive when u⁺ is the leading term, and zero only for the zero vector.
func (o order) sign(u *vector) int64 {
	for i := range o {
		w := &o[i]
		var product int64
		if u.size <= w.safe {
			for _, e := range w.small {
				product += e.n * u.at[e.at]
			}
		} else {
			product = w.exactSign(u.at)
		}
		if product != 0 {
			return product
		}
	}
	return 0
}

func (w *weights) exactSign(u []int64) int64 {
	var sum, term big.Int
	for _, e := range w.small {
		sum.Add(&sum, term.Mul(w.exact[e.at], term.SetInt64(u[e.at])))
	}
	return int64(sum.Sign())
}

// orients reports whether every move has its lead as its leading term.
func (o order) orients(moves []move, n int) bool {
	u := newVector(n)
	for i := range moves {
		if u.set(&moves[i]); o.sign(&u) < 0 {
			return false
		}
	}
	return true
}

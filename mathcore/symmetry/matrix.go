package symmetry

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
	"github.com/starbar-kernel/starbar/mathcore/task"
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
func ofRowSpace(ctx context.Context, rows [][]*big.Int, n int) (*Group, error) {
	if err := task.Reserve(ctx, 32*int64(n)*int64(n)); err != nil {
		return nil, err
	}
	basis, err := orthogonalBasis(ctx, rows)
	if err != nil {
		return nil, err
	}
	common := big.NewInt(1)
	for _, v := range basis {
		square := dot(v, v)
		common.Mul(common, square.Quo(square, new(big.Int).GCD(nil, nil, common, square)))
	}
	// The projection is the sum of v·vᵀ/(v·v). Entry (i, j), times common, is columns[i]·scaled[j].
	columns, scaled := make([][]*big.Int, n), make([][]*big.Int, n)
	for _, v := range basis {
		factor := new(big.Int).Quo(common, dot(v, v))
		for j, entry := range v {
			columns[j], scaled[j] = append(columns[j], entry), append(scaled[j], new(big.Int).Mul(entry, factor))
		}
	}
	var s permgroup.Structure
	s.Reset(n)
	labels := labelling[string]{}
	var poll task.Poll
	for i := range n {
		for j := range n {
			if entry := dot(columns[i], scaled[j]); i == j {
				s.Put(j, labels.of("diagonal "+entry.Text(32)))
			} else if entry.Sign() != 0 {
				s.Put(j, labels.of(entry.Text(32)))
			}
			if err := poll.Step(ctx, (1+len(basis))*len(common.Bits())); err != nil {
				return nil, err
			}
		}
		s.EndBlock()
	}
	return automorphismsOf(ctx, &s, n)
}

// labelling gives equal keys equal labels, from 1 up.
type labelling[K comparable] map[K]int32

func (l labelling[K]) of(key K) int32 {
	if l[key] == 0 {
		l[key] = int32(len(l) + 1)
	}
	return l[key]
}

// orthogonalBasis is the Gram-Schmidt process on primitive integer vectors.
func orthogonalBasis(ctx context.Context, rows [][]*big.Int) (basis [][]*big.Int, err error) {
	var poll task.Poll
	for _, row := range rows {
		u := slices.Clone(row)
		for _, v := range basis {
			along := dot(u, v)
			if along.Sign() != 0 {
				u = primitiveDifference(dot(v, v), u, along, v)
			}
			if err := poll.Step(ctx, 4*len(u)*(1+len(along.Bits()))); err != nil {
				return nil, err
			}
		}
		if dot(u, u).Sign() != 0 {
			basis = append(basis, u)
		}
	}
	return basis, nil
}

// primitiveDifference returns a·u − b·v, divided by the gcd of its entries.
func primitiveDifference(a *big.Int, u []*big.Int, b *big.Int, v []*big.Int) []*big.Int {
	difference := make([]*big.Int, len(u))
	var content, product big.Int
	for j := range difference {
		difference[j] = new(big.Int).Mul(a, u[j])
		content.GCD(nil, nil, &content, difference[j].Sub(difference[j], product.Mul(b, v[j])))
	}
	for j := 0; j < len(u) && content.Sign() != 0; j++ {
		difference[j].Quo(difference[j], &content)
	}
	return difference
}

func dot(u, v []*big.Int) *big.Int {
	sum := new(big.Int)
	var product big.Int
	for j := range u {
		sum.Add(sum, product.Mul(u[j], v[j]))
	}
	return sum
}

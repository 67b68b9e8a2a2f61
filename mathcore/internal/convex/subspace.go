package convex

import (
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
)

// Echelon returns the basis of the span in reduced row echelon form, with primitive rows and positive pivots.
func Echelon(m *abort.Meter, vectors []Vector) (rows []Vector) {
	for _, v := range vectors {
		for _, row := range rows {
			v = cancel(m, v, v[row.pivot()], row, row[row.pivot()])
		}
		m.Step(len(v) * (1 + len(rows)))
		k := v.pivot()
		if k < 0 {
			continue
		}
		if v = v.Primitive(); v[k].Sign() < 0 {
			v = v.Neg()
		}
		for i, row := range rows {
			rows[i] = cancel(m, row, row[k], v, v[k])
		}
		rows = append(rows, v)
	}
	slices.SortFunc(rows, func(u, v Vector) int { return u.pivot() - v.pivot() })
	return rows
}

// Pivots returns the first non-zero column of each row.
func Pivots(rows []Vector) []int {
	pivots := make([]int, len(rows))
	for i, row := range rows {
		pivots[i] = row.pivot()
	}
	return pivots
}

// Kernel returns, as Echelon does, the space of the vectors in n coordinates that are orthogonal to some others.
func Kernel(m *abort.Meter, n int, vectors []Vector) []Vector {
	return Echelon(m, Space(m, n).CutAll(m, vectors, Zero).Lineality)
}

// Orthogonal is a basis of a subspace whose vectors are orthogonal to each other.
type Orthogonal []Vector

// Orthogonalise is the Gram-Schmidt process.
func Orthogonalise(m *abort.Meter, vectors []Vector) (basis Orthogonal) {
	for _, v := range vectors {
		if v = basis.Reject(m, v); !v.IsZero() {
			basis = append(basis, v)
		}
	}
	return basis
}

// Reject returns the primitive vector along the part of v that is orthogonal to the
// subspace. That names a direction modulo the subspace in a way that permutations respect.
func (basis Orthogonal) Reject(m *abort.Meter, v Vector) Vector {
	for _, u := range basis {
		v = cancel(m, v, u.Dot(v), u, u.Dot(u))
	}
	m.Step(len(v) * (1 + len(basis)))
	return v.Primitive()
}

// Sum adds up vectors in n coordinates.
func Sum(n int, vectors []Vector) Vector {
	sum := make(Vector, n)
	for _, v := range vectors {
		sum.add(integer.One, v)
	}
	return sum
}

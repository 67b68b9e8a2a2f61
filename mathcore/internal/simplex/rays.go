package simplex

import (
	"context"
	"math/big"
	"slices"
)

// With this many inequalities for each coordinate, a ray costs far less than the
// pivots that it may save, and the search for its start is paid back.
const crowded = 32

// rays proves inequalities needed without pivots. A ray from an interior point
// along an outer normal leaves the cone through a facet, and often that normal's own.
type rays struct {
	columns [][]int32 // the normals by coordinates, as most of a normal's entries are zero
	heights []int64   // the value of each normal at the interior point, below tooWide
	speeds  []int64   // how fast each value falls along the current ray
}

// newRays takes the inequalities of a solver that has not pivoted, and w ≥ 0.
// It has none if it finds no positive interior point, or if products might overflow.
func newRays(ctx context.Context, s *Solver) (rays, error) {
	normals := make([][]int32, len(s.rows)+s.n)
	for i := range normals {
		normals[i] = make([]int32, s.n)
		if i >= len(s.rows) {
			normals[i][i-len(s.rows)] = 1
			continue
		}
		var square int64
		for k, entry := range s.row(i)[:s.n] {
			normals[i][k] = int32(entry)
			if square += entry * entry; square >= tooWide {
				return rays{}, nil
			}
		}
	}
	w, err := Interior(ctx, s.n, normals[:len(s.rows)])
	if w == nil || slices.ContainsFunc(w, func(weight *big.Int) bool { return weight.BitLen() > 31 }) {
		return rays{}, err
	}
	r := rays{heights: make([]int64, len(normals)), speeds: make([]int64, len(normals))}
	for k, weight := range w {
		column := make([]int32, len(normals))
		for i, normal := range normals {
			column[i] = normal[k]
			r.heights[i] += int64(normal[k]) * weight.Int64()
		}
		r.columns = append(r.columns, column)
	}
	if slices.Max(r.heights) >= tooWide {
		return rays{}, nil
	}
	return r, nil
}

// proves reports whether the ray along −normal i breaks that inequality strictly before any other.
func (r rays) proves(i int) bool {
	if r.columns == nil {
		return false
	}
	clear(r.speeds)
	for _, column := range r.columns {
		if factor := int64(column[i]); factor != 0 {
			for j, entry := range column[:len(r.speeds)] {
				r.speeds[j] += factor * int64(entry)
			}
		}
	}
	for j, speed := range r.speeds {
		if speed*r.heights[i] >= r.speeds[i]*r.heights[j] && j != i {
			return false
		}
	}
	return true
}

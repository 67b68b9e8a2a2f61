package resolution

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/polymatrix"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// swells reports whether a basis has long fractions. Schreyer's resolution multiplies them from
// level to level: five random quadrics then get numbers a hundred times as long as bySyzygies gives them.
func swells(G *module.Basis) bool {
	const shortBits = 16
	if G.Module().Ring().Field().Kind() != field.Rationals {
		return false
	}
	return slices.ContainsFunc(G.Vectors, func(v []poly.Poly) bool {
		return slices.ContainsFunc(v, func(f poly.Poly) bool {
			for k := range f.Len() {
				if f.Coeff(k).Bits() > shortBits {
					return true
				}
			}
			return false
		})
	})
}

// hasUnits reports whether a homogeneous basis makes some unit vector needless in the quotient.
func hasUnits(G *module.Basis) bool {
	return slices.ContainsFunc(G.Vectors, func(v []poly.Poly) bool {
		return slices.ContainsFunc(v, func(f poly.Poly) bool { return f.Degree() == 0 })
	})
}

// bySyzygies takes minimal syzygies until there are none. M must be homogeneous, with no constant entry.
func bySyzygies(ctx context.Context, M *module.Module, g module.Grading) (*Resolution, error) {
	trimmed, err := M.Trim(ctx)
	if err != nil {
		return nil, err
	}
	if len(M.Generators()) > len(trimmed.Generators()) || vectorDegrees(M, g) == nil {
		M = trimmed
	}
	var maps []*polymatrix.Matrix
	degrees := [][]int64{g.Shifts}
	for len(M.Generators()) > 0 {
		task.Report(ctx, "resolution: level %d, %d syzygies", len(degrees), len(M.Generators()))
		m, err := M.Matrix(ctx)
		if err != nil {
			return nil, err
		}
		g.Shifts = vectorDegrees(M, g)
		maps, degrees = append(maps, m), append(degrees, g.Shifts)
		if M, err = M.Syzygies(ctx); err != nil {
			return nil, err
		}
	}
	return FromMaps(M.Ring(), len(degrees[0]), maps, g.Weights, degrees)
}

// vectorDegrees returns those of M's generators, or nil unless each has exactly one.
func vectorDegrees(M *module.Module, g module.Grading) (degrees []int64) {
	for _, v := range M.Generators() {
		least, most, ok := g.Degrees(v)
		if !ok || least != most {
			return nil
		}
		degrees = append(degrees, most)
	}
	return degrees
}

package solve

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/zpoly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// DimensionError says that an ideal has infinitely many zeros.
type DimensionError struct{ Dimension int }

func (e *DimensionError) Error() string {
	return fmt.Sprintf("there are infinitely many solutions: they form a set of dimension %d", e.Dimension)
}

// Real returns the distinct real zeros of an ideal over QQ, in increasing order. Coordinates are indexed as the variables were written.
func Real(ctx context.Context, I *groebner.Ideal) ([][]*Number, error) {
	return overRationals(ctx, I, false)
}

// Complex returns the zeros that Real does, and after them all the others.
func Complex(ctx context.Context, I *groebner.Ideal) ([][]*Number, error) {
	return overRationals(ctx, I, true)
}

func overRationals(ctx context.Context, I *groebner.Ideal, complexToo bool) (_ [][]*Number, err error) {
	defer abort.Recover(&err)
	if k := I.Ring().Field(); k.Kind() != field.Rationals {
		return nil, fmt.Errorf("real and complex solutions need the field QQ, and this is %s", k)
	}
	return sorted(ctx, represent(ctx, I.Ring(), I.Generators()).points(ctx, complexToo)), nil
}

func (r representation) points(ctx context.Context, complexToo bool) [][]*Number {
	var all [][]*Number
	for _, d := range divisorsOf(ctx, r.polynomial) {
		if d.Degree() == 1 {
			all = append(all, r.rationalPoint(zpoly.NewRing(ctx), d.Poly))
			continue
		}
		generators := d.generators(ctx, complexToo)
		if len(generators) == 0 {
			continue
		}
		points := make([][]*Number, len(generators))
		for v, coordinate := range r.coordinates {
			task.Report(ctx, "coordinate %d of %d, at %d points", v+1, len(r.coordinates), len(points))
			for i, value := range valuesOf(ctx, coordinate, d, generators...) {
				points[i] = append(points[i], value)
			}
		}
		all = append(all, points...)
	}
	return all
}

func (r representation) rationalPoint(ring zpoly.Ring, linear zpoly.Poly) []*Number {
	point := make([]*Number, len(r.coordinates))
	for v, coordinate := range r.coordinates {
		point[v] = Rational(coordinate.modulo(ring, linear).asConstant(ring))
	}
	return point
}

// sorted puts the real points first, and compares coordinates by their real and then their imaginary parts.
// Parts that agree to 80 binary places count as equal, since a proof that they are can take longer than solving did.
func sorted(ctx context.Context, points [][]*Number) [][]*Number {
	const places = 80
	nonReal := func(point []*Number) int {
		return min(1, 1+slices.IndexFunc(point, func(a *Number) bool { return a.rational == nil && !a.at.IsReal() }))
	}
	compare := func(a, b *Number) int {
		if a.rational != nil && b.rational != nil {
			return a.rational.Cmp(b.rational)
		}
		d := a.enclose(ctx, places+2).Sub(b.enclose(ctx, places+2))
		sign := func(part *big.Int) int { return part.Sign() * min(1, max(0, part.BitLen()+d.Exp+places)) }
		return cmp.Or(sign(d.Re), sign(d.Im))
	}
	abort.On(task.Sort(ctx, points, func(p, q []*Number) int { return cmp.Or(nonReal(p)-nonReal(q), slices.CompareFunc(p, q, compare)) }))
	return points
}

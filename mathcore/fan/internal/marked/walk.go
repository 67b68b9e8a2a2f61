package marked

import (
	"context"
	"math/big"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/simplex"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Crossing is a step of a walk: the inner normal of the facet that it left
// through, and the size and degree of the basis beyond.
type Crossing struct {
	Normal []int32
	Size   int
	Degree int64
}

// Walk converts a basis for the order with the matrix source into the basis for
// the order with the matrix target. It is the generic Gröbner walk (Fukuda,
// Jensen, Lauritzen and Thomas, 2007): it follows the line between two
// infinitesimally perturbed weight vectors, which meets only facets.
func Walk(ctx context.Context, f field.Field, start []search.Element, source, target [][]*big.Int) (end []search.Element, crossings []Crossing, err error) {
	err = inRing(f, len(source[0]), func(a algorithms) (err error) {
		end, crossings, err = a.walk(ctx, start, line{source, target})
		return err
	})
	return end, crossings, err
}

// line runs between two term orders, given by their matrices.
type line struct{ source, target [][]*big.Int }

func (r ring[C]) walk(ctx context.Context, start []search.Element, l line) ([]search.Element, []Crossing, error) {
	f := r.newFlipper()
	polys, err := f.fromElements(ctx, start)
	if err != nil {
		return nil, nil, err
	}
	var crossings []Crossing
	for {
		normal, err := r.firstFacet(ctx, polys, l)
		if err != nil {
			return nil, nil, err
		}
		if normal == nil {
			end, err := r.toElements(ctx, polys...)
			return end, crossings, err
		}
		if polys, err = f.flip(ctx, polys, normal); err != nil {
			return nil, nil, err
		}
		size, degree := r.measure(polys)
		crossings = append(crossings, Crossing{normal, size, degree})
		task.Report(ctx, "%d facets crossed; the basis has %d elements of degree up to %d", len(crossings), size, degree)
	}
}

// obstacle is an inequality that the target violates, with its weights under both orders.
type obstacle struct {
	normal         []int32
	source, target []*big.Int
}

// firstFacet returns the normal of the facet that the line meets next, or nil at the target.
func (r ring[C]) firstFacet(ctx context.Context, polys []*polynomial[C], l line) ([]int32, error) {
	var first obstacle
	var poll task.Poll
	for _, p := range polys {
		lead := r.exponents(p.lead)
		for i := 1; i < len(p.coeffs); i++ {
			if err := poll.Step(ctx, len(lead)*len(lead)); err != nil {
				return nil, err
			}
			o := obstacle{normal: r.exponents(p.term(i))}
			for k, exponent := range lead {
				o.normal[k] = exponent - o.normal[k]
			}
			if !isNegative(l.target, o.normal) {
				continue
			}
			for _, row := range l.source {
				o.source = append(o.source, weigh(row, o.normal))
			}
			for _, row := range l.target {
				o.target = append(o.target, weigh(row, o.normal))
			}
			if first.normal == nil || o.precedes(first) {
				first = o
			}
		}
	}
	simplex.MakePrimitive(first.normal)
	return first.normal, nil
}

func isNegative(order [][]*big.Int, normal []int32) bool {
	for _, row := range order {
		if sign := weigh(row, normal).Sign(); sign != 0 {
			return sign < 0
		}
	}
	return false
}

// precedes is the facet preorder. The line from s to t meets u before v when
// (t·u)(s·v) < (t·v)(s·u); with perturbed s and t the first difference decides.
func (u obstacle) precedes(v obstacle) bool {
	var left, right big.Int
	for i := range u.target {
		if u.target[i].Sign() == 0 && v.target[i].Sign() == 0 {
			continue
		}
		for j := range u.source {
			if order := left.Mul(u.target[i], v.source[j]).Cmp(right.Mul(v.target[i], u.source[j])); order != 0 {
				return order < 0
			}
		}
	}
	return false
}

func weigh(weights []*big.Int, normal []int32) *big.Int {
	sum := new(big.Int)
	var entry big.Int
	for k, weight := range weights {
		if normal[k] != 0 {
			sum.Add(sum, entry.Mul(entry.SetInt64(int64(normal[k])), weight))
		}
	}
	return sum
}

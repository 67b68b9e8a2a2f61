package position

import (
	"context"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// move replaces the variable small by small + a·large, where a is the field's element with the number factor. The factor 0 swaps the two instead.
type move struct {
	small, large int
	factor       int64
}

// change is some moves, one after another.
type change []move

// images returns what each variable is replaced by. A polynomial meets the first move first, so its variables meet it last.
func (c change) images(ring *poly.Ring) []poly.Poly {
	images := make([]poly.Poly, ring.NumVars())
	for v := range images {
		images[v] = ring.Variable(v)
	}
	for i := len(c) - 1; i >= 0; i-- {
		if m := c[i]; m.factor == 0 {
			images[m.small], images[m.large] = images[m.large], images[m.small]
		} else {
			images[m.small] = images[m.small].Add(images[m.large].Scale(element(ring.Field(), m.factor)))
		}
	}
	return images
}

// element numbers the elements of a field from 0, the simplest first. In characteristic p the digits
// of n in base p are the coefficients of a polynomial in the generator or the first parameter.
func element(k field.Field, n int64) field.Element {
	p := k.Characteristic()
	if p == 0 || n < p {
		return k.FromInt(n)
	}
	return k.Add(k.FromInt(n%p), k.Mul(k.Generator(0), element(k, n/p)))
}

func substitute(ctx context.Context, polys, images []poly.Poly) (changed []poly.Poly, err error) {
	changed = make([]poly.Poly, len(polys))
	for i := 0; i < len(polys) && err == nil; i++ {
		if changed[i], err = polys[i].Substitute(ctx, images); err == nil {
			err = context.Cause(ctx)
		}
	}
	return changed, err
}

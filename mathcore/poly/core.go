package poly

import (
	"context"
	"math"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/domain"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/mpoly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// core is the arithmetic of package mpoly for a ring. That knows no weights, so
// under an order that has some, polynomials are sorted on their way in and out.
type core struct {
	mpoly.Ring[field.Element]
	ring *Ring
}

// coreOf is no method of Ring, as every package that uses a Ring would then compile all of mpoly again.
func coreOf(ctx context.Context, r *Ring) core {
	return core{mpoly.Ring[field.Element]{Domain: domain.Of(ctx, r.field), Axes: &r.axes, Meter: abort.NewMeter(ctx)}, r}
}

func (c core) integers() mpoly.Ring[integer.Int] {
	return mpoly.Ring[integer.Int]{Domain: mpoly.Integers{}, Axes: c.Axes, Meter: c.Meter}
}

func (c core) finite() mpoly.Ring[uint32] {
	return mpoly.Ring[uint32]{Domain: mpoly.Finite{Field: domain.Finite(c.ring.field)}, Axes: c.Axes, Meter: c.Meter}
}

func (p Poly) raw() domain.Poly {
	p = p.plain()
	return domain.Poly{Exponents: p.exponents, Coeffs: p.coeffs}
}

func (c core) weighted() bool {
	weights, _ := c.ring.order.Split()
	return len(weights) > 0
}

func (c core) in(p Poly) domain.Poly {
	if c.weighted() && p.Len() > 1 {
		return c.Collect(p.raw())
	}
	return p.raw()
}

func (c core) out(p domain.Poly) Poly {
	result := Poly{c.ring, p.Exponents, p.Coeffs, nil}
	if !c.weighted() || p.Len() <= 1 {
		return result
	}
	c.Reserve(p.Len(), 4*c.ring.NumVars()+24)
	order := make([]int, p.Len())
	for i := range order {
		order[i] = i
	}
	abort.On(task.Sort(c.Context(), order, func(i, j int) int { return c.ring.compare(result.Term(j), result.Term(i)) }))
	sorted := c.ring.withRoom(p.Len())
	for _, i := range order {
		sorted.push(p.Coeffs[i], result.Term(i))
		c.Step(1)
	}
	return sorted
}

// denominator returns a common denominator over QQ, if clearing it makes the numbers not much longer.
// Many different denominators, as in the sum of x^k/k, are better left alone.
func (c core) denominator(p domain.Poly) (integer.Int, bool) {
	if c.ring.field != field.QQ {
		return integer.One, false
	}
	largest := 0
	for _, a := range p.Coeffs {
		largest = max(largest, a.Bits())
	}
	return domain.Denominator(c.Meter, p.Coeffs, 4*largest+512)
}

// primitive returns the multiple of a polynomial over QQ whose coefficients are coprime integers.
func (c core) primitive(p domain.Poly) mpoly.Poly[integer.Int] {
	denominator, _ := domain.Denominator(c.Meter, p.Coeffs, math.MaxInt)
	return c.integers().Primitive(domain.Integers(c.Meter, p, denominator))
}

package mpoly

import (
	"math"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Pow returns a^n for n ≥ 0. It squares where that is cheap, which is for dense
// polynomials; on sparse ones, multiplying by a again and again wins (Fateman, 1974).
func (r Ring[C]) Pow(a Poly[C], n int64) Poly[C] {
	switch {
	case n == 0:
		return r.One()
	case n == 1 || a.IsZero():
		return a
	}
	if integers, ok := any(r).(Ring[integer.Int]); ok && a.Len() > 1 && n >= recurrencePower {
		if power, ok := powerByRecurrence(integers, any(a).(Poly[integer.Int]), n); ok {
			return any(power).(Poly[C])
		}
	}
	power, done := r.Pow(a, n/2), n/2
	if power.Len() == 1 {
		power, done = r.Mul(power, power), 2*done
	} else if square := r.planProduct(power, power); square.cost < 2*float64(done)*r.planProduct(a, power).cost {
		power, done = r.multiply(square), 2*done
	}
	for ; done < n; done++ {
		if done%16 == 15 {
			task.Report(r.Context(), "power %d of %d: %d terms", done, n, power.Len())
		}
		power = r.Mul(power, a)
	}
	return power
}

// recurrencePower is the least exponent for which the recurrence beats products, whose inner loop is much faster.
const recurrencePower = 32

// powerByRecurrence finds each term of g = a^n from at most a.Len() earlier ones, by
// J. C. P. Miller's recurrence. The derivation θ that multiplies each term by its
// packed value has a·θg = n·g·θa, so the products aᵢgⱼ(n·θᵢ − θⱼ) of one term sum to zero.
// It fails if the terms do not pack into one word.
func powerByRecurrence(r Ring[integer.Int], a Poly[integer.Int], n int64) (power Poly[integer.Int], ok bool) {
	if degrees := r.Degrees(a); float64(degrees.Degree())*float64(n) > math.MaxInt64/4 {
		abort.On(monomial.ErrOverflow)
	}
	bounds := r.Axes.Bounds(a.Exponents)
	box := packed.NewBox(r.Axes, bounds.Plus(bounds, n-1))
	if box.Words() > 1 {
		return power, false
	}
	terms := box.Pack(a.Exponents, bounds)
	lead := r.Pow(r.Constant(a.Coeffs[0]), n).Coeffs[0]
	coeffs, products := []integer.Int{lead}, newMerger(1, []uint64{uint64(n) * terms[0]}, terms)
	weight := func(i int32, term uint64) integer.Int { return integer.New(n*int64(terms[i]) - int64(term)) }
	for products.add(0, 1, a.Len()); products.next(); {
		var sum integer.Int
		for _, p := range products.pairs {
			sum = sum.Add(coeffs[p.i].Mul(a.Coeffs[p.j].Mul(weight(p.j, products.a[p.i]))))
			r.Step(4 + sum.Bits()/16)
		}
		if sum.IsZero() {
			continue
		}
		term := products.term[0] - terms[0]
		c, _ := sum.Quo(a.Coeffs[0].Mul(weight(0, term)).Neg())
		coeffs, products.a = append(coeffs, c), append(products.a, term)
		products.add(len(coeffs)-1, 1, a.Len())
		if len(coeffs)%longestPiece == 0 {
			task.Report(r.Context(), "power %d: %d terms", n, len(coeffs))
		}
	}
	var pieces []piece[integer.Int]
	for first := 0; first < len(coeffs); first += longestPiece {
		pieces = append(pieces, piece[integer.Int]{products.a[first:], coeffs[first:min(first+longestPiece, len(coeffs))]})
	}
	return r.unpack(&box, pieces), true
}

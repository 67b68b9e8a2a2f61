// Package ideals lays out polynomial ideals, their Gröbner and involutive bases, and the steps of
// division and of Buchberger's algorithm.
package ideals

import (
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
)

// Ideal lays out an ideal.
func Ideal(I *groebner.Ideal) layout.Formula {
	return func(lim layout.Limits) inline.Text {
		generators := I.Generators()
		if len(generators) == 0 {
			return inline.Enclose("⟨", "⟩", inline.Int(0))
		}
		return inline.Enclose("⟨", "⟩", lim.Items(len(generators), func(i int, rest layout.Limits) inline.Text {
			return notation.Polynomial(lim.Share(rest, len(generators)), generators[i], nil)
		})...)
	}
}

// Basis lays out a Gröbner basis.
func Basis(G *groebner.Basis) layout.Formula {
	return func(lim layout.Limits) inline.Text { return MarkedBasis(lim, G) }
}

// MarkedBasis writes G as a set, with each marked term first and underlined.
func MarkedBasis(lim layout.Limits, G *groebner.Basis) inline.Text {
	return inline.Set(lim.Items(G.Len(), func(i int, rest layout.Limits) inline.Text {
		return notation.Polynomial(lim.Share(rest, G.Len()), G.Polys()[i], G.Leading()[i])
	})...)
}

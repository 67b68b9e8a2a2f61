package display

import (
	"github.com/starbar-kernel/starbar/display/internal/ideals"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Ideal is the view of an ideal: its generators in angle brackets.
func Ideal(I *groebner.Ideal) View {
	return formula(ideals.Ideal(I))
}

// Basis is the view of a Gröbner basis: a set in which each marked term comes first and is underlined.
func Basis(G *groebner.Basis) View {
	return formula(ideals.Basis(G))
}

// BuchbergerTrace collects the steps of Buchberger's algorithm or criterion. The zero value is ready.
type BuchbergerTrace struct{ steps ideals.BuchbergerTrace }

// Observe records a step. Of the pairs, it keeps only as many as can be shown.
func (trace *BuchbergerTrace) Observe(step groebner.Step) { trace.steps.Observe(step) }

// ExplainBuchberger explains how Buchberger's algorithm came to G.
func ExplainBuchberger(trace *BuchbergerTrace, G *groebner.Basis) View {
	return page(ideals.ExplainBuchberger(&trace.steps, G))
}

// ExplainCriterion explains the verdict of Buchberger's criterion on polynomials of the ring.
func ExplainCriterion(trace *BuchbergerTrace, ring *poly.Ring) View {
	return page(ideals.ExplainCriterion(&trace.steps, ring))
}

// DivisionTrace is a run of the division algorithm.
type DivisionTrace struct {
	Dividend   poly.Poly
	Divisors   []poly.Poly
	Leading    []monomial.Term // of the divisors
	Involutive bool            // each step takes the involutive divisor, not the first that fits
	Steps      []groebner.DivisionStep
	Cut        bool // there are more steps than these
	Result     groebner.Division
}

// ExplainDivision explains a division: what each step takes from the dividend, and where that goes.
func ExplainDivision(trace DivisionTrace) View {
	return page(ideals.ExplainDivision(ideals.DivisionTrace(trace)))
}

// InvolutiveBasis is the table of a basis's elements with what each may be multiplied by.
func InvolutiveBasis(B *groebner.InvolutiveBasis) View {
	return page(ideals.InvolutiveBasis(B))
}

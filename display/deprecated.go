package display

import (
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// BuchbergerSteps explains how Buchberger's algorithm came to G.
//
// Deprecated: use [ExplainBuchberger].
func BuchbergerSteps(trace *BuchbergerTrace, G *groebner.Basis) View {
	return ExplainBuchberger(trace, G)
}

// CriterionSteps explains the verdict of Buchberger's criterion.
//
// Deprecated: use [ExplainCriterion].
func CriterionSteps(trace *BuchbergerTrace, ring *poly.Ring) View {
	return ExplainCriterion(trace, ring)
}

// DivisionSteps explains a division.
//
// Deprecated: use [ExplainDivision].
func DivisionSteps(trace DivisionTrace) View { return ExplainDivision(trace) }

package display

import (
	"github.com/starbar-kernel/starbar/display/internal/barcodes"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// BarCode is the picture of a Bar Code with its stars. The ring names the variables.
func BarCode(r *poly.Ring, b *barcode.BarCode) View {
	return page(barcodes.BarCode(r, b))
}

// StarSet is the picture of a Bar Code with each term of its star set in place of its star.
func StarSet(r *poly.Ring, b *barcode.BarCode, stars []barcode.Star) View {
	return page(barcodes.StarSet(r, b, stars))
}

// Projections is the table of the projections of the terms, and the Bar Code
// that underlining its runs of equal entries gives.
func Projections(r *poly.Ring, b *barcode.BarCode) View {
	return page(barcodes.Projections(r, b))
}

// Admissibility is a Bar Code with the e-list and the canonical term of each
// column, and a verdict. The violation is nil if the Bar Code is admissible.
func Admissibility(r *poly.Ring, b *barcode.BarCode, violation *barcode.Violation) View {
	return page(barcodes.Admissibility(r, b, violation))
}

// DivisionTable lists, for each term t of a set, what the division forbids and
// the divisors j_i(t) of the forbidden products, and says whether the set is
// complete. For Janet-like division this is Table 1 of M. Ceria, Bar Code and
// Janet-like division; for the others it has the multiplicative variables.
func DivisionTable(r *poly.Ring, t *involutive.Table) View {
	return page(barcodes.DivisionTable(r, t))
}

// Completion is the Bar Code of a completion, with the added terms marked.
func Completion(r *poly.Ring, c *involutive.Completion) View {
	return page(barcodes.Completion(r, c))
}

// ExplainCompletion shows the given set, the additions that complete it, and
// the result. The steps may be only the first of them.
func ExplainCompletion(r *poly.Ring, c *involutive.Completion, steps []involutive.CompletionStep) View {
	return page(barcodes.ExplainCompletion(r, c, steps))
}

// ExplainDivisor shows the search for the divisor of w: its path through the
// Bar Code, and what each row decides. The divisor is a column, or −1.
func ExplainDivisor(r *poly.Ring, set *involutive.Set, w monomial.Term, probes []involutive.Probe, divisor int) View {
	return page(barcodes.ExplainDivisor(r, set, w, probes, divisor))
}

// ExplainOrdering shows the greedy search for a ranking that makes a set Janet
// complete: the sets D_i, each partial Bar Code, the lists U(t, x) and each
// revoked choice. The steps may be only the first; found is nil if there is no ranking.
func ExplainOrdering(r *poly.Ring, steps []involutive.OrderingStep, found monomial.Ranking) View {
	return page(barcodes.ExplainOrdering(r, steps, found))
}

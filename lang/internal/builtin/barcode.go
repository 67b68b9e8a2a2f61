package builtin

import (
	"errors"
	"sync"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// BarCode is the Bar Code of a set of terms. It is also that set's Memo, so
// that a loop of questions about one set builds it once.
type BarCode struct {
	code       *barcode.BarCode
	ring       *poly.Ring
	completion *involutive.Completion         // if the terms are one, whose additions are then marked
	sets       sync.Map                       // from a Division to its *involutive.Set
	ideal      atomic.Pointer[monideal.Ideal] // of the terms, once it has been asked for
}

func (*BarCode) Type() string       { return "Bar Code" }
func (B *BarCode) Ring() *poly.Ring { return B.ring }

func (B *BarCode) Repr(th *value.Thread) string { return "barcode(" + B.termSet(th).Repr(th) + ")" }

func (B *BarCode) View(*value.Thread) display.View {
	if B.completion != nil {
		return display.Completion(B.ring, B.completion)
	}
	return display.BarCode(B.ring, B.code)
}

func (B *BarCode) Equal(_ *value.Thread, other value.Value) bool {
	C, ok := other.(*BarCode)
	if ok {
		value.SameRing(B.ring, C.ring)
	}
	return ok && B.code.Equal(C.code)
}

// knownBarCode is the Memo of a set that is shown as a set; a *BarCode there would show itself.
type knownBarCode struct{ of *BarCode }

func (B *BarCode) termSet(th *value.Thread) *value.Set {
	set := value.TermSet(th, B.ring, B.code.Terms())
	set.Memo = knownBarCode{B}
	return set
}

// barCode returns the Bar Code of a collection of terms, or of the leading terms of an ideal or a basis.
func (a argument) barCode() *BarCode {
	a = a.settled()
	known, ring := a.knownBarCode(), a.c.ring()
	if known != nil {
		value.SameRing(ring, known.ring)
		return known
	}
	B := &BarCode{code: must(barcode.New(a.c.ctx, a.terms(), ring.Ranking())), ring: ring}
	if set, ok := a.value.(*value.Set); ok && set.Memo == nil && value.RingOf(a.c.th, set) != nil {
		set.Remember(knownBarCode{B})
	}
	return B
}

func (a argument) knownBarCode() *BarCode {
	var memo any = a.value
	switch v := a.value.(type) {
	case *value.Set:
		memo = v.Memo
	case *InvolutiveBasis:
		return &BarCode{code: v.Completion().Code(), ring: v.Ring(), completion: v.Completion()}
	}
	if known, ok := memo.(knownBarCode); ok {
		return known.of
	}
	B, _ := memo.(*BarCode)
	return B
}

// terms returns the items of a collection of terms, or the generators of an initial ideal.
func (a argument) terms() []monomial.Term {
	switch v := a.value.(type) {
	case *Ideal, *Basis:
		return a.initial()
	case *value.Set:
		a.value = value.Tuple(v.Members()) // which spares sorting them
	case value.Sequence, value.Iterable:
	default:
		panic(a.mustBe("a set or a list of terms"))
	}
	return each(a, argument.term)
}

const example34 = "ring QQ[x1 < x2 < x3]\nU = {x1, x1^2, x2*x3, x1*x2^2*x3, x2^3*x3}\n"

func init() {
	declareBarCodeAttributes()
	projections := func(c *call) display.View { return display.Projections(c.ring(), barCodeOfCall(c).code) }
	declare(onBarCodes, function{
		signature: "barcode(U=None, *, lengths=None)",
		summary: "The Bar Code, with its stars, of a set of terms or of the generators of an initial ideal. " +
			"With lengths, one row for each variable from the smallest, it is that diagram with its canonical terms.",
		example: example34 + "barcode(U)",
		run:     func(c *call) value.Value { return barCodeOfCall(c) },
		explain: projections,
	}, function{
		signature: "canonical_terms(U)",
		summary:   "A list of the terms with which the rules B1 and B2 label a Bar Code: their exponents are the e-lists.",
		example:   example34 + "canonical_terms(U)",
		run: func(c *call) value.Value {
			B := c.arg("U").barCode()
			return termList(c.th, B.ring, must(B.code.Canonical(c.ctx)).Terms())
		},
		explain: admissibility,
	}, function{
		signature: "is_admissible(U)",
		summary:   "Whether the canonical terms of a Bar Code form an order ideal.",
		example:   example34 + "is_admissible(U)",
		run:       func(c *call) value.Value { return value.Bool(must(c.arg("U").barCode().code.Violation(c.ctx)) == nil) },
		explain:   admissibility,
	}, function{
		signature: "is_order_ideal(U)",
		summary:   "Whether a set of terms holds every divisor of its members.",
		example:   "ring QQ[x < y]\nis_order_ideal({1, x, y, x*y})",
		run:       func(c *call) value.Value { return value.Bool(must(c.arg("U").barCode().code.IsOrderIdeal(c.ctx))) },
	}, function{
		signature: "star_set(N)",
		summary:   "The terms that the stars in the Bar Code of an order ideal stand for. They generate the ideal of all terms outside N.",
		example:   "ring QQ[x < y]\nstar_set({1, x, y})",
		run: func(c *call) value.Value {
			B, stars := starSet(c)
			if B.code.Len() == 0 {
				return value.NewSet(c.th, value.Term(B.ring, make(monomial.Term, B.ring.NumVars())))
			}
			terms := make([]monomial.Term, len(stars))
			for i, star := range stars {
				terms[i] = star.Term
			}
			return value.TermSet(c.th, B.ring, terms)
		},
		explain: func(c *call) display.View {
			B, stars := starSet(c)
			return display.StarSet(B.ring, B.code, stars)
		},
	})
}

func barCodeOfCall(c *call) *BarCode {
	U, lengths := c.arg("U"), c.arg("lengths")
	if U.given() == lengths.given() {
		value.Fail(value.TypeError, "barcode takes either a set of terms or lengths=")
	}
	if U.given() {
		return U.barCode()
	}
	rows := each(lengths, func(row argument) []int { return each(row, func(a argument) int { return int(a.int()) }) })
	code, err := barcode.FromLengths(c.ctx, rows, c.ring().Ranking())
	lengths.check(err)
	return &BarCode{code: code, ring: c.ring()}
}

func admissibility(c *call) display.View {
	B := c.arg("U").barCode()
	return display.Admissibility(B.ring, B.code, must(B.code.Violation(c.ctx)))
}

func starSet(c *call) (*BarCode, []barcode.Star) {
	B := c.arg("N").barCode()
	stars, err := B.code.StarSet(c.ctx)
	if gap, ok := errors.AsType[*barcode.NotOrderIdealError](err); ok {
		names := B.ring.Names()
		panic(c.arg("N").fail(value.ValueError, "N is not an order ideal: it holds %s but not its divisor %s", gap.Term.Format(names), gap.Divisor.Format(names)))
	}
	return B, must(stars, err)
}

func declareBarCodeAttributes() {
	attribute("terms", "A list of the terms, by increasing lex.", func(th *value.Thread, B *BarCode) value.Value {
		return termList(th, B.ring, B.code.Terms())
	})
	attribute("lengths", "The length of each bar, in rows from the smallest variable.", func(th *value.Thread, B *BarCode) value.Value {
		return intRows(th, B.code.Lengths())
	})
	attribute("stars", "Whether a star follows each bar, in rows from the smallest variable.", func(th *value.Thread, B *BarCode) value.Value {
		return tabulate(th, B.code.Rows(), func(i int) value.Value {
			return tabulate(th, B.code.Bars(i), func(j int) value.Value { return value.Bool(B.code.Starred(i, j)) })
		})
	})
	attribute("e_lists", "The e-list of each term, from the largest variable to the smallest.", func(th *value.Thread, B *BarCode) value.Value {
		return tabulate(th, B.code.Len(), func(k int) value.Value { return value.Tuple(ints(th, B.code.EList(k)).Items) })
	})
}

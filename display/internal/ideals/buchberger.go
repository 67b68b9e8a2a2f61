package ideals

import (
	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// BuchbergerTrace collects the steps of Buchberger's algorithm or criterion. The zero value is ready.
type BuchbergerTrace struct {
	given, pairs, last []groebner.Step
	pairCount          int
	lastPair           groebner.Step
}

// Observe records a step. Of the pairs, it keeps only as many as can be shown.
func (trace *BuchbergerTrace) Observe(step groebner.Step) {
	switch step.Kind {
	case groebner.Given:
		trace.given = append(trace.given, step)
	case groebner.Redundant, groebner.Reduced:
		trace.last = append(trace.last, step)
	default:
		trace.lastPair = step
		if trace.pairCount++; trace.pairCount <= layout.InFile.Rows {
			trace.pairs = append(trace.pairs, step)
		}
	}
}

// ExplainBuchberger explains how Buchberger's algorithm came to G.
func ExplainBuchberger(trace *BuchbergerTrace, G *groebner.Basis) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		blocks := trace.pairBlocks(lim, G.Ring(), true)
		if len(trace.last) > 0 {
			blocks = append(blocks, doc.Heading(inline.Words("Reduction")), trace.reductionTable(lim))
		}
		name := inline.Words("")
		if order, known := G.KnownOrder(); known {
			name = inline.Sentence(" for {}", order)
		}
		return append(blocks, doc.Paragraph(inline.Sentence("The reduced Gröbner basis{} is {}.", name, MarkedBasis(lim, G))))
	}
}

// ExplainCriterion explains the verdict of Buchberger's criterion on polynomials of the ring.
func ExplainCriterion(trace *BuchbergerTrace, ring *poly.Ring) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		verdict := inline.Words("No pair leaves a remainder, so this is a Gröbner basis.")
		if step := trace.lastPair; step.Kind == groebner.Remains {
			verdict = inline.Sentence("{} leaves the remainder {}, so this is {} a Gröbner basis.",
				inline.Call(inline.Var("S"), notation.Indexed("f", step.I), notation.Indexed("f", step.J)),
				notation.Polynomial(lim.Cell(), step.Result, nil), inline.Words("not").Alert())
		}
		return append(trace.pairBlocks(lim, ring, false), doc.Paragraph(verdict))
	}
}

func (trace *BuchbergerTrace) pairBlocks(lim layout.Limits, ring *poly.Ring, adding bool) []doc.Block {
	if len(trace.given) == 0 {
		return []doc.Block{doc.Paragraph(inline.Words("No generator differs from 0."))}
	}
	generators := lim.Items(len(trace.given), func(i int, lim layout.Limits) inline.Text {
		return notation.Equation(notation.Indexed("f", i), notation.Underlined(lim.Cell(), trace.given[i].Result))
	})
	blocks := []doc.Block{doc.Paragraph(inline.Sentence("Start from {}.", inline.List(generators...)))}
	if trace.pairCount == 0 {
		return blocks
	}
	header := doc.WordsRow("pair", "lcm", "S-polynomial", "remainder", "outcome")
	return append(blocks, doc.Heading(inline.Words("Pairs, by increasing lcm of their leading terms")),
		lim.Table(header, trace.pairCount, func(i int) doc.Row { return pairRow(lim.Cell(), ring, trace.pairs[i], adding) }))
}

func pairRow(lim layout.Limits, ring *poly.Ring, step groebner.Step, adding bool) doc.Row {
	row := doc.Row{inline.List(notation.Indexed("f", step.I), notation.Indexed("f", step.J)), notation.Term(ring, step.LCM)}
	switch step.Kind {
	case groebner.Coprime:
		return append(row, nil, nil, inline.Words("skip: coprime leading terms"))
	case groebner.Chain:
		return append(row, nil, nil, inline.Sentence("skip: chain through {}", notation.Indexed("f", step.K)))
	case groebner.Vanishes:
		return append(row, notation.Polynomial(lim, step.S, nil), inline.Int(0), inline.Words("nothing new"))
	}
	outcome := inline.Words("not zero").Alert()
	if adding {
		outcome = inline.Sentence("add it as {}", notation.Indexed("f", step.K)).Strong()
	}
	return append(row, notation.Polynomial(lim, step.S, nil), notation.Underlined(lim, step.Result), outcome)
}

func (trace *BuchbergerTrace) reductionTable(lim layout.Limits) doc.Table {
	return lim.Table(doc.WordsRow("element", "made monic and divided by the others"), len(trace.last), func(i int) doc.Row {
		step := trace.last[i]
		if step.Kind == groebner.Redundant {
			return doc.Row{notation.Indexed("f", step.I), inline.Sentence("dropped: the leading term of {} divides its own", notation.Indexed("f", step.K))}
		}
		return doc.Row{notation.Indexed("f", step.I), notation.Underlined(lim.Cell(), step.Result)}
	})
}

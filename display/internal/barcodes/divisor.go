package barcodes

import (
	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// ExplainDivisor shows the search for the divisor of w.
func ExplainDivisor(r *poly.Ring, set *involutive.Set, w monomial.Term, probes []involutive.Probe, divisor int) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		code := set.Code()
		d := newBarDiagram(lim, r, code)
		for _, probe := range probes {
			if probe.Row < len(d.rows) && probe.Bar >= 0 && probe.Bar < len(d.rows[probe.Row].bars) {
				d.rows[probe.Row].bars[probe.Bar].taken = true
			}
		}
		if 0 <= divisor && divisor < len(d.columns) {
			d.columns[divisor].marked = true
		}
		return []doc.Block{
			doc.Heading(inline.Sentence("The {} divisor of {}", set.Division(), inline.Concat(inline.Var("w"), inline.Op("="), notation.Term(r, w)))),
			doc.Paragraph(inline.Sentence("Climb from the bottom row. Of the bars over the one just taken, only the last "+
				"whose degree does not pass that of {} can lie under its divisor.", inline.Var("w"))),
			d.figure(), descentTable(lim, r, set, w, probes, divisor),
		}
	}
}

// descentTable says what each row decides, and what is found.
func descentTable(lim layout.Limits, r *poly.Ring, set *involutive.Set, w monomial.Term, probes []involutive.Probe, divisor int) doc.Table {
	verdict := inline.Sentence("{} has {} for {} division.", notation.Term(r, w), inline.Words("no divisor").Alert(), set.Division())
	if divisor >= 0 {
		t := set.Code().Term(divisor)
		verdict = inline.Sentence("The {} divisor is {}: {}.", set.Division(), notation.Term(r, t).Strong(),
			inline.Concat(notation.Term(r, w), inline.Op("="), notation.Term(r, t), inline.Op("·"), notation.Term(r, w.Div(t))))
	}
	header := doc.Row{inline.Words("row"), inline.Sentence("degree in {}", inline.Var("w")),
		inline.Words("degrees of the bars"), inline.Words("bar taken"), inline.Words("Why?")}
	table := lim.Table(header, len(probes), func(i int) doc.Row { return probeRow(lim.Cell(), r, set, probes[i]) })
	table.Notes = append(table.Notes, verdict)
	return table
}

func probeRow(lim layout.Limits, r *poly.Ring, set *involutive.Set, p involutive.Probe) doc.Row {
	code := set.Code()
	x := notation.Variable(r, code.Variable(p.Row))
	degrees := lim.Items(p.End-p.First, func(i int, _ layout.Limits) inline.Text { return inline.Int(code.Degree(p.Row, p.First+i)) })
	row := doc.Row{x, inline.Int(p.Exponent), inline.List(degrees...)}
	if p.Outcome == involutive.NoBar {
		return append(row, doc.Dash(), inline.Words("every bar has a higher degree").Alert())
	}
	excess := notation.Power(r, code.Variable(p.Row), int64(p.Exponent-code.Degree(p.Row, p.Bar)))
	var reason inline.Text
	switch p.Outcome {
	case involutive.Multiplicative:
		reason = inline.Sentence("{} is left over, and {} is multiplicative", excess, x)
	case involutive.BelowPower:
		reason = inline.Sentence("{} is left over, below the non-multiplicative power {}",
			excess, notation.Power(r, code.Variable(p.Row), int64(code.Gap(p.Row, p.Bar))))
	case involutive.NonMultiplicative:
		reason = inline.Sentence("{} is left over, and {} is not multiplicative", excess, x).Alert()
	default:
		reason = inline.Words("the degrees are equal")
	}
	return append(row, barName(p.Row, p.Bar), reason)
}

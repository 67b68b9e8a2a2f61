package barcodes

import (
	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Completion is the Bar Code of a completion, with the added terms marked.
func Completion(r *poly.Ring, c *involutive.Completion) layout.Page {
	return func(lim layout.Limits) []doc.Block { return []doc.Block{completionFigure(lim, r, c)} }
}

func completionFigure(lim layout.Limits, r *poly.Ring, c *involutive.Completion) doc.Figure {
	d := newBarDiagram(lim, r, c.Code())
	for k := range d.columns {
		d.columns[k].marked = c.Added[k]
	}
	d.notes = append(d.notes, completionCaption(c))
	return d.figure()
}

func completionCaption(c *involutive.Completion) inline.Text {
	added := countAdded(c)
	if added == 0 {
		return inline.Sentence("Already complete for {} division.", c.Division())
	}
	return inline.Sentence("{} completion: {}, {} added (boxed).", c.Division(), layout.Counted(c.Code().Len(), "term"), layout.Grouped(added))
}

func countAdded(c *involutive.Completion) int {
	count := 0
	for _, added := range c.Added {
		if added {
			count++
		}
	}
	return count
}

// ExplainCompletion shows the given set, the additions that complete it, and the result.
func ExplainCompletion(r *poly.Ring, c *involutive.Completion, steps []involutive.CompletionStep) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		added := countAdded(c)
		blocks := []doc.Block{doc.Heading(inline.Sentence("{} completion", c.Division()))}
		if added == 0 {
			return append(blocks, doc.Paragraph(inline.Words("Every product that the division forbids has a divisor, so nothing is added.")),
				completionFigure(lim, r, c))
		}
		if len(steps) > 0 {
			blocks = append(blocks, newBarDiagram(lim, r, steps[0].Before.Code()).figure())
		}
		return append(blocks,
			doc.Paragraph(inline.Sentence("Multiply each term {} by each of its non-multiplicative {}, and add the lowest product "+
				"that has no divisor. That changes the Bar Code, so look again after each addition.", inline.Var("t"), forbidden(c.Division())+"s")),
			completionTable(lim, r, c.Division(), steps, added),
			doc.Paragraph(inline.Words("Now every such product has a divisor.")),
			completionFigure(lim, r, c))
	}
}

// forbidden names what a term may not be multiplied by.
func forbidden(division involutive.Division) string {
	if division == involutive.JanetLike {
		return "power"
	}
	return "variable"
}

func completionTable(lim layout.Limits, r *poly.Ring, division involutive.Division, steps []involutive.CompletionStep, total int) doc.Table {
	header := doc.Row{inline.Words("step"), inline.Var("t"), inline.Words(forbidden(division)), inline.Words("added"), inline.Words("size")}
	lim.Rows = min(lim.Rows, len(steps))
	return lim.Table(header, total, func(i int) doc.Row {
		step, code := steps[i], steps[i].Before.Code()
		return doc.Row{
			inline.Int(i + 1), notation.Term(r, code.Term(step.Prolongation.Column)), prolongationPower(r, code, step.Prolongation),
			notation.Term(r, step.Product), inline.Int(code.Len() + 1),
		}
	})
}

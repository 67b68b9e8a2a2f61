package ideals

import (
	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
)

// InvolutiveBasis is the table of a basis's elements with what each may be multiplied by.
func InvolutiveBasis(B *groebner.InvolutiveBasis) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		division := B.Completion().Division()
		if B.Len() == 0 {
			return []doc.Block{doc.Paragraph(inline.Sentence("The {} basis of the zero ideal is empty.", division))}
		}
		header := doc.WordsRow("", "element", "multiplicative", "non-multiplicative")
		if division == involutive.JanetLike {
			header[3] = inline.Words("non-multiplicative powers")
		}
		table := lim.Table(header, B.Len(), func(k int) doc.Row { return involutiveRow(lim.Cell(), B, k) })
		table.Notes = append(table.Notes, involutiveSummary(B))
		return []doc.Block{table}
	}
}

func involutiveRow(lim layout.Limits, B *groebner.InvolutiveBasis, k int) doc.Row {
	ring := B.Reduced().Ring()
	var free, bounded []inline.Text
	for i, exponent := range B.Completion().Cone(k).Powers {
		if exponent == 0 {
			free = append(free, notation.Variable(ring, i))
		} else {
			bounded = append(bounded, notation.Power(ring, i, int64(exponent)))
		}
	}
	list := func(items []inline.Text) inline.Text {
		if len(items) == 0 {
			return inline.Set()
		}
		return inline.List(lim.Items(len(items), func(i int, _ layout.Limits) inline.Text { return items[i] })...)
	}
	name := notation.Indexed("f", k)
	if B.Completion().Added[k] {
		name = inline.Concat(name, inline.Words(" (added)"))
	}
	return doc.Row{name, notation.Polynomial(lim, B.Polys()[k], B.Leading()[k]), list(free), list(bounded)}
}

func involutiveSummary(B *groebner.InvolutiveBasis) inline.Text {
	division, added := B.Completion().Division(), B.Len()-B.Reduced().Len()
	if added == 0 {
		return inline.Sentence("The minimal {} basis is the reduced Gröbner basis.", division)
	}
	return inline.Sentence("The minimal {} basis adds {} to the {} of the reduced Gröbner basis.",
		division, layout.Counted(added, "element"), layout.Grouped(B.Reduced().Len()))
}

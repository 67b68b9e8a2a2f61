package ideals

import (
	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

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

// ExplainDivision explains a division.
func ExplainDivision(trace DivisionTrace) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		rule := "the first divisor whose leading term divides it"
		if trace.Involutive {
			rule = "its one involutive divisor"
		}
		divisors := lim.Items(len(trace.Divisors), func(i int, lim layout.Limits) inline.Text {
			return notation.Equation(notation.Indexed("f", i), notation.Polynomial(lim.Cell(), trace.Divisors[i], trace.Leading[i]))
		})
		if len(divisors) == 0 {
			divisors = append(divisors, inline.Words("nothing"))
		}
		return []doc.Block{
			doc.Paragraph(inline.Sentence("Divide {} by {}.",
				notation.Equation(inline.Var("f"), notation.Polynomial(lim.Cell(), trace.Dividend, nil)), inline.List(divisors...))),
			doc.Paragraph(inline.Sentence("Each step cancels the leading term with {}, or else moves it to the remainder.", rule)),
			trace.table(lim),
			doc.Paragraph(trace.outcome(lim)),
		}
	}
}

func (trace DivisionTrace) table(lim layout.Limits) doc.Table {
	var table doc.Table
	table.Header = doc.WordsRow("step", "left to divide", "divisor", "to its quotient", "to the remainder")
	for n, step := range trace.Steps[:min(len(trace.Steps), lim.Rows)] {
		row := doc.Row{inline.Int(n + 1), notation.Underlined(lim.Cell(), step.Dividend)}
		if gain := notation.Polynomial(lim.Cell(), step.Gain, nil); step.Divisor < 0 {
			row = append(row, inline.Words("none"), nil, gain)
		} else {
			row = append(row, notation.Indexed("f", step.Divisor), gain, nil)
		}
		table.Rows = append(table.Rows, row)
	}
	if trace.Cut || len(table.Rows) < len(trace.Steps) {
		table.Notes = append(table.Notes, inline.Sentence("Showing the first {}.", layout.Counted(len(table.Rows), "step")))
	}
	return table
}

func (trace DivisionTrace) outcome(lim layout.Limits) inline.Text {
	var used []int
	for i, q := range trace.Result.Quotients {
		if !q.IsZero() {
			used = append(used, i)
		}
	}
	summands := lim.Items(len(used), func(k int, lim layout.Limits) inline.Text {
		return inline.Concat(inline.Tuple(notation.Polynomial(lim.Cell(), trace.Result.Quotients[used[k]], nil)), notation.Indexed("f", used[k]))
	})
	sum := inline.Join(append(summands, inline.Var("r")), inline.Op("+"))
	return inline.Sentence("So {}, with the remainder {}.", notation.Equation(inline.Var("f"), sum),
		notation.Equation(inline.Var("r"), notation.Polynomial(lim.Cell(), trace.Result.Remainder, nil)))
}

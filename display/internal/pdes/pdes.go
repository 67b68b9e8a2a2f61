// Package pdes shows linear differential equations, their Janet bases and their initial data.
package pdes

import (
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/barcodes"
	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/pde"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// subscript writes the xxy of u_xxy, with a power where a variable comes too often to count.
func subscript(r *poly.Ring, t monomial.Term) inline.Text {
	const mostRepeated = 4
	var factors []inline.Text
	for v, times := range t {
		if times > mostRepeated {
			factors = append(factors, notation.Power(r, v, int64(times)))
		} else {
			factors = append(factors, slices.Repeat([]inline.Text{notation.Variable(r, v)}, int(times))...)
		}
	}
	return notation.Product(factors)
}

func derivative(r *poly.Ring, d pde.Derivative) inline.Text {
	name := inline.Var(d.Unknown)
	switch {
	case d.Term.IsOne():
		return name
	case len(name) == 1 && name[0].Sub != nil: // f_{1,xy}, as for a component
		index := name[0].Sub
		name[0].Sub = nil
		return name.Sub(inline.Concat(index, inline.Symbol(","), subscript(r, d.Term)))
	}
	return name.Sub(subscript(r, d.Term))
}

// sum writes an expression. If it has the leading derivative, that comes first and is underlined.
func sum(lim layout.Limits, e pde.Expression, leading pde.Derivative) inline.Text {
	k, _ := pde.CoefficientField(e.Ring()) // the ring of an expression has one
	summands := e.Summands()
	if i := slices.IndexFunc(summands, func(s pde.Summand) bool { return s.Equal(leading) }); i > 0 {
		summands = slices.Concat(summands[i:i+1], summands[:i], summands[i+1:])
	}
	return notation.Sum(lim, len(summands), func(i int) (bool, inline.Text) {
		text := derivative(e.Ring(), summands[i].Derivative)
		if summands[i].Equal(leading) {
			text = text.Underline()
		}
		return notation.Coefficient(lim, k, summands[i].Coeff, text)
	})
}

// Expression writes a sum of derivatives.
func Expression(e pde.Expression) layout.Formula {
	return func(lim layout.Limits) inline.Text { return sum(lim, e, pde.Derivative{}) }
}

// System lists the equations under their numbers.
func System(S *pde.System) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		table := lim.Table(nil, len(S.Equations()), func(i int) doc.Row {
			return doc.Row{notation.Indexed("e", i), notation.Equation(sum(lim.Cell(), S.Equations()[i], pde.Derivative{}), inline.Int(0))}
		})
		table.Notes = append(table.Notes, describe(lim, S))
		return []doc.Block{table}
	}
}

func describe(lim layout.Limits, S *pde.System) inline.Text {
	ranking := S.Ranking()
	var blocks []inline.Text
	for _, block := range ranking.Blocks {
		blocks = append(blocks, inline.Join(lim.Items(len(block), func(i int, _ layout.Limits) inline.Text { return inline.Var(block[i]) }), inline.Op(">")))
	}
	pattern := "Ranking: {}, with {} on the derivatives."
	if len(blocks) > 1 {
		pattern = "Elimination ranking: {}, with {} on the derivatives."
	}
	return inline.Sentence(pattern, inline.Join(blocks, inline.Op("≻")), ranking.Order.String())
}

func list(lim layout.Limits, items []inline.Text) inline.Text {
	if len(items) == 0 {
		return inline.Set()
	}
	return inline.List(lim.Items(len(items), func(i int, _ layout.Limits) inline.Text { return items[i] })...)
}

// Basis is the table of the equations with their multiplicative variables, and then the Bar Code of each unknown's leading derivatives.
func Basis(B *pde.Basis) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		r, elements := B.System().Ring(), B.Elements()
		if len(elements) == 0 {
			return []doc.Block{doc.Paragraph(inline.Sentence("The {} basis is empty: every function is a solution.", B.Division()))}
		}
		header := doc.WordsRow("equation", "multiplicative", "non-multiplicative")
		if B.Division() == involutive.JanetLike {
			header[2] = inline.Words("non-multiplicative powers")
		}
		table := lim.Table(header, len(elements), func(k int) doc.Row {
			var free, bounded []inline.Text
			for v, power := range elements[k].Powers {
				if power == 0 {
					free = append(free, notation.Variable(r, v))
				} else {
					bounded = append(bounded, notation.Power(r, v, int64(power)))
				}
			}
			return doc.Row{sum(lim.Cell(), elements[k].Expression, elements[k].Leading), list(lim.Cell(), free), list(lim.Cell(), bounded)}
		})
		table.Notes = append(table.Notes, describe(lim, B.System()), assumptions(lim, B.Denominators()))
		blocks := []doc.Block{table}
		unknowns := slices.DeleteFunc(B.System().Ranking().Unknowns(), func(name string) bool { return B.Leading(name) == nil })
		shown := min(len(unknowns), lim.Stacked)
		for _, name := range unknowns[:shown] {
			blocks = append(blocks, doc.Paragraph(inline.Sentence("The leading derivatives of {}, as terms:", inline.Var(name))))
			blocks = append(blocks, barcodes.BarCode(r, B.Leading(name).Code())(lim)...)
		}
		if shown < len(unknowns) {
			blocks = append(blocks, doc.Paragraph(layout.CutNote(shown, len(unknowns), "Bar Codes")))
		}
		return blocks
	}
}

func assumptions(lim layout.Limits, denominators []poly.Poly) inline.Text {
	if len(denominators) == 0 {
		return inline.Sentence("Nothing was divided by that can vanish.")
	}
	return inline.Sentence("Assumed not to vanish: {}.", inline.List(lim.Items(len(denominators), func(i int, lim layout.Limits) inline.Text {
		return notation.Polynomial(lim.Cell(), denominators[i], nil)
	})...))
}

// Steps is the table of what each equation and prolongation reduces to, and then the basis.
func Steps(B *pde.Basis, steps []pde.Step) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		r := B.System().Ring()
		table := lim.Table(doc.WordsRow("reduce", "leaves", "so"), len(steps), func(i int) doc.Row {
			step := steps[i]
			source := notation.Indexed("e", step.Source)
			if step.By != nil {
				source = inline.Concat(inline.Symbol("∂").Sub(subscript(r, step.By)), source)
			}
			if step.Result.IsZero() {
				return doc.Row{source, inline.Int(0), inline.Words("nothing new")}
			}
			return doc.Row{source, notation.Equation(notation.Indexed("e", step.Number), sum(lim.Cell(), step.Result, step.Leading)), outcome(lim.Cell(), step)}
		})
		return slices.Concat(System(B.System())(lim), []doc.Block{table}, Basis(B)(lim))
	}
}

func outcome(lim layout.Limits, step pde.Step) inline.Text {
	text := inline.Words("integrability condition").Strong()
	switch {
	case step.Number == step.Source:
		text = inline.Words("joins the basis")
	case !step.Reduced:
		text = inline.Words("completes the leading terms")
	case step.By == nil:
		text = inline.Words("joins the basis in its place")
	}
	if len(step.Displaced) == 0 {
		return text
	}
	return inline.Sentence("{}; reduce {} again", text, inline.List(lim.Items(len(step.Displaced), func(i int, _ layout.Limits) inline.Text {
		return notation.Indexed("e", step.Displaced[i])
	})...))
}

// InitialData writes each datum as the derivative's restriction, with a 0 under the variables that keep their initial values.
func InitialData(r *poly.Ring, data []pde.Datum) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		if len(data) == 0 {
			return []doc.Block{doc.Paragraph(inline.Words("There are no initial data: zero is the only solution."))}
		}
		return []doc.Block{lim.Table(doc.WordsRow("initial datum", "can be"), len(data), func(i int) doc.Row {
			arguments := lim.Cell().Items(r.NumVars(), func(v int, _ layout.Limits) inline.Text {
				switch x := notation.Variable(r, v); {
				case slices.Contains(data[i].Free, v):
					return x
				case x[0].Sub != nil:
					return x.Sup(inline.Int(0))
				default:
					return x.Sub(inline.Int(0))
				}
			})
			choice := inline.Words("any number")
			if len(data[i].Free) > 0 {
				choice = inline.Sentence("any function of {}", inline.List(lim.Cell().Items(len(data[i].Free), func(k int, _ layout.Limits) inline.Text {
					return notation.Variable(r, data[i].Free[k])
				})...))
			}
			return doc.Row{inline.Call(derivative(r, data[i].Derivative), arguments...), choice}
		})}
	}
}

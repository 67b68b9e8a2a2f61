// Package modules lays out vectors, submodules and their bases, syzygies, resolutions and Betti tables.
package modules

import (
	"github.com/starbar-kernel/starbar/display/internal/barcodes"
	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Vector lays out the entries in round brackets.
func Vector(v []poly.Poly) layout.Formula {
	return func(lim layout.Limits) inline.Text { return vector(lim, v, nil, -1) }
}

// vector underlines the term marked in one component.
func vector(lim layout.Limits, v []poly.Poly, marked monomial.Term, component int) inline.Text {
	return inline.Enclose("(", ")", lim.Items(len(v), func(i int, rest layout.Limits) inline.Text {
		if i == component {
			return notation.Polynomial(lim.Share(rest, len(v)), v[i], marked)
		}
		return notation.Polynomial(lim.Share(rest, len(v)), v[i], nil)
	})...)
}

func markedVector(lim layout.Limits, m *module.Marked, i int) inline.Text {
	return vector(lim, m.Vectors[i], m.Leading[i], m.Components[i])
}

// Module lays out the generators in angle brackets, and the free module that they lie in.
func Module(M *module.Module) layout.Formula {
	return func(lim layout.Limits) inline.Text {
		generators := M.Generators()
		items := lim.Items(len(generators), func(i int, rest layout.Limits) inline.Text {
			return vector(lim.Share(rest, len(generators)), generators[i], nil, -1)
		})
		if len(generators) == 0 {
			items = []inline.Text{inline.Int(0)}
		}
		return inline.Concat(inline.Enclose("⟨", "⟩", items...), inline.Op("⊆"), inline.Var("R").Sup(inline.Int(M.Components())))
	}
}

// Basis lays out a set of vectors with their leading terms underlined.
func Basis(G *module.Basis) layout.Formula {
	return func(lim layout.Limits) inline.Text {
		return inline.Set(lim.Items(len(G.Vectors), func(i int, rest layout.Limits) inline.Text {
			return markedVector(lim.Share(rest, len(G.Vectors)), &G.Marked, i)
		})...)
	}
}

// InvolutiveBasis is the table of a basis's elements, and then the Bar Code of each component.
func InvolutiveBasis(B *module.InvolutiveBasis) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		if len(B.Vectors) == 0 {
			return []doc.Block{doc.Paragraph(inline.Sentence("The {} basis of the zero module is empty.", B.Division()))}
		}
		return append([]doc.Block{elementTable(lim, B)}, byComponent(lim, B, func(component int) layout.Page {
			return barcodes.Completion(ringOf(B), B.Completion(component))
		})...)
	}
}

func ringOf(B *module.InvolutiveBasis) *poly.Ring { return B.Reduced().Module().Ring() }

func isIdeal(B *module.InvolutiveBasis) bool { return B.Reduced().Module().Components() == 1 }

// byComponent shows a page for each component in which an element leads.
func byComponent(lim layout.Limits, B *module.InvolutiveBasis, page func(component int) layout.Page) (blocks []doc.Block) {
	count := 0
	for k, component := range B.Components {
		if k > 0 && component == B.Components[k-1] {
			continue
		}
		if count++; count > lim.Stacked || lim.Halt.Raised() {
			continue
		}
		if !isIdeal(B) {
			blocks = append(blocks, doc.Heading(inline.Sentence("Leading terms in component {}", component+1)))
		}
		blocks = append(blocks, page(component)(lim)...)
	}
	if count > lim.Stacked {
		blocks = append(blocks, doc.Paragraph(layout.CutNote(lim.Stacked, count, "components")))
	}
	return blocks
}

func elementTable(lim layout.Limits, B *module.InvolutiveBasis) doc.Table {
	header, ring := doc.WordsRow("", "element", "non-multiplicative"), ringOf(B)
	if B.Division() == involutive.JanetLike {
		header[2] = inline.Words("non-multiplicative powers")
	}
	return lim.Table(header, len(B.Vectors), func(k int) doc.Row {
		first, _ := B.Span(B.Components[k])
		completion, name := B.Completion(B.Components[k]), notation.Indexed("f", k)
		if completion.Added[k-first] {
			name = inline.Concat(name, inline.Words(" (added)"))
		}
		var powers []inline.Text
		for v, exponent := range completion.Cone(k - first).Powers {
			if exponent > 0 {
				powers = append(powers, notation.Power(ring, v, int64(exponent)))
			}
		}
		bounded := inline.Set()
		if len(powers) > 0 {
			bounded = inline.List(lim.Cell().Items(len(powers), func(i int, _ layout.Limits) inline.Text { return powers[i] })...)
		}
		if isIdeal(B) {
			return doc.Row{name, notation.Polynomial(lim.Cell(), B.Vectors[k][0], B.Leading[k]), bounded}
		}
		return doc.Row{name, markedVector(lim.Cell(), &B.Marked, k), bounded}
	})
}

// Package monideals lays out monomial ideals: their staircases, decompositions and Hilbert series.
package monideals

import (
	"math/big"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Corner lays out a term whose exponents may be infinite.
func Corner(r *poly.Ring, c monideal.Corner) layout.Formula {
	return func(layout.Limits) inline.Text { return cornerTerm(r, c) }
}

func cornerTerm(r *poly.Ring, c monideal.Corner) inline.Text {
	var factors []inline.Text
	for v, e := range c {
		if e == monideal.Infinite {
			factors = append(factors, notation.Variable(r, v).Sup(inline.Symbol("∞")))
		} else if e > 0 {
			factors = append(factors, notation.Power(r, v, int64(e)))
		}
	}
	return notation.Product(factors)
}

// IrreducibleDecomposition lays out an intersection of irreducible ideals.
func IrreducibleDecomposition(r *poly.Ring, components []monideal.Irreducible) layout.Formula {
	return func(lim layout.Limits) inline.Text {
		if len(components) == 0 {
			return inline.Enclose("⟨", "⟩", inline.Int(1))
		}
		return inline.Join(lim.Items(len(components), func(i int, lim layout.Limits) inline.Text {
			powers := components[i].Generators()
			if len(powers) == 0 {
				return inline.Enclose("⟨", "⟩", inline.Int(0))
			}
			return inline.Enclose("⟨", "⟩", lim.Items(len(powers), func(j int, _ layout.Limits) inline.Text { return notation.Term(r, powers[j]) })...)
		}), inline.Op("∩"))
	}
}

// HilbertSeries lays out a series as a fraction in t.
func HilbertSeries(s *monideal.Series) layout.Formula {
	return func(lim layout.Limits) inline.Text {
		t := inline.Var("t")
		powerOf := func(base inline.Text, e int64) inline.Text {
			if e == 1 {
				return base
			}
			return base.Sup(inline.Int(e))
		}
		numerator := notation.Sum(lim, s.Len(), func(i int) (bool, inline.Text) {
			degree, coefficient := s.Term(i)
			if degree == 0 {
				return notation.Scaled(lim, new(big.Rat).SetInt(coefficient), nil)
			}
			return notation.Scaled(lim, new(big.Rat).SetInt(coefficient), powerOf(t, degree))
		})

		if s.Denominator() == 0 {
			return numerator
		}
		denominator := inline.Concat(inline.Int(1), inline.Op("−"), t)
		if s.Denominator() > 1 {
			denominator = powerOf(inline.Tuple(denominator), int64(s.Denominator()))
		}
		const stackedTerms = 12 // a stacked fraction cannot be broken across lines
		if s.Len() <= stackedTerms {
			return inline.Fraction(numerator, denominator)
		}
		if s.Denominator() == 1 {
			denominator = inline.Tuple(denominator)
		}
		return inline.Concat(inline.Tuple(numerator), inline.Op("/"), denominator)
	}
}

// InvolutiveCone lays out a cone as a product, as in x²·{1, x, …}·{1, y}.
func InvolutiveCone(r *poly.Ring, c involutive.Cone) layout.Formula {
	return func(lim layout.Limits) inline.Text { return involutiveCone(lim, r, c) }
}

func involutiveCone(lim layout.Limits, r *poly.Ring, c involutive.Cone) inline.Text {
	factors := []inline.Text{notation.Term(r, c.Vertex)}
	for v, bound := range c.Powers {
		one, x, dots := inline.Int(1), notation.Variable(r, v), inline.Symbol("…")
		switch {
		case bound == 0:
			factors = append(factors, inline.Set(one, x, dots))
		case bound == 2:
			factors = append(factors, inline.Set(one, x))
		case bound == 3:
			factors = append(factors, inline.Set(one, x, notation.Power(r, v, 2)))
		case bound > 3:
			factors = append(factors, inline.Set(one, dots, notation.Power(r, v, int64(bound)-1)))
		}
	}
	return inline.Join(lim.Items(len(factors), func(i int, _ layout.Limits) inline.Text { return factors[i] }), inline.Op("·"))
}

// InvolutiveCones is the table of count cones of a division, which are those of a set or ideal or, if outside is set, cover the
// terms outside an ideal.
func InvolutiveCones(r *poly.Ring, division involutive.Division, outside bool, count int, cone func(i int) involutive.Cone) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		summary := inline.Sentence("{}.", layout.Counted(count, division.String()+" cone"))
		if outside {
			summary = inline.Sentence("The terms outside the ideal make up {}.", layout.Counted(count, division.String()+" cone"))
		}
		if count == 0 {
			return []doc.Block{doc.Paragraph(summary)}
		}
		table := lim.Table(doc.WordsRow("vertex", "multiplicative", "cone"), count, func(i int) doc.Row {
			c := cone(i)
			var free []int
			for v, bound := range c.Powers {
				if bound == 0 {
					free = append(free, v)
				}
			}
			return doc.Row{notation.Term(r, c.Vertex), notation.VariableSet(lim.Cell(), r, free), involutiveCone(lim.Cell(), r, c)}
		})
		table.Notes = append(table.Notes, summary)
		return []doc.Block{table}
	}
}

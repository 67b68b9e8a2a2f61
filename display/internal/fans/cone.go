package fans

import (
	"math/big"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/cone"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Cone lays out a cone of weights for a ring's variables.
func Cone(r *poly.Ring, c *cone.Cone) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		inequalities, interior := c.Inequalities(), c.Interior()
		weights := inline.Tuple(lim.Items(len(interior), func(k int, lim layout.Limits) inline.Text {
			return notation.Number(lim, new(big.Rat).SetInt(interior[k]))
		})...)
		return []doc.Block{
			doc.Paragraph(inline.Sentence("Cone of weight vectors, with {} in its interior.", weights)),
			lim.Table(doc.WordsRow("inequality", "inner normal", "beyond the facet"), len(inequalities), func(i int) doc.Row {
				beyond := "another cone"
				if i >= len(c.Facets()) {
					beyond = "negative weights"
				}
				return doc.Row{inequality(lim.Cell(), r, inequalities[i]), normalTuple(lim.Cell(), inequalities[i]), inline.Words(beyond)}
			}),
		}
	}
}

// weightOf names the weight of the i-th variable.
func weightOf(r *poly.Ring, i int) inline.Text {
	return inline.Call(inline.Var("w"), notation.Variable(r, i))
}

// inequality writes normal·w ≥ 0 with positive coefficients on both sides.
func inequality(lim layout.Limits, r *poly.Ring, normal []int32) inline.Text {
	side := func(sign int64) inline.Text {
		var places []int
		for k, entry := range normal {
			if sign*int64(entry) > 0 {
				places = append(places, k)
			}
		}
		return notation.Sum(lim, len(places), func(i int) (bool, inline.Text) {
			return notation.Scaled(lim, big.NewRat(sign*int64(normal[places[i]]), 1), weightOf(r, places[i]))
		})

	}
	return inline.Concat(side(1), inline.Op("≥"), side(-1))
}

func normalTuple(lim layout.Limits, entries []int32) inline.Text {
	return inline.Tuple(lim.Items(len(entries), func(k int, _ layout.Limits) inline.Text { return inline.Int(entries[k]) })...)
}

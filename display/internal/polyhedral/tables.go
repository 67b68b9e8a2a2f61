// Package polyhedral lays out cones, polytopes and fans, and draws them where their dimension allows.
package polyhedral

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/groups"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/polyhedra"
)

func vector(lim layout.Limits, v []*big.Int) inline.Text {
	return inline.Tuple(lim.Cell().Items(len(v), func(k int, lim layout.Limits) inline.Text { return notation.Number(lim, new(big.Rat).SetInt(v[k])) })...)
}

func indexSet(lim layout.Limits, places []int) inline.Text {
	return inline.Set(lim.Cell().Items(len(places), func(k int, _ layout.Limits) inline.Text { return inline.Int(places[k]) })...)
}

// pairsText is what a terminal shows for a picture: the pairs of rays or vertices that it joins.
func pairsText(lim layout.Limits, title string, pairs [][]int) string {
	list := inline.Words("none")
	if len(pairs) > 0 {
		list = inline.List(lim.Items(len(pairs), func(i int, lim layout.Limits) inline.Text { return indexSet(lim, pairs[i]) })...)
	}
	return doc.Text([]doc.Block{doc.Paragraph(inline.Sentence("{}: {}.", title, list))})
}

// numbered is a table of vectors, or nothing if there are none.
func numbered(lim layout.Limits, name, heading string, vectors [][]*big.Int) []doc.Block {
	if len(vectors) == 0 {
		return nil
	}
	return []doc.Block{lim.Table(doc.WordsRow(name, heading), len(vectors), func(i int) doc.Row {
		return doc.Row{inline.Int(i), vector(lim, vectors[i])}
	})}
}

func reals(n int) inline.Text { return inline.Symbol("ℝ").Sup(inline.Int(n)) }

func linealityClause(lineality [][]*big.Int) string {
	if len(lineality) == 0 {
		return ""
	}
	return fmt.Sprintf(", modulo a lineality space of dimension %d", len(lineality))
}

// Cone lays out a cone by its generators and its constraints.
func Cone(ctx context.Context, c *polyhedra.Cone) (layout.Page, error) {
	picture, err := newRayPicture(ctx, c, c.Dim(), nil)
	return func(lim layout.Limits) []doc.Block {
		summary := inline.Sentence("Cone of dimension {} in {}, with {} and {}{}.", c.Dim(), reals(c.AmbientDim()),
			layout.Counted(len(c.Facets()), "facet"), layout.Counted(len(c.Rays()), "ray"), linealityClause(c.Lineality()))
		return slices.Concat([]doc.Block{doc.Paragraph(summary)}, picture.blocks(lim),
			numbered(lim, "ray", "direction", c.Rays()), numbered(lim, "lineality", "direction", c.Lineality()),
			numbered(lim, "facet", "inner normal", c.Facets()), numbered(lim, "equation", "normal", c.Equations()))
	}, err
}

// Polytope lays out a polytope by its vertices.
func Polytope(ctx context.Context, p *polyhedra.Polytope) (layout.Page, error) {
	picture, err := newPolytopePicture(ctx, p)
	return func(lim layout.Limits) []doc.Block {
		vertices := layout.Grouped(len(p.Vertices())) + " vertices and " + layout.Counted(len(p.Cone().Facets()), "facet")
		if p.Dim() == 0 {
			vertices = "1 vertex"
		}
		summary := inline.Sentence("Polytope of dimension {} in {}, with {}.", p.Dim(), reals(p.Cone().AmbientDim()-1), vertices)
		return slices.Concat([]doc.Block{doc.Paragraph(summary)}, picture.blocks(lim), numbered(lim, "vertex", "point", p.Vertices()))
	}, err
}

// Fan lays out a fan by its rays and its maximal cones, one of each orbit.
func Fan(ctx context.Context, f *polyhedra.Fan) (layout.Page, error) {
	picture, err := newRayPicture(ctx, f, f.Dim(), f.Cones())
	return func(lim layout.Limits) []doc.Block {
		if f.Dim() < 0 {
			return []doc.Block{doc.Paragraph(inline.Sentence("The empty fan in {}.", reals(f.AmbientDim())))}
		}
		blocks := []doc.Block{doc.Paragraph(inline.Sentence("Fan of dimension {} in {}, with {} and {}{}.", f.Dim(), reals(f.AmbientDim()),
			layout.Counted(len(f.Cones()), "maximal cone"), layout.Counted(len(f.Rays()), "ray"), linealityClause(f.Lineality())))}
		if G := f.Group(); G != nil {
			blocks = append(blocks, doc.Paragraph(inline.Sentence("The maximal cones form {} under a group of order {}.",
				layout.Counted(len(f.Representatives()), "orbit"), groups.Order(G.Order()))))
		}
		return slices.Concat(blocks, picture.blocks(lim), numbered(lim, "ray", "direction", f.Rays()),
			[]doc.Block{conesTable(lim, f)}, numbered(lim, "lineality", "direction", f.Lineality()))
	}, err
}

func conesTable(lim layout.Limits, f *polyhedra.Fan) doc.Table {
	cones, shown, orbitSizes := f.Cones(), f.Representatives(), map[int]int{}
	for _, c := range cones {
		orbitSizes[c.Orbit]++
	}
	weighted, byOrbits := cones[0].Multiplicity > 0, f.Group() != nil
	choose := func(row doc.Row) doc.Row {
		if !byOrbits {
			row = row[:4]
		}
		if !weighted {
			row = slices.Delete(row, 3, 4)
		}
		return row
	}
	return lim.Table(choose(doc.WordsRow("cone", "dimension", "rays", "multiplicity", "cones in its orbit")), len(shown), func(i int) doc.Row {
		c := cones[shown[i]]
		return choose(doc.Row{inline.Int(shown[i]), inline.Int(c.Dim), indexSet(lim, c.Rays), inline.Int(c.Multiplicity), inline.Int(orbitSizes[c.Orbit])})
	})
}

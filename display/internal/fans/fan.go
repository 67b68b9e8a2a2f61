// Package fans lays out cones, Gröbner fans, flip graphs, and the steps of flips and walks.
package fans

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/groups"
	"github.com/starbar-kernel/starbar/display/internal/ideals"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/mathcore/fan"
)

// Fan lays out a fan.
func Fan(ctx context.Context, f *fan.Fan) (layout.Page, error) {
	var slice fanSlice
	if checkSlice(f) == nil {
		var err error
		if slice, err = newFanSlice(ctx, f); err != nil {
			return nil, err
		}
	}
	// The table is laid out later, and its few rows take little time.
	ctx = context.WithoutCancel(ctx)
	return func(lim layout.Limits) []doc.Block {
		blocks := []doc.Block{doc.Paragraph(fanSummary(f))}
		table := basesTable(ctx, lim, f)
		switch {
		case slice.cones != nil:
			blocks = append(blocks, doc.Figure{Drawing: slice.drawing(), Text: slice.text(lim)})
			for i := range table.Rows {
				table.Tints = append(table.Tints, draw.Tint(i))
			}
		case 1 < f.Len() && f.Len() <= mostNodes:
			graph := newFlipGraph(f)
			blocks = append(blocks, doc.Figure{Drawing: graph.drawing(lim), Text: graph.text(lim)})
		}
		return append(blocks, table)
	}, nil
}

func fanSummary(f *fan.Fan) inline.Text {
	if s := f.Statistics(); s.GroupOrder() != nil {
		kind := "Gröbner fan"
		if f.Options().DegreeCompatible {
			kind = "Degree-compatible part of a Gröbner fan"
		}
		return inline.Sentence("{}: {} and {}. {}", kind, countedBases(s.Count()), layout.Counted(int(s.EdgeCount()), "flip"), orbitSummary(s))
	}
	flips := layout.Counted(f.EdgeCount(), "flip")
	if f.Options().DegreeCompatible {
		return inline.Sentence("Degree-compatible part of a Gröbner fan: {} and {}.", countedBases(int64(f.Len())), flips)
	}
	return inline.Sentence("Gröbner fan of {} and {}; degree-compatible bases: {}.",
		countedBases(int64(f.Len())), flips, layout.Grouped(f.DegreeCompatibleCount()))
}

func orbitSummary(s fan.Statistics) inline.Text {
	return inline.Sentence("The bases form {} under a group of order {}.", layout.Counted(int(s.OrbitCount()), "orbit"), groups.Order(s.GroupOrder()))
}

func countedBases(count int64) string {
	if count == 1 {
		return "1 basis"
	}
	return layout.Grouped(int(count)) + " bases"
}

func basesTable(ctx context.Context, lim layout.Limits, f *fan.Fan) doc.Table {
	if f.Len() > lim.Rows {
		lim.Rows /= 5 // a sample, as the whole is out of reach anyway
	}
	header := doc.WordsRow("cone")
	if f.Options().Symmetry != nil {
		header = doc.WordsRow("orbit", "bases")
	}
	return lim.Table(slices.Concat(header, doc.WordsRow("size", "facets", "degree", "marked basis")), f.Len(), func(i int) doc.Row {
		row := slices.Concat(doc.Row{inline.Int(i), inline.Int(f.OrbitSize(i))}[:len(header)], shapeCells(f.Shape(i)))
		G, err := f.Basis(ctx, i)
		if err != nil {
			return append(row, inline.Words(err.Error()).Alert())
		}
		return append(row, ideals.MarkedBasis(lim.Cell(), G))
	})
}

func shapeCells(shape fan.Shape) doc.Row {
	return doc.Row{inline.Int(shape.Size), inline.Int(shape.Facets), inline.Int(shape.Degree)}
}

// Package fans lays out cones, Gröbner fans, flip graphs, and the steps of flips and walks.
package fans

import (
	"context"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/draw"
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
	flips := layout.Counted(f.EdgeCount(), "flip")
	if f.Options().DegreeCompatible {
		return inline.Sentence("Degree-compatible part of a Gröbner fan: {} and {}.", countedBases(int64(f.Len())), flips)
	}
	return inline.Sentence("Gröbner fan of {} and {}; degree-compatible bases: {}.",
		countedBases(int64(f.Len())), flips, layout.Grouped(f.DegreeCompatibleCount()))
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
	return lim.Table(doc.WordsRow("cone", "size", "facets", "degree", "marked basis"), f.Len(), func(i int) doc.Row {
		row := append(doc.Row{inline.Int(i)}, shapeCells(f.Shape(i))...)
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

package fans

import (
	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/mathcore/fan"
)

// FanStatistics is the report on some bases of a fan, with the figures that CIDGEL prints.
func FanStatistics(s fan.Statistics) layout.Page {
	return func(layout.Limits) []doc.Block {
		blocks := []doc.Block{doc.Paragraph(inline.Sentence("{} and {}.", countedBases(s.Count()), layout.Counted(int(s.EdgeCount()), "edge")))}
		if s.GroupOrder() != nil {
			blocks = append(blocks, doc.Paragraph(orbitSummary(s)))
		}
		least, greatest, ok := s.Extremes()
		if !ok {
			return blocks
		}
		return append(blocks, doc.Table{Header: doc.WordsRow("of a basis", "size", "facets", "degree"), Rows: []doc.Row{
			append(doc.WordsRow("least"), shapeCells(least)...),
			append(doc.WordsRow("greatest"), shapeCells(greatest)...),
		}})
	}
}

// FanSignature lays out the shapes in the fan of a code, as a test of equivalence.
func FanSignature(s fan.Statistics) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		shapes := s.Shapes()
		return []doc.Block{
			doc.Paragraph(inline.Sentence("Fan signature: {} in {}.", countedBases(s.Count()), layout.Counted(len(shapes), "shape"))),
			doc.Paragraph(inline.Words("This is only a necessary test: codes that differ by a permutation of positions " +
				"have equal signatures, but equal signatures do not prove codes equivalent.")),
			lim.Table(doc.WordsRow("size", "facets", "degree", "bases"), len(shapes), func(i int) doc.Row {
				return append(shapeCells(shapes[i].Shape), inline.Words(layout.Grouped(int(shapes[i].Count))))
			}),
		}
	}
}

package plots

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
)

// text lists the numbers of the plot: in one table if the series have their places in common.
func (p Plot) text(lim layout.Limits, notes []inline.Text) string {
	var blocks []doc.Block
	if p.Title != nil {
		blocks = append(blocks, doc.Paragraph(p.Title(lim.Cell())))
	}
	for rest := p.Series; len(rest) > 0; {
		count := 1
		for count < len(rest) && samePlaces(rest[0], rest[count], lim) {
			count++
		}
		blocks, rest = append(blocks, p.table(lim, rest[:count])), rest[count:]
	}
	for _, note := range notes {
		blocks = append(blocks, doc.Paragraph(note))
	}
	return cmp.Or(doc.Text(blocks), "The plot is empty.")
}

// samePlaces compares the rows that a table shows.
func samePlaces(a, b Series, lim layout.Limits) bool {
	shown := min(len(a.X), lim.Rows)
	return len(a.X) == len(b.X) && slices.EqualFunc(a.X[:shown], b.X[:shown], func(u, v *big.Rat) bool { return u.Cmp(v) == 0 })
}

func (p Plot) table(lim layout.Limits, series []Series) doc.Table {
	lim.Rows = min(lim.Rows, layout.OnScreen.Rows/2)
	title := func(name string, candidates ...layout.Formula) inline.Text {
		for _, candidate := range candidates {
			if candidate != nil {
				return label(lim, candidate, titleColumns)
			}
		}
		return inline.Var(name)
	}
	header := doc.Row{title("x", p.XLabel)}
	for _, s := range series {
		header = append(header, title("y", s.Name, p.YLabel))
	}
	first := series[0]
	table := lim.Table(header, len(first.Y), func(i int) doc.Row {
		row := doc.Row{p.placeName(lim.Cell(), first, i)}
		for _, s := range series {
			if s.Y[i] == nil {
				row = append(row, doc.Dash())
			} else {
				row = append(row, notation.Number(lim.Cell(), s.Y[i]))
			}
		}
		return row
	})
	table.Align = slices.Repeat([]doc.Alignment{doc.Right}, len(header))
	if p.hasBars() && len(series) == 1 && !p.LogY {
		addBlocks(table.Rows, first.Y)
	}
	return table
}

func (p Plot) placeName(lim layout.Limits, s Series, i int) inline.Text {
	switch {
	case len(p.Categories) > 0:
		return p.Categories[s.X[i].Num().Int64()](lim)
	case p.Kind != Histogram:
		return notation.Number(lim, s.X[i])
	case i == len(s.Y)-1:
		return inline.Enclose("[", "]", notation.Number(lim, s.X[i]), notation.Number(lim, s.X[i+1]))
	}
	return inline.Enclose("[", ")", notation.Number(lim, s.X[i]), notation.Number(lim, s.X[i+1]))
}

// addBlocks ends each row that has a positive height with a bar of block characters.
func addBlocks(rows []doc.Row, heights []*big.Rat) {
	const longest = 40
	var e extent
	for _, height := range heights[:len(rows)] {
		if height != nil {
			e.include(height)
		}
	}
	for i, height := range heights[:len(rows)] {
		if height != nil && height.Sign() > 0 {
			rows[i] = append(rows[i], inline.Words(strings.Repeat("█", max(1, int(longest*ratio(height, e.greatest)+0.5)))))
		}
	}
}

package doc

import (
	"github.com/starbar-kernel/starbar/display/internal/inline"
)

// Part is LaTeX for text mode that is set as one paragraph.
type Part struct {
	Source string
	// Boxed says that TeX cannot break it, so it may have to be shrunk to fit a page.
	Boxed bool
}

// Parts writes blocks for a document that nobody will lay out by hand: tall tables and
// pictures come in pieces that fit on a page.
func Parts(blocks []Block) []Part {
	var parts []Part
	boxes := func(sources ...string) {
		for _, source := range sources {
			parts = append(parts, Part{Source: source, Boxed: true})
		}
	}
	for _, block := range blocks {
		switch block := block.(type) {
		case Table:
			for _, page := range block.pages() {
				boxes(page.latex())
			}
		case Figure:
			boxes(block.Drawing.TikZParts()...)
		case Formula:
			for _, line := range block.lines() {
				boxes("$" + line + "$")
			}
		default:
			parts = append(parts, Part{Source: block.latex()})
		}
	}
	return parts
}

// lines is the formula for math mode, in lines that fit a page unless they hold something wider.
func (f Formula) lines() []string {
	lines := f.mathLines()
	if lines == nil {
		for _, line := range inline.Text(f).WrapBy(inline.Text.TypesetWidth, lineDigits) {
			lines = append(lines, `\displaystyle `+line.Math())
		}
	}
	return lines
}

// pages cuts a table into about equal ones, each under the header, with the notes under the last.
func (t Table) pages() []Table {
	const pageLines = 34
	heights, total := make([]int, len(t.Rows)), 0
	for i, row := range t.Rows {
		heights[i] = 1
		for _, cell := range row {
			heights[i] = max(heights[i], len(cell.Wrap(latexCellColumns)))
		}
		total += heights[i]
	}
	count := max(1, (total+pageLines-1)/pageLines)
	var pages []Table
	start, above := 0, 0
	for i, height := range heights {
		if above += height; above*count >= total*(len(pages)+1) && i+1 < len(heights) {
			page := t
			page.Rows, page.Notes, start = t.Rows[start:i+1], nil, i+1
			pages = append(pages, page)
		}
	}
	t.Rows = t.Rows[start:]
	return append(pages, t)
}

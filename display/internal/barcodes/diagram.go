package barcodes

import (
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/halt"
	"github.com/starbar-kernel/starbar/display/internal/inline"
)

// barDiagram is what a Bar Code, whole or partial, looks like. A wide one is
// wrapped into several strips, one under another.
type barDiagram struct {
	title   string
	columns []barColumn
	rows    []barRow
	notes   []inline.Text
	halt    halt.Signal
}

type barColumn struct {
	label  inline.Text
	marked bool
	tag    string // for a live view
}

type barRow struct {
	label inline.Text
	bars  []bar
}

// bar lies under the columns first to end−1. In a diagram that is cut, it may
// pass the last column.
type bar struct {
	first, end int
	starred    bool
	taken      bool        // by a search, and so emphasised
	starTerm   inline.Text // if not nil, stands in place of the star
	tag        string      // for a live view
}

func (d *barDiagram) figure() doc.Figure {
	return doc.Figure{Drawing: d.drawing(), Text: d.text()}
}

// text draws the diagram for a terminal.
func (d *barDiagram) text() string {
	const room = 90
	indent := 0
	for _, row := range d.rows {
		indent = max(indent, inline.Width(row.label.String())+2)
	}
	layout := d.layOut(
		func(c barColumn) float64 { return float64(max(2, inline.Width(c.text()))) },
		func(b bar) float64 { return float64(max(3, inline.Width(b.starText())+2)) },
		float64(room-indent))
	var parts []string
	for _, s := range halt.Each(d.halt, layout.strips) {
		parts = append(parts, d.stripText(layout, s, indent))
	}
	for _, note := range d.notes {
		parts = append(parts, note.String())
	}
	return strings.Join(parts, "\n\n")
}

func (d *barDiagram) stripText(layout barLayout, s strip, indent int) string {
	lines := []string{""}
	for k := s.first; k < s.end; k++ {
		lines[0] = inline.Pad(lines[0], indent+int(s.lefts[k-s.first])) + d.columns[k].text()
	}
	for _, row := range d.rows {
		line := row.label.String()
		for _, b := range row.bars {
			left, right, ok := layout.extent(s, b)
			if !ok {
				continue
			}
			if b.first < s.first {
				line = inline.Pad(line, indent-1) + "┄"
			}
			line = inline.Pad(line, indent+int(left)) + strings.Repeat(b.stroke(), int(right-left))
			if b.end > s.end {
				line += "┄"
			} else {
				line += b.starText()
			}
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func (c barColumn) text() string {
	if c.marked {
		return "[" + c.label.String() + "]"
	}
	return c.label.String()
}

func (b bar) starText() string {
	switch {
	case b.starTerm != nil:
		return " " + b.starTerm.String()
	case b.starred:
		return "*"
	}
	return ""
}

func (b bar) stroke() string {
	if b.taken {
		return "═"
	}
	return "─"
}

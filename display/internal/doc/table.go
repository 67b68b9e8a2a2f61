package doc

import (
	"fmt"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/halt"
	"github.com/starbar-kernel/starbar/display/internal/inline"
)

// Row is the cells of a table's row. A cell may hold inline.Break.
type Row []inline.Text

// WordsRow is a row of prose, such as a header.
func WordsRow(titles ...string) Row {
	row := make(Row, len(titles))
	for i, title := range titles {
		row[i] = inline.Words(title)
	}
	return row
}

// Dash fills a cell that has nothing to say.
func Dash() inline.Text { return inline.Words("—") }

// Table is ruled as in a journal: above, below and under the header.
type Table struct {
	Header Row // may be nil
	Rows   []Row
	// Align says how the columns are set. Those past its end are flush left.
	Align []Alignment
	// Notes are lines under the table.
	Notes []inline.Text
	// Tints, if not nil, are backgrounds for the rows' first cells, to match a picture.
	Tints []draw.Color

	halt halt.Signal
}

// Alignment is the side of its column that a cell keeps to.
type Alignment uint8

// The alignments of a column.
const (
	Left Alignment = iota
	Right
)

func (t Table) alignment(column int) Alignment {
	if column < len(t.Align) {
		return t.Align[column]
	}
	return Left
}

func (a Alignment) html() string  { return [...]string{Left: "left", Right: "right"}[a] }
func (a Alignment) latex() string { return a.html()[:1] }

// A cell wraps at this many columns of text, and of LaTeX.
const cellColumns, latexCellColumns = 72, 60

func (t Table) allRows() []Row {
	if t.Header == nil {
		return t.Rows
	}
	return slices.Concat([]Row{t.Header}, t.Rows)
}

// widths returns the number of columns of text that each column of the table takes.
func (t Table) widths() []int {
	var widths []int
	for _, row := range halt.Each(t.halt, t.allRows()) {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			for _, line := range plainLines(cell, cellColumns) {
				widths[i] = max(widths[i], inline.Width(line))
			}
		}
	}
	return widths
}

func (t Table) text() string {
	widths := t.widths()
	var lines []string
	for i, row := range halt.Each(t.halt, t.allRows()) {
		lines = append(lines, t.rowLines(row, widths)...)
		if i == 0 && t.Header != nil {
			rules := make([]string, len(row))
			for column := range rules {
				rules[column] = strings.Repeat("─", widths[column])
			}
			lines = append(lines, strings.Join(rules, "  "))
		}
	}
	for _, note := range t.Notes {
		lines = append(lines, Paragraph(note).text())
	}
	return strings.Join(lines, "\n")
}

func (t Table) rowLines(row Row, widths []int) []string {
	var lines []string
	indent := 0
	for column, cell := range row {
		for i, line := range plainLines(cell, cellColumns) {
			if i == len(lines) {
				lines = append(lines, "")
			}
			if line != "" && t.alignment(column) == Right {
				line = inline.PadLeft(line, widths[column])
			}
			if line != "" {
				lines[i] = inline.Pad(lines[i], indent) + line
			}
		}
		indent += widths[column] + 2
	}
	return lines
}

func (t Table) html() string {
	var out strings.Builder
	// Front ends style tables for data frames: small, right-aligned and of fixed layout.
	out.WriteString(`<table style="border-collapse:collapse;border-top:2px solid;border-bottom:2px solid;` +
		`margin:0.5em 0;font-size:1em;table-layout:auto">` + "\n")
	if t.Header != nil {
		out.WriteString("<thead><tr>")
		for column, cell := range t.Header {
			out.WriteString(htmlCell("th", t.alignment(column), ";font-weight:normal;border-bottom:1px solid", cell))
		}
		out.WriteString("</tr></thead>\n")
	}
	out.WriteString("<tbody>\n")
	for i, row := range halt.Each(t.halt, t.Rows) {
		out.WriteString("<tr>")
		for column, cell := range row {
			style := ""
			if column == 0 && i < len(t.Tints) && t.Tints[i] != 0 {
				// An untrusted notebook drops light-dark, and keeps the first pair.
				style = fmt.Sprintf(";color:#%06x;background-color:#%06x;color:%s;background:%s",
					uint32(draw.Ink), uint32(t.Tints[i]), draw.Ink.ThemedCSS(), t.Tints[i].ThemedCSS())
			}
			out.WriteString(htmlCell("td", t.alignment(column), style, cell))
		}
		out.WriteString("</tr>\n")
	}
	out.WriteString("</tbody>\n</table>")
	for _, note := range t.Notes {
		out.WriteString("\n" + Paragraph(note).html())
	}
	return out.String()
}

func htmlCell(tag string, align Alignment, style string, cell inline.Text) string {
	const short = 32
	if !slices.ContainsFunc(plainLines(cell, cellColumns), func(line string) bool { return inline.Width(line) > short }) {
		style += ";white-space:nowrap"
	}
	return "<" + tag + ` style="text-align:` + align.html() + `;padding:0.2em 0.7em;line-height:1.5` + style + `">` + cell.HTML() + "</" + tag + ">"
}

// latex writes one tabular, notes included, that needs no package.
func (t Table) latex() string {
	widths := t.widths()
	columns, total := max(1, len(widths)), 0
	for _, width := range widths {
		total += width + 2
	}
	alignments := ""
	for column := range columns {
		alignments += t.alignment(column).latex()
	}
	lines := []string{`\begin{tabular}{` + alignments + "}", `\hline`}
	for i, row := range halt.Each(t.halt, t.allRows()) {
		cells := make([]string, len(row))
		for column, cell := range row {
			cells[column] = latexCell(cell)
		}
		lines = append(lines, strut+strings.Join(cells, " & ")+` \\[2pt]`)
		if i == 0 && t.Header != nil {
			lines = append(lines, `\hline`)
		}
	}
	lines = append(lines, `\hline`)
	for _, note := range t.Notes {
		for _, line := range latexLines(note, max(total, latexCellColumns)) {
			// The note takes no width, or it would stretch the last column.
			lines = append(lines, fmt.Sprintf(`\multicolumn{%d}{l}{%s\rlap{%s}} \\`, columns, strut, line))
		}
	}
	return strings.Join(append(lines, `\end{tabular}`), "\n")
}

// strut keeps superscripts clear of the line above.
const strut = `\rule{0pt}{2.7ex}`

func latexCell(cell inline.Text) string {
	lines := latexLines(cell, latexCellColumns)
	if len(lines) == 1 {
		return lines[0]
	}
	return `\begin{tabular}[t]{@{}l@{}}` + strut + strings.Join(lines, ` \\[2pt] `+strut) + `\\[2pt]\end{tabular}`
}

package inline

import "strings"

// Matrix sets rows of one length in round brackets.
func Matrix(rows [][]Text) Text {
	matrix := Span{Kind: KindMatrix}
	for _, entries := range rows {
		var row Text
		for _, entry := range entries {
			row = append(row, entry.styled(StyleNone)...)
		}
		matrix.Body = append(matrix.Body, row.styled(StyleNone)...)
	}
	return Text{matrix}
}

// joinRows writes each entry of a matrix, and returns the rows with separator between their entries.
func (s Span) joinRows(write func(column int, entry Text) string, separator string) []string {
	rows := make([]string, len(s.Body))
	for i, row := range s.Body {
		entries := make([]string, len(row.Body))
		for j, entry := range row.Body {
			entries[j] = write(j, entry.Body)
		}
		rows[i] = strings.Join(entries, separator)
	}
	return rows
}

// plainMatrix is a list of rows, which fits in a line.
func (s Span) plainMatrix() string {
	return "[[" + strings.Join(s.joinRows(func(_ int, entry Text) string { return entry.String() }, ", "), "], [") + "]]"
}

// Grid writes t in aligned columns, if it is a matrix and nothing else.
func (t Text) Grid() (grid string, isMatrix bool) {
	if len(t) != 1 || t[0].Kind != KindMatrix {
		return "", false
	}
	widths := map[int]int{}
	for _, row := range t[0].Body {
		for j, entry := range row.Body {
			widths[j] = max(widths[j], Width(entry.Body.String()))
		}
	}
	rows := t[0].joinRows(func(j int, entry Text) string { return PadLeft(entry.String(), widths[j]) }, "  ")
	return "[" + strings.Join(rows, "]\n[") + "]" + t[0].plainScripts(), true
}

// mathMatrix uses array, which unlike pmatrix needs no package and takes more than ten columns.
func (s Span) mathMatrix() string {
	newLine := ` \\ `
	if s.Body.Contains(KindFraction) {
		newLine = ` \\[4pt] `
	}
	rows := s.joinRows(func(_ int, entry Text) string {
		math := entry.Math()
		if strings.HasPrefix(math, "[") { // after a new line, LaTeX would take it for a length
			return "{}" + math
		}
		return math
	}, " & ")
	return `\left(\begin{array}{` + strings.Repeat("c", len(s.Body[0].Body)) + "}" + strings.Join(rows, newLine) + `\end{array}\right)`
}

func (s Span) htmlMatrix() string {
	const (
		matrix = `<span style="display:inline-block;vertical-align:middle;margin:0.2em;border-left:1px solid;border-right:1px solid;border-radius:0.5em">`
		row    = `<span style="display:table-row">`
		cell   = `<span style="display:table-cell;padding:0 0.4em;text-align:center">`
	)
	rows := s.joinRows(func(_ int, entry Text) string { return cell + entry.HTML() + "</span>" }, " ")
	return matrix + row + strings.Join(rows, "</span>"+row) + "</span></span>"
}

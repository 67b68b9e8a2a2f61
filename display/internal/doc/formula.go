package doc

import (
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/inline"
)

// Formula is mathematics that stands alone. A long list of long items, such as a basis, has one item a line.
type Formula inline.Text

// lineDigits is how many digits a typeset line holds, in a notebook and on a page.
const lineDigits = 84

// items is nil for a formula that is set as running text.
func (f Formula) items() []inline.Text {
	const longItem = 18
	items := inline.Text(f).Items()
	isLong := func(item inline.Text) bool {
		return item.TypesetWidth() > longItem && item.Contains(inline.KindOperator)
	}
	if len(items) == 1 || inline.Text(f).TypesetWidth() <= lineDigits || !slices.ContainsFunc(items, isLong) {
		return nil
	}
	return items
}

func (f Formula) text() string {
	if grid, isMatrix := inline.Text(f).Grid(); isMatrix {
		return grid
	}
	items := f.items()
	if items == nil || inline.Width(inline.Text(f).String()) <= pageColumns {
		return Paragraph(f).text()
	}
	lines := make([]string, len(items))
	for i, item := range items {
		lines[i] = strings.Join(plainLines(item, pageColumns-4), "\n    ")
	}
	return strings.Join(lines, "\n ")
}

func (f Formula) html() string {
	items := f.items()
	if items == nil {
		return Paragraph(f).html()
	}
	lines := make([]string, len(items))
	for i, item := range items {
		indent := "-2em"
		if i == 0 {
			indent = "-2.5em" // for the bracket
		}
		lines[i] = `<p style="margin:0.3em 0 0.3em 2.5em;text-indent:` + indent + `;line-height:1.5">` + item.HTML() + "</p>"
	}
	return strings.Join(lines, "\n")
}

func (f Formula) latex() string {
	if f.items() == nil {
		return Paragraph(f).latex()
	}
	return `\noindent $` + strings.Join(f.mathLines(), "$\\\\[4pt]\n$") + "$"
}

// mathLines has the lines of the items for math mode, indented to stand under one another.
func (f Formula) mathLines() []string {
	var lines []string
	for i, item := range f.items() {
		for j, line := range item.WrapBy(inline.Text.TypesetWidth, lineDigits-4) {
			indent := ""
			if j > 0 {
				indent = `\qquad `
			} else if i > 0 {
				indent = `\phantom{` + inline.Text(f[:1]).Math() + "}"
			}
			lines = append(lines, `\displaystyle `+indent+line.Math())
		}
	}
	return lines
}

// pieces is the running text in parts, between which a line may break. MathJax 3 breaks none within a part.
func (f Formula) pieces() []string {
	const pieceColumns = 40
	var pieces []string
	for _, piece := range inline.Text(f).Wrap(pieceColumns) {
		pieces = append(pieces, `$\displaystyle `+piece.Math()+"$")
	}
	return pieces
}

// MathJax writes the formula, with its dollar signs, for a notebook.
func (f Formula) MathJax() string {
	if f.items() == nil {
		return strings.Join(f.pieces(), " ")
	}
	newLine := `\\[2pt]`
	if inline.Text(f).Contains(inline.KindFraction) {
		newLine = `\\[8pt]`
	}
	return `$\begin{array}{l}` + strings.Join(f.mathLines(), newLine+"\n") + `\end{array}$`
}

package monideals

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// PlaneStaircase draws a monomial ideal in two variables, with a square for each term.
func PlaneStaircase(r *poly.Ring, table *involutive.Table, components []monideal.Irreducible) layout.Page {
	return func(layout.Limits) []doc.Block {
		const squares, textSquares = 340, 30 // along an axis
		picture, text := newPlane(r, table, components, squares), newPlane(r, table, components, textSquares)
		return []doc.Block{doc.Figure{Drawing: picture.drawing(), Text: text.text()}}
	}
}

// SolidStaircase draws a monomial ideal in three variables, with a cube for each term outside it.
func SolidStaircase(r *poly.Ring, I *monideal.Ideal, components []monideal.Irreducible) layout.Page {
	return func(layout.Limits) []doc.Block {
		const cubes, textCubes = 48, 24 // along an axis
		picture, text := newSolid(r, I, components, cubes), newSolid(r, I, components, textCubes)
		return []doc.Block{doc.Figure{Drawing: picture.drawing(), Text: text.text()}}
	}
}

// axis divides the exponents of a variable into cells. A cell holds one exponent,
// except that a long run in which nothing changes takes a single cell.
type axis struct {
	starts   []int64 // the first exponent of each cell, then the end of the last
	cut      bool    // some term lies past the last cell
	squeezed bool    // some cell holds several exponents
}

// newAxis has at most limit cells. Beyond the terms it has margin more.
func newAxis(terms []monomial.Term, v int, margin int64, limit int) axis {
	const toScale = 24
	marks := []int64{0}
	for _, t := range terms {
		marks = append(marks, int64(t[v]))
	}
	slices.Sort(marks)
	marks = slices.Compact(marks)
	last := marks[len(marks)-1]
	// Squeezing pays only if there are long runs.
	squeeze := last >= int64(min(limit, max(toScale, 3*len(marks))))
	var a axis
	for _, mark := range append(marks, last+margin) {
		for e := a.next(); e <= mark && len(a.starts) <= limit; e++ {
			if a.starts = append(a.starts, e); squeeze && mark-e > 2 && len(a.starts) <= limit {
				e, a.squeezed = mark-2, true
			}
		}
	}
	a.cut = a.end() <= last
	return a
}

func (a axis) next() int64 {
	if len(a.starts) == 0 {
		return 0
	}
	return a.end() + 1
}

func (a axis) cells() int { return len(a.starts) - 1 }

func (a axis) end() int64 { return a.starts[a.cells()] }

// cell returns the cell of an exponent, or the number of cells if it has none.
func (a axis) cell(e int64) int {
	i, found := slices.BinarySearch(a.starts, e)
	if !found {
		i--
	}
	return i
}

func (a axis) isRun(i int) bool { return a.starts[i+1]-a.starts[i] > 1 }

func (a axis) tick(i int) string {
	if a.isRun(i) {
		return "…"
	}
	return strconv.FormatInt(a.starts[i], 10)
}

// axisNotes says what the axes leave out.
func axisNotes(r *poly.Ring, axes []axis) []inline.Text {
	var notes, bounds []inline.Text
	if slices.ContainsFunc(axes, func(a axis) bool { return a.squeezed }) {
		notes = append(notes, inline.Words("Not to scale: a run of exponents in which nothing changes is drawn as one."))
	}
	for v, a := range axes {
		if a.cut {
			bounds = append(bounds, notation.Power(r, v, a.end()))
		}
	}
	if bounds != nil {
		notes = append(notes, inline.Sentence("Showing only the part below {}.", inline.List(bounds...)))
	}
	return notes
}

// cornersNote lists the corners, for a terminal.
func cornersNote(r *poly.Ring, components []monideal.Irreducible) inline.Text {
	return inline.Sentence("Corners: {}", inline.Set(layout.OnScreen.Cell().Items(len(components), func(i int, _ layout.Limits) inline.Text {
		return cornerTerm(r, components[i].Corner())
	})...))
}

// cornerCell returns the cell of a corner's exponent; that of ∞ is the last.
func (a axis) cornerCell(e int32) int {
	if e == monideal.Infinite {
		return a.cells() - 1
	}
	return a.cell(int64(e))
}

// extent returns the cells of count exponents from e on; a count of 0 stands for all.
func (a axis) extent(e, count int32) (first, end int) {
	if count == 0 {
		return a.cell(int64(e)), a.cells()
	}
	return a.cell(int64(e)), min(a.cells(), a.cell(int64(e)+int64(count)-1)+1)
}

// ticks yields the cells to label, so that labels are at least a distance apart.
func (a axis) ticks(cellSize, distance float64) iter.Seq[int] {
	step := 1
	for _, wider := range []int{2, 5, 10, 20, 50} {
		if float64(step)*cellSize < distance {
			step = wider
		}
	}
	return func(yield func(int) bool) {
		for i := 0; i < a.cells(); i += step {
			if !yield(i) {
				return
			}
		}
	}
}

// gridText sets out entries by row and column, with the first row at the bottom.
func gridText(r *poly.Ring, x, y axis, entries [][]string) string {
	var rows [][]string
	for j, row := range slices.Backward(entries) {
		rows = append(rows, slices.Concat([]string{y.tick(j), "│"}, row))
	}
	ticks := []string{"", ""}
	for i := range x.cells() {
		ticks = append(ticks, x.tick(i))
	}
	rows = append(rows, ticks)
	widths := make([]int, len(ticks))
	for _, row := range rows {
		for i, entry := range row {
			widths[i] = max(widths[i], inline.Width(entry))
		}
	}
	lines := []string{inline.Pad("", widths[0]+1) + notation.Variable(r, 1).String()}
	for _, row := range rows {
		for i, entry := range row {
			row[i] = inline.Pad("", widths[i]-inline.Width(entry)) + entry
		}
		lines = append(lines, strings.Join(row, " "))
	}
	last := len(lines) - 1
	rule := inline.Pad("", widths[0]+1) + "└" + strings.Repeat("─", inline.Width(lines[last])-widths[0]-1) + " " + notation.Variable(r, 0).String()
	return strings.Join(slices.Insert(lines, last, rule), "\n")
}

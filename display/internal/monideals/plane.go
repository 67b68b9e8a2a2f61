package monideals

import (
	"slices"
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

// plane is a staircase in two variables. The first runs to the right, the second upwards.
type plane struct {
	ring       *poly.Ring
	table      *involutive.Table
	components []monideal.Irreducible
	x, y       axis
	cones      []planeCone // those in view
	floor      []int       // by column: the first row in the ideal

	width, height float64 // of a square
	labelled      bool    // squares have room for their terms
}

// planeCone covers the squares from (left, bottom) up to but not including (right, top).
type planeCone struct {
	involutive.Cone
	left, bottom, right, top int
}

func newPlane(r *poly.Ring, table *involutive.Table, components []monideal.Irreducible, limit int) *plane {
	const margin = 3
	terms := table.Code().Terms()
	p := &plane{ring: r, table: table, components: components, x: newAxis(terms, 0, margin, limit), y: newAxis(terms, 1, margin, limit)}
	p.floor = slices.Repeat([]int{p.y.cells()}, p.x.cells())
	for k, t := range terms {
		if int64(t[0]) >= p.x.end() || int64(t[1]) >= p.y.end() {
			continue
		}
		c := planeCone{Cone: table.Cone(k)}
		c.left, c.right = p.x.extent(t[0], c.Powers[0])
		c.bottom, c.top = p.y.extent(t[1], c.Powers[1])
		p.cones = append(p.cones, c)
		for i := c.left; i < len(p.floor); i++ {
			p.floor[i] = min(p.floor[i], c.bottom)
		}
	}
	return p
}

// infiniteCorner is that of the cone's vertex, or nil if the set is not complete.
func (p *plane) infiniteCorner(c planeCone) inline.Text {
	if p.table.Unmatched > 0 || p.table.Division() == involutive.Pommaret {
		return nil
	}
	corner := slices.Clone(c.Powers)
	for v, e := range corner {
		if e == 0 {
			corner[v] = monideal.Infinite
		}
	}
	return cornerTerm(p.ring, corner)
}

// corners returns the squares in view that hold a corner, and the corner of each.
func (p *plane) corners(yield func([2]int, monideal.Corner) bool) {
	for _, Q := range p.components {
		c := Q.Corner()
		i, j := p.x.cornerCell(c[0]), p.y.cornerCell(c[1])
		if i < p.x.cells() && j < p.y.cells() && !yield([2]int{i, j}, c) {
			return
		}
	}
}

func (p *plane) termAt(i, j int) inline.Text {
	return notation.Term(p.ring, monomial.Term{int32(min(p.x.starts[i], monomial.MaxExponent)), int32(min(p.y.starts[j], monomial.MaxExponent))})
}

// text gives each cone a letter, which is a capital at its vertex.
func (p *plane) text() string {
	squares := make([][]string, p.y.cells())
	for j := range squares {
		for _, floor := range p.floor {
			square := "?"
			if j < floor {
				square = "·"
			}
			squares[j] = append(squares[j], square)
		}
	}
	cones := doc.Table{Header: doc.WordsRow("", "vertex", "cone", "infinite corner")}
	for k, c := range p.cones {
		letter := string(rune('a' + k%26))
		for j := c.bottom; j < c.top; j++ {
			copy(squares[j][c.left:c.right], slices.Repeat([]string{letter}, c.right-c.left))
		}
		squares[c.bottom][c.left] = strings.ToUpper(letter)
		corner := p.infiniteCorner(c)
		if corner == nil {
			corner = doc.Dash()
		}
		cones.Rows = append(cones.Rows, doc.Row{inline.Words(strings.ToUpper(letter)), notation.Term(p.ring, c.Vertex), involutiveCone(layout.OnScreen, p.ring, c.Cone), corner})
	}
	for square := range p.corners {
		squares[square[1]][square[0]] = "◆"
	}
	notes := append([]inline.Text{cornersNote(p.ring, p.components)}, axisNotes(p.ring, []axis{p.x, p.y})...)
	if p.table.Unmatched > 0 {
		notes = append(notes, inline.Words("A ? is a term of the ideal that lies in no cone."))
	}
	blocks := []doc.Block{doc.Verbatim(gridText(p.ring, p.x, p.y, squares))}
	if len(p.cones) > 0 {
		blocks = append(blocks, cones)
	}
	return doc.Text(append(blocks, doc.Paragraph(inline.Lines(notes...))))
}

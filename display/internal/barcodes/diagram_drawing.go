package barcodes

import (
	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/halt"
	"github.com/starbar-kernel/starbar/display/internal/inline"
)

// Lengths in a Bar Code.
const (
	barRowHeight   = 24
	barThickness   = 3
	barGap         = 22 // between two columns, with room for a star
	barLabelMargin = 16 // between a row's label and its bars
)

func (d *barDiagram) drawing() *draw.Drawing { return d.drawingWithin(draw.PageWidth) }

func (d *barDiagram) drawingWithin(width float64) *draw.Drawing {
	picture := &draw.Drawing{Title: d.title}
	indent := 0.0
	for _, row := range d.rows {
		indent = max(indent, draw.Measure(row.label, draw.NormalSize)+barLabelMargin)
	}
	layout := d.layOut(
		func(c barColumn) float64 { return max(30, draw.WholePixels(draw.Measure(c.label, draw.NormalSize)+10)) },
		func(b bar) float64 { return max(barGap, draw.WholePixels(draw.Measure(b.starTerm, draw.SmallSize)+18)) },
		width-indent)
	y := 0.0
	for _, s := range halt.Each(d.halt, layout.strips) {
		picture.Break()
		d.drawLabels(picture, layout, s, y)
		y += 18
		for _, row := range d.rows {
			picture.Label(draw.Font{Color: draw.Muted, Anchor: draw.End}, draw.Pt(-barLabelMargin, y+4), row.label)
			for _, b := range row.bars {
				picture.Tag(b.tag)
				b.draw(picture, layout, s, y)
			}
			picture.Tag("")
			y += barRowHeight
		}
		y += 26
	}
	picture.Notes(draw.Pt(0, y-16), d.notes...)
	return picture
}

func (d *barDiagram) drawLabels(picture *draw.Drawing, layout barLayout, s strip, baseline float64) {
	for k := s.first; k < s.end; k++ {
		left, width := s.lefts[k-s.first], layout.widths[k]
		if picture.Tag(d.columns[k].tag); d.columns[k].tag != "" {
			// An unpainted box, for the pointer to hit and a style sheet to light.
			picture.Rectangle(draw.Style{}, draw.Pt(left-2, baseline-21), draw.Pt(left+width+2, baseline+11))
		}
		if d.columns[k].marked {
			// The frame still marks the term when printed in black and white.
			picture.Rectangle(draw.Style{Fill: draw.Amber, Stroke: draw.Muted, Width: 0.6},
				draw.Pt(left, baseline-19), draw.Pt(left+width, baseline+9))
		}
		picture.Label(draw.Font{}, draw.Pt(left+width/2, baseline), d.columns[k].label)
	}
	picture.Tag("")
}

func (b bar) draw(picture *draw.Drawing, layout barLayout, s strip, y float64) {
	left, right, ok := layout.extent(s, b)
	if !ok {
		return
	}
	y += 0.5 // a bar of odd thickness then fills whole pixels
	style := draw.Style{Stroke: draw.Ink, Width: barThickness}
	if b.taken {
		style = draw.Style{Stroke: draw.Red, Width: barThickness + 4}
	}
	picture.Line(style, draw.Pt(left, y), draw.Pt(right, y))
	if b.first < s.first {
		drawContinuation(picture, draw.Pt(left, y), -1)
	}
	after := draw.Pt(right+layout.gaps[min(b.end, s.end)-1]/2, y)
	switch {
	case b.end > s.end:
		drawContinuation(picture, draw.Pt(right, y), 1)
	case b.starTerm != nil:
		picture.Label(draw.Font{Size: draw.SmallSize, Color: draw.Blue}, after.Add(draw.Pt(0, 4)), b.starTerm)
	case b.starred:
		const size = 22 // the asterisk's centre is a quarter of this above its baseline
		picture.Label(draw.Font{Size: size, Color: draw.Blue}, draw.Pt(right+barGap/3+1, y+size/4.0), inline.Symbol("∗"))
	}
}

// drawContinuation puts dots at the end of a bar that goes on in another strip.
func drawContinuation(picture *draw.Drawing, end draw.Point, direction float64) {
	for _, distance := range []float64{4, 8, 12} {
		picture.Circle(draw.Style{Fill: draw.Ink}, end.Add(draw.Pt(direction*distance, 0)), 1.1)
	}
}

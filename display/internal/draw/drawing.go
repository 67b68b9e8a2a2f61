// Package draw models a picture once, and writes it as SVG, PNG or TikZ.
//
// Lengths are CSS pixels, and y grows downwards. A picture is as large as what
// is drawn in it, so the origin may be anywhere. Labels are set in Latin Modern,
// the typeface of TeX, so that one layout is right in all three formats.
package draw

import (
	"math"
	"strconv"

	"github.com/starbar-kernel/starbar/display/internal/halt"
	"github.com/starbar-kernel/starbar/display/internal/inline"
)

// Color is 0xRRGGBB. The zero Color is no paint at all.
type Color uint32

// The colours that pictures share. All are seen against Paper.
const (
	Paper Color = 0xffffff
	Ink   Color = 0x1a1a1a
	Muted Color = 0x545b66
	Faint Color = 0xd5d9df
	Blue  Color = 0x1d5fb4
	Red   Color = 0xc0281c
	Amber Color = 0xffe2a0
)

// Tint is the i-th of a cycle of pale fills on which Ink can be read.
func Tint(i int) Color {
	tints := [...]Color{0xbcd9f5, 0xfdd9a8, 0xbfe6c3, 0xf6c3c8, 0xd9cdf0, 0xf7f0ad, 0xb5e5e2, 0xe3d2bf, 0xf3cdea, 0xd8e6ab}
	return tints[i%len(tints)]
}

// Style is how a shape is painted.
type Style struct {
	Fill, Stroke Color
	Width        float64 // of the stroke
	Dashed       bool
}

// Anchor says which part of a label's baseline is at its position.
type Anchor uint8

// The anchors of a label.
const (
	Middle Anchor = iota
	Start
	End
)

// Font is how a label is set. The zero Font is centred, in Ink, at NormalSize.
type Font struct {
	Size   float64
	Color  Color
	Anchor Anchor
}

// NormalSize is the size of a label that is 10 pt in TikZ.
const NormalSize = 18

// Drawing is a list of shapes, each painted over those before it.
type Drawing struct {
	// Title says what the picture shows, for those who cannot see it.
	Title string
	// Halt stops the writing of the picture in any format.
	Halt halt.Signal

	shapes    []shape
	breaks    []int // the shapes before which a page may end
	low, high Point
	tag       string // of the shapes to come
}

type shapeKind uint8

const (
	lineShape shapeKind = iota
	polygonShape
	circleShape
	labelShape
)

type shape struct {
	kind   shapeKind
	points []Point // the one point of a circle or a label is its position
	radius float64
	style  Style
	text   inline.Text
	font   Font
	tag    string
}

// Line strokes a path through the points. Its ends are cut square.
func (d *Drawing) Line(style Style, points ...Point) {
	style.Fill = 0
	d.add(shape{kind: lineShape, points: points, style: style})
}

// Polygon fills and strokes a closed path through the points.
func (d *Drawing) Polygon(style Style, points ...Point) {
	d.add(shape{kind: polygonShape, points: points, style: style})
}

// Rectangle is the upright polygon with opposite corners a and b.
func (d *Drawing) Rectangle(style Style, a, b Point) {
	d.Polygon(style, a, Pt(b.X, a.Y), b, Pt(a.X, b.Y))
}

// Circle fills and strokes a circle.
func (d *Drawing) Circle(style Style, centre Point, radius float64) {
	d.add(shape{kind: circleShape, points: []Point{centre}, radius: radius, style: style})
}

// Arrow is a line whose head ends exactly at to.
func (d *Drawing) Arrow(style Style, from, to Point) {
	length := to.Sub(from).Length()
	if length == 0 {
		return
	}
	head := to.Sub(from).Scale(min(length, 5+2*style.Width) / length)
	neck, side := to.Sub(head), Pt(-head.Y, head.X).Scale(0.42)
	d.Line(style, from, neck)
	d.Polygon(Style{Fill: style.Stroke}, to, neck.Add(side), neck.Sub(side))
}

// Label sets one line of text with its baseline through at.
func (d *Drawing) Label(font Font, at Point, text inline.Text) {
	if font.Size == 0 {
		font.Size = NormalSize
	}
	if font.Color == 0 {
		font.Color = Ink
	}
	d.add(shape{kind: labelShape, points: []Point{at}, text: text, font: font})
}

// Tag puts the shapes that follow into a group with these attributes, which only
// [Drawing.InlineSVG] writes. The empty tag ends the group.
func (d *Drawing) Tag(attributes string) { d.tag = attributes }

// Break says that what is drawn next lies wholly below what has been drawn, so a page may end here.
func (d *Drawing) Break() { d.breaks = append(d.breaks, len(d.shapes)) }

// Append adds the shapes of other underneath those of d.
func (d *Drawing) Append(other *Drawing) {
	offset := Pt(d.low.X-other.low.X, d.high.Y+2*margin-other.low.Y)
	d.Break()
	for _, at := range other.breaks {
		d.breaks = append(d.breaks, len(d.shapes)+at)
	}
	for _, s := range other.shapes {
		d.add(s.moved(offset))
	}
}

func (s shape) moved(offset Point) shape {
	points := make([]Point, len(s.points))
	for i, p := range s.points {
		points[i] = p.Add(offset)
	}
	s.points = points
	return s
}

func (d *Drawing) add(s shape) {
	if len(s.points) == 0 {
		return
	}
	if len(d.shapes) == 0 {
		d.low, d.high = s.points[0], s.points[0]
	}
	s.tag = d.tag
	d.shapes = append(d.shapes, s)
	reach := s.radius + s.style.Width/2
	before, after := Pt(reach, reach), Pt(reach, reach)
	if s.kind == labelShape {
		width := Measure(s.text, s.font.Size)
		before = Pt(s.font.Anchor.share()*width, 0.9*s.font.Size)
		after = Pt(width-before.X, 0.3*s.font.Size)
	}
	for _, p := range s.points {
		d.low = Pt(min(d.low.X, p.X-before.X), min(d.low.Y, p.Y-before.Y))
		d.high = Pt(max(d.high.X, p.X+after.X), max(d.high.Y, p.Y+after.Y))
	}
}

// share is the part of a label's width that lies left of its position.
func (a Anchor) share() float64 { return [...]float64{Middle: 0.5, Start: 0, End: 1}[a] }

// margin is the paper left around a picture.
const margin = 14

// frame returns the top left corner of the paper, and its size.
func (d *Drawing) frame() (corner Point, width, height int) {
	left, top := round(d.low.X)-margin, round(d.low.Y)-margin
	return Pt(float64(left), float64(top)), round(d.high.X) + margin - left, round(d.high.Y) + margin - top
}

// Bounds are the top left and bottom right corners of what has been drawn so far.
func (d *Drawing) Bounds() (low, high Point) { return d.low, d.high }

// Size is the width and height of the picture with its margins.
func (d *Drawing) Size() (width, height int) {
	_, width, height = d.frame()
	return width, height
}

// round goes to the nearest integer. The bias settles ties alike on processors
// whose arithmetic differs in the last bit.
func round(x float64) int { return int(math.Floor(x + 0.5 + 1e-6)) }

// number writes x to two decimals.
func number(x float64) string {
	return strconv.FormatFloat(float64(round(x*100))/100, 'f', -1, 64)
}

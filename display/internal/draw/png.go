package draw

import (
	"context"
	"errors"
	"image"
	"image/color"
	"image/png"
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/halt"
)

const (
	// Pictures up to this area are painted at twice their size, for sharp screens.
	doubledArea = 600_000
	// A larger picture would take more memory than a fallback is worth.
	largestArea = 16_000_000
)

// PNG paints the picture with no paper, in colours that read on a light page and a dark one.
// Show it at Size, which may be half its pixels.
func (d *Drawing) PNG() ([]byte, error) {
	corner, width, height := d.frame()
	if width*height > largestArea {
		return nil, errors.New("the picture is too large to paint")
	}
	density := 1
	if width*height <= doubledArea {
		density = 2
	}
	c := newCanvas(corner, width, height, density)
	for _, s := range halt.Each(d.Halt, d.shapes) {
		c.paint(s)
	}
	if c.halt = d.Halt; d.Halt.Raised() {
		return nil, context.Canceled
	}
	out := haltingBuffer{halt: d.Halt}
	err := png.Encode(&out, c.image())
	return out.bytes, err
}

type haltingBuffer struct {
	bytes []byte
	halt  halt.Signal
}

func (b *haltingBuffer) Write(p []byte) (int, error) {
	if b.halt.Raised() {
		return 0, context.Canceled
	}
	b.bytes = append(b.bytes, p...)
	return len(p), nil
}

func (c *canvas) paint(s shape) {
	path := s.points
	switch s.kind {
	case labelShape:
		set := typeset(s)
		for _, g := range set.glyphs {
			c.fill(s.font.Color, emboldened(g.contours())...)
		}
		for _, rule := range set.rules {
			c.fill(s.font.Color, contour{rule[0], Pt(rule[1].X, rule[0].Y), rule[1], Pt(rule[0].X, rule[1].Y)})
		}
		return
	case circleShape:
		path = circleContour(s.points[0], s.radius)
		fallthrough
	case polygonShape:
		c.fill(s.style.Fill, path)
		path = slices.Concat(path, path[:min(2, len(path))]) // once more round the first corner
	case lineShape:
	}
	if s.style.Stroke != 0 {
		c.fill(s.style.Stroke, strokeContours(path, s.style)...)
	}
}

func (p pixel) rgba() color.RGBA {
	return color.RGBA{R: uint8(p >> 16), G: uint8(p >> 8), B: uint8(p), A: uint8(p >> 24)}
}

// image returns the pixels with a palette, which makes a much smaller file and
// is quicker to encode. Flat colours get its first entries; a rare blend for
// which there is no room takes the nearest one.
func (c *canvas) image() image.Image {
	counts := map[pixel]int{}
	for run := range c.runs {
		counts[c.pixels[run[0]]] += run[1] - run[0]
	}
	colors := make([]pixel, 0, len(counts))
	for shade := range counts {
		colors = append(colors, shade)
	}
	slices.Sort(colors)
	slices.SortStableFunc(colors, func(a, b pixel) int { return counts[b] - counts[a] })
	var palette color.Palette
	indices := make(map[pixel]uint8, len(colors))
	for i, shade := range colors {
		if i < 256 {
			palette = append(palette, shade.rgba())
		}
		indices[shade] = uint8(palette.Index(shade.rgba()))
	}
	picture := image.NewPaletted(image.Rect(0, 0, c.width, c.height), palette)
	for run := range c.runs {
		index := indices[c.pixels[run[0]]]
		for i := run[0]; i < run[1]; i++ {
			picture.Pix[i] = index
		}
	}
	return picture
}

// runs yields the start and end of each stretch of equal pixels.
func (c *canvas) runs(yield func([2]int) bool) {
	for start := 0; start < len(c.pixels) && !c.halt.Raised(); {
		end := start + 1
		for end < len(c.pixels) && c.pixels[end] == c.pixels[start] {
			end++
		}
		if !yield([2]int{start, end}) {
			return
		}
		start = end
	}
}

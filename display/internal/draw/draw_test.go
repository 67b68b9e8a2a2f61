package draw

import (
	"bytes"
	"hash/crc32"
	"image"
	"image/png"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/display/internal/inline"
)

func painted(t *testing.T, d *Drawing) *image.Paletted {
	t.Helper()
	data, err := d.PNG()
	require.NoError(t, err)
	decoded, err := png.Decode(bytes.NewReader(data))
	require.NoError(t, err)
	require.IsType(t, &image.Paletted{}, decoded)
	return decoded.(*image.Paletted)
}

// inked is the area covered with Ink, in the drawing's units.
func inked(t *testing.T, d *Drawing) float64 {
	t.Helper()
	picture, sum := painted(t, d), 0.0
	for _, index := range picture.Pix {
		_, _, _, alpha := picture.Palette[index].RGBA()
		sum += float64(alpha) / 0xffff
	}
	width, height := d.Size()
	return sum * float64(width*height) / float64(len(picture.Pix))
}

func TestShapesCoverTheirArea(t *testing.T) {
	var triangle, disc, slanted, dashed, frame Drawing
	triangle.Polygon(Style{Fill: Ink}, Pt(-10.3, 0), Pt(49.7, 0), Pt(7, -40))
	disc.Circle(Style{Fill: Ink}, Pt(5, 5), 30)
	slanted.Line(Style{Stroke: Ink, Width: 2}, Pt(0, 0), Pt(900, 1200))
	dashed.Line(Style{Stroke: Ink, Width: 2, Dashed: true}, Pt(0, 0), Pt(90, 0))
	frame.Rectangle(Style{Stroke: Ink, Width: 4}, Pt(0, 0), Pt(50, 50))
	for area, d := range map[float64]*Drawing{1200: &triangle, 2827: &disc, 3000: &slanted, 100: &dashed, 796.6: &frame} {
		assert.InEpsilon(t, area, inked(t, d), 0.02)
	}
}

func sample() *Drawing {
	d := &Drawing{Title: `<script>"&`}
	d.Label(Font{}, Pt(0.3, 0), inline.Concat(inline.Var("x12").Sup(inline.Int(34)).Underline(), inline.Op("<"), inline.Var("変")))
	d.Arrow(Style{Stroke: Blue, Width: 1.5}, Pt(-20, 12), Pt(33.3, 41))
	d.Circle(Style{Fill: Amber, Stroke: Red, Width: 1}, Pt(0, 30), 9.5)
	return d
}

// Committed notebooks hold pictures, and are compared with a new run on any machine.
func TestPicturesAreTheSameOnEveryMachine(t *testing.T) {
	assert.Equal(t, uint32(0x1cc8cb7d), crc32.ChecksumIEEE([]byte(sample().SVG())))
	assert.Equal(t, uint32(0xd86b606e), crc32.ChecksumIEEE(painted(t, sample()).Pix))
}

func TestSVGEscapesTextAndKeepsCharactersThatTheFontLacks(t *testing.T) {
	svg := sample().SVG()
	assert.Contains(t, svg, "<title>&lt;script&gt;&#34;&amp;</title>")
	assert.Contains(t, svg, ">変</text>")
}

func TestScriptsAreStackedAndSmaller(t *testing.T) {
	x := inline.Var("x1")
	glyphs := typeset(shape{points: []Point{{}}, text: x.Sup(inline.Int(2)), font: Font{Size: 20, Anchor: Start}}).glyphs
	require.Len(t, glyphs, 3)
	base, below, above := glyphs[0], glyphs[1], glyphs[2]
	assert.Greater(t, below.at.Y, base.at.Y)
	assert.Less(t, above.at.Y, base.at.Y)
	assert.InDelta(t, below.at.X, above.at.X, 0.5)
	assert.Less(t, above.size, base.size)
	assert.InDelta(t, Measure(x, 20), Measure(x.Sup(inline.Int(2)), 20), 0.5)
}

func TestFontHasWhatLabelsUse(t *testing.T) {
	for _, char := range "hxZαω" {
		assert.False(t, glyphFor(italic(char), false).missing, string(char))
	}
	for _, char := range "∗∞∅⋯…−·öΩ(," {
		assert.NotEmpty(t, glyphFor(char, true).outline, string(char))
	}
}

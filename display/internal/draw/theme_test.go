package draw

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

// contrast is the ratio of the Web Content Accessibility Guidelines, which ask for 4.5 in text and 3 in graphics.
func contrast(a, b Color) float64 {
	luminance := func(c Color) (sum float64) {
		for i, weight := range []float64{0.0722, 0.7152, 0.2126} {
			sum += weight * math.Pow((float64(c>>(8*i)&0xff)/255+0.055)/1.055, 2.4)
		}
		return sum + 0.05
	}
	return max(luminance(a), luminance(b)) / min(luminance(a), luminance(b))
}

func TestColoursReadInBothThemes(t *testing.T) {
	for _, c := range []Color{Ink, Muted, Blue, Red} {
		assert.Greater(t, contrast(c.dark(), darkPaper), 4.5, "%06x", c)
		bare := Color(c.onAnyPaper() & 0xffffff)
		assert.Greater(t, min(contrast(bare, Paper), contrast(bare, darkPaper)), 3.5, "%06x in a PNG", c)
	}
	for i := range 10 {
		assert.Greater(t, contrast(Ink.dark(), Tint(i).dark()), 4.5, "tint %d", i)
	}
}

func TestPNGHasNoPaperAndKeepsInkDarkOnAFill(t *testing.T) {
	var d Drawing
	d.Rectangle(Style{Fill: Amber}, Pt(0, 0), Pt(20, 20))
	d.Line(Style{Stroke: Ink, Width: 4}, Pt(0, 10), Pt(40, 10))
	picture := painted(t, &d)
	at := func(x, y int) [4]uint32 {
		r, g, b, a := picture.At(2*(x+2+margin), 2*(y+margin)).RGBA()
		return [4]uint32{r >> 8, g >> 8, b >> 8, a >> 8}
	}
	assert.Equal(t, [4]uint32{0x1a, 0x1a, 0x1a, 0xff}, at(10, 10))
	assert.Equal(t, [4]uint32{0x74, 0x74, 0x74, 0xff}, at(30, 10))
	assert.Zero(t, at(30, 0))
}

func TestOnlyASavedSVGIgnoresTheTheme(t *testing.T) {
	assert.Contains(t, sample().ThemedSVG(), "{fill:light-dark(#ffffff,#111111)}")
	assert.Contains(t, sample().InlineSVG(""), "{stroke:light-dark(#1d5fb4,")
	assert.NotContains(t, sample().SVG(), "<style")
}

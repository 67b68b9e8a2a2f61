package draw

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// darkPaper is the background of JupyterLab's dark theme.
const darkPaper Color = 0x111111

// themeStyle gives each colour of the picture a dark counterpart. A viewer that lacks light-dark skips it all.
func (d *Drawing) themeStyle() string {
	used := map[string]map[Color]bool{"fill": {Paper: true}, "stroke": {}}
	for _, s := range d.shapes {
		used["fill"][s.style.Fill], used["fill"][s.font.Color], used["stroke"][s.style.Stroke] = true, true, true
	}
	var out strings.Builder
	out.WriteString("<style>@supports (color:light-dark(red,red)){svg:root{color-scheme:light dark}")
	for _, paint := range []string{"fill", "stroke"} {
		delete(used[paint], 0)
		for _, c := range slices.Sorted(maps.Keys(used[paint])) {
			fmt.Fprintf(&out, ".starbar-picture :where([%[1]s='%[2]s']){%[1]s:%[3]s}", paint, c.svg(), c.ThemedCSS())
		}
	}
	return out.String() + "}</style>"
}

// ThemedCSS is c on a light page, and its counterpart on a dark one.
func (c Color) ThemedCSS() string { return "light-dark(" + c.svg() + "," + c.dark().svg() + ")" }

// lightnessAndChroma are the mean and the difference of the greatest and least channel, from 0 to 255.
func (c Color) lightnessAndChroma() (lightness, chroma int) {
	rgb := opaque(c).rgba()
	high, low := int(max(rgb.R, rgb.G, rgb.B)), int(min(rgb.R, rgb.G, rgb.B))
	return (high + low) / 2, high - low
}

// isPale tells the fills on which Ink can be read from the colours of lines and letters.
func (c Color) isPale() bool {
	lightness, _ := c.lightnessAndChroma()
	return lightness > 132
}

func (c Color) isGrey() bool {
	_, chroma := c.lightnessAndChroma()
	return chroma < 24
}

// withLightness keeps the hue, and the given percentage of the chroma.
func (c Color) withLightness(lightness, percent int) Color {
	before, _ := c.lightnessAndChroma()
	channel := func(shift int) Color {
		return Color(max(1, min(255, lightness+(int(c>>shift&0xff)-before)*percent/100))) << shift
	}
	return channel(16) | channel(8) | channel(0)
}

// dark plays the part of c on dark paper. Pale fills keep their order of lightness, which shades a solid.
func (c Color) dark() Color {
	lightness, chroma := c.lightnessAndChroma()
	switch {
	case c == Paper:
		return darkPaper
	case c.isGrey():
		return c.withLightness(min(232, 275-lightness), 100)
	case c.isPale():
		return c.withLightness(36+(lightness-132)/2, max(70, 4200/chroma))
	}
	return c.withLightness(168, 100)
}

// onAnyPaper is a paint that plays the part of c on both white and dark paper, for a PNG, which cannot
// follow the theme. Lines and letters get about the same contrast with both, and pale greys are translucent.
func (c Color) onAnyPaper() pixel {
	lightness, _ := c.lightnessAndChroma()
	switch {
	case c == Ink:
		return opaque(0x747474)
	case c == Paper || c.isPale() && !c.isGrey():
		return opaque(c)
	case c.isPale():
		alpha := pixel(min(255, 2*(255-lightness)))
		return alpha<<24 | alpha/2*0x010101
	}
	return opaque(c.withLightness(max(lightness, 125), 100))
}

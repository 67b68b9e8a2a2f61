package draw

import (
	"fmt"
	"html"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/halt"
	"github.com/starbar-kernel/starbar/display/internal/inline"
)

// dash and gap are the pattern of a dashed stroke.
const dash, gap = 5, 4

// SVG writes the picture on its own paper, since an image inherits no colours
// from the page. Letters are outlines, so that it needs no font either.
func (d *Drawing) SVG() string { return d.svg("") }

// ThemedSVG is SVG that turns dark, paper and all, on a page whose color-scheme is dark.
func (d *Drawing) ThemedSVG() string { return d.svg(d.themeStyle()) }

func (d *Drawing) svg(style string) string {
	w := svgWriter{ids: map[*glyph]string{}}
	for _, s := range halt.Each(d.Halt, d.shapes) {
		w.shape(s)
	}
	corner, width, height := d.frame()
	x, y := number(corner.X), number(corner.Y)
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" `+
		`width="%[3]d" height="%[4]d" viewBox="%[1]s %[2]s %[3]d %[4]d" class="starbar-picture" role="img" stroke-linejoin="round">
<title>%[5]s</title>
<defs>%[8]s%[6]s</defs>
<rect x="%[1]s" y="%[2]s" width="%[3]d" height="%[4]d" rx="4" fill="#ffffff"/>
%[7]s</svg>
`, x, y, width, height, escapeXML(d.Title), w.defs.String(), w.body.String(), style)
}

// InlineSVG writes the picture as an element of a page, with its tags, no paper, and further attributes.
// Its colours follow the page's color-scheme.
func (d *Drawing) InlineSVG(attributes string) string {
	w, tag := svgWriter{ids: map[*glyph]string{}, untitled: true}, ""
	for _, s := range halt.Each(d.Halt, d.shapes) {
		if s.tag != tag {
			tag = s.tag
			w.body.WriteString("</g><g " + tag + ">")
		}
		w.shape(s)
	}
	corner, width, height := d.frame()
	return fmt.Sprintf(`<svg width="%[3]d" height="%[4]d" viewBox="%[1]s %[2]s %[3]d %[4]d" role="group" aria-label="%[5]s" `+
		`stroke-linejoin="round" %[6]s><defs>%[9]s%[7]s</defs><g class="starbar-picture"><g>%[8]s</g></g></svg>`,
		number(corner.X), number(corner.Y), width, height, escapeXML(d.Title), attributes, w.defs.String(), w.body.String(), d.themeStyle())
}

type svgWriter struct {
	untitled   bool // in a page, the title of a label would pop up
	defs, body strings.Builder
	ids        map[*glyph]string
}

func escapeXML(s string) string { return html.EscapeString(inline.Printable(s)) }

func (c Color) svg() string {
	if c == 0 {
		return "none"
	}
	return fmt.Sprintf("#%06x", uint32(c))
}

func (s Style) svg() string {
	attributes := `fill="` + s.Fill.svg() + `"`
	if s.Stroke != 0 {
		attributes += fmt.Sprintf(` stroke="%s" stroke-width="%s"`, s.Stroke.svg(), number(s.Width))
	}
	if s.Dashed {
		attributes += fmt.Sprintf(` stroke-dasharray="%d %d"`, dash, gap)
	}
	return attributes
}

func (w *svgWriter) shape(s shape) {
	points := make([]string, len(s.points))
	for i, p := range s.points {
		points[i] = number(p.X) + "," + number(p.Y)
	}
	switch s.kind {
	case lineShape:
		fmt.Fprintf(&w.body, "<polyline points=%q %s/>\n", strings.Join(points, " "), s.style.svg())
	case polygonShape:
		fmt.Fprintf(&w.body, "<polygon points=%q %s/>\n", strings.Join(points, " "), s.style.svg())
	case circleShape:
		fmt.Fprintf(&w.body, "<circle cx=%q cy=%q r=%q %s/>\n",
			number(s.points[0].X), number(s.points[0].Y), number(s.radius), s.style.svg())
	case labelShape:
		w.label(s)
	}
}

func (w *svgWriter) label(s shape) {
	fmt.Fprintf(&w.body, `<g fill="%s">`, s.font.Color.svg())
	if !w.untitled {
		fmt.Fprintf(&w.body, "<title>%s</title>", escapeXML(s.text.String()))
	}
	set := typeset(s)
	for _, g := range set.glyphs {
		x, y := number(g.at.X), number(g.at.Y)
		switch {
		case g.missing:
			fmt.Fprintf(&w.body, `<text x="%s" y="%s" font-size="%s" font-family="serif">%s</text>`,
				x, y, number(g.size), escapeXML(string(g.char)))
		case len(g.outline) > 0:
			fmt.Fprintf(&w.body, `<use xlink:href="#%s" transform="translate(%s %s)scale(%g)"/>`,
				w.define(g.glyph), x, y, float64(round(g.size*100))/(100*em))
		}
	}
	for _, rule := range set.rules {
		fmt.Fprintf(&w.body, `<path d="M%[1]s %[2]sH%[3]sV%[4]sH%[1]sZ"/>`,
			number(rule[0].X), number(rule[0].Y), number(rule[1].X), number(rule[1].Y))
	}
	w.body.WriteString("</g>\n")
}

// define returns the id of a glyph's outline. The id depends on the glyph
// alone, so pictures that a viewer inlines into one page cannot clash.
func (w *svgWriter) define(g *glyph) string {
	if id, ok := w.ids[g]; ok {
		return id
	}
	id := fmt.Sprintf("g%x-%d", g.char, round(g.advance))
	w.ids[g] = id
	fmt.Fprintf(&w.defs, `<path id="%s" d="`, id)
	var pen Point
	for _, segment := range g.outline {
		separator := "mlqc"[segment.Op : segment.Op+1]
		points := segment.Args[:arity(segment.Op)]
		for _, p := range points {
			step := fontPoint(p).Sub(pen)
			fmt.Fprintf(&w.defs, "%s%d %d", separator, round(step.X), round(step.Y))
			separator = " "
		}
		pen = fontPoint(points[len(points)-1])
	}
	w.defs.WriteString(`"/>`)
	return id
}

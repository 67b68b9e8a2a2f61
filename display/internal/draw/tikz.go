package draw

import (
	"fmt"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/halt"
)

// pointsPerPixel makes a label of NormalSize 10 pt.
const pointsPerPixel = 10.0 / NormalSize

// pageHeight is about that of the text on a page.
const pageHeight = 1000

// TikZ writes a tikzpicture that needs no TikZ library. A picture taller than a
// page becomes one for each part between its breaks, so that TeX can set it.
func (d *Drawing) TikZ() string { return strings.Join(d.TikZParts(), "\n\n\\bigskip\n") }

// TikZParts returns the tikzpictures of TikZ one by one.
func (d *Drawing) TikZParts() []string {
	if d.high.Y-d.low.Y <= pageHeight || len(d.breaks) == 0 {
		return []string{d.tikzPicture(d.shapes, Point{})}
	}
	var parts []string
	start := 0
	for _, end := range slices.Concat(d.breaks, []int{len(d.shapes)}) {
		if start < end { // TeX's numbers end at 16,384, so each part starts from 0
			parts = append(parts, d.tikzPicture(d.shapes[start:end], Pt(0, -d.shapes[start].points[0].Y)))
		}
		start = end
	}
	return parts
}

// tikzPicture fixes the font size, because the layout leaves room for labels of that size.
func (d *Drawing) tikzPicture(shapes []shape, offset Point) string {
	var out strings.Builder
	fmt.Fprintf(&out, `\begin{tikzpicture}[x=%.4[1]fpt, y=-%.4[1]fpt, line join=round, inner sep=0pt, font=\fontsize{10}{12}\selectfont]`+"\n",
		pointsPerPixel)
	var defined []Color
	for _, s := range shapes {
		for _, c := range []Color{s.style.Fill, s.style.Stroke, s.font.Color} {
			if c != 0 && c != Ink && !slices.Contains(defined, c) {
				defined = append(defined, c)
				fmt.Fprintf(&out, "  \\definecolor{%s}{HTML}{%06X}\n", c.tikz(), uint32(c))
			}
		}
	}
	for _, s := range halt.Each(d.Halt, shapes) {
		out.WriteString("  " + s.moved(offset).tikz() + ";\n")
	}
	return out.String() + `\end{tikzpicture}`
}

func (c Color) tikz() string {
	if c == Ink {
		return "black"
	}
	return fmt.Sprintf("c%06X", uint32(c))
}

func (s Style) tikz() string {
	var options []string
	if s.Fill != 0 {
		options = append(options, "fill="+s.Fill.tikz())
	}
	if s.Stroke != 0 {
		options = append(options, "draw="+s.Stroke.tikz(), "line width="+number(s.Width*pointsPerPixel)+"pt")
	}
	if s.Dashed {
		options = append(options, "dashed")
	}
	return `\path[` + strings.Join(options, ", ") + "] "
}

func (s shape) tikz() string {
	points := make([]string, len(s.points))
	for i, p := range s.points {
		points[i] = "(" + number(p.X) + "," + number(p.Y) + ")"
	}
	switch s.kind {
	case lineShape:
		return s.style.tikz() + strings.Join(points, " -- ")
	case polygonShape:
		return s.style.tikz() + strings.Join(points, " -- ") + " -- cycle"
	case circleShape:
		return s.style.tikz() + points[0] + " circle[radius=" + number(s.radius) + "]"
	default:
		return `\node[` + s.font.tikz() + "] at " + points[0] + " {" + s.text.LaTeX() + "}"
	}
}

func (f Font) tikz() string {
	options := "anchor=" + [...]string{Middle: "base", Start: "base west", End: "base east"}[f.Anchor]
	if f.Color != Ink {
		options += ", text=" + f.Color.tikz()
	}
	if f.Size != NormalSize {
		options += ", scale=" + number(f.Size/NormalSize)
	}
	return options
}

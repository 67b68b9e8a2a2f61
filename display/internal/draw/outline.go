package draw

import (
	"math"

	"golang.org/x/image/font/sfnt"
)

// contour is a closed polygon. The PNG is painted with nothing else.
type contour []Point

func circleContour(centre Point, radius float64) contour {
	sides := min(64, 8+4*int(radius))
	c := make(contour, sides)
	for i := range c {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(sides))
		c[i] = centre.Add(Pt(cos, sin).Scale(radius))
	}
	return c
}

// strokeContours covers a path with pieces that all turn the same way, so that
// they add up under the non-zero rule.
func strokeContours(path []Point, style Style) []contour {
	var pieces []contour
	for i := 1; i < len(path); i++ {
		from, length := path[i-1], path[i].Sub(path[i-1]).Length()
		if length == 0 {
			continue
		}
		along := path[i].Sub(from).Scale(1 / length)
		side := Pt(along.Y, -along.X).Scale(style.Width / 2)
		on, period := length, length
		if style.Dashed {
			on, period = dash, dash+gap
		}
		for start := 0.0; start < length; start += period {
			a, b := from.Add(along.Scale(start)), from.Add(along.Scale(min(length, start+on)))
			pieces = append(pieces, contour{a.Add(side), b.Add(side), b.Sub(side), a.Sub(side)})
		}
		if i > 1 {
			pieces = append(pieces, circleContour(from, style.Width/2))
		}
	}
	return pieces
}

// contours flattens a glyph. A missing one is an empty box.
func (g placedGlyph) contours() []contour {
	place := func(p Point) Point { return g.at.Add(p.Scale(g.size / em)) }
	if g.missing {
		box := []Point{place(Pt(150, 0)), place(Pt(850, 0)), place(Pt(850, -700)), place(Pt(150, -700)), place(Pt(150, 0))}
		return strokeContours(box, Style{Width: g.size / 20})
	}
	var contours []contour
	for _, segment := range g.outline {
		if segment.Op == sfnt.SegmentOpMoveTo {
			contours = append(contours, contour{place(fontPoint(segment.Args[0]))})
			continue
		}
		c := contours[len(contours)-1]
		controls, count := [4]Point{c[len(c)-1]}, 1+arity(segment.Op)
		for i := 1; i < count; i++ {
			controls[i] = place(fontPoint(segment.Args[i-1]))
		}
		steps := 2*count - 3
		for step := 1; step <= steps; step++ {
			c = append(c, bezier(controls, count, float64(step)/float64(steps)))
		}
		contours[len(contours)-1] = c
	}
	return contours
}

// emboldened thickens a glyph by two shifted copies. Its hairlines would fade in the grey of a PNG.
func emboldened(contours []contour) []contour {
	bold := contours
	for _, shift := range []Point{{X: 0.4}, {X: 0.2, Y: -0.35}} {
		for _, c := range contours {
			moved := make(contour, len(c))
			for i, p := range c {
				moved[i] = p.Add(shift)
			}
			bold = append(bold, moved)
		}
	}
	return bold
}

// bezier evaluates the curve with the first count controls by de Casteljau's rule.
func bezier(controls [4]Point, count int, t float64) Point {
	for ; count > 1; count-- {
		for i := range count - 1 {
			controls[i] = controls[i].Scale(1 - t).Add(controls[i+1].Scale(t))
		}
	}
	return controls[0]
}

package draw

import (
	"math"
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/halt"
)

// A pixel is sampled on a grid of this many points a side.
const samples = 4

// pixel is 0xAARRGGBB, with the colours multiplied by the opacity.
type pixel uint32

func opaque(c Color) pixel { return 0xff000000 | pixel(c) }

// canvas fills polygons in integer arithmetic, so that a notebook's pictures
// are the same on every processor. x/image/vector does not promise that, and
// its cost grows with the bounding box, which is large for every slanted line.
type canvas struct {
	width, height int
	corner        Point
	density       float64 // pixels for each unit of length
	pixels        []pixel
	onFill        []bool  // the pixel lies on a pale fill, and so not on the page's own background
	coverage      []uint8 // of one row; zero between rows
	crossings     [][]int // of each line of samples: 2x, plus 1 if the edge goes down
	halt          halt.Signal
}

func newCanvas(corner Point, width, height, density int) *canvas {
	c := &canvas{width: width * density, height: height * density, corner: corner, density: float64(density)}
	c.pixels, c.onFill = make([]pixel, c.width*c.height), make([]bool, c.width*c.height)
	c.coverage = make([]uint8, c.width)
	c.crossings = make([][]int, c.height*samples)
	return c
}

// fine is the number of integer steps between two samples.
const fine = 16

// fill paints the points around which the contours wind.
func (c *canvas) fill(color Color, contours ...contour) {
	if color == 0 {
		return
	}
	top, bottom := math.MaxInt, 0
	for _, points := range contours {
		x0, y0 := c.locate(points[len(points)-1])
		for _, p := range points {
			x1, y1 := c.locate(p)
			c.cross(x0, y0, x1, y1)
			top, bottom = min(top, y1), max(bottom, y1)
			x0, y0 = x1, y1
		}
	}
	for row := max(0, top/(fine*samples)); row <= min(c.height-1, bottom/(fine*samples)); row++ {
		c.paintRow(row, color)
	}
}

func (c *canvas) locate(p Point) (x, y int) {
	p = p.Sub(c.corner).Scale(c.density * samples * fine)
	return round(p.X), round(p.Y)
}

// cross records where an edge meets each line of samples.
func (c *canvas) cross(x0, y0, x1, y1 int) {
	down := 1
	if y0 > y1 {
		x0, y0, x1, y1, down = x1, y1, x0, y0, 0
	}
	for line := max(0, (y0+fine/2-1)/fine); line < len(c.crossings) && line*fine+fine/2 < y1; line++ {
		x := x0 + (x1-x0)*(line*fine+fine/2-y0)/(y1-y0)
		sample := min(max(0, (x+fine/2)/fine), c.width*samples)
		c.crossings[line] = append(c.crossings[line], 2*sample+down)
	}
}

func (c *canvas) paintRow(row int, color Color) {
	left, right := c.width, 0
	for line := row * samples; line < (row+1)*samples; line++ {
		crossings := c.crossings[line]
		slices.Sort(crossings)
		winding := 0
		for i, crossing := range crossings {
			if winding != 0 {
				from, to := crossings[i-1]/2, crossing/2
				c.cover(from, to)
				left, right = min(left, from/samples), max(right, (to+samples-1)/samples)
			}
			winding += 2*(crossing%2) - 1
		}
		c.crossings[line] = crossings[:0]
	}
	pixels, onFill := c.pixels[row*c.width:], c.onFill[row*c.width:]
	bare := color.onAnyPaper()
	isFill := color.isPale() && bare == opaque(color)
	for x := left; x < right; x++ {
		paint := bare
		if onFill[x] {
			paint = opaque(color)
		}
		pixels[x] = blend(pixels[x], paint, pixel(c.coverage[x]))
		onFill[x] = onFill[x] || isFill && 2*c.coverage[x] > samples*samples
		c.coverage[x] = 0
	}
}

func (c *canvas) cover(from, to int) {
	for from < to {
		next := min(to, (from/samples+1)*samples)
		c.coverage[from/samples] += uint8(next - from)
		from = next
	}
}

// blend replaces covered sixteenths of under by over, two channels in one product.
func blend(under, over, covered pixel) pixel {
	const whole, pair = samples * samples, 0xff00ff
	mix := func(shift int) pixel {
		return (under>>shift&pair*(whole-covered) + over>>shift&pair*covered) / whole & pair << shift
	}
	return mix(0) | mix(8)
}

package graph

import (
	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/halt"
)

// placement is a laid-out graph whose nodes may hide each other, or seem to lie on an edge.
type placement struct {
	points       []draw.Point
	edges        [][2]int
	neighbours   [][]int
	radius, side float64
}

var compass = [...]draw.Point{
	{X: 1}, {X: 0.7, Y: 0.7}, {Y: 1}, {X: -0.7, Y: 0.7}, {X: -1}, {X: -0.7, Y: -0.7}, {Y: -1}, {X: 0.7, Y: -0.7},
}

// spread moves each node in turn by ever smaller steps, wherever that lessens its overlap.
func (c placement) spread(signal halt.Signal) {
	// A large graph has no room to keep its nodes off its edges, nor is there time.
	const mostCrossings = 50_000
	if len(c.points)*len(c.edges) > mostCrossings {
		c.edges, c.neighbours = nil, make([][]int, len(c.points))
	}
	for _, step := range []float64{2, 1.5, 1, 1, 0.7, 0.5, 0.3} {
		for i, p := range halt.Each(signal, c.points) {
			least := c.overlap(i, p)
			for _, direction := range compass {
				q := p.Add(direction.Scale(step * c.radius))
				if least == 0 || q.X < 0 || q.X > c.side {
					continue
				}
				if overlap := c.overlap(i, q); overlap < least {
					c.points[i], least = q, overlap
				}
			}
		}
	}
}

// overlap measures what node i would hide, and be hidden by, at p.
func (c placement) overlap(i int, p draw.Point) float64 {
	sum := 0.0
	for j, q := range c.points {
		if j == i {
			continue
		}
		sum += shortfall(p.Sub(q).Length(), 3.6*c.radius)
		for _, k := range c.neighbours[i] {
			if k != j {
				sum += c.edgeOverlap(q, p, c.points[k])
			}
		}
	}
	for _, e := range c.edges {
		if e[0] != i && e[1] != i {
			sum += c.edgeOverlap(p, c.points[e[0]], c.points[e[1]])
		}
	}
	return sum
}

// edgeOverlap measures how close the edge from a to b comes to a node at p.
func (c placement) edgeOverlap(p, a, b draw.Point) float64 {
	reach := float64(1.5 * c.radius)
	if p.X+reach < a.X && p.X+reach < b.X || p.X-reach > a.X && p.X-reach > b.X ||
		p.Y+reach < a.Y && p.Y+reach < b.Y || p.Y-reach > a.Y && p.Y-reach > b.Y {
		return 0
	}
	return shortfall(p.DistanceToSegment(a, b), reach)
}

func shortfall(distance, wanted float64) float64 {
	lack := float64(wanted) - distance
	if lack <= 0 {
		return 0
	}
	return float64(lack * lack)
}

// Package graph places the nodes of a connected graph in the plane.
//
// Stress majorisation (Gansner, Koren and North, 2004) makes distances on the
// page follow distances in the graph. Nodes are then nudged apart, and off the
// edges that do not end at them. Nothing is random, and the work is bounded.
package graph

import (
	"math"
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/halt"
)

// Layout returns positions for n nodes of the given radius, about spacing apart
// along an edge, or closer if that is needed to fit a square of the given side.
func Layout(n int, edges [][2]int, radius, spacing, side float64, signal halt.Signal) []draw.Point {
	neighbours := make([][]int, n)
	for _, e := range edges {
		neighbours[e[0]] = append(neighbours[e[0]], e[1])
		neighbours[e[1]] = append(neighbours[e[1]], e[0])
	}
	distances := make([][]float64, n)
	for i := range distances {
		distances[i] = distancesFrom(i, neighbours)
	}
	// A start can leave the graph folded over itself, so small graphs get several.
	const pairBudget = 20_000
	var best []draw.Point
	least := math.Inf(1)
	for attempt := range min(n, 12, 1+pairBudget/(n*n)) {
		points := start(attempt, distances)
		for round := 0; round < 60 && !signal.Raised(); round++ {
			majorise(points, distances)
		}
		if s := stress(points, distances); s < least {
			best, least = points, s
		}
	}
	fit(best, spacing, side)
	placement{points: best, edges: edges, neighbours: neighbours, radius: radius, side: side}.spread(signal)
	return best
}

// distancesFrom counts edges by breadth-first search. A node that cannot be reached counts as 1 away.
func distancesFrom(source int, neighbours [][]int) []float64 {
	distances := slices.Repeat([]float64{-1}, len(neighbours))
	distances[source] = 0
	for queue := []int{source}; len(queue) > 0; queue = queue[1:] {
		for _, next := range neighbours[queue[0]] {
			if distances[next] < 0 {
				distances[next] = distances[queue[0]] + 1
				queue = append(queue, next)
			}
		}
	}
	for i, d := range distances {
		distances[i] = math.Abs(d)
	}
	return distances
}

// start takes coordinates from the distances to two pairs of far-apart nodes.
func start(first int, distances [][]float64) []draw.Point {
	farthest := func(score func(i int) float64) []float64 {
		best := 0
		for i := range distances {
			if score(i) > score(best) {
				best = i
			}
		}
		return distances[best]
	}
	west := distances[first]
	east := farthest(func(i int) float64 { return west[i] })
	north := farthest(func(i int) float64 { return min(west[i], east[i]) })
	south := farthest(func(i int) float64 { return north[i] + min(west[i], east[i]) })
	points := make([]draw.Point, len(distances))
	for i := range points {
		jitter := draw.Pt(float64(i*37%101), float64(i*53%103)).Scale(0.004) // separates nodes at equal distances
		points[i] = draw.Pt(west[i]-east[i], north[i]-south[i]).Scale(0.5).Add(jitter)
	}
	return points
}

// majorise moves each node to the weighted mean of the places that would put it at the right distance from each other node.
func majorise(points []draw.Point, distances [][]float64) {
	for i, p := range points {
		var sum draw.Point
		total := 0.0
		for j, q := range points {
			if d := distances[i][j]; d > 0 {
				weight := 1 / (d * d)
				sum = sum.Add(q.Add(p.Sub(q).WithLength(d)).Scale(weight))
				total += weight
			}
		}
		if total > 0 {
			points[i] = sum.Scale(1 / total)
		}
	}
}

func stress(points []draw.Point, distances [][]float64) float64 {
	sum := 0.0
	for i, p := range points {
		for j, q := range points[:i] {
			excess := p.Sub(q).Length()/distances[i][j] - 1
			sum += float64(excess * excess)
		}
	}
	return sum
}

// fit turns the graph so that it lies lengthwise, and scales it into the square at the origin.
func fit(points []draw.Point, spacing, side float64) {
	var longest draw.Point
	for i, p := range points {
		for _, q := range points[:i] {
			if d := p.Sub(q); d.Dot(d) > longest.Dot(longest) {
				longest = d
			}
		}
	}
	scale := min(spacing, side/max(longest.Length(), 1))
	across := longest.WithLength(scale)
	low := draw.Pt(math.Inf(1), math.Inf(1))
	for i, p := range points {
		points[i] = draw.Pt(p.Dot(across), p.Dot(draw.Pt(-across.Y, across.X)))
		low = draw.Pt(min(low.X, points[i].X), min(low.Y, points[i].Y))
	}
	for i, p := range points {
		points[i] = p.Sub(low)
	}
}

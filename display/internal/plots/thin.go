package plots

import (
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/halt"
)

// mostShapes keeps a plot within TeX's memory, and its SVG small.
const mostShapes = 5000

// thinPath drops the points that would not show. Of each run of points in one column of pixels,
// it keeps the first, the lowest, the highest and the last.
func thinPath(path []draw.Point) []draw.Point {
	var kept []draw.Point
	for len(path) > 0 {
		end, lowest, highest := 1, 0, 0
		for ; end < len(path) && int(path[end].X) == int(path[0].X); end++ {
			if path[end].Y > path[lowest].Y {
				lowest = end
			}
			if path[end].Y < path[highest].Y {
				highest = end
			}
		}
		for _, i := range slices.Compact([]int{0, min(lowest, highest), max(lowest, highest), end - 1}) {
			kept = append(kept, path[i])
		}
		path = path[end:]
	}
	return kept
}

// thinDots keeps one point in each square of the finest grid that leaves at most the given number.
func thinDots(points []draw.Point, most int, signal halt.Signal) []draw.Point {
	for side := 1.0; len(points) > most; side++ {
		var kept []draw.Point
		taken := map[[2]int]bool{}
		for _, p := range halt.Each(signal, points) {
			if square := [2]int{int(p.X / side), int(p.Y / side)}; !taken[square] {
				taken[square], kept = true, append(kept, p)
			}
		}
		points = kept
	}
	return points
}

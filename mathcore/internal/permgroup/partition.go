package permgroup

import "slices"

// partition holds the orbits of some permutations, as a union-find forest whose roots are their least points.
type partition struct {
	parents []int
	merged  int // how many permutations merge has looked at
}

func (p *partition) reset(n int) {
	p.parents, p.merged = resized(p.parents, n), 0
	for point := range p.parents {
		p.parents[point] = point
	}
}

func (p *partition) least(point int) int {
	for p.parents[point] != point {
		p.parents[point] = p.parents[p.parents[point]]
		point = p.parents[point]
	}
	return point
}

func (p *partition) size(point int) (size int) {
	for other := range p.parents {
		if p.least(other) == p.least(point) {
			size++
		}
	}
	return size
}

// merge takes in the new ones of a growing list of permutations, if they fix each of some points.
func (p *partition) merge(permutations [][]int, fixed []int) {
	for _, g := range permutations[p.merged:] {
		if slices.ContainsFunc(fixed, func(point int) bool { return g[point] != point }) {
			continue
		}
		for point, image := range g {
			a, b := p.least(point), p.least(image)
			p.parents[max(a, b)] = min(a, b)
		}
	}
	p.merged = len(permutations)
}

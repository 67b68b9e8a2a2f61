package polyhedra

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/convex"
	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// builder puts a fan into its canonical form.
type builder struct {
	*abort.Meter
	*Fan
}

// addCones lists the rays and the cones, with all their images.
func (b builder) addCones(given []convex.Vector, cones []MaximalCone) {
	var used []convex.Vector
	for _, c := range cones {
		for _, r := range c.Rays {
			used = append(used, given[r])
		}
	}
	seen := map[string]bool{}
	for len(used) > 0 {
		ray := used[len(used)-1]
		used = used[:len(used)-1]
		if b.Step(b.n); !seen[ray.Key()] {
			seen[ray.Key()], b.rays = true, append(b.rays, ray)
			for _, g := range b.group.Images() {
				used = append(used, ray.Permute(g))
			}
		}
	}
	abort.On(task.Sort(b.Context(), b.rays, convex.Compare))
	var actions [][]int
	for _, g := range b.group.Images() {
		images := make([]convex.Vector, len(b.rays))
		for r, ray := range b.rays {
			images[r] = ray.Permute(g)
		}
		actions = append(actions, placesIn(b.rays, images))
	}
	places := placesIn(b.rays, given)
	clear(seen)
	for orbit, c := range cones {
		c.Rays, c.Orbit = mapped(places, c.Rays), orbit
		c.Dim = len(b.lineality) + len(convex.Echelon(b.Meter, b.raysOf(c)))
		b.addOrbit(c, actions, seen)
	}
}

func mapped(images, rays []int) []int {
	return slices.Compact(slices.Sorted(slices.Values(permgroup.Compose(images, append([]int{}, rays...)))))
}

func (b builder) addOrbit(c MaximalCone, actions [][]int, seen map[string]bool) {
	add := func(rays []int) {
		if key := fmt.Sprint(rays); !seen[key] {
			c.Rays = rays
			seen[key], b.cones = true, append(b.cones, c)
		}
		b.Step(16 * (1 + len(rays)))
	}
	next := len(b.cones)
	for add(c.Rays); next < len(b.cones); next++ {
		for _, action := range actions {
			add(mapped(action, b.cones[next].Rays))
		}
	}
}

// keepMaximal sorts the cones, and drops each cone whose rays are among those of a cone of higher dimension.
func (b builder) keepMaximal() {
	abort.On(task.Sort(b.Context(), b.cones, func(c, d MaximalCone) int { return cmp.Or(d.Dim-c.Dim, slices.Compare(c.Rays, d.Rays)) }))
	containing, kept := make([][]int, len(b.rays)), b.cones[:0]
	for _, c := range b.cones {
		isFace := len(c.Rays) == 0 && len(kept) > 0
		if len(c.Rays) > 0 && len(kept) > 0 && kept[0].Dim > c.Dim {
			b.Step(len(containing[c.Rays[0]]) * len(c.Rays))
			isFace = slices.ContainsFunc(containing[c.Rays[0]], func(i int) bool {
				return !slices.ContainsFunc(c.Rays, func(r int) bool { return !slices.Contains(kept[i].Rays, r) })
			})
		}
		if isFace {
			continue
		}
		for _, r := range c.Rays {
			containing[r] = append(containing[r], len(kept))
		}
		kept = append(kept, c)
	}
	b.cones = kept
}

// nameOrbits names each orbit by its first cone.
func (b builder) nameOrbits() {
	first := map[int]int{}
	for i, c := range b.cones {
		if _, found := first[c.Orbit]; !found {
			first[c.Orbit] = i
		}
		b.cones[i].Orbit = first[c.Orbit]
	}
}

package convex

import (
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Face is a face of a cone.
type Face struct {
	Cone      *Cone
	incidence []set // of that cone
	rays      set
}

// Rays returns the rays of the face, in increasing order.
func (f Face) Rays() (rays []Vector) {
	for r := range f.rays.members() {
		rays = append(rays, f.Cone.Rays[r])
	}
	return rays
}

// WalkFaces visits one face from each orbit of the faces of some cones, by decreasing
// rank: the dimension above the lineality space. The cones and their images must
// belong to one fan. A nil group is trivial.
func WalkFaces(m *abort.Meter, cones []*Cone, group *permgroup.Chain, visit func(rank int, f Face, orbitSize *big.Int)) {
	var levels [][]Face
	for _, c := range cones {
		for len(levels) <= c.Dim()-len(c.Lineality) {
			levels = append(levels, nil)
		}
		rank := c.Dim() - len(c.Lineality)
		levels[rank] = append(levels[rank], Face{c, c.incidence(m), firstNumbers(len(c.Rays))})
	}
	w := &faceWalk{Meter: m, visit: visit}
	if group != nil && group.Order().BitLen() > 1 {
		w.labeller, w.order = permgroup.NewLabeller(group), group.Order()
	}
	var above []Face
	for rank := len(levels) - 1; rank >= 0; rank-- {
		w.seen, w.level = map[string]bool{}, nil
		for _, f := range levels[rank] {
			w.add(rank, f)
		}
		for i, f := range above {
			if i%1024 == 0 {
				task.Report(m.Context(), "faces of dimension %d: %d%%", rank+len(f.Cone.Lineality), 100*i/len(above))
			}
			w.addFacets(rank, f)
		}
		above = w.level
	}
}

type faceWalk struct {
	*abort.Meter
	visit    func(rank int, f Face, orbitSize *big.Int)
	labeller *permgroup.Labeller
	order    *big.Int

	seen  map[string]bool
	level []Face

	sections  []set
	sum       Vector
	structure permgroup.Structure
}

func (w *faceWalk) addFacets(rank int, f Face) {
	w.sections = slices.Grow(w.sections[:0], len(f.incidence))[:len(f.incidence)]
	for i, facet := range f.incidence {
		w.sections[i] = common(w.sections[i], facet, f.rays)
	}
	for _, i := range maximalProper(w.sections, f.rays, w.Step) {
		w.add(rank, Face{f.Cone, f.incidence, w.sections[i]})
	}
}

var one = big.NewInt(1)

// add knows a face by the sum of its rays, which lies in the relative interior of no other.
func (w *faceWalk) add(rank int, f Face) {
	w.sum = append(w.sum[:0], make(Vector, f.Cone.N)...)
	for r := range f.rays.members() {
		w.sum.add(integer.One, f.Cone.Rays[r])
	}
	w.Step(f.Cone.N * (rank + 1))
	key := w.canonicalKey()
	if w.seen[key] {
		return
	}
	f.rays = slices.Clone(f.rays)
	w.seen[key], w.level = true, append(w.level, f)
	if w.labeller == nil {
		w.visit(rank, f, one)
	} else {
		w.visit(rank, f, new(big.Int).Quo(w.order, w.labeller.StabiliserOrder()))
	}
}

func (w *faceWalk) canonicalKey() string {
	if w.labeller == nil {
		return w.sum.Key()
	}
	sorted := slices.SortedFunc(slices.Values(w.sum), integer.Int.Compare)
	w.structure.Reset(len(w.sum))
	for k, entry := range w.sum {
		place, _ := slices.BinarySearchFunc(sorted, entry, integer.Int.Compare)
		w.structure.Put(k, int32(place+1))
	}
	w.structure.EndBlock()
	abort.On(w.labeller.Search(w.Context(), &w.structure))
	return w.sum.Permute(w.labeller.Labelling()).Key()
}

// FVector counts what WalkFaces visits, whole orbits included, by rank.
func FVector(m *abort.Meter, cones []*Cone, group *permgroup.Chain) (counts []*big.Int) {
	WalkFaces(m, cones, group, func(rank int, _ Face, orbitSize *big.Int) {
		for len(counts) <= rank {
			counts = append(counts, new(big.Int))
		}
		counts[rank].Add(counts[rank], orbitSize)
	})
	return counts
}

package explore

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/internal/scene"
	"github.com/starbar-kernel/starbar/mathcore/cone"
	"github.com/starbar-kernel/starbar/mathcore/fan"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// A picture holds this many cones: as a slice in two or three variables, and as a graph in more.
// A larger fan is walked, and a longer walk forgets where it has been.
const mostSliced, mostNodes = 1000, 100

// fanView is the view of a Gröbner fan, of which it knows the listed and the visited cones.
type fanView struct {
	now     scene.Fan
	cone    *cone.Cone // the current one
	bases   []*groebner.Basis
	numbers map[string]int    // of the known cones, by key
	crossed map[crossing]bool // by a flip, in either direction
}

// crossing is a wall of a known cone.
type crossing struct {
	cone   int
	normal string
}

// NewFan returns the view of the fan of G's ideal, in the cone of G, or of the weights unless they are nil.
// If the fan has been listed and a picture can hold it, all its cones are shown.
func NewFan(ctx context.Context, G *groebner.Basis, listed *fan.Fan, weights []*big.Int) (View, error) {
	v := &fanView{now: scene.Fan{Basis: G}}
	v.forget()
	if listed != nil && listed.Len() <= v.room() && listed.Options().Symmetry == nil {
		if err := v.list(ctx, listed); err != nil {
			return nil, err
		}
	}
	if weights != nil {
		return v, v.weigh(ctx, weights)
	}
	return v, v.enter(ctx, G, nil)
}

func (v *fanView) Scene() scene.Scene { return v.now }

func (v *fanView) sliced() bool {
	n := v.now.Basis.Ring().NumVars()
	return n == 2 || n == 3
}

func (v *fanView) room() int {
	if v.sliced() {
		return mostSliced
	}
	return mostNodes
}

func (v *fanView) forget() {
	v.now.Cones, v.now.Flips, v.now.Current = nil, nil, -1
	v.bases, v.numbers, v.crossed = nil, map[string]int{}, map[crossing]bool{}
}

// keyOf names a cone by its initial ideal.
func keyOf(G *groebner.Basis) string {
	return fmt.Sprint(slices.SortedFunc(slices.Values(G.Leading()), slices.Compare))
}

func (v *fanView) list(ctx context.Context, f *fan.Fan) error {
	for i := range f.Len() {
		G, err := f.Basis(ctx, i)
		known := scene.Cone{From: -1}
		if err == nil && v.sliced() {
			known.Corners, err = f.Slice(ctx, i)
		}
		if err = cmp.Or(err, context.Cause(ctx)); err != nil {
			return err
		}
		v.learn(G, known)
	}
	v.now.Flips, v.now.Listed = slices.Clone(f.Edges()), !f.Options().DegreeCompatible
	return nil
}

func (v *fanView) learn(G *groebner.Basis, known scene.Cone) {
	v.numbers[keyOf(G)] = len(v.bases)
	v.bases, v.now.Cones = append(v.bases, G), append(v.now.Cones, known)
}

// enter makes the cone of G the current one. Without weights it takes some from its middle.
func (v *fanView) enter(ctx context.Context, G *groebner.Basis, weights []*big.Int) error {
	k, err := fan.Cone(ctx, G)
	if err != nil {
		return err
	}
	binomials, err := fan.FacetBinomials(ctx, G)
	var corners [][]*big.Rat
	if err == nil && v.sliced() {
		corners, err = k.Slice()
	}
	if err != nil {
		return err
	}
	if _, known := v.numbers[keyOf(G)]; !known {
		if len(v.bases) == v.room() {
			v.forget()
		}
		v.learn(G, scene.Cone{Corners: corners, From: v.now.Current})
	}
	if weights == nil {
		weights = middleOf(k, corners)
	}
	v.cone, v.now.Basis, v.now.Current, v.now.Weights, v.now.Walls = k, G, v.numbers[keyOf(G)], weights, nil
	for i, normal := range k.Facets() {
		v.now.Walls = append(v.now.Walls, scene.Wall{Normal: normal, Binomial: binomials[i], Crossed: v.crossed[crossingOf(v.now.Current, normal, 1)]})
	}
	return nil
}

func crossingOf(number int, normal []int32, sign int32) crossing {
	signed := make([]int32, len(normal))
	for i, entry := range normal {
		signed[i] = sign * entry
	}
	return crossing{number, fmt.Sprint(signed)}
}

func (v *fanView) Handle(ctx context.Context, event scene.Event) error {
	var number int
	var err error
	switch event.Do {
	case scene.Flip:
		return v.flip(ctx, event)
	case scene.Point, scene.Nudge, scene.Weigh:
		weights, err := weightsAfter(event, v.now.Weights)
		if err != nil {
			return err
		}
		return v.weigh(ctx, weights)
	case scene.Light:
		number, err = indexIn(event, len(v.bases))
	case scene.Cycle:
		number, err = cycled(event, v.now.Current, len(v.bases))
	default:
		err = badEvent(event)
	}
	if err != nil {
		return err
	}
	return v.enter(ctx, v.bases[number], nil)
}

func (v *fanView) flip(ctx context.Context, event scene.Event) error {
	if !slices.ContainsFunc(v.now.Walls, func(wall scene.Wall) bool { return slices.Equal(wall.Normal, event.Ints) }) {
		return badEvent(event)
	}
	left := keyOf(v.now.Basis)
	G, err := fan.Flip(ctx, v.now.Basis, event.Ints, nil)
	if err == nil {
		err = v.enter(ctx, G, nil)
	}
	from, remembered := v.numbers[left]
	if err != nil || !remembered {
		return err
	}
	to, back := v.now.Current, crossingOf(v.now.Current, event.Ints, -1)
	v.crossed[crossingOf(from, event.Ints, 1)], v.crossed[back] = true, true
	for i, wall := range v.now.Walls {
		v.now.Walls[i].Crossed = wall.Crossed || crossingOf(to, wall.Normal, 1) == back
	}
	if edge := [2]int{min(from, to), max(from, to)}; !slices.Contains(v.now.Flips, edge) {
		v.now.Flips = append(v.now.Flips, edge)
	}
	return nil
}

// weigh goes to the cone of some weights. On a wall, the ring's order breaks the tie.
func (v *fanView) weigh(ctx context.Context, weights []*big.Int) error {
	if !slices.ContainsFunc(weights, func(w *big.Int) bool { return w.Sign() > 0 }) {
		return errors.New("at least one weight must be positive")
	}
	if v.cone != nil && strictlyInside(v.cone, weights) {
		v.now.Weights = weights
		return nil
	}
	G, err := fan.Walk(ctx, v.now.Basis, monomial.Weight(weights, v.now.Basis.Ring().Order()), nil)
	if err != nil {
		return err
	}
	return v.enter(ctx, G, weights)
}

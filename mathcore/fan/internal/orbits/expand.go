package orbits

import (
	"context"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/internal/stack"
	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
)

// expander is one goroutine's means to find the neighbours of an orbit.
type expander struct {
	*Search
	search.Packer
	basis, neighbour search.Basis
	labeller         *permgroup.Labeller
	initialIdeal     permgroup.Structure
	leads, normal    []int32

	// These belong to the basis that is being expanded.
	facets     [][]int32
	covered    []bool // the facets whose neighbours' orbits are known
	stabiliser [][]int
}

func newExpander(s *Search, walker search.Walker) *expander {
	return &expander{
		Search: s, basis: walker.NewBasis(), neighbour: walker.NewBasis(),
		labeller: permgroup.NewLabeller(s.group), normal: make([]int32, s.group.Degree()),
	}
}

// label finds the canonical image of the initial ideal with these generators.
func (e *expander) label(ctx context.Context, leads []int32) error {
	n := e.group.Degree()
	e.leads = leads
	e.initialIdeal.Reset(n)
	for ; len(leads) > 0; leads = leads[n:] {
		e.initialIdeal.AddVector(leads[:n])
	}
	return e.labeller.Search(ctx, &e.initialIdeal)
}

// expand counts an orbit of the current level, and adds its new neighbours to the next.
func (e *expander) expand(ctx context.Context, place int32) (err error) {
	o := e.current[place]
	e.Unpack(o.basis, e.basis)
	if e.facets, err = e.basis.Facets(ctx); err != nil {
		return err
	}
	if err := e.label(ctx, e.basis.AppendLeads(e.leads[:0])); err != nil {
		return err
	}
	if string(e.labeller.Certificate()) != o.certificate {
		return errDamaged
	}
	size := new(big.Int).Quo(e.order, e.labeller.StabiliserOrder())
	e.coverBackward(o)
	flips := 0
	for i, normal := range e.facets {
		if !e.tree.Crosses(normal) {
			continue
		}
		if flips++; e.covered[i] {
			continue
		}
		e.cover(normal)
		neighbour, err := e.cross(ctx, step{place, int32(i)})
		if err != nil {
			return err
		}
		if e.keeps {
			o.neighbours = append(o.neighbours, neighbour)
		}
	}
	if e.keeps {
		o.record = search.NewRecord(o.basis, e.basis, e.facets)
		o.record.OrbitSize = size.Int64()
	}
	o.basis, o.backward, o.expanded = nil, nil, true
	shape := search.ShapeOf(e.basis, e.facets)
	e.mutex.Lock()
	defer e.mutex.Unlock()
	return e.partial.addOrbit(shape, size, flips)
}

// coverBackward starts on the facets of the basis that was labelled last.
func (e *expander) coverBackward(o *orbit) {
	e.stabiliser = append(e.stabiliser[:0], e.labeller.Automorphisms()...)
	e.covered = append(e.covered[:0], make([]bool, len(e.facets))...)
	for canonical := range slices.Chunk(o.backward, len(e.normal)) {
		for variable, position := range e.labeller.Labelling() {
			e.normal[variable] = canonical[position]
		}
		e.cover(e.normal)
	}
}

// cover marks a facet and its images under the stabiliser, which lead to the same orbit.
func (e *expander) cover(normal []int32) {
	stack.Step()
	i, found := slices.BinarySearchFunc(e.facets, normal, slices.Compare)
	if !found || e.covered[i] {
		return
	}
	e.covered[i] = true
	for _, g := range e.stabiliser {
		for variable, image := range g {
			e.normal[image] = e.facets[i][variable]
		}
		e.cover(e.normal)
	}
}

// cross returns the orbit beyond a facet. It flips only if no earlier step is known to lead there.
func (e *expander) cross(ctx context.Context, across step) (*orbit, error) {
	leads, err := e.basis.AppendLeadsBeyond(ctx, int(across.facet), e.leads[:0])
	if err == nil {
		err = e.label(ctx, leads)
	}
	if err != nil {
		return nil, err
	}
	if o := e.known[string(e.labeller.Certificate())]; o != nil {
		return o, nil
	}
	for variable, position := range e.labeller.Labelling() {
		e.normal[position] = -e.facets[across.facet][variable]
	}
	e.mutex.Lock()
	o, first := e.reach(e.labeller.Certificate(), across)
	o.backward = append(o.backward, e.normal...)
	e.mutex.Unlock()
	if !first {
		return o, nil
	}
	if err := e.basis.Flip(ctx, int(across.facet), e.neighbour); err != nil {
		return nil, err
	}
	basis := slices.Clone(e.Pack(e.neighbour))
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if o.step == across {
		o.basis = basis
	}
	return o, nil
}

// reach notes a step to an orbit of the next level, and reports whether it is the least so far.
func (s *Search) reach(certificate []byte, by step) (o *orbit, least bool) {
	if o = s.next[string(certificate)]; o == nil {
		o = &orbit{certificate: string(certificate)}
		s.next[o.certificate] = o
	} else if o.compare(by) <= 0 {
		return o, false
	}
	o.step, o.basis = by, nil
	return o, true
}

package marked

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/field"
)

// Stages are the lists that a flip goes through.
type Stages struct {
	// Old has the initial forms on the facet, Temp the same marked as beyond the
	// facet, and New the reduced basis of Temp. Lifted has the members of the ideal
	// whose initial forms are New, and Result is Lifted with its tails reduced.
	Old, Temp, New, Lifted, Result []search.Element
}

// Flip returns the stages of flipping a basis across the facet with this inner normal.
func Flip(ctx context.Context, f field.Field, basis []search.Element, normal []int32) (stages Stages, err error) {
	err = inRing(f, len(normal), func(a algorithms) (err error) {
		stages, err = a.stages(ctx, basis, normal)
		return err
	})
	return stages, err
}

func (r ring[C]) stages(ctx context.Context, basis []search.Element, normal []int32) (Stages, error) {
	f := r.newFlipper()
	polys, err := f.fromElements(ctx, basis)
	if err == nil {
		polys, err = f.flip(ctx, polys, normal)
	}
	convert := func(polys []*polynomial[C]) (elements []search.Element) {
		if err == nil {
			elements, err = r.toElements(ctx, polys...)
		}
		return elements
	}
	stages := Stages{convert(f.old), convert(f.temp), convert(f.new), convert(f.lifted), convert(polys)}
	return stages, err
}

// flipper keeps the Stages of its last flip, and reuses their memory.
type flipper[C any] struct {
	*wall[C]
	old, temp, new, lifted []*polynomial[C]
}

func (r ring[C]) newFlipper() *flipper[C] { return &flipper[C]{wall: r.newWall()} }

// flip is the local change of the Gröbner walk, without weight vectors (Fukuda,
// Jensen and Thomas, 2007).
func (f *flipper[C]) flip(ctx context.Context, basis []*polynomial[C], normal []int32) ([]*polynomial[C], error) {
	err := f.crossWall(ctx, basis, normal)
	if err == nil {
		err = f.reduceTails(ctx, f.new)
	}
	if err != nil {
		return nil, err
	}
	f.reset(basis)
	f.lifted = f.lifted[:0]
	next := 0 // the forms that are kept come in their old order
	for _, h := range f.new {
		var lifted *polynomial[C]
		if j := slices.Index(f.temp[next:], h); j < 0 {
			lifted, err = f.lift(ctx, h)
		} else if next += j; len(h.coeffs) == 1 {
			lifted = basis[next]
		} else {
			lifted, err = f.remark(ctx, basis[next], h.lead)
		}
		if err != nil {
			return nil, err
		}
		f.lifted = append(f.lifted, lifted)
	}
	result := slices.Clone(f.lifted)
	return result, f.reduceTails(ctx, result)
}

// crossWall is the start of a flip, up to a minimal basis as New. That has the neighbour's marks.
func (f *flipper[C]) crossWall(ctx context.Context, basis []*polynomial[C], normal []int32) error {
	if err := f.setNormal(normal); err != nil {
		return err
	}
	f.old, f.temp = f.old[:0], f.temp[:0]
	for _, p := range basis {
		form := f.initialForm(p)
		beyond, err := f.markBeyond(ctx, form)
		if err == nil {
			err = f.poll.Step(ctx, len(p.terms))
		}
		if err != nil {
			return err
		}
		f.old, f.temp = append(f.old, form), append(f.temp, beyond)
	}
	var err error
	f.new, err = f.complete(ctx, f.new[:0], f.temp)
	return err
}

// reduceTails turns a minimal basis into the reduced one, in place. An element
// that was reduced already stays the same pointer.
func (r *reducer[C]) reduceTails(ctx context.Context, basis []*polynomial[C]) error {
	r.reset(basis)
	// The newest elements come last and are the ones that rewrite the others.
	for i, p := range slices.Backward(basis) {
		reducible, err := r.isReducible(ctx, p)
		if reducible {
			basis[i], err = r.reduceTail(ctx, p)
			r.basis[i] = basis[i]
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reducer[C]) isReducible(ctx context.Context, p *polynomial[C]) (bool, error) {
	for i := 1; i < len(p.coeffs); i++ {
		if r.NextDivisor(r.leads, 0, p.term(i)) >= 0 {
			return true, nil
		}
		if err := r.poll.Step(ctx, len(r.basis)); err != nil {
			return false, err
		}
	}
	return false, nil
}

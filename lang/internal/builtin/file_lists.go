package builtin

import (
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/formats"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/cone"
	"github.com/starbar-kernel/starbar/mathcore/fan"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// basesOrIdeals returns gfan's lists as bases if all are reduced bases with their marked terms first, and otherwise as ideals.
func basesOrIdeals(c *call, lists formats.Ideals) *value.List {
	bases := value.NewList()
	for k, list := range lists {
		task.Report(c.ctx, "checking basis %d of %d", k+1, len(lists))
		G := markedBasis(c, list)
		if G == nil {
			return value.ListOf(c.th, lists, func(I formats.Ideal) *Ideal { return &Ideal{groebner.NewIdeal(I.Ring, I.Generators)} })
		}
		bases.Items = c.th.Append(bases.Items, &Basis{G})
	}
	return bases
}

// markedBasis returns nil unless the polynomials, up to factors, are the reduced basis for an order that chooses their marks.
func markedBasis(c *call, list formats.Ideal) *groebner.Basis {
	if list.Marks == nil {
		return nil
	}
	ctx, elements := task.Quiet(c.ctx), make([]fan.Marked, len(list.Generators))
	for i, g := range list.Generators {
		scale := must(list.Ring.Field().Inv(coefficientOf(g, list.Marks[i])))
		elements[i] = fan.Marked{Poly: g.Scale(scale), Lead: list.Marks[i]}
		for k := range g.Len() { // no order puts a term above its multiple
			if t := g.Term(k); !t.Equal(list.Marks[i]) && list.Marks[i].Divides(t) {
				return nil
			}
		}
	}
	I := groebner.NewIdeal(list.Ring, list.Generators)
	claimed := fan.NewBasis(I, elements)
	order, err := claimed.Order(ctx)
	if errors.Is(err, cone.ErrNoInterior) {
		return nil
	}
	if G := must(I.Basis(ctx, must(order, err))); G.Equal(claimed) {
		return G
	}
	return nil
}

// listOfIdeals returns the content for a collection of ideals or bases, and nil for any other value.
func (a argument) listOfIdeals(format formats.Format) formats.Ideals {
	_, isFan := a.value.(*Fan)
	if isFan || isIdealOrBasis(a.value) || !format.HoldsIdeals() || !value.CanIterate(a.value) {
		return nil
	}
	items := a.items()
	if len(items) == 0 || slices.ContainsFunc(items, func(v value.Value) bool { return !isIdealOrBasis(v) }) {
		return nil
	}
	a.value, a.c.inferred = value.Tuple(items), value.RingOf(a.c.th, items[0])
	return each(a, func(item argument) formats.Ideal {
		item.ideal() // which checks that all have one ring
		return item.fileContent(formats.Gfan).(formats.Ideal)
	})
}

package formats

import (
	"context"
	"strings"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// gfanLists reads each of the items as a list of polynomials, whose first terms are their marks.
func (r *reader) gfanLists(p passage, lists []span, in rings, respell respeller) (Content, error) {
	ideals := make(Ideals, len(lists))
	for k, list := range lists {
		items, err := r.innerList(p, list)
		if err != nil {
			return nil, err
		}
		if ideals[k], err = r.ideal(p, items, in, respell); err != nil {
			return nil, err
		}
		ideals[k].Marks = r.marks(p, items, ideals[k].Generators, in, respell)
	}
	return ideals, context.Cause(r.ctx)
}

// innerList returns the items of an item that must be one list.
func (r *reader) innerList(p passage, list span) ([]span, error) {
	items, end, err := r.gfanList(p, list.start)
	if err != nil {
		return nil, err
	}
	if rest := strings.TrimLeft(p.text[end:list.end], " \t\n"); rest != "" {
		return nil, r.errorf(p.lineAt(list.end-len(rest), 0), "a comma is missing between two lists")
	}
	return items, nil
}

// marks returns the term with which each polynomial is written to begin, or nil if one begins with none of its terms.
func (r *reader) marks(p passage, items []span, polys []poly.Poly, in rings, respell respeller) []monomial.Term {
	marks := make([]monomial.Term, len(items))
	for i, item := range items {
		text := strings.TrimLeft(p.text[item.start:item.end], "+- \t\n")
		if length := strings.IndexAny(text, "+-"); length >= 0 {
			item.end -= len(text) - length
		}
		first, err := r.polynomial(p, item, in, respell)
		if err != nil || first.Len() != 1 || placeOf(polys[i], first.Term(0)) < 0 {
			return nil
		}
		marks[i] = first.Term(0)
	}
	return marks
}

// placeOf returns the place of t among the terms of f, or −1.
func placeOf(f poly.Poly, t monomial.Term) int {
	for i := range f.Len() {
		if f.Term(i).Equal(t) {
			return i
		}
	}
	return -1
}

func (w *writer) gfanLists(ideals Ideals) error {
	for _, I := range ideals {
		if err := checkForGfan(I); err != nil {
			return err
		}
	}
	names, before := w.gfanRing(ideals[0].Ring), "{\n"
	for _, I := range ideals {
		w.print(before)
		w.gfanList(I, names)
		before = ",\n"
	}
	w.print("}\n")
	return nil
}

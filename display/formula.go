package display

import (
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Number is the view of an integer or a fraction.
func Number(r *big.Rat) View {
	return formula(func(lim layout.Limits) inline.Text { return notation.Number(lim, r) })
}

// Infinity is the view of ∞.
func Infinity() View {
	return formula(func(layout.Limits) inline.Text { return inline.Symbol("∞") })
}

// Polynomial is the view of p, from its leading term down.
func Polynomial(p poly.Poly) View {
	return formula(func(lim layout.Limits) inline.Text { return notation.Polynomial(lim, p, nil) })
}

// Ring is the view of a ring: its field, its ranked variables and its term order.
func Ring(r *poly.Ring) View {
	return formula(func(lim layout.Limits) inline.Text {
		relation := inline.Op(">")
		if r.Direction() == poly.Ascending {
			relation = inline.Op("<")
		}
		names := lim.Items(r.NumVars(), func(i int, _ layout.Limits) inline.Text { return notation.Variable(r, i) })
		return inline.Concat(notation.Field(lim, r.Field()), inline.Enclose("[", "]", inline.Join(names, relation)),
			inline.Symbol(", "), inline.Name(r.Order().String()))
	})
}

// List is the view of a list of total items, of which the first are given.
// Unless all of those are formulas, its bundle is plain text.
func List(first []View, total int) View { return collection("[", "]", first, total) }

// Tuple is as [List], in round brackets.
func Tuple(first []View, total int) View {
	if total == 1 && len(first) == 1 {
		return collection("(", ",)", first, total)
	}
	return collection("(", ")", first, total)
}

// Set is as [List], in braces.
func Set(first []View, total int) View {
	if total == 0 {
		return formula(func(layout.Limits) inline.Text { return inline.Set() })
	}
	return collection("{", "}", first, total)
}

// Dict is as [List] for a mapping, given its first keys and their values.
func Dict(keys, values []View, total int) View {
	entries := make([]View, len(keys))
	for i, key := range keys {
		entries[i] = formula(func(lim layout.Limits) inline.Text {
			return inline.Concat(key.inLine(lim), inline.Colon(), values[i].inLine(lim))
		})
		entries[i].literal = !key.IsFormula() || !values[i].IsFormula()
	}
	return collection("{", "}", entries, total)
}

func collection(left, right string, first []View, total int) View {
	view := formula(func(lim layout.Limits) inline.Text {
		return inline.Enclose(left, right, lim.Items(total, func(i int, lim layout.Limits) inline.Text {
			if i >= len(first) {
				return nil
			}
			return first[i].inLine(lim)
		})...)
	})
	view.literal = slices.ContainsFunc(first, func(item View) bool { return !item.IsFormula() })
	return view
}

package barcodes

import (
	"fmt"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// DivisionTable lists, for each term t of a set, what the division forbids and the divisors j_i(t) of the forbidden products,
// and says whether the set is complete.
func DivisionTable(r *poly.Ring, t *involutive.Table) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		code := t.Code()
		shown := min(code.Rows(), lim.Columns)
		header, describe := variableColumns(t.Division()), variableCells
		if t.Division() == involutive.JanetLike {
			header, describe = powerColumns(), powerCells
		}
		for i := range shown {
			header = append(header, inline.Call(inline.Var("j").Sub(inline.Int(i+1)), inline.Var("t")))
		}
		table := lim.Table(header, code.Len(), func(k int) doc.Row {
			prolongations := t.Prolongations(k)
			row := append(doc.Row{notation.Term(r, code.Term(k))}, describe(lim.Cell(), r, code, prolongations)...)
			return append(row, divisorCells(r, t.Set, prolongations, shown)...)
		})
		table.Notes = append(table.Notes, layout.CutNotes(shown, code.Rows(), "columns of divisors")...)
		if !namedByRow(r, code) {
			table.Notes = append(table.Notes, inline.Sentence("Indices count the variables from the smallest: {}.", notation.Ranking(lim.Cell(), r, code.Ranking())))
		}
		table.Notes = append(table.Notes, completenessVerdict(t))
		return []doc.Block{table}
	}
}

// ofTermAndSet writes f(t, U).
func ofTermAndSet(f inline.Text) inline.Text { return inline.Call(f, inline.Var("t"), inline.Var("U")) }

func powerColumns() doc.Row {
	return doc.Row{inline.Var("t"), ofTermAndSet(inline.Name("NMP")), inline.Words("Why?")}
}

func powerCells(lim layout.Limits, r *poly.Ring, code *barcode.BarCode, prolongations []involutive.Prolongation) doc.Row {
	if len(prolongations) == 0 {
		return doc.Row{inline.Set(), doc.Dash()}
	}
	powers := lim.Items(len(prolongations), func(i int, _ layout.Limits) inline.Text { return prolongationPower(r, code, prolongations[i]) })
	reasons := lim.Items(len(prolongations), func(i int, _ layout.Limits) inline.Text {
		p := prolongations[i]
		return inline.Concat(barDegree(p.Row, p.Bar+1), inline.Op("−"), barDegree(p.Row, p.Bar), inline.Op("="), inline.Int(p.Power))
	})
	return doc.Row{inline.List(powers...), inline.Lines(reasons...)}
}

func prolongationPower(r *poly.Ring, code *barcode.BarCode, p involutive.Prolongation) inline.Text {
	return notation.Power(r, code.Variable(p.Row), int64(p.Power))
}

// barName is the papers' name for bar j of row i, which they count from 1.
func barName(i, j int) inline.Text {
	return inline.Name("B").Sub(inline.Int(j + 1)).Sup(inline.Tuple(inline.Int(i + 1)))
}

func barDegree(i, j int) inline.Text {
	return inline.Call(inline.Name("deg").Sub(inline.Int(i+1)), barName(i, j))
}

func variableColumns(division involutive.Division) doc.Row {
	initial := inline.Var(division.String()[:1])
	return doc.Row{inline.Var("t"), ofTermAndSet(inline.Name("M").Sub(initial)), ofTermAndSet(inline.Name("NM").Sub(initial))}
}

func variableCells(lim layout.Limits, r *poly.Ring, code *barcode.BarCode, prolongations []involutive.Prolongation) doc.Row {
	var multiplicative, others []int
	for i, v := range code.Ranking() {
		if len(others) < len(prolongations) && prolongations[len(others)].Row == i {
			others = append(others, v)
		} else {
			multiplicative = append(multiplicative, v)
		}
	}
	return doc.Row{notation.VariableSet(lim, r, multiplicative), notation.VariableSet(lim, r, others)}
}

func divisorCells(r *poly.Ring, set *involutive.Set, prolongations []involutive.Prolongation, count int) doc.Row {
	cells := make(doc.Row, count)
	for i := range cells {
		cells[i] = doc.Dash()
	}
	for _, p := range prolongations {
		if p.Row >= count {
			break
		}
		if p.Divisor >= 0 {
			cells[p.Row] = notation.Term(r, set.Code().Term(p.Divisor))
		} else if product, err := set.Product(p); err == nil {
			cells[p.Row] = inline.Sentence("missing: {}", notation.Term(r, product)).Alert()
		} else {
			cells[p.Row] = inline.Words("missing").Alert() // the product's exponent overflows
		}
	}
	return cells
}

// namedByRow reports whether each variable's subscript is the number of its row.
func namedByRow(r *poly.Ring, code *barcode.BarCode) bool {
	for i, v := range code.Ranking() {
		if notation.Variable(r, v)[0].Sub.String() != fmt.Sprint(i+1) {
			return false
		}
	}
	return true
}

func completenessVerdict(t *involutive.Table) inline.Text {
	if t.Unmatched == 0 {
		return inline.Sentence("{} is {} for {} division.", inline.Var("U"), inline.Words("complete").Strong(), t.Division())
	}
	return inline.Sentence("{} is {} for {} division: no divisor for {}.",
		inline.Var("U"), inline.Words("not complete").Alert(), t.Division(), layout.Counted(t.Unmatched, "product"))
}

package modules

import (
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/resolution"
)

// Invariants is where the regularity, the depth and their kin come from: a Pommaret basis, or else a Betti table.
type Invariants struct {
	Ring       *poly.Ring
	Dimension  int
	Regularity int64
	Length     int // the projective dimension

	Pommaret    *involutive.Completion
	Obstruction *involutive.NotQuasiStableError
	Betti       resolution.Table
}

// ExplainInvariants shows how each is read off.
func ExplainInvariants(v Invariants) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		switch {
		case v.Length < 0:
			return []doc.Block{doc.Paragraph(inline.Words("The quotient is zero, so its resolution is empty, and it counts as Cohen–Macaulay."))}
		case v.Regularity == resolution.NoRegularity:
			return []doc.Block{doc.Paragraph(inline.Words("The submodule is zero, so the quotient is free: it is its own resolution, and Cohen–Macaulay."))}
		case v.Pommaret != nil:
			return []doc.Block{
				doc.Paragraph(inline.Words("The initial ideal for grevlex is quasi-stable, so the leading terms of the Pommaret basis tell all, and no resolution is needed.")),
				classTable(lim, v),
				v.conclusions(lim, "the largest degree", "the most non-multiplicative variables of an element, plus 1", "the least class, less 1"),
			}
		}
		var blocks []doc.Block
		if o := v.Obstruction; o != nil {
			blocks = append(blocks, doc.Paragraph(inline.Sentence("These coordinates give no Pommaret basis: in the initial ideal for grevlex, no power of {} can replace that of {} in {}.",
				notation.Variable(v.Ring, o.Variable), notation.Variable(v.Ring, o.Smallest), notation.Term(v.Ring, o.Term))))
		}
		blocks = append(append(blocks, doc.Paragraph(inline.Words("The Betti table of the quotient tells all."))), Betti(v.Betti)(lim)...)
		return append(blocks, v.conclusions(lim, "the last row with an entry outside column 0, plus 1", "the last column", "the number of variables, less the projective dimension"))
	}
}

func classTable(lim layout.Limits, v Invariants) doc.Table {
	code := v.Pommaret.Code()
	table := lim.Table(doc.WordsRow("leading term", "degree", "class", "non-multiplicative"), code.Len(), func(k int) doc.Row {
		t := code.Term(k)
		class := classOf(t, code.Ranking())
		return doc.Row{notation.Term(v.Ring, t), inline.Int(t.Degree()), inline.Int(class), notation.VariableSet(lim.Cell(), v.Ring, code.Ranking()[class:])}
	})
	table.Align = []doc.Alignment{doc.Left, doc.Right, doc.Right}
	table.Notes = append(table.Notes, inline.Sentence("The class of a term is the place of its smallest variable in {}.", notation.Ranking(lim.Cell(), v.Ring, code.Ranking())))
	return table
}

// classOf counts from 1.
func classOf(t monomial.Term, ranking monomial.Ranking) int {
	return 1 + slices.IndexFunc(ranking, func(v int) bool { return t[v] > 0 })
}

func (v Invariants) conclusions(lim layout.Limits, regularity, length, depth string) doc.Table {
	verdict, reason := "yes", "the depth equals the dimension, {}"
	if v.Ring.NumVars()-v.Length < v.Dimension {
		verdict, reason = "no", "the depth is below the dimension, {}"
	}
	rows := []doc.Row{
		{inline.Words("regularity"), inline.Int(v.Regularity), inline.Words(regularity)},
		{inline.Words("projective dimension"), inline.Int(v.Length), inline.Words(length)},
		{inline.Words("depth"), inline.Int(v.Ring.NumVars() - v.Length), inline.Words(depth)},
		{inline.Words("Cohen–Macaulay"), inline.Words(verdict), inline.Sentence(reason, v.Dimension)},
	}
	return lim.Table(doc.WordsRow("invariant", "value", "Why?"), len(rows), func(i int) doc.Row { return rows[i] })
}

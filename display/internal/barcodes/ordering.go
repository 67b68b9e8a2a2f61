package barcodes

import (
	"maps"
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// ExplainOrdering shows the greedy search for a ranking that makes a set Janet complete.
func ExplainOrdering(r *poly.Ring, steps []involutive.OrderingStep, found monomial.Ranking) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		report := newOrderingReport(lim, r)
		report.add(doc.Heading(inline.Sentence("An ordering of the variables that makes {} complete", inline.Var("U"))))
		report.say("The Bar Code is built from its bottom row up, so the largest variable is chosen first.")
		for _, step := range steps[:min(len(steps), 2*lim.Stacked)] {
			report.step(step)
		}
		report.conclude(found)
		return report.blocks
	}
}

type orderingReport struct {
	lim    layout.Limits
	ring   *poly.Ring
	blocks []doc.Block
	// Whether the notation has been introduced, and whether the search has ended.
	degreesExplained, listsExplained, ended bool
}

func newOrderingReport(lim layout.Limits, r *poly.Ring) *orderingReport {
	// There are many tables and pictures, so each gets less room.
	lim.Rows, lim.Terms = lim.Rows*2/5, lim.Terms/4
	return &orderingReport{lim: lim, ring: r}
}

func (s *orderingReport) conclude(found monomial.Ranking) {
	if !s.ended {
		s.say("The rest of the search is not shown.")
	}
	if found == nil {
		s.say("{} of the variables makes {} complete.", inline.Words("No ordering").Alert(), inline.Var("U"))
	} else {
		s.say("{} is {} for {}.", inline.Var("U"), inline.Words("complete").Strong(), notation.Ranking(s.lim, s.ring, found))
	}
}

func (s *orderingReport) add(block doc.Block) { s.blocks = append(s.blocks, block) }

func (s *orderingReport) say(pattern string, arguments ...any) {
	s.add(doc.Paragraph(inline.Sentence(pattern, arguments...)))
}

func (s *orderingReport) step(step involutive.OrderingStep) {
	switch step := step.(type) {
	case involutive.Candidates:
		s.candidates(step)
	case involutive.Friends:
		s.friends(step)
	case involutive.Revoked:
		s.revoked(step)
	case involutive.Found:
		s.found(step)
	}
}

func (s *orderingReport) last(placed []int) inline.Text {
	return notation.Variable(s.ring, placed[len(placed)-1])
}

func (s *orderingReport) candidates(step involutive.Candidates) {
	heading := inline.Words("degrees")
	if len(step.Placed) > 0 {
		heading = inline.Sentence("degrees over each {}-bar", s.last(step.Placed))
	}
	if !s.degreesExplained {
		s.say("A variable is a candidate for the next row if its set {} of degrees skips no number.", inline.Var("D").Sub(inline.Var("i")))
		s.degreesExplained = true
	} else if len(step.Placed) > 0 {
		s.say("Candidates for the row above {}:", s.last(step.Placed))
	}
	s.add(s.lim.Table(doc.Row{inline.Words("variable"), heading, inline.Words("candidate?")}, len(step.Variables), func(i int) doc.Row {
		sets := step.Variables[i]
		degrees := inline.List(s.lim.Cell().Items(len(sets.Degrees), func(j int, lim layout.Limits) inline.Text { return degreeSet(lim, sets.Degrees[j]) })...)
		verdict := inline.Words("yes")
		if sets.Gap >= 0 {
			verdict = inline.Sentence("{}: {} has a gap", inline.Words("no").Alert(), degreeSet(s.lim.Cell(), sets.Degrees[sets.Gap]))
		}
		name := inline.Var("D").Sub(inline.Int(sets.Variable + 1))
		if len(step.Placed) == 0 {
			degrees = inline.Concat(name, inline.Op("="), degrees)
		}
		return doc.Row{notation.Variable(s.ring, sets.Variable), degrees, verdict}
	}))
}

func degreeSet(lim layout.Limits, degrees []int32) inline.Text {
	return inline.Set(lim.Items(len(degrees), func(i int, _ layout.Limits) inline.Text { return inline.Int(degrees[i]) })...)
}

func (s *orderingReport) friends(step involutive.Friends) {
	order := slices.Clone(step.Placed)
	slices.Reverse(order)
	if len(order) == 1 {
		s.add(doc.Heading(inline.Sentence("Try {} as the largest variable", s.last(step.Placed))))
	} else {
		s.add(doc.Heading(inline.Sentence("Try {}", notation.Ranking(s.lim, s.ring, order))))
	}
	d := barRows(s.lim, s.ring, step.Code, step.Code.Rows()-len(step.Placed))
	d.title = "Partial " + d.title
	s.add(d.figure())
	if len(step.Lists) == 0 {
		s.say("Every bar is followed by a star, so no product needs a divisor yet.")
		return
	}
	if !s.listsExplained {
		t, x, u := inline.Var("t"), inline.Var("x"), inline.Var("u")
		s.say("If no star follows the {}-bar under {}, then {} needs a divisor. The list {} has each {} over the next {}-bar that divides it, "+
			"with the set of variables that must turn out multiplicative for {}. A pair is struck out when one of them does not.",
			x, t, inline.Concat(x, t), inline.Call(inline.Var("U"), t, x), u, x, u)
		s.listsExplained = true
	}
	s.add(s.friendTable(step))
}

// friendTable has a row for each term and a column for each placed variable, the newest first.
func (s *orderingReport) friendTable(step involutive.Friends) doc.Table {
	var variables []int
	byTerm := map[int][]involutive.FriendList{}
	for _, list := range step.Lists {
		// The list that revokes the choice must not be cut.
		if !slices.Contains(variables, list.Variable) && (len(variables) < s.lim.Columns/4 || lacksFriend(list)) {
			variables = append(variables, list.Variable)
		}
		k := step.Code.Index(list.Term)
		byTerm[k] = append(byTerm[k], list)
	}
	terms := slices.Sorted(maps.Keys(byTerm))
	fails := func(k int) bool { return slices.ContainsFunc(byTerm[k], lacksFriend) }
	if first := slices.IndexFunc(terms, fails); first >= s.lim.Rows {
		terms = slices.Concat(terms[first:first+1], terms[:first], terms[first+1:])
	}
	t := inline.Var("t")
	header := doc.Row{t}
	for _, v := range variables {
		header = append(header, inline.Call(inline.Var("U"), t, notation.Variable(s.ring, v)))
	}
	table := s.lim.Table(header, len(terms), func(i int) doc.Row {
		row := append(doc.Row{notation.Term(s.ring, step.Code.Term(terms[i]))}, slices.Repeat(doc.Row{doc.Dash()}, len(variables))...)
		for _, list := range byTerm[terms[i]] {
			if column := slices.Index(variables, list.Variable); column >= 0 {
				row[1+column] = s.friendList(list)
			}
		}
		return row
	})
	if slices.ContainsFunc(step.Lists, func(list involutive.FriendList) bool { return !slices.Contains(variables, list.Variable) }) {
		table.Notes = append(table.Notes, inline.Words("The lists of the other variables are not shown; none is empty."))
	}
	return table
}

func (s *orderingReport) friendList(list involutive.FriendList) inline.Text {
	pairs := s.lim.Cell().Items(len(list.Friends), func(j int, lim layout.Limits) inline.Text {
		friend := list.Friends[j]
		pair := inline.Tuple(notation.Term(s.ring, friend.Term), notation.VariableSet(lim, s.ring, friend.Needs))
		if friend.Dropped {
			return pair.Struck()
		}
		return pair
	})
	if lacksFriend(list) {
		pairs = append(pairs, inline.Sentence("{} none left", inline.Set()).Alert())
	}
	return inline.List(pairs...)
}

func hasFriend(list involutive.FriendList) bool {
	return slices.ContainsFunc(list.Friends, func(friend involutive.Friend) bool { return !friend.Dropped })
}

func lacksFriend(list involutive.FriendList) bool { return !hasFriend(list) }

func (s *orderingReport) revoked(step involutive.Revoked) {
	if len(step.Placed) == 0 {
		s.say("No candidate for the largest variable is left.")
		s.ended = true
		return
	}
	reason := map[involutive.Reason]string{
		involutive.NoFriend:     "a list is empty, so that product can have no divisor",
		involutive.NoSuccessor:  "no variable is left for the row above it",
		involutive.KnownDeadEnd: "it splits the terms as an earlier choice did, up to symmetry, and that one led nowhere",
	}[step.Reason]
	s.say("{}: {}.", inline.Sentence("Revoke {}", s.last(step.Placed)).Alert(), reason)
}

func (s *orderingReport) found(step involutive.Found) {
	s.ended = true
	if len(step.Placed) == step.Code.Rows() {
		s.say("Every variable is placed, and no list is empty.")
		return
	}
	s.add(doc.Heading(inline.Words("The unitary case")))
	s.say("Each bar of the top row holds one term. The other variables are therefore multiplicative for every term, in any order.")
	s.add(newBarDiagram(s.lim, s.ring, step.Code).figure())
}

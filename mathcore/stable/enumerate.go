package stable

import (
	"cmp"
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Enumeration goes through the ideals of one kind and one colength, each once, and holds only the present one.
//
// It adds terms to an order ideal in increasing order by degree and lex. Every step can
// be followed by another, so the work between two ideals is bounded by the colength.
type Enumeration struct {
	ranking  monomial.Ranking
	kind     Kind
	colength int

	outside    []monomial.Term // increasing
	generators []monomial.Term // increasing
	places     []int           // where each term outside stood among the generators
	next       int             // the first generator that is still to be tried
	shown      bool            // Next has returned the present ideal
	poll       task.Poll
}

// Enumerate returns an enumeration that stands before its first ideal.
func Enumerate(ranking monomial.Ranking, colength int, kind Kind) *Enumeration {
	return &Enumeration{ranking: ranking, kind: kind, colength: colength, generators: []monomial.Term{make(monomial.Term, len(ranking))}}
}

// Next moves to the next ideal, and reports whether there is one. After an error it may be called again.
func (e *Enumeration) Next(ctx context.Context) (bool, error) {
	const termsPerReport = 1 << 12
	for len(e.outside) != e.colength || e.shown {
		if err := e.poll.Step(ctx, e.stepCost()); err != nil {
			return false, err
		}
		if len(e.outside)%termsPerReport == termsPerReport-1 {
			task.Report(ctx, "order ideal: %d of %d terms", len(e.outside), e.colength)
		}
		if (len(e.outside) >= e.colength || !e.push()) && !e.pop() {
			return false, nil
		}
		e.shown = false
	}
	e.shown = true
	return true, nil
}

func (e *Enumeration) stepCost() int { return len(e.generators) * len(e.ranking) }

// Generators returns the minimal generators of the present ideal in a new slice. The terms must not be changed.
func (e *Enumeration) Generators() []monomial.Term { return slices.Clone(e.generators) }

// OrderIdeal returns the terms outside the present ideal in a new slice. They must not be changed.
func (e *Enumeration) OrderIdeal() []monomial.Term { return slices.Clone(e.outside) }

func (e *Enumeration) compare(t, u monomial.Term) int {
	return cmp.Or(cmp.Compare(t.Degree(), u.Degree()), e.ranking.CompareLex(t, u))
}

func (e *Enumeration) inIdeal(t monomial.Term) bool {
	return slices.ContainsFunc(e.generators, func(g monomial.Term) bool { return g.Divides(t) })
}

// push moves the next generator that can be spared out of the ideal, and reports whether there is one.
func (e *Enumeration) push() bool {
	for e.next < len(e.generators) && slices.ContainsFunc(sources(e.generators[e.next], e.ranking, e.kind), e.inIdeal) {
		e.next++
	}
	if e.next == len(e.generators) {
		return false
	}
	t := e.generators[e.next]
	e.outside, e.places, e.generators = append(e.outside, t), append(e.places, e.next), slices.Delete(e.generators, e.next, e.next+1)
	for v := range t {
		product := slices.Clone(t)
		if product[v]++; !e.inIdeal(product) {
			place, _ := slices.BinarySearchFunc(e.generators, product, e.compare)
			e.generators = slices.Insert(e.generators, place, product)
		}
	}
	return true
}

// pop undoes the last push, if there is one, and passes over its term.
func (e *Enumeration) pop() bool {
	last := len(e.outside) - 1
	if last < 0 {
		return false
	}
	t, place := e.outside[last], e.places[last]
	e.generators = slices.Insert(slices.DeleteFunc(e.generators, t.Divides), place, t)
	e.outside, e.places, e.next = e.outside[:last], e.places[:last], place+1
	return true
}

// sources returns terms that a move of the kind takes to t, and enough of them that t can be
// outside an ideal of that kind exactly when they and its divisors are.
func sources(t monomial.Term, ranking monomial.Ranking, kind Kind) (terms []monomial.Term) {
	class := slices.IndexFunc(ranking, func(v int) bool { return t[v] > 0 })
	for j, large := range ranking {
		switch {
		case t[large] == 0 || kind == Any:
		case kind == StronglyStable && j > 0:
			terms = append(terms, moved(t, large, ranking[j-1], 1))
		case kind == Stable:
			for _, small := range ranking[:min(j, class+1)] {
				terms = append(terms, moved(t, large, small, 1))
			}
		}
	}
	return terms
}

package lattice

import (
	"context"
	"math/bits"
	"slices"
)

// partners is what a new move finds among the older ones.
type partners struct {
	pairs     []pair
	multiples []int32 // the moves whose leads its lead divides
}

// quotient is lcm(h, g)/g, for an older lead h and the new lead g.
type quotient struct {
	support uint64
	degree  int64 // saturating
	number  int32
}

type pairScratch struct {
	quotients []quotient
	lead      []int64 // zero between uses
	open      bitset  // the older moves whose quotients may still be minimal
	wide      [3]bitset
	sets      []bitset
}

// partnersOf pairs a move with those before it. The syzygies of the leads need
// one pair for each minimal generator of the colon ideal ⟨older leads⟩ : g
// (Gebauer and Möller's criteria M and F).
func (c *completion) partnersOf(ctx context.Context, w *worker, number int32) (found partners, err error) {
	lead := c.moves[number].lead()
	w.u.set(&c.moves[number])
	w.open = append(w.open[:0], c.live[:number/64+1]...)
	w.open[number/64] &= 1<<(number%64) - 1
	found.multiples = c.multiples(w, lead)
	if err := c.findQuotients(ctx, w, number); err != nil {
		return found, err
	}
	for _, q := range w.quotients {
		// Coprime leads, or tails that share a bounded variable, need no reduction.
		m := &c.moves[q.number]
		if c.tailsMeet(m, &w.u) || !slices.ContainsFunc(m.lead(), func(e entry) bool { return w.u.at[e.at] > 0 }) {
			continue
		}
		if !c.hasDivisor(w, q, q.degree-1) {
			found.pairs = append(found.pairs, pair{c.lcmDegree(w, lead, m), number, q.number})
		}
		if err := w.poll.Step(ctx, len(w.quotients)); err != nil {
			return found, err
		}
	}
	return found, nil
}

// multiples returns the open moves whose leads are multiples of a lead.
func (c *completion) multiples(w *worker, lead []entry) (numbers []int32) {
	w.sets = w.sets[:0]
	for _, e := range lead {
		w.sets = append(w.sets, c.index.at(e.at, binBelow(e.n)))
	}
	others := append(w.wide[0][:0], w.open...)
	others.removeCommon(w.sets)
	for word, open := range w.open {
		for likely := open &^ others[word]; likely != 0; likely &= likely - 1 {
			number := int32(64*word + bits.TrailingZeros64(likely))
			other := c.moves[number].lead()
			w.spread(other)
			if divides(lead, w.lead) {
				numbers = append(numbers, number)
			}
			w.wipe(other)
		}
	}
	return numbers
}

func (s *pairScratch) spread(lead []entry) {
	for _, e := range lead {
		s.lead[e.at] = e.n
	}
}

func (s *pairScratch) wipe(lead []entry) {
	for _, e := range lead {
		s.lead[e.at] = 0
	}
}

// findQuotients lists the minimal quotients by the lead of w.u, and a few others.
// It takes those with the fewest variables first, and each closes its multiples.
func (c *completion) findQuotients(ctx context.Context, w *worker, number int32) error {
	c.countVariables(w)
	w.quotients = w.quotients[:0]
	if number > 0 && w.open.has(number-1) {
		// Along a chain of similar leads, the last one's quotient divides the rest.
		c.takeQuotient(w, number-1)
	}
	for _, later := range [...]bitset{w.wide[1], w.wide[2], c.index.empty} {
		for word := range w.open {
			for w.open[word]&^later[word] != 0 {
				c.takeQuotient(w, int32(64*word+bits.TrailingZeros64(w.open[word]&^later[word])))
				if err := w.poll.Step(ctx, 1+len(w.open)/4+len(w.quotients)/4); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// countVariables makes wide[k] the moves with more than k variables in their
// quotients, as far as the bins tell.
func (c *completion) countVariables(w *worker) {
	words := len(w.open)
	for k := range w.wide {
		w.wide[k] = append(w.wide[k][:0], c.index.empty[:words]...)
	}
	one, two, three := w.wide[0][:words], w.wide[1][:words], w.wide[2][:words]
	for v, n := range w.u.at {
		bins := c.index.sets[v]
		if r := binAbove(max(n, 0) + 1); r < len(bins) {
			for word, exceeds := range bins[r][:words] {
				three[word] |= two[word] & exceeds
				two[word] |= one[word] & exceeds
				one[word] |= exceeds
			}
		}
	}
}

// takeQuotient closes a move, and lists its quotient unless one in the list divides it.
func (c *completion) takeQuotient(w *worker, number int32) {
	q, betweenBins := quotient{number: number}, false
	w.sets = w.sets[:0]
	for _, e := range c.moves[number].lead() {
		if excess := e.n - max(w.u.at[e.at], 0); excess > 0 {
			q.support |= bit(e.at)
			q.degree = min(q.degree+excess, maxEntry)
			w.sets = append(w.sets, c.index.at(e.at, binAbove(e.n)))
			betweenBins = betweenBins || e.n > exactBins
		}
	}
	w.open.remove(number)
	if !betweenBins || !c.hasDivisor(w, q, maxEntry) {
		w.quotients = append(w.quotients, q)
		w.open.removeCommon(w.sets)
	}
}

// hasDivisor reports whether a quotient in the list, of at most some degree, divides q.
func (c *completion) hasDivisor(w *worker, q quotient, degree int64) (found bool) {
	var lead []entry
	list := w.quotients
	for i := 0; i < len(list) && !found; i++ {
		if list[i].support&^q.support != 0 || list[i].degree > degree {
			continue
		}
		if lead == nil {
			lead = c.moves[q.number].lead()
			w.spread(lead)
		}
		found = dividesLCM(c.moves[list[i].number].lead(), w.lead, w.u.at)
	}
	w.wipe(lead)
	return found
}

func dividesLCM(entries []entry, s, t []int64) bool {
	for _, e := range entries {
		if max(s[e.at], t[e.at]) < e.n {
			return false
		}
	}
	return true
}

func (c *completion) lcmDegree(w *worker, lead []entry, other *move) (degree float64) {
	for _, e := range lead {
		degree += c.weight[e.at] * float64(e.n)
	}
	for _, e := range other.lead() {
		degree += c.weight[e.at] * float64(max(e.n-max(w.u.at[e.at], 0), 0))
	}
	return degree
}

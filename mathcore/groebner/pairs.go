package groebner

import (
	"cmp"
	"container/heap"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// pair names two elements, i < j, whose S-polynomial is still to be looked at.
type pair struct {
	i, j int
	lcm  monomial.Term
}

// pairQueue yields the pair with the least lcm first: Buchberger's normal strategy. Unlike pairs.Set
// it meets every pair, so that an explanation can say which criterion spares it.
type pairQueue struct {
	ring    *poly.Ring
	pairs   []pair
	leading []monomial.Term
	settled [][]bool // settled[j][i], for i < j, once the pair has left the queue
}

// add pairs a new leading term with each earlier one.
func (q *pairQueue) add(t monomial.Term) {
	j := len(q.leading)
	for i, u := range q.leading {
		heap.Push(q, pair{i, j, t.LCM(u)})
	}
	q.leading = append(q.leading, t)
	q.settled = append(q.settled, make([]bool, j))
}

func (q *pairQueue) next() pair {
	p := q.pairs[0]
	heap.Pop(q)
	q.settled[p.j][p.i] = true
	return p
}

// coprime is Buchberger's first criterion for skipping a pair.
func (q *pairQueue) coprime(p pair) bool {
	return p.lcm.Degree() == q.leading[p.i].Degree()+q.leading[p.j].Degree()
}

// chain is his second: it finds a third element whose leading term divides the
// pair's lcm and whose pairs with both are settled, or −1.
func (q *pairQueue) chain(p pair) int {
	settled := func(a, b int) bool { return a != b && q.settled[max(a, b)][min(a, b)] }
	return firstDivisor(q.leading, p.lcm, func(k int) bool { return settled(p.i, k) && settled(p.j, k) })
}

func (q *pairQueue) Len() int      { return len(q.pairs) }
func (q *pairQueue) Swap(a, b int) { q.pairs[a], q.pairs[b] = q.pairs[b], q.pairs[a] }
func (q *pairQueue) Push(p any)    { q.pairs = append(q.pairs, p.(pair)) }

func (q *pairQueue) Less(a, b int) bool {
	p, r := q.pairs[a], q.pairs[b]
	return cmp.Or(q.ring.Compare(p.lcm, r.lcm), p.j-r.j, p.i-r.i) < 0
}

func (q *pairQueue) Pop() any {
	q.pairs = q.pairs[:len(q.pairs)-1]
	return nil
}

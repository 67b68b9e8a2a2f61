package lattice

import "github.com/starbar-kernel/starbar/internal/stack"

// trie finds, among many terms, one that divides a given term. Each term is the
// path of its entries. No term may be inserted after one of its divisors.
type trie struct {
	nodes [][]edge
}

type edge struct {
	// needs has the variables common to all the terms below, so that one test
	// dismisses most edges without following them.
	needs uint64
	n     int64
	at    int32
	next  int32 // a node, or the complement of a term's number
}

func (t *trie) insert(term []entry, number int32) {
	if t.nodes == nil {
		t.nodes = [][]edge{nil}
	}
	mask := support(term)
	node := int32(0)
	for depth, e := range term {
		step := t.edge(node, e, mask)
		switch {
		case depth == len(term)-1:
			// Whatever lay below is a multiple of this term, which now answers for it.
			step.next = ^number
		case step.next == 0:
			step.next = int32(len(t.nodes))
			t.nodes = append(t.nodes, nil)
		}
		node = step.next
	}
}

// edge returns the edge of a node for an entry of a term, adding it if need be.
func (t *trie) edge(node int32, e entry, mask uint64) *edge {
	edges := t.nodes[node]
	for i := range edges {
		if edges[i].at == e.at && edges[i].n == e.n {
			edges[i].needs &= mask
			return &edges[i]
		}
	}
	t.nodes[node] = append(edges, edge{needs: mask, n: e.n, at: e.at})
	return &t.nodes[node][len(edges)]
}

// divisor returns the number of a divisor of the positive part of term, whose
// support is mask, or −1.
func (t *trie) divisor(term []int64, mask uint64) int32 {
	if t.nodes == nil {
		return -1
	}
	return t.search(0, term, ^mask)
}

// search goes no deeper than the number of variables.
func (t *trie) search(node int32, term []int64, absent uint64) int32 {
	stack.Step()
	edges := t.nodes[node]
	for i := range edges {
		e := &edges[i]
		if e.needs&absent != 0 || term[e.at] < e.n {
			continue
		}
		if e.next < 0 {
			return ^e.next
		}
		if found := t.search(e.next, term, absent); found >= 0 {
			return found
		}
	}
	return -1
}

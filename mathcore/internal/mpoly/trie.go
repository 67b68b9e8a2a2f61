package mpoly

import (
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
)

// trie holds terms in lexicographic order. A node of level k is a term in the variables
// up to k, so a polynomial whose later variables have values is one number for each such node.
type trie []level

type level struct {
	exponents []int32 // of the level's variable, by node
	parents   []int32 // by node
	degree    int32
}

func newTrie(m *abort.Meter, exponents []int32, n int) trie {
	t := make(trie, n)
	for k := range t {
		room := min(len(exponents)/n, 16<<min(2*k, 24))
		t[k].exponents, t[k].parents = make([]int32, 0, room), make([]int32, 0, room)
	}
	for i := 0; i < len(exponents); i += n {
		k := 0
		for i > 0 && exponents[i+k] == exponents[i-n+k] {
			k++
		}
		for ; k < n; k++ {
			l := &t[k]
			if l.exponents, l.degree = append(l.exponents, exponents[i+k]), max(l.degree, exponents[i+k]); k > 0 {
				l.parents = append(l.parents, int32(len(t[k-1].exponents)-1))
			}
		}
		m.Step(1)
	}
	return t
}

// evaluate gives the variable k a value, by its powers, and returns the numbers of the level above in the memory of room.
func (t trie) evaluate(room []uint32, f *gf.Field, k int, values, powers []uint32) []uint32 {
	above := append(room[:0], make([]uint32, len(t[k-1].exponents))...)
	f.AddSparse(above, t[k].parents, t[k].exponents, values, powers)
	return above
}

// spread is the last level of a trie seen from the main variable.
type spread struct {
	values []uint32 // of each node's term at a point, without the main variable
	hints  []uint32 // to multiply by them
	first  []int    // the nodes below node i of level 0 are first[i] to first[i+1]
}

// spreadAt takes the powers of the point's coordinates, by variable.
func (t trie) spreadAt(m *abort.Meter, f *gf.Field, powers [][]uint32) spread {
	s := spread{values: make([]uint32, len(t[0].exponents)), first: make([]int, len(t[0].exponents)+1)}
	for i := range s.values {
		s.values[i], s.first[i+1] = 1, i+1
	}
	for k := 1; k < len(t); k++ {
		l, above := t[k], s.values
		s.values = make([]uint32, len(l.exponents))
		for node, e := range l.exponents {
			s.values[node] = f.Mul(above[l.parents[node]], powers[k][e])
		}
		for i, node := range s.first {
			s.first[i], _ = slices.BinarySearch(l.parents, int32(node))
		}
		m.Step(len(s.values))
	}
	s.hints = f.Hints(s.values)
	return s
}

// splitBy returns the spread of the next level, without that level's variable, and the numbers
// of its nodes in the same order. Its groups are by the power of that variable and then as in s.
func (s spread) splitBy(next level, numbers []uint32) (split spread, ordered []uint32) {
	nodes, n := len(s.first)-1, len(numbers)
	each := func(visit func(i, group int)) {
		node := 0
		for i, parent := range next.parents {
			for int(parent) >= s.first[node+1] {
				node++
			}
			visit(i, int(next.exponents[i])*nodes+node)
		}
	}
	split = spread{make([]uint32, n), make([]uint32, n), make([]int, (int(next.degree)+1)*nodes+1)}
	each(func(_, group int) { split.first[group+1]++ })
	for group, count := range split.first[1:] {
		split.first[group+1] = split.first[group] + count
	}
	free, ordered := slices.Clone(split.first), make([]uint32, n)
	each(func(i, group int) {
		at, parent := free[group], next.parents[i]
		ordered[at], split.values[at], split.hints[at] = numbers[i], s.values[parent], s.hints[parent]
		free[group]++
	})
	return split, ordered
}

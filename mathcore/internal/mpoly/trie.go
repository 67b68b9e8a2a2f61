package mpoly

import (
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
)

// trie holds terms in lexicographic order. A node of level k is a term in the variables
// up to k, so a polynomial whose later variables have values is one number for each such node.
type trie []level

type level struct {
	exponents []int32 // of the level's variable, by node
	first     []int32 // the children of node i of the level above are first[i] to first[i+1]
	degree    int32
}

func newTrie(m *abort.Meter, exponents []int32, n int) trie {
	t := make(trie, n)
	for i := 0; i < len(exponents); i += n {
		k := 0
		for i > 0 && exponents[i+k] == exponents[i-n+k] {
			k++
		}
		for branch := k; k < n; k++ {
			l := &t[k]
			if k > branch || i == 0 {
				l.first = append(l.first, int32(len(l.exponents)))
			}
			l.exponents, l.degree = append(l.exponents, exponents[i+k]), max(l.degree, exponents[i+k])
		}
		m.Step(1)
	}
	for k := range t {
		t[k].first = append(t[k].first, int32(len(t[k].exponents)))
	}
	return t
}

// evaluate gives the level's variable a value, by its powers, and appends the numbers of the level above.
func (l *level) evaluate(above []uint32, f *gf.Field, values, powers []uint32) []uint32 {
	for i, end := range l.first[1:] {
		above = append(above, f.Gather(values[l.first[i]:end], powers, l.exponents[l.first[i]:]))
	}
	return above
}

// spread is the last level of a trie seen from the main variable.
type spread struct {
	values []uint32 // of each node's term at a point, without the main variable
	first  []int32  // the nodes below node i of level 0 are first[i] to first[i+1]
}

// spreadAt takes the powers of the point's coordinates, by variable.
func (t trie) spreadAt(f *gf.Field, powers [][]uint32) spread {
	s := spread{make([]uint32, len(t[0].exponents)), make([]int32, len(t[0].exponents)+1)}
	for i := range s.values {
		s.values[i], s.first[i+1] = 1, int32(i+1)
	}
	for k := 1; k < len(t); k++ {
		l, above := t[k], s.values
		s.values = make([]uint32, len(l.exponents))
		for i, value := range above {
			for node := l.first[i]; node < l.first[i+1]; node++ {
				s.values[node] = f.Mul(value, powers[k][l.exponents[node]])
			}
		}
		for i, node := range s.first {
			s.first[i] = l.first[node]
		}
	}
	return s
}

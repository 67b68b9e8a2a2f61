package schreyer

import (
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// one is the number of the monomial 1.
const one = 0

// term is a monomial times a generator of a free module.
type term struct{ monomial, component uint32 }

// variables is a set of variables. Those whose indices agree modulo 64 share a bit.
type variables uint64

// monomials numbers monomials, and widens their fields when they outgrow them.
type monomials struct {
	table     *packed.Table
	supports  []variables // by number
	scratch   packed.Term
	exponents monomial.Term
}

// newMonomials packs the smallest variable first, so that words compare as in reverse lex.
func newMonomials(ranking monomial.Ranking) *monomials {
	m := &monomials{exponents: make(monomial.Term, len(ranking))}
	m.use(packed.NewTable(packed.NewLayout(ranking, monomial.GRevLex)))
	m.add(m.scratch)
	return m
}

func (m *monomials) use(table *packed.Table) { m.table, m.scratch = table, table.One() }

func (m *monomials) clone() *monomials {
	other := &monomials{supports: append([]variables(nil), m.supports...), exponents: make(monomial.Term, len(m.exponents))}
	other.use(m.table.Repacked(m.table.Layout))
	return other
}

func (m *monomials) at(id uint32) packed.Term { return m.table.At(id) }

// unpack returns new exponents, and is safe for concurrent use.
func (m *monomials) unpack(id uint32) monomial.Term {
	exponents := make(monomial.Term, len(m.exponents))
	m.table.Unpack(exponents, m.at(id))
	return exponents
}

func (m *monomials) add(t packed.Term) uint32 {
	id := m.table.Add(t)
	if int(id) == len(m.supports) {
		m.table.Unpack(m.exponents, t)
		var support variables
		for v, e := range m.exponents {
			if e != 0 {
				support |= 1 << (v % 64)
			}
		}
		m.supports = append(m.supports, support)
	}
	return id
}

func (m *monomials) addExponents(t monomial.Term) (uint32, error) {
	for !m.table.Pack(m.scratch, t) {
		if err := m.widen(); err != nil {
			return 0, err
		}
	}
	return m.add(m.scratch), nil
}

func (m *monomials) widen() error {
	wider, err := m.table.Wider()
	if err == nil {
		m.use(m.table.Repacked(wider))
	}
	return err
}

func (m *monomials) product(a, b uint32) (uint32, error) {
	if a == one {
		return b, nil
	}
	for {
		t, u := m.at(a), m.at(b)
		for i := range m.scratch {
			m.scratch[i] = t[i] + u[i]
		}
		// A sum that reaches a guard bit looks like a borrow to the test of divisibility.
		if m.table.Divides(m.at(one), m.scratch) {
			return m.add(m.scratch), nil
		}
		if err := m.widen(); err != nil {
			return 0, err
		}
	}
}

func (m *monomials) divides(a, b uint32) bool {
	return m.supports[a]&^m.supports[b] == 0 && m.table.Divides(m.at(a), m.at(b))
}

// quotient returns a / gcd(a, b).
func (m *monomials) quotient(a, b uint32) uint32 {
	m.table.Quotient(m.scratch, m.at(a), m.at(b))
	return m.add(m.scratch)
}

func (m *monomials) degree(id uint32, weights []int64) int64 {
	m.table.Unpack(m.exponents, m.at(id))
	var degree int64
	for v, e := range m.exponents {
		degree += int64(e) * weights[v]
	}
	return degree
}

package involutive

import (
	"context"

	"github.com/starbar-kernel/starbar/internal/stack"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// eachUnmatched calls visit, until it returns false, for each prolongation that
// has no divisor.
func (s *Set) eachUnmatched(ctx context.Context, visit func(Prolongation) bool) error {
	m := matching{Set: s, ctx: ctx, visit: visit}
	for i := range s.code.Rows() {
		task.Report(ctx, "completeness: row %d of %d", i+1, s.code.Rows())
		for j := range s.code.Bars(i) {
			if m.row, m.bar = i, j; !m.matchBar() {
				return m.err
			}
		}
	}
	return nil
}

// matching looks for the divisors of the prolongations of the terms over one bar.
// Its methods return false when the search is to end.
type matching struct {
	*Set
	row, bar int
	visit    func(Prolongation) bool

	ctx  context.Context
	poll task.Poll
	err  error
}

func (m *matching) matchBar() bool {
	switch gap := m.code.Gap(m.row, m.bar); {
	case m.division == Pommaret:
		return m.matchSingly()
	case gap == 0:
		return true
	case m.division == Janet && gap != 1:
		return m.reject(m.row, m.bar)
	}
	return m.matchOver(m.row, m.bar, m.bar+1)
}

// matchOver follows the terms over bar j of row i to their divisors over another
// bar. Terms that share a bar share the step, so the cost is one step a bar.
func (m *matching) matchOver(i, j, other int) bool {
	stack.Step()
	if i == 0 {
		return true
	}
	first, end := m.code.Above(i, j)
	for bar := first; bar < end; bar++ {
		e := m.code.Degree(i-1, bar)
		next := m.code.Floor(i, other, e)
		if m.judge(i-1, next, e, false) >= NonMultiplicative {
			if !m.reject(i-1, bar) {
				return false
			}
		} else if !m.matchOver(i-1, bar, next) {
			return false
		}
	}
	return m.step(end - first)
}

// matchSingly serves Pommaret division, whose powers differ from term to term of a bar.
func (m *matching) matchSingly() bool {
	for k, end := m.code.Span(m.row, m.bar); k < end; k++ {
		if !m.step(1+m.row) || m.power(k, m.row, m.bar) > 0 && m.productDivisor(k, m.row, m.bar) < 0 && !m.reject(0, k) {
			return false
		}
	}
	return true
}

// reject reports that the prolongations of the terms over bar j of row i have no divisor.
func (m *matching) reject(i, j int) bool {
	for k, end := m.code.Span(i, j); k < end; k++ {
		if !m.step(1) || !m.visit(Prolongation{Column: k, Row: m.row, Bar: m.bar, Power: m.power(k, m.row, m.bar), Divisor: -1}) {
			return false
		}
	}
	return true
}

func (m *matching) step(work int) bool {
	m.err = m.poll.Step(m.ctx, work)
	return m.err == nil
}

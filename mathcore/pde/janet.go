package pde

import (
	"fmt"
	"slices"
	"sync"

	"github.com/starbar-kernel/starbar/internal/stack"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// equation is a row with those of its derivatives that have been needed. It is safe for concurrent use.
type equation struct {
	row
	number      int             // in the steps of the algorithm
	prolonged   []monomial.Term // the non-multiplicative powers that have been applied to it
	derivatives sync.Map
}

func newEquation(a row) *equation { return &equation{row: a} }

func (e *equation) leading() Derivative { return e.row[0].Derivative }

func (e *equation) derivative(c calculus, by monomial.Term) row {
	stack.Step()
	v := slices.IndexFunc(by, func(times int32) bool { return times > 0 })
	if v < 0 {
		return e.row
	}
	key := fmt.Sprint([]int32(by))
	if known, ok := e.derivatives.Load(key); ok {
		return known.(row)
	}
	// A long run of one variable is taken in a loop, and keeps only its end.
	const longestKept = 32
	lower := slices.Clone(by)
	if lower[v]--; lower[v] >= longestKept {
		lower[v] = 0
	}
	a := e.derivative(c, lower)
	for range by[v] - lower[v] {
		a = c.differentiate(a, v)
	}
	e.derivatives.Store(key, a)
	return a
}

// component is the monic equations that one unknown leads, by the columns of the Bar Code of their leading terms.
type component struct {
	*involutive.Set
	equations []*equation
}

// reducer is a set of monic equations with distinct leading derivatives, under an involutive division.
type reducer map[string]component

// set replaces the equations that an unknown leads.
func (r reducer) set(c calculus, unknown string, equations []*equation, division involutive.Division) {
	if len(equations) == 0 {
		delete(r, unknown)
		return
	}
	ctx, byColumn := task.Quiet(c.Context()), make([]*equation, len(equations))
	code := abort.Must(barcode.New(ctx, leadingTerms(equations), c.ring.Ranking()))
	for _, e := range equations {
		byColumn[code.Index(e.leading().Term)] = e
	}
	r[unknown] = component{abort.Must(involutive.NewSet(ctx, code, division)), byColumn}
}

func leadingTerms(equations []*equation) []monomial.Term {
	terms := make([]monomial.Term, len(equations))
	for i, e := range equations {
		terms[i] = e.leading().Term
	}
	return terms
}

// divisor returns the one equation whose cone holds d, or nil.
func (r reducer) divisor(d Derivative) *equation {
	if part, ok := r[d.Unknown]; ok {
		if k := part.Divisor(d.Term); k >= 0 {
			return part.equations[k]
		}
	}
	return nil
}

// reduce returns the involutive normal form.
func (r reducer) reduce(c calculus, a row) (remainder row) {
	for len(a) > 0 {
		if e := r.divisor(a[0].Derivative); e != nil {
			a = c.addMultiple(a[1:], c.Neg(a[0].Coeff), e.derivative(c, a[0].Term.Div(e.leading().Term))[1:])
		} else {
			remainder, a = append(remainder, a[0]), a[1:]
		}
	}
	return remainder
}

// Step is the reduction of one equation or prolongation. Equations count from 0: first the given ones, then each as it is found.
type Step struct {
	Source int
	By     monomial.Term // the power by which Source is differentiated, or nil
	// Result is what the reduction leaves, made monic; unless it is zero, it joins the basis as equation Number.
	Result  Expression
	Leading Derivative
	Number  int
	// Reduced says that the leading derivative has changed. For a prolongation, Result is then an integrability condition.
	Reduced bool
	// Displaced are the equations with higher leading derivatives, which leave the basis to be reduced again.
	Displaced []int
}

// candidate is a derivative of an equation that waits to be reduced.
type candidate struct {
	source  *equation
	by      monomial.Term
	leading Derivative
}

// completion is Gerdt and Blinkov's involutive algorithm (1998), for Janet-like division too (2005).
type completion struct {
	calculus
	division involutive.Division
	unknowns []string
	basis    reducer
	queue    []candidate     // the lowest last
	divisors []field.Element // what has been divided by
	count    int
	observe  func(Step) bool
}

func (s *completion) enqueue(e *equation, by monomial.Term) {
	next := candidate{e, by, e.leading()}
	if by != nil {
		next.leading.Term = abort.Must(next.leading.Term.Mul(by))
	}
	place, _ := slices.BinarySearchFunc(s.queue, next, func(a, b candidate) int { return s.compare(b.leading, a.leading) })
	s.queue = slices.Insert(s.queue, place, next)
}

// run ends when all the non-multiplicative prolongations have been seen to vanish modulo the final basis, which
// is Janet's criterion. A prolongation that vanished earlier may have done so through another divisor.
func (s *completion) run(given []row) {
	for _, a := range given {
		if len(a) > 0 {
			s.enqueue(&equation{row: a, number: s.count}, nil)
		}
		s.count++
	}
	for len(s.queue) > 0 {
		for len(s.queue) > 0 {
			next := s.queue[len(s.queue)-1]
			s.queue = s.queue[:len(s.queue)-1]
			s.settle(next)
			task.Report(s.Context(), "order %d, %d equations found, %d waiting", next.leading.Term.Degree(), s.count-len(given), len(s.queue))
		}
		s.minimise()
		s.eachProlongation(func(e *equation, by monomial.Term) {
			if len(s.queue) == 0 && len(s.basis.reduce(s.calculus, e.derivative(s.calculus, by))) > 0 {
				s.enqueue(e, by)
			}
		})
	}
}

func (s *completion) eachProlongation(visit func(e *equation, by monomial.Term)) {
	for _, unknown := range s.unknowns {
		for k, e := range s.basis[unknown].equations {
			for v, power := range s.basis[unknown].Cone(k).Powers {
				if power > 0 {
					by := make(monomial.Term, s.ring.NumVars())
					by[v] = power
					visit(e, by)
				}
			}
			s.Step(s.ring.NumVars())
		}
	}
}

// settle reduces a candidate, and lets what remains join the basis.
func (s *completion) settle(next candidate) {
	step := Step{Source: next.source.number, By: next.by}
	remainder := s.basis.reduce(s.calculus, next.source.derivative(s.calculus, next.by))
	if len(remainder) > 0 {
		joining := newEquation(s.monic(remainder))
		// One that only comes back keeps its number, and the prolongations that it has had.
		if joining.number, step.Reduced = s.count, !joining.leading().Equal(next.leading); next.by == nil && !step.Reduced {
			joining.number, joining.prolonged = next.source.number, next.source.prolonged
		} else {
			s.count++
		}
		remainder, step.Leading, step.Number = joining.row, joining.leading(), joining.number
		step.Displaced = s.insert(joining)
	}
	if s.observe != nil {
		if step.Result = s.expression(remainder); !s.observe(step) {
			s.observe = nil
		}
	}
}

func (s *completion) monic(a row) row {
	if !a[0].Coeff.IsNumber() {
		s.divisors = append(s.divisors, a[0].Coeff)
	}
	return s.addMultiple(nil, s.inverse(a[0].Coeff), a)
}

// insert sends back the equations whose leading derivatives are derivatives of the new one's, and queues the new prolongations.
func (s *completion) insert(joining *equation) (displaced []int) {
	leading, kept := joining.leading(), []*equation{joining}
	for _, e := range s.basis[leading.Unknown].equations {
		if leading.Term.Divides(e.leading().Term) {
			s.enqueue(e, nil)
			displaced = append(displaced, e.number)
		} else {
			kept = append(kept, e)
		}
	}
	s.basis.set(s.calculus, leading.Unknown, kept, s.division)
	s.eachProlongation(func(e *equation, by monomial.Term) {
		if !slices.ContainsFunc(e.prolonged, by.Equal) {
			e.prolonged = append(e.prolonged, by)
			s.enqueue(e, by)
		}
	})
	return displaced
}

// minimise leaves the minimal completion of the minimal leading derivatives, with reduced tails.
// An equation that it drops is a candidate again, unless the others make it vanish.
func (s *completion) minimise() {
	var dropped []*equation
	for _, unknown := range s.unknowns {
		part, ok := s.basis[unknown]
		if !ok {
			continue
		}
		ctx := task.Quiet(s.Context())
		complete := abort.Must(abort.Must(monideal.New(ctx, part.Code().Terms(), s.ring.Ranking())).Basis(ctx, s.division))
		var equations []*equation
		for _, t := range complete.Code().Terms() {
			if k := part.Code().Index(t); k >= 0 {
				equations = append(equations, part.equations[k])
			} else {
				e := part.equations[part.Code().Dividing(t)]
				equations = append(equations, &equation{row: e.derivative(s.calculus, t.Div(e.leading().Term)), number: s.count})
				s.count++
			}
		}
		dropped = append(dropped, slices.DeleteFunc(slices.Clone(part.equations), func(e *equation) bool { return complete.Code().Index(e.leading().Term) >= 0 })...)
		s.basis.set(s.calculus, unknown, equations, s.division)
	}
	for _, unknown := range s.unknowns {
		for k, e := range s.basis[unknown].equations {
			if slices.ContainsFunc(e.row[1:], func(t Summand) bool { return s.basis.divisor(t.Derivative) != nil }) {
				s.basis[unknown].equations[k] = &equation{row: append(row{e.row[0]}, s.basis.reduce(s.calculus, e.row[1:])...), number: e.number, prolonged: e.prolonged}
			}
		}
	}
	for _, e := range dropped {
		if len(s.basis.reduce(s.calculus, e.row)) > 0 {
			s.enqueue(e, nil)
		}
	}
}

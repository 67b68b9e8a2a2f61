package value

import (
	"slices"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Set is a set. It is written and looped over in a fixed order, terms by increasing lex.
type Set struct {
	Guard
	table
	sorted atomic.Pointer[[]Value] // nil until it is needed
	frozen atomic.Bool
	// Memo is what a built-in has worked out about the members, such as their Bar Code; see
	// Remember. A change of the set drops it. If it has a View method, that shows the set.
	Memo any
}

// Remember sets the Memo, unless other threads may be reading it.
func (s *Set) Remember(memo any) {
	if !s.shared {
		s.Memo = memo
	}
}

// NewSet returns the set of the items.
func NewSet(th *Thread, items ...Value) *Set {
	s := &Set{}
	for _, item := range items {
		th.Poll()
		s.Add(th, item)
	}
	return s
}

// TermSet returns the set of some distinct terms.
func TermSet(th *Thread, r *poly.Ring, terms []monomial.Term) *Set {
	return &Set{table: table{members: Map(th, terms, func(t monomial.Term) Value { return Term(r, t) })}}
}

func (*Set) Type() string { return "set" }

func (s *Set) Repr(th *Thread) string {
	if s.Len() == 0 {
		return "set()"
	}
	return Join(th, "{", s.Sorted(th), "}")
}

// Members returns the members, in no fixed order, in a new slice.
func (s *Set) Members() []Value { return present(s.members) }

// Sorted returns the members in their fixed order. The slice must not be changed.
func (s *Set) Sorted(th *Thread) []Value {
	if known := s.sorted.Load(); known != nil {
		return *known
	}
	members := s.Members()
	Check(task.Sort(th.Ctx, members, func(a, b Value) int { return rank(th, a, b) }))
	s.sorted.Store(&members)
	return members
}

// First returns the first member in the fixed order, without sorting the others.
func (s *Set) First(th *Thread) Value {
	if s.Len() == 0 {
		Fail(KeyError, "the set is empty")
	}
	return slices.MinFunc(s.Members(), func(a, b Value) int {
		th.Poll()
		return rank(th, a, b)
	})
}

func (s *Set) Each(th *Thread, yield func(Value) bool) {
	for _, member := range s.Sorted(th) {
		if !yield(member) {
			return
		}
	}
}

func (s *Set) Contains(th *Thread, item Value) bool { return s.find(th, item) >= 0 }

func (s *Set) Equal(th *Thread, other Value) bool {
	t, ok := other.(*Set)
	return ok && s.Len() == t.Len() && s.isSubset(th, t) && (!(s.held | t.held).clashes(s.held|t.held) || t.isSubset(th, s))
}

func (s *Set) isSubset(th *Thread, t *Set) bool {
	th.descend()
	defer th.ascend()
	for _, member := range s.members {
		if member != nil && !t.Contains(th, member) {
			return false
		}
		th.Poll()
	}
	return true
}

func (s *Set) willChange() {
	if s.WillChange(s); s.frozen.Load() {
		panic(Errorf(ValueError, "this set is a member of another or a key, so it cannot change").WithHint("change a copy: set(…)"))
	}
	if s.Memo = nil; s.sorted.Load() != nil {
		s.sorted.Store(nil)
	}
}

// Add puts item in the set.
func (s *Set) Add(th *Thread, item Value) {
	if holds(th, item, s) {
		Fail(ValueError, "a set cannot contain itself")
	}
	s.willChange()
	s.add(th, item)
}

// holds reports whether key is s or a tuple with s in it. Inside another set, s is frozen already.
func holds(th *Thread, key Value, s *Set) bool {
	switch key := key.(type) {
	case *Set:
		return key == s
	case Tuple:
		th.descend()
		defer th.ascend()
		for _, item := range key {
			if holds(th, item, s) {
				return true
			}
		}
	}
	return false
}

// Remove takes item out, and reports whether it was there.
func (s *Set) Remove(th *Thread, item Value) bool {
	s.willChange()
	found := s.remove(th, item) >= 0
	if s.isSparse() {
		s.table = table{members: s.Members()}
	}
	return found
}

// Binary has union, intersection, difference and inclusion.
func (*Set) Binary(th *Thread, op string, left, right Value) Value {
	a, leftOK := left.(*Set)
	b, rightOK := right.(*Set)
	if !leftOK || !rightOK {
		return nil
	}
	switch op {
	case "|":
		return &Set{table: table{members: concat(th, a.Members(), b.filter(th, a, false))}}
	case "&":
		return &Set{table: table{members: a.filter(th, b, true)}}
	case "-":
		return &Set{table: table{members: a.filter(th, b, false)}}
	case "<=":
		return Bool(a.isSubset(th, b))
	}
	return nil
}

// filter returns the members that are in t, or those that are not.
func (s *Set) filter(th *Thread, t *Set, in bool) []Value {
	var kept []Value
	for _, member := range s.members {
		th.Poll()
		if member != nil && t.Contains(th, member) == in {
			kept = append(kept, member)
		}
	}
	return kept
}

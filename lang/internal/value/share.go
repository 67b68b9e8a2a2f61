package value

import "reflect"

// Guard is part of each value that can change. It keeps the value as it is while threads share it.
type Guard struct{ shared bool }

func (g *Guard) guard() *Guard { return g }

// IsShared reports whether the value may not change now.
func (g *Guard) IsShared() bool { return g.shared }

// WillChange stops the cell if owner, whose Guard this is, is shared.
func (g *Guard) WillChange(owner Value) {
	if g.shared {
		refuseChange(owner)
	}
}

func refuseChange(owner Value) {
	panic(SharedError("change " + Article(owner) + " that was made outside it"))
}

// SharedError says that the function of a parallel_map cannot do something.
func SharedError(action string) *Error {
	return Errorf(RuntimeError, "the function of a parallel_map cannot %s", action).
		WithHint("its calls run at the same time: return what you want to keep, work on a copy, or use map")
}

// Share calls work, during which nothing that can be reached from the roots may change.
// What was shared before is only read, so a thread can share its own values in turn.
func Share(th *Thread, roots []Value, work func()) {
	s := sharing{seen: map[any]bool{}}
	defer func() {
		for _, g := range s.guards {
			g.shared = false
		}
	}()
	for s.pending = [][]Value{roots}; len(s.pending) > 0; {
		values := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		for _, v := range values {
			th.Poll()
			s.visit(th, v)
		}
	}
	work()
}

type sharing struct {
	pending [][]Value
	guards  []*Guard
	seen    map[any]bool // of the values without a Guard
}

func (s *sharing) visit(th *Thread, v Value) {
	if guarded, ok := v.(interface{ guard() *Guard }); ok {
		g := guarded.guard()
		if g.shared {
			return
		}
		g.shared, s.guards = true, append(s.guards, g)
	}
	switch v := v.(type) {
	case *List:
		s.pending = append(s.pending, v.Items)
	case *Set:
		v.index(th)
		s.pending = append(s.pending, v.members)
	case *Dict:
		v.index(th)
		s.pending = append(s.pending, v.members, v.Values())
	case Tuple:
		type identity struct {
			first  *Value
			length int
		}
		if !allNumbers(v) && s.isNew(identity{&v[0], len(v)}) {
			s.pending = append(s.pending, v)
		}
	case Holder:
		if !reflect.ValueOf(v).Comparable() || s.isNew(v) {
			s.pending = append(s.pending, v.Held())
		}
	}
}

func (s *sharing) isNew(key any) bool {
	known := s.seen[key]
	s.seen[key] = true
	return !known
}

func allNumbers(items []Value) bool {
	for _, item := range items {
		if _, ok := item.(Number); !ok {
			return false
		}
	}
	return true
}

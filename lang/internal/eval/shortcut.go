package eval

import "github.com/starbar-kernel/starbar/lang/internal/value"

// Inner loops spend most of their calls on a few built-ins and methods, for which binding
// the arguments would cost many times the work. A shortcut does their commonest case. In
// any other it returns no value, and the declared function is called.

// shortcut is given no value for an argument that the call lacks.
type shortcut func(a, b operand) operand

type shortcutKey struct {
	name      string
	arguments int
}

var shortcuts = map[shortcutKey]shortcut{
	{"len", 1}: func(a, _ operand) operand {
		switch v := a.boxed.(type) {
		case *value.List:
			return integer(int64(v.Len()))
		case value.Tuple, value.String, *value.Dict, *value.Set:
			return integer(int64(v.(interface{ Len() int }).Len()))
		}
		return operand{}
	},
	{"int", 1}: func(a, _ operand) operand { return operand{n: a.n, isInt: a.isInt} },
	{"sum", 1}: func(a, _ operand) operand {
		const short = 1 << 12
		list, ok := a.boxed.(*value.List)
		sum := operand{isInt: ok && list.Len() < short}
		for i := 0; sum.isInt && i < list.Len(); i++ {
			n, ok := value.Unbox(list.Items[i])
			sum.n, sum.isInt = sum.n+n, ok && value.IsSmall(sum.n+n)
		}
		return sum
	},
	{"abs", 1}:   func(a, _ operand) operand { return operand{n: max(a.n, -a.n), isInt: a.isInt} },
	{"min", 2}:   func(a, b operand) operand { return operand{n: min(a.n, b.n), isInt: a.isInt && b.isInt} },
	{"max", 2}:   func(a, b operand) operand { return operand{n: max(a.n, b.n), isInt: a.isInt && b.isInt} },
	{"range", 1}: func(a, _ operand) operand { return smallRange(integer(0), a, integer(1)) },
	{"range", 2}: func(a, b operand) operand { return smallRange(a, b, integer(1)) },
}

func smallRange(from, to, step operand) operand {
	const safe = 1 << 52
	if !from.isInt || !to.isInt || !step.isInt || step.n == 0 || max(from.n, -from.n, to.n, -to.n, step.n, -step.n) > safe {
		return operand{}
	}
	return operand{boxed: value.Range{From: from.n, To: to.n, Step: step.n}}
}

// rangeWithStep is the one shortcut with three arguments.
func rangeWithStep(s *callSite, g *global, builtin value.Callable, general expr) expr {
	return func(fr *frame) operand {
		if g.exists() || fr.m.private != nil {
			return general(fr)
		}
		from, to := s.firstTwo(fr)
		step := s.args[2].eval(fr)
		if result := smallRange(from, to, step); result.exists() {
			return result
		}
		return s.callWith(fr, builtin, value.Args{Values: []value.Value{from.box(), to.box(), step.box()}})
	}
}

// withShortcut adds one, if there is any, to the plain call of a global name.
//
//go:noinline
func withShortcut(s *callSite, g *global, general expr) expr {
	quick := shortcuts[shortcutKey{g.name, len(s.args)}]
	builtin, isCallable := g.builtin.(value.Callable)
	if isCallable && g.name == "range" && len(s.args) == 3 {
		return rangeWithStep(s, g, builtin, general)
	}
	if quick == nil || !isCallable {
		return general
	}
	return func(fr *frame) operand {
		if g.exists() || fr.m.private != nil {
			return general(fr)
		}
		a, b := s.firstTwo(fr)
		if result := quick(a, b); result.exists() {
			return result
		}
		return s.callWith(fr, builtin, value.Args{Values: []value.Value{a.box(), b.box()}[:len(s.args)]})
	}
}

// firstTwo evaluates the one or two arguments of a plain call.
func (s *callSite) firstTwo(fr *frame) (a, b operand) {
	if a = *s.args[0].peek(fr); !a.exists() {
		a = s.args[0].eval(fr)
	}
	if len(s.args) > 1 {
		if b = *s.args[1].peek(fr); !b.exists() {
			b = s.args[1].eval(fr)
		}
	}
	return a, b
}

// methodShortcut returns nil unless the plain call is one of list.append, set.add and dict.get.
func methodShortcut(s *callSite, name string, owner expr, general func(*frame, value.Value) operand) expr {
	switch (shortcutKey{name, len(s.args)}) {
	case shortcutKey{"append", 1}:
		return onOwner(s, owner, general, func(th *value.Thread, list *value.List, item, _ operand) operand {
			list.Append(th, item.box())
			return none
		})
	case shortcutKey{"add", 1}:
		return onOwner(s, owner, general, func(th *value.Thread, set *value.Set, item, _ operand) operand {
			set.Add(th, item.box())
			return none
		})
	case shortcutKey{"get", 1}, shortcutKey{"get", 2}:
		return onOwner(s, owner, general, func(th *value.Thread, dict *value.Dict, key, fallback operand) operand {
			if found := entry(th, dict, key); found.exists() {
				return found
			}
			if !fallback.exists() {
				return none
			}
			return fallback
		})
	}
	return nil
}

//go:noinline
func onOwner[T value.Value](s *callSite, owner expr, general func(*frame, value.Value) operand, method func(th *value.Thread, owner T, a, b operand) operand) expr {
	return func(fr *frame) operand {
		v := owner(fr).box()
		known, ok := v.(T)
		if !ok {
			return general(fr, v)
		}
		a, b := s.firstTwo(fr)
		fr.m.at = s.node
		return method(&fr.m.th, known, a, b)
	}
}

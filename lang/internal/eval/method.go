package eval

import (
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/foreign"
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// ownerFirst is the place of v.f(…) where that means f(v, …).
type ownerFirst struct{ *syntax.Call }

func (c *compiler) methodCall(x *syntax.Call, attribute *syntax.Attribute) expr {
	if lookup := c.tupleGet(x, attribute); lookup != nil {
		return lookup
	}
	owner, s := c.expr(attribute.X), c.callSite(x)
	general := func(fr *frame, v value.Value) operand { return s.callMethod(fr, attribute.Name, v) }
	if s.isPlain {
		if quick := methodShortcut(s, attribute.Name.Text, owner, general); quick != nil {
			return quick
		}
	}
	return func(fr *frame) operand { return general(fr, owner(fr).box()) }
}

// callMethod tries a declared method, an attribute, and then a built-in. As in
// Sage, empty brackets may follow an attribute that is no function: f.ring().
func (s *callSite) callMethod(fr *frame, name *syntax.Name, owner value.Value) operand {
	m := fr.m
	m.check(s.node)
	if method := m.library.Method(owner, name.Text); method != nil {
		args := s.values(fr)
		m.at = s.node
		return unbox(method(&m.th, owner, args))
	}
	m.at = name
	found, f := m.library.Attribute(&m.th, owner, name.Text), m.functionOf(owner, name.Text)
	_, isModule := owner.(*module)
	switch _, isCallable := found.(value.Callable); {
	case found == nil && f == nil:
		panic(m.noAttribute(owner, name.Text))
	case found != nil && !isCallable && !isModule && len(s.args) == 0:
		return unbox(found)
	case isCallable || f == nil:
		return s.call(fr, found)
	}
	args := s.values(fr)
	m.at = ownerFirst{s.node}
	return unbox((&boundFunction{f, owner}).Call(&m.th, args))
}

// functionOf returns the built-in that owner has as a method, or nil.
func (m *machine) functionOf(owner value.Value, name string) value.Callable {
	if _, isModule := owner.(*module); isModule {
		return nil
	}
	return m.library.Function(name)
}

// attribute compiles v.name. Unless that is an argument, a built-in of that name
// is an error, as f.degree == 2 would otherwise be false without a word.
func (c *compiler) attribute(x *syntax.Attribute, isArgument bool) expr {
	owner := c.expr(x.X)
	return func(fr *frame) operand {
		m, v := fr.m, owner(fr).box()
		m.at = x.Name
		if found := m.library.Attribute(&m.th, v, x.Name.Text); found != nil {
			return unbox(found)
		}
		if f := m.functionOf(v, x.Name.Text); f != nil && isArgument {
			return operand{boxed: &boundFunction{f, v}}
		}
		panic(m.noAttribute(v, x.Name.Text))
	}
}

func (m *machine) noAttribute(owner value.Value, name string) *value.Error {
	err := value.Errorf(value.AttributeError, "%s has no attribute %s", value.Article(owner), name)
	if m.functionOf(owner, name) != nil {
		return err.WithHint("it is a function: write .%s() or %[1]s(…)", name)
	}
	if advice := foreign.Advice(name); advice != "" {
		return err.WithHint("%s", advice)
	}
	names := m.library.AttributeNames(owner)
	if near := nearest(name, slices.Concat(names, m.library.Names())); near != "" && !slices.Contains(names, near) && m.functionOf(owner, near) != nil {
		return err.WithHint("did you mean %s?", near)
	}
	if len(names) > 0 {
		err.Hint = "it has: " + strings.Join(names, ", ")
	}
	if owner.Type() == "ideal" || owner.Type() == "polynomial" {
		err.Hint += "; and the built-ins are its methods, which Tab lists"
	}
	return err
}

// boundFunction is a built-in with its first argument.
type boundFunction struct {
	value.Callable
	owner value.Value
}

func (b *boundFunction) Held() []value.Value { return []value.Value{b.owner} }

func (b *boundFunction) Repr(th *value.Thread) string {
	return "<method " + b.Callable.Repr(th) + " of " + value.Article(b.owner) + ">"
}

func (b *boundFunction) Call(th *value.Thread, args value.Args) value.Value {
	return b.Callable.Call(th, value.Args{Values: slices.Concat([]value.Value{b.owner}, args.Values), Names: args.Names})
}

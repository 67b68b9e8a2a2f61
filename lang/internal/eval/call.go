package eval

import (
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// callSite is a call, or what looks like one: x(y + 1), x_(1,2), QQ(a).
type callSite struct {
	node    *syntax.Call
	args    []item
	spreads bool // an argument has one star
	isPlain bool // none has a star or a name
}

func (c *compiler) callSite(x *syntax.Call) *callSite {
	spreads := slices.ContainsFunc(x.Args, isStarred)
	return &callSite{x, c.items(x.Args, c.argument), spreads, len(x.Names) == 0 && !spreads}
}

// argument is expr for the one place where v.f may stand for a function of v and not be called.
func (c *compiler) argument(x syntax.Expr) expr {
	if attribute, ok := x.(*syntax.Attribute); ok {
		c.descend()
		defer c.ascend()
		return c.attribute(attribute, true)
	}
	return c.expr(x)
}

func (c *compiler) call(x *syntax.Call) expr {
	switch callee := x.Function.(type) {
	case *syntax.Attribute:
		return c.methodCall(x, callee)
	case *syntax.Name:
		if !strings.HasSuffix(callee.Text, "_") && !declaresField(x) {
			return c.namedCall(x, callee)
		}
	}
	factors := c.factorsOfCall(x)
	return func(fr *frame) operand { return fr.m.multiplied(factors(fr)) }
}

// namedCall is f(…), with a short way into a user's function and the commonest built-ins.
func (c *compiler) namedCall(x *syntax.Call, name *syntax.Name) expr {
	s, v := c.callSite(x), c.variable(name)
	general := func(fr *frame) operand {
		var callee value.Value
		if v.global != nil && fr.m.private == nil {
			callee = v.global.boxed
		} else if v.global == nil {
			callee = fr.up(v.hops).slots[v.slot].boxed
		}
		if f, ok := callee.(*function); ok && (s.isPlain && f.takes(len(s.args)) || s.namesFit(f)) {
			return f.callWith(fr, s)
		}
		return fr.m.multiplied(s.named(fr, &v))
	}
	if g := v.global; g != nil && s.isPlain {
		return withShortcut(s, g, general)
	}
	return general
}

func (c *compiler) factorsOfCall(x *syntax.Call) factored {
	if declaresField(x) {
		return c.fieldCall(x, false)
	}
	return c.factorsOfPlainCall(x)
}

func (c *compiler) factorsOfPlainCall(x *syntax.Call) factored {
	switch callee := x.Function.(type) {
	case *syntax.Attribute:
		call := c.methodCall(x, callee)
		return func(fr *frame) (value.Value, operand) { return nil, call(fr) }
	case *syntax.Name:
		if name := syntax.SubscriptedName(x); name != nil {
			c.variable(name) // which a closure then captures
		}
		s, v := c.callSite(x), c.variable(callee)
		return func(fr *frame) (value.Value, operand) { return s.named(fr, &v) }
	}
	callee, s := c.factors(x.Function, true), c.callSite(x)
	return func(fr *frame) (value.Value, operand) {
		rest, last := callee(fr)
		return s.finish(fr, rest, last)
	}
}

func (s *callSite) named(fr *frame, v *variable) (rest value.Value, last operand) {
	if last = v.get(fr, true); last.exists() {
		return s.finish(fr, nil, last)
	}
	if stem := v.node.Text; s.isPlain && len(s.args) > 0 && (strings.HasSuffix(stem, "_") || fr.m.hasFamily(stem) && fr.m.readings(stem) == 0) {
		indices := s.values(fr).Values
		fr.m.at = s.node
		return nil, unbox(fr.indexed(stem, value.Tuple(indices)))
	}
	rest, last = fr.unbound(v.node, true)
	return s.finish(fr, rest, last)
}

// finish multiplies the factors by the bracket, or calls them.
func (s *callSite) finish(fr *frame, rest value.Value, last operand) (value.Value, operand) {
	m, x := fr.m, s.node
	if s.isPlain && len(s.args) == 1 && (rest != nil || isFactor(x.Function, last.box())) {
		rest, last = m.join(rest, last.box()), s.args[0].eval(fr)
		fr.checked(x.Args[0], rest)
		fr.checked(x.Function, last.boxed)
		m.at = x
		return rest, last
	}
	return nil, s.call(fr, m.join(rest, last.box()))
}

func (s *callSite) call(fr *frame, callee value.Value) operand {
	if f, ok := callee.(*function); ok && (s.isPlain && f.takes(len(s.args)) || s.namesFit(f)) {
		return f.callWith(fr, s)
	}
	if callable, ok := callee.(value.Callable); ok {
		return s.callWith(fr, callable, s.values(fr))
	}
	args := s.values(fr)
	if apply := fr.m.library.Application(callee, args); apply != nil {
		fr.m.at = s.node.Span
		return unbox(apply(&fr.m.th, callee, args))
	}
	fr.m.at = s.node.Function
	panic(fr.m.notCallable(s.node.Function, callee))
}

// namesFit reports whether the call has keywords, each for another optional parameter of f, and no star.
func (s *callSite) namesFit(f *function) bool {
	names := s.node.Names
	unnamed := len(s.args) - len(names)
	if len(names) == 0 || s.spreads || !f.takes(unnamed) {
		return false
	}
	for k, name := range names {
		if f.signature.Place(name) < unnamed || slices.Contains(names[:k], name) {
			return false
		}
	}
	return true
}

func (s *callSite) callWith(fr *frame, callee value.Callable, args value.Args) operand {
	m := fr.m
	m.check(s.node)
	result := callee.Call(&m.th, args)
	if m.isSuspicious() && result.Type() == "ideal" {
		fr.checkFormulas(s.node.Args...)
	}
	return unbox(result)
}

// values evaluates the arguments, and spreads *items and **dict.
func (s *callSite) values(fr *frame) value.Args {
	args := value.Args{Values: fr.values(s.args), Names: s.node.Names}
	if !slices.Contains(args.Names, "") {
		return args
	}
	first := len(args.Values) - len(args.Names)
	spread := value.Args{Values: slices.Clip(args.Values[:first])}
	for k, name := range args.Names {
		v := args.Values[first+k]
		if name != "" {
			spread.Names, spread.Values = append(spread.Names, name), append(spread.Values, v)
			continue
		}
		fr.m.at = s.node.Args[len(s.args)-len(args.Names)+k]
		dict, ok := v.(*value.Dict)
		if !ok {
			value.Fail(value.TypeError, "** spreads a dict, not %s", value.Article(v))
		}
		for _, key := range dict.Keys() {
			name, ok := key.(value.String)
			if !ok {
				value.Fail(value.TypeError, "the keys of a dict after ** must be strings, and one is %s", value.Article(key))
			}
			spread.Names = append(spread.Names, string(name))
		}
		spread.Values = append(spread.Values, dict.Values()...)
	}
	return spread
}

func (m *machine) notCallable(x syntax.Expr, callee value.Value) *value.Error {
	err := value.Errorf(value.TypeError, "this is %s, not a function", value.Article(callee))
	name, named := x.(*syntax.Name)
	switch _, polynomial := callee.(value.Poly); {
	case named && m.code.module.Member(name.Text) != nil && m.library.Lookup(name.Text) != nil:
		return err.WithHint("your %s hides the built-in one; to get that back: del %[1]s", name.Text)
	case polynomial:
		return err.WithHint("to multiply, write a *; to put in values, write f(x=2) or substitute(f, {x: 2})")
	case value.IsArithmetic(callee):
		return err.WithHint("to multiply, write a *")
	}
	return err
}

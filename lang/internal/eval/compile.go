package eval

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/internal/stack"
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// What the compiler makes of the nodes. The makers of the hottest closures are marked noinline:
// Go inlines no call inside a closure whose maker has itself been inlined.
type (
	expr func(*frame) operand
	test func(*frame) bool
	stmt func(*frame) flow
)

// code is a compiled function or generator, or the top level of a source.
type code struct {
	name    string // empty at the top level
	source  *Source
	module  *module
	start   syntax.Node
	scope   *scope
	body    stmt             // of a generator
	nesting int              // of its closures, which is what a call adds to Go's stack
	outer   *code            // in which it is written
	globals map[*global]bool // that it or its inner functions name; nil at the top level
}

func (c *code) mention(g *global) {
	for ; c != nil && c.globals != nil && !c.globals[g]; c = c.outer {
		c.globals[g] = true
	}
}

type compiler struct {
	m        *machine
	code     *code
	scope    *scope
	depth    int
	within   *coefficients // nil outside a product
	handling int           // one more than the slot of the error that an enclosing except has caught, or 0
}

// inner returns the compiler of a function or a generator.
func (c *compiler) inner(name string, start syntax.Node, locals, globals []string) *compiler {
	inner := &code{name: name, source: c.code.source, module: c.code.module, start: start, outer: c.code, globals: map[*global]bool{}, nesting: leastNesting}
	inner.scope = newScope(locals, globals, c.scope, inner)
	return &compiler{m: c.m, code: inner, scope: inner.scope}
}

func (c *compiler) descend() {
	c.m.th.Poll()
	c.depth++
	c.code.nesting = max(c.code.nesting, c.depth)
	stack.Grow(c.depth-1, c.depth)
}

func (c *compiler) ascend() { c.depth-- }

// runSource runs the site's source and returns the value that a cell would show.
func (m *machine) runSource() value.Value {
	statements, err := syntax.ParseAfter(m.th.Ctx, m.code.source.Text, func(name string) bool { return m.code.module.Member(name) != nil })
	m.checkSyntax(err)
	return m.run(statements)
}

func (m *machine) run(statements []syntax.Stmt) value.Value {
	top := &code{source: m.code.source, module: m.code.module}
	top.scope = newScope(nil, nil, nil, top)
	c := &compiler{m: m, code: top, scope: top.scope}
	body := c.topLevel(statements)
	if body(m.newFrame(top.scope, nil)) != returning {
		return value.None
	}
	return m.takeResult().box()
}

func (m *machine) takeResult() operand {
	result := m.result
	m.result.boxed = nil
	return result
}

func (m *machine) checkSyntax(err error) {
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		m.at = fault.Span
		panic(&value.Error{Kind: value.SyntaxError, Message: fault.Message, Hint: fault.Hint})
	}
	value.Check(err)
}

func (c *compiler) expr(x syntax.Expr) expr {
	c.descend()
	defer c.ascend()
	if within := c.within; within != nil && !takesRatios(x) {
		c.within = nil
		defer func() { c.within = within }()
	}
	switch x := x.(type) {
	case nil:
		return constant(none)
	case *syntax.Number:
		return c.number(x)
	case *syntax.Name:
		return c.name(x)
	case *syntax.Constant:
		return keywordValue(x.Text)
	case *syntax.Paren:
		return c.expr(x.X)
	case *syntax.Call:
		return c.call(x)
	case *syntax.Chain:
		return c.chain(x)
	case *syntax.Expanded:
		return c.expanded(x)
	case *syntax.Power:
		return c.power(x)
	case *syntax.Unary:
		return c.unary(x)
	case *syntax.Conditional:
		return conditional(c.test(x.Test), c.leaf(x.Then), c.leaf(x.Else))
	case *syntax.Text:
		return c.text(x)
	case *syntax.Collection:
		return c.collection(x)
	case *syntax.Dict:
		return c.dict(x)
	case *syntax.Comprehension:
		return c.comprehension(x)
	case *syntax.Index:
		return c.index(x)
	case *syntax.Slice:
		from, to, step := c.expr(x.From), c.expr(x.To), c.expr(x.Step)
		return func(fr *frame) operand {
			return operand{boxed: &value.Slice{From: from(fr).box(), To: to(fr).box(), Step: step(fr).box()}}
		}
	case *syntax.Attribute:
		return c.attribute(x, false)
	case *syntax.Function:
		return c.function(x)
	case *syntax.Derivative:
		return c.derivative(x)
	}
	return c.ring(x.(*syntax.Ring))
}

// leaf is an expression whose value can often be had without a call: that of a local
// name or a written constant. Hot closures take *peek(fr) if it suits them, and else call eval.
type leaf struct {
	fixed *operand // nil for a local name
	slot  int
	eval  expr
}

var noValue operand

func (l *leaf) peek(fr *frame) *operand {
	if l.fixed != nil {
		return l.fixed
	}
	return &fr.slots[l.slot]
}

func (c *compiler) leaf(x syntax.Expr) leaf { return c.leafOf(x, c.expr(x)) }

func (c *compiler) leafOf(x syntax.Expr, eval expr) leaf {
	if n, ok := x.(*syntax.Number); ok && n.Large == nil {
		return leaf{fixed: new(unbox(value.Box(n.Small))), eval: eval}
	}
	if keyword, ok := x.(*syntax.Constant); ok && keyword.Text != "∅" && eval != nil {
		return leaf{fixed: new(eval(nil)), eval: eval}
	}
	if slot, ok := c.ownSlot(x); ok {
		return leaf{slot: slot, eval: eval}
	}
	return leaf{fixed: &noValue, eval: eval}
}

// ownSlot returns the slot of x if it is a name of the innermost scope.
func (c *compiler) ownSlot(x syntax.Expr) (int, bool) {
	name, ok := x.(*syntax.Name)
	if !ok || c.scope == nil {
		return 0, false
	}
	slot := slices.Index(c.scope.names, name.Text)
	return slot, slot >= 0
}

// compileAll applies one of the compiler's methods to each node.
func compileAll[T any](nodes []syntax.Node, compile func(syntax.Node) T) []T {
	compiled := make([]T, len(nodes))
	for i, node := range nodes {
		compiled[i] = compile(node)
	}
	return compiled
}

func constant(v operand) expr { return func(*frame) operand { return v } }

func (c *compiler) number(x *syntax.Number) expr {
	if x.Large == nil {
		return constant(unbox(value.Box(x.Small)))
	}
	return constant(unbox(value.Rat(x.Large)))
}

func keywordValue(text string) expr {
	switch text {
	case "True", "False":
		return constant(boolean(text == "True"))
	case "∞":
		return constant(operand{boxed: value.Inf})
	case "∅":
		return func(*frame) operand { return operand{boxed: &value.Set{}} }
	}
	return constant(none)
}

func (c *compiler) text(x *syntax.Text) expr {
	fields, specs := make([]expr, len(x.Parts)), make([]expr, len(x.Parts))
	var literal strings.Builder
	for i, part := range x.Parts {
		literal.WriteString(part.Literal)
		if part.Value != nil {
			fields[i], specs[i] = c.expr(part.Value), constant(operand{boxed: value.String("")})
		}
		if part.Spec != nil {
			specs[i] = c.expr(part.Spec)
		}
	}
	if !slices.ContainsFunc(fields, func(field expr) bool { return field != nil }) {
		return c.watchPrime(x, constant(operand{boxed: value.String(literal.String())}))
	}
	return func(fr *frame) operand {
		text := make([]byte, 0, 64)
		for i := range x.Parts {
			part := &x.Parts[i]
			if text = append(text, part.Literal...); part.Value == nil {
				continue
			}
			field := fields[i](fr)
			if field.isInt && part.Spec == nil {
				text = strconv.AppendInt(text, field.n, 10)
				continue
			}
			v, spec, th := field.box(), specs[i](fr).boxed.(value.String), &fr.m.th
			if fr.m.at = part.Value; part.Repr {
				v = quoted(th, v)
			}
			formatted := value.Format(th, v, string(spec))
			th.ReserveText(int64(len(text) + len(formatted)))
			text = append(text, formatted...)
		}
		return operand{boxed: value.String(text)}
	}
}

// quoted is what !r makes of a value. A number stays one, for its format.
func quoted(th *value.Thread, v value.Value) value.Value {
	switch v.(type) {
	case value.String, value.Exception:
		return value.String(v.Repr(th))
	}
	return v
}

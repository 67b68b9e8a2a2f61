package eval

import (
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// function is a def or a lambda with the frame that it was made in.
type function struct {
	definition
	signature value.Signature
	outer     *frame
}

// definition is what the functions made by one def have in common.
type definition struct {
	*code
	tree   *syntax.Function
	result expr // runs the body; nil for a generator
	// A call with from least to most arguments, none of them named, needs no more than the defaults.
	least, most int
}

func (c *compiler) definition(x *syntax.Function) definition {
	inner := c.inner(x.Name, x, x.Locals, x.Globals)
	d := definition{code: inner.code, tree: x, most: len(x.Params)}
	if x.IsGenerator {
		inner.code.body = inner.block(x.Body)
	} else {
		d.result = inner.result(x.Body).eval
	}
	for i, p := range x.Params {
		if p.Default == nil {
			d.least = i + 1
		}
		if p.Rest || p.Keywords || p.Named {
			d.most = -1
		}
	}
	return d
}

// result compiles the statements with which a function ends as one expression, so that
// a return and the ifs that lead to it cost no more than a conditional expression.
func (c *compiler) result(statements []syntax.Stmt) leaf {
	c.descend()
	defer c.ascend()
	const mostBranches = 8 // each nests the rest, and so deepens the stack
	last := slices.IndexFunc(statements, func(st syntax.Stmt) bool { return returns(st) || c.depth <= mostBranches && branchReturns(st) })
	if last < 0 {
		return c.after(statements, c.leaf(nil))
	}
	branch, ok := statements[last].(*syntax.If)
	if !ok {
		return c.after(statements[:last], c.leaf(statements[last].(*syntax.Jump).X))
	}
	rest := branch.Else
	if len(branch.Tests) > 1 {
		rest = []syntax.Stmt{&syntax.If{Span: branch.Span, Tests: branch.Tests[1:], Bodies: branch.Bodies[1:], Else: branch.Else}}
	}
	choice := conditional(c.test(branch.Tests[0]), c.result(branch.Bodies[0]), c.result(slices.Concat(rest, statements[last+1:])))
	return c.after(statements[:last], c.leafOf(nil, choice))
}

func returns(st syntax.Stmt) bool {
	jump, ok := st.(*syntax.Jump)
	return ok && jump.Keyword == "return"
}

// branchReturns reports whether st is an if whose first block ends with a return.
func branchReturns(st syntax.Stmt) bool {
	branch, ok := st.(*syntax.If)
	return ok && len(branch.Bodies) > 0 && returns(branch.Bodies[0][len(branch.Bodies[0])-1])
}

// after runs the statements and then, unless they return, evaluates the result.
//
//go:noinline
func (c *compiler) after(statements []syntax.Stmt, result leaf) leaf {
	if len(statements) == 0 {
		return result
	}
	first := c.block(statements)
	return c.leafOf(nil, func(fr *frame) operand {
		if first(fr) == returning {
			return fr.m.takeResult()
		}
		return result.eval(fr)
	})
}

func (c *compiler) function(x *syntax.Function) expr {
	d, defaults := c.definition(x), make([]expr, len(x.Params))
	for i, p := range x.Params {
		if p.Default != nil {
			defaults[i] = c.expr(p.Default)
		}
	}
	return func(fr *frame) operand {
		f := &function{definition: d, signature: signatureOf(x), outer: fr.keep()}
		for i, fallback := range defaults {
			if fallback != nil {
				f.signature.Params[i].Default = fallback(fr).box()
			}
		}
		return operand{boxed: f}
	}
}

// signatureOf leaves the defaults to be filled in.
func signatureOf(x *syntax.Function) value.Signature {
	params := make([]value.Param, len(x.Params))
	for i, p := range x.Params {
		params[i] = value.Param{Name: p.Name, Rest: p.Rest, Named: p.Named || p.Keywords, Keywords: p.Keywords}
	}
	return value.Signature{Name: x.Name, Text: x.Signature, Params: params}
}

func (*function) Type() string                  { return "function" }
func (f *function) Repr(*value.Thread) string   { return "<function " + f.tree.Name + ">" }
func (f *function) Signature() *value.Signature { return &f.signature }

// Doc returns the string with which the body starts, if any.
func (f *function) Doc() string {
	first, ok := f.tree.Body[0].(*syntax.Evaluate)
	if !ok {
		return ""
	}
	text, ok := first.X.(*syntax.Text)
	if !ok {
		return ""
	}
	var doc strings.Builder
	for line := range strings.Lines(text.Parts[0].Literal) {
		doc.WriteString(strings.TrimLeft(line, " \t"))
	}
	return strings.TrimSpace(doc.String())
}

func (f *function) takes(count int) bool { return f.least <= count && count <= f.most }

// callWith evaluates the arguments of a call that fits straight into the new frame.
func (f *function) callWith(caller *frame, s *callSite) operand {
	m := caller.m
	fr, unnamed := m.newFrame(f.scope, f.outer), len(s.args)-len(s.node.Names)
	if unnamed < f.most {
		f.fillDefaults(fr, unnamed)
	}
	for i := range s.args {
		v := *s.args[i].peek(caller)
		if !v.exists() {
			v = s.args[i].eval(caller)
		}
		if i < unnamed {
			fr.slots[i] = v
		} else {
			fr.slots[f.signature.Place(s.node.Names[i-unnamed])] = v
		}
	}
	m.at = s.node
	return f.run(fr)
}

func (f *function) fillDefaults(fr *frame, from int) {
	for i := from; i < f.most; i++ {
		fr.slots[i] = unbox(f.signature.Params[i].Default)
	}
}

func (f *function) Call(th *value.Thread, args value.Args) value.Value {
	fr, values := machineOf(th).newFrame(f.scope, f.outer), args.Values
	if len(args.Names) > 0 || !f.takes(len(values)) {
		var room [8]value.Value
		values = append(room[:0], make([]value.Value, len(f.signature.Params))...)
		f.signature.BindInto(values, args)
	}
	for i, v := range values {
		fr.slots[i] = unbox(v)
	}
	f.fillDefaults(fr, len(values))
	return f.run(fr).box()
}

func (f *function) run(fr *frame) operand {
	if f.result == nil {
		return operand{boxed: newGenerator(f.code, fr)}
	}
	m, callee := fr.m, f.code
	m.deepen(callee.nesting)
	m.enter(fr, callee)
	result := f.result(fr)
	m.leave(fr, callee)
	m.release(fr)
	return result
}

// Held lists all that a call can reach.
func (f *function) Held() []value.Value {
	var held []value.Value
	if f.outer != nil {
		held = append(held, f.outer)
	}
	for _, p := range f.signature.Params {
		held = append(held, p.Default)
	}
	for g := range f.globals {
		held = append(held, g.boxed)
	}
	return held
}

package eval

import (
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// function is a def or a lambda with the frame that it was made in.
type function struct {
	*definition
	signature value.Signature
	outer     *frame
}

// definition is what the functions made by one def have in common.
type definition struct {
	*code
	tree *syntax.Function
	// A call with from least to most arguments, none of them named, needs no more than the defaults.
	least, most int
}

func (c *compiler) definition(x *syntax.Function) *definition {
	inner := c.inner(x.Name, x, x.Locals, x.Globals)
	inner.code.body = inner.block(x.Body)
	d := &definition{code: inner.code, tree: x, most: len(x.Params)}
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

// callWith evaluates a plain call's arguments straight into the new frame.
func (f *function) callWith(caller *frame, s *callSite) operand {
	m := caller.m
	fr := m.newFrame(f.scope, f.outer)
	for i := range s.args {
		fr.slots[i] = s.args[i].expr(caller)
	}
	f.fillDefaults(fr, len(s.args))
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
	if f.tree.IsGenerator {
		return operand{boxed: newGenerator(f.code, fr)}
	}
	m, result := fr.m, none
	if m.enter(f.code); f.body(fr) == returning {
		result = m.takeResult()
	}
	m.leave()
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

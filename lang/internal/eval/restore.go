package eval

import (
	"cmp"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// The kinds of value.Outline.
const (
	functionKind = "function"
	scopeKind    = "scope"
	moduleKind   = "module"
)

func (m *machine) Variables() (variables []value.Binding) {
	m.RequireAlone("the session's variables")
	for _, name := range m.main.MemberNames() {
		if g := m.main.globals[name]; name != "_" && (g.symbol == nil || g.rebound) {
			variables = append(variables, value.Binding{Name: name, Value: g.box()})
		}
	}
	return variables
}

func (m *machine) Restore(r *poly.Ring, variables []value.Binding) {
	m.RequireAlone("the session's variables")
	for _, variable := range variables {
		if !syntax.IsName(variable.Name) || variable.Value == nil {
			damaged("%.60q is no name with a value", variable.Name)
		}
	}
	if r != nil {
		m.main.useRing(r, m.library)
	}
	for _, variable := range variables {
		m.main.cell(variable.Name, m.library).set(unbox(variable.Value))
	}
}

func damaged(format string, args ...any) {
	value.Fail(value.FileError, "the saved code is damaged: "+format, args...)
}

func (m *machine) Rebuild(outline value.Outline) value.Program {
	m.RequireAlone("saved functions")
	if i := slices.IndexFunc(outline.Names, func(name string) bool { return !syntax.IsName(name) }); i >= 0 {
		damaged("%.60q is no name", outline.Names[i])
	}
	switch outline.Kind {
	case functionKind:
		tree := m.parseFunction(outline.Source)
		tree.Globals = append(tree.Globals, outline.Names...)
		unfilled := &code{name: tree.Name, source: &Source{Name: "the saved " + tree.Name, Text: outline.Source}, module: m.main}
		unfilled.scope = newScope(tree.Locals, nil, nil, nil)
		tooEarly := func(*frame) operand {
			damaged("a function is called before it is whole")
			return none
		}
		return &function{definition: definition{code: unfilled, tree: tree, result: tooEarly, most: -1}, signature: signatureOf(tree)}
	case scopeKind:
		s := newScope(outline.Names, nil, nil, nil)
		s.captured = slices.Repeat([]bool{true}, len(s.names))
		return &frame{scope: s, slots: make([]operand, len(s.names)), kept: true}
	case moduleKind:
		mod := newModule(cmp.Or(outline.Source, "file"))
		mod.unfilled = outline.Names
		return mod
	}
	damaged("%.60q is no kind of code", outline.Kind)
	return nil
}

func (m *machine) parseFunction(source string) *syntax.Function {
	var x syntax.Expr
	var err error
	if strings.HasPrefix(source, "lambda") { // it may have stood in brackets, over several lines
		x, err = syntax.ParseExpr(m.th.Ctx, source)
	} else {
		var statements []syntax.Stmt
		if statements, err = syntax.Parse(m.th.Ctx, source); len(statements) == 1 {
			if def, ok := statements[0].(*syntax.Assign); ok {
				x = def.X
			}
		}
	}
	m.th.Poll()
	tree, ok := x.(*syntax.Function)
	if err != nil || !ok {
		damaged("%.60q is no function", source)
	}
	return tree
}

// Disassemble gives as parts the function's module, or nil for the session; a default
// or nil for each parameter; and the frames that it captures from, the innermost first.
func (f *function) Disassemble() (value.Outline, []value.Value) {
	outline, parts := value.Outline{Kind: functionKind, Source: f.tree.Source}, []value.Value{nil}
	if f.module.name != "" {
		parts[0] = f.module
	}
	for _, p := range f.signature.Params {
		parts = append(parts, p.Default)
	}
	for fr := f.outer; fr != nil; fr = fr.outer {
		if slices.Contains(fr.scope.captured, true) {
			parts = append(parts, fr)
		}
	}
	for g := range f.globals { // where an enclosing function's "global" hides a name further out
		for s := f.scope.outer; s != nil; s = s.outer {
			if slices.Contains(s.globals, g.name) {
				outline.Names = append(outline.Names, g.name)
			}
		}
	}
	slices.Sort(outline.Names)
	return outline, parts
}

func (f *function) Fill(th *value.Thread, parts []value.Value) {
	m, params := machineOf(th), f.signature.Params
	if len(parts) <= len(params) {
		damaged("%s lacks some of its parts", f.name)
	}
	top := &code{source: f.source, module: m.main}
	if parts[0] != nil {
		top.module = partOf[*module](parts[0])
	}
	for i := range params {
		if params[i].Default = parts[1+i]; (params[i].Default == nil) != (f.tree.Params[i].Default == nil) {
			damaged("the defaults of %s are not those of its text", f.name)
		}
	}
	c := &compiler{m: m, code: top}
	for _, part := range slices.Backward(parts[1+len(params):]) {
		fr := partOf[*frame](part)
		if fr.linked && fr.outer != f.outer {
			damaged("a scope lies in two others")
		}
		fr.linked, fr.outer, fr.scope.outer = true, f.outer, c.scope
		f.outer, c.scope = fr, fr.scope
	}
	f.definition = c.definition(f.tree)
}

func partOf[T value.Value](part value.Value) T {
	known, ok := part.(T)
	if !ok {
		damaged("a function has a part of the wrong kind")
	}
	return known
}

// A frame is a value only for being shared and saved. Messages call it what the user sees of it.

func (*frame) Type() string              { return "variable" }
func (*frame) Repr(*value.Thread) string { return "<scope>" }

func (fr *frame) Held() (held []value.Value) {
	for _, v := range fr.slots {
		held = append(held, v.boxed)
	}
	if fr.outer != nil {
		held = append(held, fr.outer)
	}
	return held
}

// Disassemble gives the value of each captured name.
func (fr *frame) Disassemble() (value.Outline, []value.Value) {
	outline, parts := value.Outline{Kind: scopeKind}, []value.Value{}
	for slot, captured := range fr.scope.captured {
		if captured {
			outline.Names, parts = append(outline.Names, fr.scope.names[slot]), append(parts, fr.slots[slot].box())
		}
	}
	return outline, parts
}

func (fr *frame) Fill(_ *value.Thread, parts []value.Value) {
	if len(parts) != len(fr.slots) {
		damaged("a scope has %d names and %d values", len(fr.slots), len(parts))
	}
	for slot, v := range parts {
		fr.slots[slot] = unbox(v)
	}
}

// Disassemble gives the module's ring or nil, and then the value of each name.
func (mod *module) Disassemble() (value.Outline, []value.Value) {
	outline, parts := value.Outline{Kind: moduleKind, Source: mod.name, Names: mod.MemberNames()}, []value.Value{nil}
	if mod.ring != nil {
		parts[0] = value.Ring{R: mod.ring}
	}
	for _, name := range outline.Names {
		parts = append(parts, mod.Member(name))
	}
	return outline, parts
}

func (mod *module) Fill(th *value.Thread, parts []value.Value) {
	library := machineOf(th).library
	if len(parts) != 1+len(mod.unfilled) {
		damaged("%s has %d names and %d parts", mod.name, len(mod.unfilled), len(parts))
	}
	if parts[0] != nil {
		mod.useRing(partOf[value.Ring](parts[0]).R, library)
	}
	for i, name := range mod.unfilled {
		mod.cell(name, library).set(unbox(parts[1+i]))
	}
}

package builtin

import (
	"reflect"
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/archive"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// savedSession is what save_session writes. Users never hold one.
type savedSession struct {
	ring      *poly.Ring // nil if there was none
	variables []value.Binding
}

func (*savedSession) Type() string              { return "session" }
func (*savedSession) Repr(*value.Thread) string { return "<session>" }

// madeOnDemand is a list, such as the bases of a fan, whose items exist only when they are asked for.
type madeOnDemand interface {
	value.Sequence
	list(th *value.Thread) *value.List
}

func init() {
	archive.Register(archive.Codec[*savedSession]{Kind: "session", Write: writeSession, Read: readSession})
	archive.Register(archive.Codec[value.Program]{Kind: "program", Cyclic: true, Write: writeProgram, Read: readProgram})
	archive.Register(archive.Codec[value.Value]{
		Kind:    "built-in",
		Accepts: func(v value.Value) bool { return globalName(v) != "" },
		Write:   func(w *archive.Writer, v value.Value) { w.Text(globalName(v)) },
		Read: func(r *archive.Reader) value.Value {
			name := r.Text()
			r.RequireKnown(globals[name] != nil, "the built-in", name)
			return globals[name].value
		},
	})
	archive.Register(archive.Codec[madeOnDemand]{
		Kind:  "sequence",
		Write: func(w *archive.Writer, l madeOnDemand) { w.Values(l.list(w.Thread).Items) },
		Read: func(r *archive.Reader) madeOnDemand {
			items := r.Values()
			return &lazyList{len(items), func(_ *value.Thread, i int) value.Value { return items[i] }}
		},
	})
}

// globalName returns the name of the built-in function or constant that v is, or "".
func globalName(v value.Value) string {
	if reflect.ValueOf(v).Comparable() {
		if i := slices.IndexFunc(declared, func(g *global) bool { return g.value == v }); i >= 0 {
			return declared[i].name
		}
	}
	return ""
}

func writeSession(w *archive.Writer, s *savedSession) {
	if w.Bool(s.ring != nil); s.ring != nil {
		w.Ring(s.ring)
	}
	archive.WriteList(w, s.variables, func(variable value.Binding) {
		w.Text(variable.Name)
		w.Value(variable.Value)
	})
}

func readSession(r *archive.Reader) *savedSession {
	s := new(savedSession)
	if r.Bool() {
		s.ring = r.Ring()
	}
	s.variables = archive.ReadList(r, func() value.Binding { return value.Binding{Name: r.Text(), Value: r.Value()} })
	return s
}

// writeProgram writes each part as a list, which is empty where a name is unbound.
func writeProgram(w *archive.Writer, p value.Program) {
	outline, parts := p.Disassemble()
	w.Text(outline.Kind)
	w.Text(outline.Source)
	archive.WriteList(w, outline.Names, w.Text)
	archive.WriteList(w, parts, func(part value.Value) {
		w.Group(func() {
			if part != nil {
				w.Value(part)
			}
		})
	})
}

func readProgram(r *archive.Reader) value.Program {
	p := r.Thread.Rebuild(value.Outline{Kind: r.Text(), Source: r.Text(), Names: archive.ReadList(r, r.Text)})
	r.Begin(p)
	p.Fill(r.Thread, archive.ReadList(r, func() (part value.Value) {
		r.Group(func() {
			if r.More() {
				part = r.Value()
			}
		})
		return part
	}))
	return p
}

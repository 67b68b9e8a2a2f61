package builtin

import (
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/value"
)

const helpColumns = 88

// statements is the help on what is no value.
var statements = map[string]string{
	"ring": `ring FIELD[VARIABLES] order ORDER

Makes a polynomial ring the current one and binds its variables. The field is QQ,
GF(p), GF(q, w) with its generator, or QQ(a, b) or GF(p)(a, b) with parameters. The
order is optional: lex, grlex, grevlex (the default), weight(w, tie) or
matrix_order(rows). "ring v" takes the ring of the value v.

Examples:
    ring QQ[x, y, z]                    # x > y > z
    ring QQ[x1 < x2 < x3]
    ring GF(32003)[x1..x8] order lex    # x1 > … > x8`,
	"time":   "%time STATEMENT\n\nRuns a statement and prints how long it took. %%time times the rest of the cell.",
	"import": "import NAME, import NAME as OTHER, from NAME import f, g\n\nRuns your file NAME.sb with names of its own, and again when it has changed.",
	"try":    "try: … except KIND as e: … else: … finally: …\n\nGoes on after an error, as in Python. A bare except does not take an interruption.",
	"raise":  "raise ValueError(\"why\")\n\nStops with an error. In an except block, raise alone passes the error on.",
	"yield":  "yield VALUE, yield from ITEMS\n\nMakes a function a generator, whose items are made as they are asked for.",
	"run":    "%run FILE.sb\n\nRuns a script and keeps what it defines.",
}

// Help describes a name whose value is v, or nil. The empty name asks for the overview.
func (l Library) Help(th *value.Thread, name string, v value.Value) (string, bool) {
	if b, ok := v.(*builtin); ok && l.Lookup(nameIn(b.signature)) == v {
		name = nameIn(b.signature)
	}
	g := globals[name]
	switch callable, isFunction := v.(value.Callable); {
	case name == "":
		return overview(), true
	case v == nil:
		text, found := statements[name]
		return text, found
	case g != nil && g.value.Type() == v.Type() && (isFunction && g.value == v || !isFunction && value.Equal(th, g.value, v)):
		var parts []string
		for _, meaning := range g.meanings() {
			parts = append(parts, meaning.help())
		}
		return strings.Join(parts, "\n\n"), true
	case isFunction:
		return strings.TrimSpace(callable.Signature().Text + "\n\n" + callable.Doc()), true
	}
	text := name + " is " + value.Article(v)
	if r := value.RingOf(th, v); r != nil && v.Type() != "ring" {
		text += " in " + r.String()
	}
	if brief := value.Brief(th, v); brief != "the "+v.Type() {
		text += ": " + brief
	}
	return strings.TrimSpace(text + "\n\n" + membersHelp(reflect.TypeOf(v))), true
}

// AttributeHelp describes owner.name. For a nil owner it describes all attributes of that name.
func (l Library) AttributeHelp(owner value.Value, name string) (string, bool) {
	var entries []string
	for kind, ofKind := range members {
		if m, ok := ofKind[name]; ok && (owner == nil || kind == reflect.TypeOf(owner)) {
			entries = append(entries, typeName(kind)+"."+m.signature+"\n\n"+wrap(m.summary, ""))
		}
	}
	if f := l.Function(name); f != nil && entries == nil {
		return l.Help(nil, f.Signature().Name, f)
	}
	slices.Sort(entries)
	return strings.Join(entries, "\n\n"), len(entries) > 0
}

func (g *global) heading() string {
	if f, ok := g.value.(value.Callable); ok {
		return f.Signature().Text
	}
	return g.name
}

func (g *global) description() string {
	if b, ok := g.value.(*builtin); ok && b.explain != nil {
		return g.summary + " explain(" + g.name + ", …) shows the steps."
	}
	return g.summary
}

func (g *global) help() string {
	text := g.heading() + "\n\n" + wrap(g.description(), "")
	if g.example != "" {
		text += "\n\nExample:\n    " + strings.ReplaceAll(strings.TrimSpace(g.example), "\n", "\n    ")
	}
	return text
}

func membersHelp(kind reflect.Type) string {
	var lines []string
	for _, name := range slices.Sorted(maps.Keys(members[kind])) {
		lines = append(lines, "."+members[kind][name].signature+"\n"+wrap(members[kind][name].summary, "    "))
	}
	return strings.Join(lines, "\n")
}

func typeName(kind reflect.Type) string {
	zero := reflect.Zero(kind)
	if kind.Kind() == reflect.Pointer {
		zero = reflect.New(kind.Elem())
	}
	return zero.Interface().(value.Value).Type()
}

func about(s subject) []*global {
	return slices.DeleteFunc(slices.Clone(declared), func(g *global) bool { return g.subject != s })
}

func overview() string {
	sections := []string{"Start with a ring, as in: ring QQ[x, y, z]. ?name describes a name, and Tab completes one."}
	for s, title := range subjects {
		var names []string
		for _, g := range about(subject(s)) {
			names = append(names, g.name)
		}
		sections = append(sections, title+"\n"+wrap(strings.Join(names, " "), "    "))
	}
	return strings.Join(sections, "\n\n")
}

func wrap(text, indent string) string {
	lines := []string{indent}
	for word := range strings.FieldsSeq(text) {
		switch last := &lines[len(lines)-1]; {
		case *last == indent:
			*last += word
		case len([]rune(*last+word)) < helpColumns:
			*last += " " + word
		default:
			lines = append(lines, indent+word)
		}
	}
	return strings.Join(lines, "\n")
}

// sentenceList joins words as in "a, b or c".
func sentenceList(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + conjunction + " " + words[len(words)-1]
}

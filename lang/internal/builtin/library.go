package builtin

import (
	"cmp"
	"maps"
	"reflect"
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// Library gives the evaluator all that is declared.
type Library struct{}

// Lookup returns the value of a built-in name, or nil.
func (Library) Lookup(name string) value.Value {
	if g := globals[name]; g != nil {
		return g.value
	}
	return nil
}

// Names lists the built-in names.
func (Library) Names() []string { return slices.Sorted(maps.Keys(globals)) }

// Attribute returns v.name, or nil.
func (Library) Attribute(th *value.Thread, v value.Value, name string) value.Value {
	if m, ok := members[reflect.TypeOf(v)][name]; ok {
		return m.get(th, v)
	}
	if file, ok := v.(value.Namespace); ok {
		return file.Member(name)
	}
	if owner, ok := v.(value.InRing); ok && name == "ring" && owner.Ring() != nil {
		return value.Ring{R: owner.Ring()}
	}
	return nil
}

// AttributeNames lists the attributes of v, or of all values if v is nil.
func (Library) AttributeNames(v value.Value) []string {
	if file, ok := v.(value.Namespace); ok {
		return file.MemberNames()
	}
	var names []string
	for kind, ofKind := range members {
		if v == nil || kind == reflect.TypeOf(v) {
			names = slices.AppendSeq(names, maps.Keys(ofKind))
		}
	}
	if _, ok := v.(value.InRing); ok || v == nil {
		names = append(names, "ring")
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Method returns the declared method of that name of v's kind, or nil.
func (Library) Method(v value.Value, name string) value.Method {
	return members[reflect.TypeOf(v)][name].call
}

// Function returns the function that v.name(…) calls with v as its first argument, or nil.
func (l Library) Function(name string) value.Callable {
	if f := sageMethods[name]; f != nil {
		return f
	}
	f, _ := l.Lookup(cmp.Or(sageNames[name], name)).(value.Callable)
	if _, isKind := f.(value.Kind); isKind {
		return nil
	}
	return f
}

// firstParameters are, by type, the names that a function's first parameter has if it takes such a value.
var firstParameters = map[string][]string{
	"polynomial": {"f", "t"}, "ideal": {"I"}, "Gröbner basis": {"G", "I"}, "involutive basis": {"G", "I"},
	"set": {"U", "N", "items"}, "list": {"items"}, "tuple": {"items"}, "Bar Code": {"U", "B"}, "matrix": {"M", "A"},
	"linear code": {"C"}, "Gröbner fan": {"F"}, "integer": {"n"}, "fraction": {"n"},
}

// alsoSuited are the functions that suit a type though their first parameter has another name.
var alsoSuited = map[string][]string{
	"polynomial": {"degree", "latex", "total_degree"}, "ideal": {"degree", "gens", "latex", "subs", "substitute", "reduce", "gen", "ngens"},
	"ring": {"gens", "gen", "ngens"}, "Gröbner basis": {"gens", "reduce", "latex"}, "matrix": {"subs", "latex"},
}

// MethodNames lists the functions that are likely to take v as their first argument, or all if v is nil.
func (l Library) MethodNames(v value.Value) []string {
	names := slices.Concat(l.Names(), slices.Collect(maps.Keys(sageNames)), slices.Collect(maps.Keys(sageMethods)))
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool {
		f := l.Function(name)
		return f == nil || len(f.Signature().Params) == 0 || v != nil && !suits(f, name, v)
	})
}

func suits(f value.Callable, name string, v value.Value) bool {
	if b, ok := f.(*builtin); ok && b.meaningFor(value.Args{Values: []value.Value{v}}) != b {
		return true
	}
	return slices.Contains(firstParameters[v.Type()], f.Signature().Params[0].Name) || slices.Contains(alsoSuited[v.Type()], name)
}

package builtin

import (
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// variant is a further meaning of a built-in, for the calls that it applies to.
type variant struct {
	*builtin
	applies func(args value.Args) bool
}

var variants = map[string][]variant{}

// overload gives a built-in that another file declares a meaning for the calls in which some argument is a T.
func overload[T value.Value](f function) {
	overloadWhen(func(args value.Args) bool {
		return slices.ContainsFunc(args.Values, func(v value.Value) bool { _, ok := v.(T); return ok })
	}, f)
}

// overloadWhen is overload with any test of the arguments. The tests of one name must exclude one another.
func overloadWhen(applies func(args value.Args) bool, f function) {
	name := nameIn(f.signature)
	variants[name] = append(variants[name], variant{&builtin{function: &f, parsed: parseLater(f.signature)}, applies})
}

// meaningFor returns the declaration that a call with these arguments runs. A method has one, whatever its name.
func (b *builtin) meaningFor(args value.Args) *builtin {
	if b.variants == nil {
		return b
	}
	for _, v := range b.variants() {
		if v.applies(args) {
			return v.builtin
		}
	}
	return b
}

// meanings returns g, and then each of its variants as a built-in of the same name.
func (g *global) meanings() []*global {
	all := []*global{g}
	for _, v := range variants[g.name] {
		all = append(all, &global{g.subject, g.name, v.builtin, v.summary, v.example})
	}
	return all
}

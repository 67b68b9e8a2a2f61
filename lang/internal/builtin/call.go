package builtin

import (
	"context"
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func must[T any](v T, err error) T { return value.Must(v, err) }

func check(err error) { value.Check(err) }

// call is one call of a built-in.
type call struct {
	th        *value.Thread
	ctx       context.Context
	signature *value.Signature
	given     value.Args
	bound     []value.Value
	inferred  *poly.Ring
	room      [4]value.Value // for bound, which then needs no memory of its own
}

func newCall(th *value.Thread, signature *value.Signature, args value.Args) *call {
	c := &call{th: th, ctx: th.Ctx, signature: signature, given: args}
	c.bound = append(c.room[:0], make([]value.Value, len(signature.Params))...)
	signature.BindInto(c.bound, args)
	return c
}

// arg returns the argument of a parameter.
func (c *call) arg(name string) argument {
	return argument{c: c, param: name, value: c.bound[c.signature.Place(name)]}
}

// ring returns the ring of the first argument that has one, or else the current ring.
func (c *call) ring() *poly.Ring {
	if c.inferred == nil {
		c.inferred = value.RingOf(c.th, value.Tuple(c.bound))
	}
	if c.inferred == nil {
		c.inferred = c.currentRing()
	}
	return c.inferred
}

func (c *call) currentRing() *poly.Ring {
	r := c.th.CurrentRing()
	if r == nil {
		panic(value.Errorf(value.RingError, "%s needs a ring, and there is none yet", c.signature.Name).WithHint("declare one first, as in: ring QQ[x, y, z]"))
	}
	return r
}

// warn tells the user of a result that is probably not what was meant. Each message shows once a cell.
func (c *call) warn(message, cure string) { c.th.Caution(message, cure) }

// argument is an argument of a call, or an item in one.
type argument struct {
	c      *call
	param  string
	value  value.Value
	isItem bool
}

// given reports whether the argument is anything but None.
func (a argument) given() bool { return a.value != value.None }

// fail returns an error, to panic with, that underlines the argument.
func (a argument) fail(kind value.Kind, format string, args ...any) *value.Error {
	err := value.Errorf(kind, format, args...)
	err.Argument = a.position()
	return err
}

// position counts the argument's place in the call from 1. It is 0 for a default and for *rest.
func (a argument) position() int {
	given, place := a.c.given, a.c.signature.Place(a.param)
	positional := len(given.Values) - len(given.Names)
	if k := slices.Index(given.Names, a.param); k >= 0 {
		return positional + k + 1
	}
	if param := a.c.signature.Params[place]; place < positional && !param.Rest && !param.Named {
		return place + 1
	}
	return 0
}

// written reports whether the call has the argument, even if as None.
func (a argument) written() bool { return a.position() > 0 }

// settled runs a generator, whose items may tell the call's ring. Use it before the ring is needed.
func (a argument) settled() argument {
	if _, sized := a.value.(interface{ Len() int }); !sized && value.CanIterate(a.value) {
		a.value = value.Tuple(a.items())
		if !a.isItem {
			a.c.bound[a.c.signature.Place(a.param)] = a.value
		}
	}
	return a
}

// check is the function check for an error that the argument causes.
func (a argument) check(err error) {
	if err != nil {
		failure := value.Classify(err)
		panic(a.fail(failure.Kind, "%s", failure.Message).WithHint("%s", failure.Hint))
	}
}

// mustBe returns the error for an argument that is not what it should be, such as "a term".
func (a argument) mustBe(what string) *value.Error {
	subject, found := a.param, value.Article(a.value)
	if a.isItem {
		subject = "each item of " + a.param
	}
	if _, isString := a.value.(value.String); isString || value.IsArithmetic(a.value) {
		found = fmt.Sprintf("the %s %s", a.value.Type(), value.Brief(a.c.th, a.value))
	}
	return a.fail(value.TypeError, "%s: %s must be %s, not %s", a.c.signature.Name, subject, what, found)
}

// as returns the argument if it has the Go type T.
func as[T any](a argument, what string) T {
	v, ok := a.value.(T)
	if !ok {
		panic(a.mustBe(what))
	}
	return v
}

// each converts the items of a collection.
func each[T any](a argument, convert func(argument) T) []T {
	var items []T
	for item := range value.Each(a.c.th, a.iterable()) {
		if len(items) == cap(items) {
			a.c.th.ReserveItems(int64(len(items)) + 1)
		}
		items = append(items, convert(argument{a.c, a.param, item, true}))
	}
	return items
}

// spread returns a *rest argument, or its one item if that is a collection: f(a, b) is f([a, b]).
func (a argument) spread() argument {
	if items := a.value.(value.Tuple); len(items) == 1 && value.CanIterate(items[0]) {
		a.value = items[0]
	}
	return a
}

// choice is one of some named constants, such as a division.
type choice[T comparable] struct {
	name, kind string
	meaning    T
}

func (c choice[T]) Type() string              { return c.kind }
func (c choice[T]) Repr(*value.Thread) string { return c.name }

// declareChoice declares a constant that stands for a Go value; kind names its type for users.
func declareChoice[T comparable](s subject, kind, name string, meaning T, summary string) {
	constant(s, name, choice[T]{name, kind, meaning}, summary)
}

// chosen returns what a constant from declareChoice stands for.
func chosen[T comparable](a argument) T {
	if c, ok := a.value.(choice[T]); ok {
		return c.meaning
	}
	var names []string
	for _, g := range declared {
		if _, ok := g.value.(choice[T]); ok {
			names = append(names, g.name)
		}
	}
	panic(a.mustBe(sentenceList(names, "or")))
}

// report is a table, a picture or an explanation: something to look at, not to compute with.
type report struct {
	kind string
	view display.View
}

func (r *report) Type() string                    { return r.kind }
func (r *report) Repr(th *value.Thread) string    { return value.Render(th, r.view, display.View.Text) }
func (r *report) View(*value.Thread) display.View { return r.view }

// firstSteps returns an observer that keeps as many steps as an explanation can show.
func firstSteps[S any](steps *[]S) func(S) bool {
	const most = 1000
	return func(step S) bool {
		*steps = append(*steps, step)
		return len(*steps) < most
	}
}

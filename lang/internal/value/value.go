// Package value has the values of the cell language and the operations on them.
//
// A value has a type name and a source form; the optional interfaces beside
// [Value] give it more. An operation that fails panics with an [*Error], which
// the evaluator catches and places in the source: see [Fail], [Check] and [Must].
package value

import (
	"strings"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Value is anything that a name can hold.
type Value interface {
	// Type is the name that messages use, such as "list" or "Bar Code".
	Type() string
	// Repr is source that reads back as an equal value; or, of a mere report, its text.
	Repr(th *Thread) string
}

// Viewer is a value that is shown as more than its Repr.
type Viewer interface {
	Value
	View(th *Thread) display.View
}

// Equaler is a value that can equal another one. Without it, == is Go's.
type Equaler interface {
	Value
	Equal(th *Thread, other Value) bool
}

// Hasher is an Equaler that can be a member of a set or a key of a dict.
type Hasher interface {
	Equaler
	// Hash is the same for equal values. [Hash] helps to make one.
	Hash(th *Thread) uint64
}

// Sequence is a value that has a length, and can be indexed, sliced and looped over.
type Sequence interface {
	Value
	Len() int
	At(th *Thread, i int) Value
}

// Indexer is a value that gives v[index] a meaning of its own. M[i, j] has a Tuple as its index.
type Indexer interface {
	Value
	Index(th *Thread, index Value) Value
}

// Iterable is a value that can be looped over and is no Sequence.
type Iterable interface {
	Value
	Each(th *Thread, yield func(Value) bool)
}

// Container is a value with a better way to answer "in" than a loop.
type Container interface {
	Value
	Contains(th *Thread, item Value) bool
}

// Operand is a value with operators of its own.
type Operand interface {
	Value
	// Binary returns left op right, one of which is the receiver, or nil if that has no meaning.
	// The operators are + - * / // % ^ | & and <=, from which the other comparisons follow.
	Binary(th *Thread, op string, left, right Value) Value
}

// Exact is a real number that need not be rational, such as a coordinate of a solution.
type Exact interface {
	Value
	// Compare returns the sign of the receiver minus other, if the two have an order.
	Compare(th *Thread, other Value) (order int, ok bool)
	// Round returns the nearest number with that many decimal digits.
	Round(th *Thread, digits int) Number
}

// Namespace is a value whose attributes are the user's own names: an imported file.
type Namespace interface {
	Value
	// Member returns nil for a name that it lacks.
	Member(name string) Value
	MemberNames() []string
}

// InRing is a value that belongs to a polynomial ring.
type InRing interface {
	Value
	Ring() *poly.Ring
}

// Callable is a function.
type Callable interface {
	Value
	Signature() *Signature
	// Doc is the help on the function, apart from its signature.
	Doc() string
	Call(th *Thread, args Args) Value
}

type none struct{}

// None is the absence of a value.
var None Value = none{}

func (none) Type() string        { return "None" }
func (none) Repr(*Thread) string { return "None" }

// Bool is True or False. In arithmetic they are 1 and 0.
type Bool bool

func (Bool) Type() string { return "truth value" }

func (b Bool) Repr(*Thread) string {
	if b {
		return "True"
	}
	return "False"
}

// Truth reports whether v counts as true: all but None, zero and what is empty.
func Truth(v Value) bool {
	switch v := v.(type) {
	case Bool:
		return bool(v)
	case none:
		return false
	case interface{ IsZero() bool }:
		return !v.IsZero()
	case interface{ Len() int }:
		return v.Len() > 0
	}
	return true
}

// Str is Repr, except that a string is itself and an error is its message.
func Str(th *Thread, v Value) string {
	switch v := v.(type) {
	case String:
		return string(v)
	case Exception:
		return v.Message
	}
	return v.Repr(th)
}

// Article returns the type of v as a sentence needs it: "a list", "an ideal", "None".
func Article(v Value) string {
	switch name := v.Type(); {
	case name == "None" || name == "inf":
		return name
	case strings.ContainsAny(name[:1], "aeioAEIO"):
		return "an " + name
	default:
		return "a " + name
	}
}

// Iterator is an Iterable whose items are made on demand, and which keeps its place between them.
type Iterator interface {
	Iterable
	// Next returns nil after the last item.
	Next(th *Thread) Value
}

// Holder is a value that keeps lists, sets, dicts or functions which code can reach through it.
// It names them, so that they can be kept from changing while threads share them.
type Holder interface {
	Value
	Held() []Value
}

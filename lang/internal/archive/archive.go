// Package archive reads and writes .starbar files, whose format docs/files.md specifies.
//
// A value is stored as a record: the name of its kind, and then some fields. A [Codec]
// writes the fields of one kind and reads them back in the same order:
//
//	archive.Register(archive.Codec[*Corner]{
//		Kind: "corner",
//		Write: func(w *archive.Writer, C *Corner) {
//			w.Ring(C.ring)
//			archive.WriteInts(w, C.corner)
//		},
//		Read: func(r *archive.Reader) *Corner {
//			ring := r.Ring()
//			return &Corner{archive.ReadVector[int32](r, ring.NumVars(), monideal.Infinite, monomial.MaxExponent), ring}
//		},
//	})
//
// Files outlive releases. So a kind's name and fields never change; a new field goes at the
// end, and is read only if [Reader.More] says that it is there. Read computes nothing that is
// expensive, runs no code of the user's, and checks every size and index that the value's methods rely on.
// Errors are panics, as everywhere in the language.
package archive

import (
	"maps"
	"reflect"
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// maxDepth is how deep records may lie in one another.
const maxDepth = 1000

// Codec stores the values of type T, which may be an interface.
type Codec[T value.Value] struct {
	Kind  string
	Write func(w *Writer, v T)
	Read  func(r *Reader) T
	// Accepts, if not nil, limits the codec to some values. It is tried before a codec that takes all.
	Accepts func(v T) bool
	// Identity, if not nil, returns a comparable key. Values with one key are stored once, and come back
	// as one value. Without it a pointer is its own key, and other values are not shared.
	Identity func(v T) any
	// Cyclic says that the value can contain itself. Read then calls [Reader.Begin] before it reads what may.
	Cyclic bool
}

type codec struct {
	kind     string
	accepts  func(value.Value) bool
	write    func(*Writer, value.Value)
	read     func(*Reader) value.Value
	identity func(value.Value) any
	cyclic   bool
}

var (
	byKind      = map[string]*codec{}
	byType      = map[reflect.Type][]*codec{}
	byInterface []*codec
)

// Register adds a codec. Call it from an init function.
func Register[T value.Value](c Codec[T]) {
	if byKind[c.Kind] != nil {
		panic("the kind " + c.Kind + " is registered twice")
	}
	erased := &codec{
		kind:     c.Kind,
		accepts:  func(v value.Value) bool { own, ok := v.(T); return ok && (c.Accepts == nil || c.Accepts(own)) },
		write:    func(w *Writer, v value.Value) { c.Write(w, v.(T)) },
		read:     func(r *Reader) value.Value { return c.Read(r) },
		identity: pointerIdentity,
		cyclic:   c.Cyclic,
	}
	if c.Identity != nil {
		erased.identity = func(v value.Value) any { return c.Identity(v.(T)) }
	}
	byKind[c.Kind] = erased
	switch t := reflect.TypeFor[T](); {
	case t.Kind() == reflect.Interface:
		byInterface = append(byInterface, erased)
	case c.Accepts != nil:
		byType[t] = slices.Insert(byType[t], 0, erased)
	default:
		byType[t] = append(byType[t], erased)
	}
}

func pointerIdentity(v value.Value) any {
	if reflect.TypeOf(v).Kind() == reflect.Pointer {
		return v
	}
	return nil
}

// codecOf returns nil for a value that cannot be stored.
func codecOf(v value.Value) *codec {
	for _, candidates := range [...][]*codec{byType[reflect.TypeOf(v)], byInterface} {
		for _, c := range candidates {
			if c.accepts(v) {
				return c
			}
		}
	}
	return nil
}

// Kinds lists the names of the kinds of record.
func Kinds() []string { return slices.Sorted(maps.Keys(byKind)) }

package field

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
)

// Kind says how a field is built. Code that depends on it should switch on every
// kind: a non-zero characteristic does not mean that elements are residues.
type Kind int

// The kinds of field.
const (
	Rationals         Kind = iota // QQ
	PrimeField                    // GF(p)
	ExtensionField                // GF(q, w)
	RationalFunctions             // QQ(a, b) and GF(p)(a, b)
)

// overfield is what a field has beyond its prime field. Equal fields share one.
type overfield struct {
	kind  Kind
	names []string
	text  string
	arithmetic
}

// arithmetic is that of an overfield. It also takes numbers, and returns a number whenever the result is one.
type arithmetic interface {
	generator(i int) Element
	add(m *abort.Meter, a, b Element) Element
	mul(m *abort.Meter, a, b Element) Element
	neg(a Element) Element
	inv(a Element) Element
	fromFraction(m *abort.Meter, numerator, denominator Polynomial) Element
}

// overfields keeps each one that was made, by its text.
var overfields sync.Map

func (f Field) extendedTo(o *overfield) Field {
	shared, _ := overfields.LoadOrStore(o.text, o)
	return Field{f.p, shared.(*overfield)}
}

// Kind returns the kind of f.
func (f Field) Kind() Kind {
	switch {
	case f.over != nil:
		return f.over.kind
	case f.p == 0:
		return Rationals
	}
	return PrimeField
}

// Base returns the prime field inside f: QQ or GF(p).
func (f Field) Base() Field { return Field{p: f.p} }

// Names returns the names of the parameters or of the generator; the slice must not be changed.
func (f Field) Names() []string {
	if f.over == nil {
		return nil
	}
	return f.over.names
}

// Generator returns the element called Names()[i].
func (f Field) Generator(i int) Element { return f.over.generator(i) }

func checkNames(names []string) error {
	for i, name := range names {
		if name == "" || strings.ContainsAny(name, " (),") {
			return fmt.Errorf("%q cannot name an element of a field", name)
		}
		if slices.Contains(names[:i], name) {
			return fmt.Errorf("the parameter %s is named twice", name)
		}
	}
	if len(names) == 0 {
		return errors.New("a field of rational functions needs at least one parameter")
	}
	return nil
}

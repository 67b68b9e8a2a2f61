package field

import "errors"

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

// Kind returns the kind of f.
func (f Field) Kind() Kind {
	if f.p == 0 {
		return Rationals
	}
	return PrimeField
}

// Extension returns GF(q, generator) for a power q of a prime.
func Extension(q int64, generator string) (Field, error) { return QQ, errors.ErrUnsupported }

// WithParameters returns the field of rational functions in the named parameters over f.
func (f Field) WithParameters(names []string) (Field, error) { return QQ, errors.ErrUnsupported }

// Base returns the prime field inside f: QQ or GF(p).
func (f Field) Base() Field { return Field{p: f.p} }

// Names returns the names of the parameters or of the generator; the slice must not be changed.
func (f Field) Names() []string { return nil }

// Generator returns the element called Names()[i].
func (f Field) Generator(i int) Element { panic("field: " + f.String() + " has no generators") }

// Order returns the number of elements, or 0 if there are infinitely many.
func (f Field) Order() int64 { return f.p }

// IsNumber reports whether a lies in the prime field, so that it is a rational number or a residue.
func (a Element) IsNumber() bool { return true }

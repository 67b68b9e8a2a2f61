// Package search walks the flip graph of a Gröbner fan, whatever the
// representation of its bases: by reverse search on all cores, whole or in
// shares, and by breadth-first search.
package search

import (
	"context"
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// ErrNarrow says that the search needs a graph whose packed terms have wider fields.
var ErrNarrow = errors.New("an exponent has outgrown its field")

// Graph is the flip graph of one ideal. It is safe for concurrent use.
type Graph interface {
	// NewWalker returns the working space of one goroutine.
	NewWalker() Walker
	// Len returns how many polynomials have been given numbers, from 0 up.
	Len() int
	// Element returns the polynomial that some basis gave this number.
	Element(ctx context.Context, number int32) (Element, error)
}

// Element is a marked polynomial; the marked term comes first. Coeffs is nil
// when the graph keeps only the terms.
type Element struct {
	Terms  []monomial.Term
	Coeffs []field.Element
}

// Walker makes bases that share its scratch space.
type Walker interface {
	// NewBasis returns a copy of the basis that the graph was built from.
	NewBasis() Basis
}

// Basis is a variable that holds a marked reduced Gröbner basis.
type Basis interface {
	// Facets returns the primitive inner normals of the facets that meet the open
	// orthant, in increasing lexicographic order. They last until the basis changes.
	Facets(ctx context.Context) ([][]int32, error)
	// HasFacet reports whether one of Facets is wanted. It may find that one without the rest.
	HasFacet(ctx context.Context, wanted func(normal []int32) bool) (bool, error)
	// Flip overwrites into with the neighbour across the i-th of Facets.
	Flip(ctx context.Context, i int, into Basis) error
	// Fingerprint hashes the marked terms, which determine the basis.
	Fingerprint() uint64
	// FingerprintBeyond is the Fingerprint of a neighbour, for less than a flip costs.
	FingerprintBeyond(ctx context.Context, i int) (uint64, error)
	// AppendLeads appends the exponents of the marked terms, one term after another.
	AppendLeads(exponents []int32) []int32
	// AppendLeadsBeyond is the AppendLeads of a neighbour, for less than a flip costs.
	AppendLeadsBeyond(ctx context.Context, i int, exponents []int32) ([]int32, error)
	// Set copies a basis of the same graph, which may have another walker.
	Set(from Basis)
	// Measure returns the number of elements and the largest degree of a term.
	Measure() (size int, degree int64)
	// AppendNumbers appends a number for each element. Equal elements have equal
	// numbers throughout the graph.
	AppendNumbers(numbers []int32) []int32
	// SetNumbers is the inverse of AppendNumbers.
	SetNumbers(numbers []int32)
}

// Shape is what a report counts of a basis.
type Shape struct {
	Size, Facets int
	Degree       int64
}

// ShapeOf returns the shape of a basis with these facets.
func ShapeOf(b Basis, facets [][]int32) Shape {
	size, degree := b.Measure()
	return Shape{Size: size, Facets: len(facets), Degree: degree}
}

// Facets collects the normals of a basis without allocating once it has grown.
type Facets struct {
	Known   bool
	Normals [][]int32
	entries []int32
}

// Reset empties the list and makes room for count normals of length n.
func (f *Facets) Reset(n, count int) {
	f.Normals, f.entries = f.Normals[:0], slices.Grow(f.entries[:0], n*count)
}

// Add appends a normal of length n for the caller to fill.
func (f *Facets) Add(n int) []int32 {
	start := len(f.entries)
	f.entries = f.entries[:start+n]
	f.Normals = append(f.Normals, f.entries[start:start+n:start+n])
	return f.entries[start:]
}

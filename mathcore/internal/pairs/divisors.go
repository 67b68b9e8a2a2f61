// Package pairs keeps the leading terms of a growing basis: Divisors finds an element that
// reduces a term, and Set chooses the critical pairs whose S-polynomials must be reduced.
//
// Neither needs a term order or coefficients, so they serve any completion.
package pairs

import (
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
)

// Element describes a polynomial of a basis.
type Element struct {
	Poly   int    // the caller's number for it
	Lead   uint32 // its leading term, in Divisors.Terms
	Length int    // its number of terms
	// Ecart is by how much its sugar passes the degree of its leading term.
	Ecart int64
}

// Divisors indexes the elements whose leading terms are minimal under divisibility.
// Find is safe for concurrent use.
type Divisors struct {
	// Terms may be replaced by the same table in a wider layout.
	Terms *packed.Table

	minimal []Element // the shortest first
	masks   []uint64  // of their leading terms
}

// Minimal returns the elements, the shortest first; the slice is valid until the next change.
func (d *Divisors) Minimal() []Element { return d.minimal }

// Clear removes the elements, and leaves the table as it is.
func (d *Divisors) Clear() { d.minimal, d.masks = d.minimal[:0], d.masks[:0] }

// Find returns the Poly of the shortest element whose leading term divides t, or −1.
// A short reducer brings the fewest new terms.
func (d *Divisors) Find(t packed.Term) int {
	absent := ^d.Terms.Mask(t)
	for i, mask := range d.masks {
		if mask&absent == 0 && d.Terms.Divides(d.Terms.At(d.minimal[i].Lead), t) {
			return d.minimal[i].Poly
		}
	}
	return -1
}

// Insert adds an element for whose leading term Find fails, in place of those whose leading terms it divides.
func (d *Divisors) Insert(e Element) {
	lead := d.Terms.At(e.Lead)
	mask := d.Terms.Mask(lead)
	for i := len(d.masks) - 1; i >= 0; i-- {
		if mask&^d.masks[i] == 0 && d.Terms.Divides(lead, d.Terms.At(d.minimal[i].Lead)) {
			d.minimal, d.masks = slices.Delete(d.minimal, i, i+1), slices.Delete(d.masks, i, i+1)
		}
	}
	place, _ := slices.BinarySearchFunc(d.minimal, e, func(a, b Element) int { return a.Length - b.Length })
	d.minimal, d.masks = slices.Insert(d.minimal, place, e), slices.Insert(d.masks, place, mask)
}

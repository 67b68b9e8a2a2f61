// Package pairs keeps the leading terms of a growing basis: Divisors finds an element that
// reduces a term, and Set chooses the critical pairs whose S-polynomials must be reduced.
//
// Neither needs a term order or coefficients, so they serve any completion.
package pairs

import (
	"cmp"
	"math/bits"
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

	minimal []Element // by preference
	masks   []uint64  // of their leading terms
	// excluded, once Prepare has made it, has a set of elements for each byte of a mask and each of
	// its values: those whose masks have, in that byte, one of the value's bits.
	excluded []uint64
}

// Minimal returns the elements, the best reducer first; the slice is valid until the next change.
func (d *Divisors) Minimal() []Element { return d.minimal }

// Clear removes the elements, and leaves the table as it is.
func (d *Divisors) Clear() { d.minimal, d.masks, d.excluded = d.minimal[:0], d.masks[:0], nil }

// Prepare lets Find test 64 elements at once, until the next change. It is worth it before many searches.
func (d *Divisors) Prepare() {
	const fewestElements = 96
	if d.excluded != nil || len(d.masks) < fewestElements {
		return
	}
	d.excluded = make([]uint64, 8*256*d.setWords())
	for i, mask := range d.masks {
		for ; mask != 0; mask &= mask - 1 {
			bit := bits.TrailingZeros64(mask)
			d.excludedBy(bit/8, 1<<(bit%8))[i/64] |= 1 << (i % 64)
		}
	}
	for k := range 8 {
		for value := range uint64(256) {
			set, lowest, rest := d.excludedBy(k, value), d.excludedBy(k, value&-value), d.excludedBy(k, value&(value-1))
			for w := range set {
				set[w] = lowest[w] | rest[w]
			}
		}
	}
}

func (d *Divisors) setWords() int { return (len(d.masks) + 63) / 64 }

// excludedBy returns the set for byte k and the lowest byte of value.
func (d *Divisors) excludedBy(k int, value uint64) []uint64 {
	words := d.setWords()
	return d.excluded[(256*k+int(value&0xff))*words:][:words]
}

// comparePreference puts short reducers first, as they bring the fewest new terms. Among those of about
// one length it keeps to the oldest: a fixed choice gives like terms like reducers, whose terms then coincide.
func comparePreference(a, b Element) int {
	return cmp.Or(bits.Len(uint(a.Length))-bits.Len(uint(b.Length)), a.Poly-b.Poly)
}

// Find returns the Poly of the preferred element whose leading term divides t, or −1.
func (d *Divisors) Find(t packed.Term) int {
	absent := ^d.Terms.Mask(t)
	if d.excluded != nil {
		return d.findPrepared(t, absent)
	}
	for i, mask := range d.masks {
		if mask&absent == 0 && d.Terms.Divides(d.Terms.At(d.minimal[i].Lead), t) {
			return d.minimal[i].Poly
		}
	}
	return -1
}

func (d *Divisors) findPrepared(t packed.Term, absent uint64) int {
	var sets [8][]uint64
	for k := range sets {
		sets[k] = d.excludedBy(k, absent>>(8*k))
	}
	for w, first := range sets[0] {
		for left := ^(first | sets[1][w] | sets[2][w] | sets[3][w] | sets[4][w] | sets[5][w] | sets[6][w] | sets[7][w]); left != 0; left &= left - 1 {
			i := 64*w + bits.TrailingZeros64(left)
			if i >= len(d.minimal) {
				break
			}
			if d.Terms.Divides(d.Terms.At(d.minimal[i].Lead), t) {
				return d.minimal[i].Poly
			}
		}
	}
	return -1
}

// Insert adds an element for whose leading term Find fails, in place of those whose leading terms it divides.
func (d *Divisors) Insert(e Element) {
	lead := d.Terms.At(e.Lead)
	mask := d.Terms.Mask(lead)
	d.excluded = nil
	for i := len(d.masks) - 1; i >= 0; i-- {
		if mask&^d.masks[i] == 0 && d.Terms.Divides(lead, d.Terms.At(d.minimal[i].Lead)) {
			d.minimal, d.masks = slices.Delete(d.minimal, i, i+1), slices.Delete(d.masks, i, i+1)
		}
	}
	place, _ := slices.BinarySearchFunc(d.minimal, e, comparePreference)
	d.minimal, d.masks = slices.Insert(d.minimal, place, e), slices.Insert(d.masks, place, mask)
}

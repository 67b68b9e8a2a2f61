package packed

import (
	"math"
	"math/bits"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Table numbers terms from 0, in the order in which they come. It is a hash
// table with linear probing, kept sparse because a collision costs a mispredicted branch.
type Table struct {
	*Layout
	terms      []uint64
	count      int
	slots      []uint32 // a term's number plus 1, or 0
	shift      uint8    // takes a hash to a slot
	scratch    Term
	overflowed bool
}

const (
	fewestSlots  = 64
	slotsPerTerm = 4

	// Each word has an odd multiplier, which is that of the word before times multiplierStep.
	multiplier0, multiplierStep = 0x9e3779b97f4a7c15, 0xc2b2ae3d27d4eb4f
	multiplier1                 = multiplier0 * multiplierStep % (1 << 64)
)

// NewTable returns an empty table.
func NewTable(l *Layout) *Table {
	t := &Table{Layout: l, scratch: l.One(), terms: make([]uint64, 0, l.words*fewestSlots/slotsPerTerm)}
	t.rehash(fewestSlots)
	return t
}

// Repacked returns a table with the same terms and numbers in a layout that is at least as wide.
func (t *Table) Repacked(l *Layout) *Table {
	other, exponents := NewTable(l), make(monomial.Term, l.NumVars())
	for id := range uint32(t.count) {
		t.Unpack(exponents, t.At(id))
		other.AddExponents(exponents)
	}
	return other
}

// Clear empties the table and keeps its memory.
func (t *Table) Clear() {
	t.terms, t.count, t.overflowed = t.terms[:0], 0, false
	clear(t.slots)
}

// Len returns the number of terms.
func (t *Table) Len() int { return t.count }

// At returns the term with a number; it must not be changed.
func (t *Table) At(id uint32) Term {
	start := int(id) * t.words
	return t.terms[start : start+t.words]
}

// Overflowed reports whether some term did not fit the layout, which spoils the table.
func (t *Table) Overflowed() bool { return t.overflowed }

func mix(h uint64) uint64 { return (h ^ h>>32) * multiplier0 }

func hashShort(a, b uint64) uint64 { return mix(a*multiplier0 + b*multiplier1) }

// linearHash is additive, so that of a product needs no product.
func linearHash(term Term) (h uint64) {
	multiplier := uint64(multiplier0)
	for _, word := range term {
		h += word * multiplier
		multiplier *= multiplierStep
	}
	return h
}

func hash(term Term) uint64 { return mix(linearHash(term)) }

// slotOf returns the slot that holds the term, or else the free one where it belongs.
func (t *Table) slotOf(term Term) *uint32 {
	for i := int(hash(term) >> t.shift); ; i = (i + 1) & (len(t.slots) - 1) {
		if slot := &t.slots[i]; *slot == 0 || slices.Equal(t.At(*slot-1), term) {
			return slot
		}
	}
}

func (t *Table) rehash(slots int) {
	t.slots, t.shift = make([]uint32, slots), uint8(64-bits.TrailingZeros(uint(slots)))
	for id := range uint32(t.count) {
		*t.slotOf(t.At(id)) = id + 1
	}
}

// Find returns the number of a term, or Missing.
func (t *Table) Find(term Term) (id uint32, ok bool) {
	slot := *t.slotOf(term)
	return slot - 1, slot != 0
}

// Add returns the number of a term, which it copies if it is new.
func (t *Table) Add(term Term) uint32 {
	slot := t.slotOf(term)
	if *slot != 0 {
		return *slot - 1
	}
	for _, word := range term {
		t.overflowed = t.overflowed || word&t.guards != 0
	}
	t.terms = append(t.terms, term...)
	t.count++
	*slot = uint32(t.count)
	if t.count*slotsPerTerm > len(t.slots) {
		t.rehash(2 * len(t.slots))
	}
	return uint32(t.count - 1)
}

// AddExponents is Add for a term that is not packed.
func (t *Table) AddExponents(exponents monomial.Term) uint32 {
	t.overflowed = !t.Pack(t.scratch, exponents) || t.overflowed
	return t.Add(t.scratch)
}

// Missing stands for the number of a term that the table lacks.
const Missing = math.MaxUint32

// FindProducts sets products[i] to the number of factor times the term ids[i] of
// another table with the same layout, or to Missing. It only reads the tables.
// All the first slots are read in a loop without branches, so that their cache misses overlap.
func (t *Table) FindProducts(products []uint32, factor Term, other *Table, ids []uint32) {
	if t.words == shortWords {
		t.findShortProducts(products, factor, other, ids)
		return
	}
	base, slots, shift := linearHash(factor), t.slots, t.shift&63
	products = products[:len(ids)]
	for i, id := range ids {
		products[i] = slots[mix(base+linearHash(other.At(id)))>>shift] - 1
	}
	for i, found := range products {
		term := other.At(ids[i])
		for probe := 1; found != Missing && !isProduct(t.At(found), factor, term); probe++ {
			found = slots[(int(mix(base+linearHash(term))>>shift)+probe)&(len(slots)-1)] - 1
			products[i] = found
		}
	}
}

func isProduct(product, t, u Term) bool {
	var difference uint64
	t, u = t[:len(product)], u[:len(product)]
	for k, word := range product {
		difference |= word ^ (t[k] + u[k])
	}
	return difference == 0
}

// findShortProducts is FindProducts unrolled for two words.
func (t *Table) findShortProducts(products []uint32, factor Term, other *Table, ids []uint32) {
	f0, f1, from := factor[0], factor[1], other.terms
	terms, slots, shift := t.terms, t.slots, t.shift&63
	products = products[:len(ids)]
	for i, id := range ids {
		b, a := from[2*int(id)+1]+f1, from[2*int(id)]+f0
		products[i] = slots[hashShort(a, b)>>shift] - 1
	}
	for i, found := range products {
		b, a := from[2*int(ids[i])+1]+f1, from[2*int(ids[i])]+f0
		for probe := 1; found != Missing && (terms[2*int(found)+1]^b)|(terms[2*int(found)]^a) != 0; probe++ {
			found = slots[(int(hashShort(a, b)>>shift)+probe)&(len(slots)-1)] - 1
			products[i] = found
		}
	}
}

// AddMissing completes the work of FindProducts.
func (t *Table) AddMissing(products []uint32, factor Term, other *Table, ids []uint32) {
	for i, found := range products {
		if found == Missing {
			for k, word := range other.At(ids[i]) {
				t.scratch[k] = word + factor[k]
			}
			products[i] = t.Add(t.scratch)
		}
	}
}

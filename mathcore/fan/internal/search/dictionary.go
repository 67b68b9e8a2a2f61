package search

import (
	"encoding/binary"
	"slices"
	"sync"
)

// Dictionary numbers the elements of a graph's bases. Neighbouring bases have
// most elements in common, so a list of numbers is a compact form of a basis.
// It is safe for concurrent use, and the zero value is ready.
type Dictionary[K comparable, E any] struct {
	mutex    sync.RWMutex
	numbers  map[K]int32
	elements []E
}

// Number returns the number of the element with this key, adding it if it is new.
func (d *Dictionary[K, E]) Number(key K, element E) int32 {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	number, found := d.numbers[key]
	if !found {
		if d.numbers == nil {
			d.numbers = map[K]int32{}
		}
		number = int32(len(d.elements))
		d.numbers[key], d.elements = number, append(d.elements, element)
	}
	return number
}

// Elements returns the elements so far, by number.
func (d *Dictionary[K, E]) Elements() []E {
	d.mutex.RLock()
	defer d.mutex.RUnlock()
	return d.elements
}

// Packed is a basis as the increasing numbers of its elements: their differences, as varints.
type Packed []byte

// AppendNumbers appends the numbers of the elements.
func (p Packed) AppendNumbers(numbers []int32) []int32 {
	var number int32
	for len(p) > 0 {
		gap, width := binary.Uvarint(p)
		number += int32(gap)
		numbers, p = append(numbers, number), p[width:]
	}
	return numbers
}

// AppendPacked is the inverse of AppendNumbers. It sorts the numbers.
func AppendPacked(p Packed, numbers []int32) Packed {
	slices.Sort(numbers)
	var previous int32
	for _, number := range numbers {
		p, previous = binary.AppendUvarint(p, uint64(number-previous)), number
	}
	return p
}

// Packer packs and unpacks bases without allocating once it has grown.
type Packer struct {
	numbers []int32
	packed  Packed
}

// Pack returns a result that lasts until its next call.
func (p *Packer) Pack(b Basis) Packed {
	p.numbers = b.AppendNumbers(p.numbers[:0])
	p.packed = AppendPacked(p.packed[:0], p.numbers)
	return p.packed
}

// Unpack overwrites a basis.
func (p *Packer) Unpack(packed Packed, into Basis) {
	p.numbers = packed.AppendNumbers(p.numbers[:0])
	into.SetNumbers(p.numbers)
}

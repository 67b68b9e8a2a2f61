package value

import "slices"

// table finds values by equality, and keeps them in the order in which they came.
type table struct {
	members []Value  // nil where one was removed
	removed int      // how many are nil
	hashes  []uint64 // by place, of the members that have been indexed
	slots   []slot   // an open-addressed index
	held    scalars
	mixed   bool // some key is no small integer, so equal hashes prove nothing
	long    bool // some hash is more than its tag
}

// slot has part of a member's hash, so that most probes read no other memory.
type slot struct {
	tag   int32
	after int32 // one more than the member's place, or 0 in a free slot
}

func fitsTag(h uint64) bool { return h == uint64(int32(h)) }

// Len returns the number of members.
func (t *table) Len() int { return len(t.members) - t.removed }

// index catches up with the members. A set that is only shown or looped over never needs that.
func (t *table) index(th *Thread) {
	for len(t.hashes) < len(t.members) {
		th.Poll()
		h := hash(th, t.members[len(t.hashes)], &t.held)
		t.makeRoom(th)
		t.link(h)
	}
}

// probe is the sequence of slots for a hash. An integer is its own hash, which keeps
// neighbours near in memory; its higher bits come in step by step, as in CPython.
type probe struct{ slot, rest, mask uint64 }

func probeOf(h uint64, slots []slot) probe {
	mask := uint64(len(slots) - 1)
	return probe{h & mask, h, mask}
}

func (p probe) next() probe {
	return probe{(5*p.slot + 1 + p.rest>>5) & p.mask, p.rest >> 5, p.mask}
}

// makeRoom keeps a third of the slots free. An interruption leaves the table as it was.
func (t *table) makeRoom(th *Thread) {
	if 3*len(t.hashes) < 2*len(t.slots) {
		return
	}
	slots := make([]slot, max(8, 2*len(t.slots)))
	for place, h := range t.hashes {
		if place%4096 == 4095 {
			th.Poll()
		}
		if t.members[place] != nil {
			p := probeOf(h, slots)
			for slots[p.slot].after != 0 {
				p = p.next()
			}
			slots[p.slot] = slot{int32(h), int32(place + 1)}
		}
	}
	t.slots = slots
}

// link indexes the next member. It may take the slot of a removed one.
func (t *table) link(h uint64) {
	if _, isSmall := Unbox(t.members[len(t.hashes)]); !isSmall {
		t.mixed = true
	}
	p := probeOf(h, t.slots)
	for t.slots[p.slot].after != 0 && (t.removed == 0 || t.members[t.slots[p.slot].after-1] != nil) {
		p = p.next()
	}
	t.hashes, t.long = append(grown(t.hashes), h), t.long || !fitsTag(h)
	t.slots[p.slot] = slot{int32(h), int32(len(t.hashes))}
}

// hasHash reports whether the member in a slot has the hash h.
func (t *table) hasHash(p probe, h uint64) bool {
	s := t.slots[p.slot]
	return s.tag == int32(h) && (!t.long && fitsTag(h) || t.hashes[s.after-1] == h)
}

// find returns the place of key, or −1.
func (t *table) find(th *Thread, key Value) int {
	var held scalars
	h := hash(th, key, &held)
	return t.findHashed(th, key, h, held)
}

func (t *table) findHashed(th *Thread, key Value, h uint64, held scalars) int {
	if len(t.hashes) < len(t.members) {
		t.index(th)
	}
	if t.slots == nil {
		return -1
	}
	for p := probeOf(h, t.slots); t.slots[p.slot].after != 0; p = p.next() {
		if at := t.slots[p.slot].after - 1; t.hasHash(p, h) && t.members[at] != nil && sameKey(th, t.members[at], key) {
			return int(at)
		}
	}
	if held.clashes(t.held) {
		for at, member := range t.members {
			if member != nil && Equal(th, member, key) {
				return at
			}
		}
	}
	return -1
}

// sameKey is Equal, with a short way for strings and for tuples of small integers.
func sameKey(th *Thread, a, b Value) bool {
	switch a := a.(type) {
	case String:
		b, ok := b.(String)
		return ok && a == b
	case Tuple:
		if b, ok := b.(Tuple); ok && slices.EqualFunc(a, b, sameInteger) {
			return true
		}
	}
	return Equal(th, a, b)
}

func sameInteger(a, b Value) bool {
	m, leftOK := Unbox(a)
	n, rightOK := Unbox(b)
	return leftOK && rightOK && m == n
}

// findInt is find for a small integer, which it need not box.
func (t *table) findInt(th *Thread, n int64) int {
	if len(t.hashes) < len(t.members) || t.slots == nil || t.mixed {
		return t.find(th, Box(n))
	}
	for p := probeOf(uint64(n), t.slots); t.slots[p.slot].after != 0; p = p.next() {
		if at := t.slots[p.slot].after - 1; t.hasHash(p, uint64(n)) && (t.removed == 0 || t.members[at] != nil) {
			return int(at)
		}
	}
	return -1
}

// ContainsInt is Contains for a small integer.
func (t *table) ContainsInt(th *Thread, n int64) bool { return t.findInt(th, n) >= 0 }

// add returns the place of key, and whether it is new.
func (t *table) add(th *Thread, key Value) (place int, added bool) {
	var held scalars
	h := hash(th, key, &held)
	if place := t.findHashed(th, key, h, held); place >= 0 {
		return place, false
	}
	t.addNew(th, key, h, held)
	return len(t.members) - 1, true
}

// addNew adds a key that has just been looked for in vain.
func (t *table) addNew(th *Thread, key Value, h uint64, held scalars) {
	freeze(key)
	t.makeRoom(th)
	t.members = th.Append(t.members, key)
	t.held |= held
	t.link(h)
}

// remove returns the place that key had, or −1.
func (t *table) remove(th *Thread, key Value) int {
	place := t.find(th, key)
	if place >= 0 {
		t.members[place] = nil
		t.removed++
	}
	return place
}

func (t *table) isSparse() bool { return t.removed > len(t.members)/2 }

// present returns a new slice of the values that are not nil.
func present(values []Value) []Value {
	kept := make([]Value, 0, len(values))
	for _, v := range values {
		if v != nil {
			kept = append(kept, v)
		}
	}
	return kept
}

// freeze keeps the sets in a key from changing, which would change its hash.
func freeze(key Value) {
	switch key := key.(type) {
	case *Set:
		key.frozen.Store(true)
	case Tuple:
		for _, item := range key {
			freeze(item)
		}
	}
}

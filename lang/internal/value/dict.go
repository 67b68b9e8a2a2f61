package value

// Dict maps keys to values, in the order in which the keys came. The zero Dict is empty.
type Dict struct {
	Guard
	table
	values []Entry // by the place of the key
}

// Entry is a value in a dict. A small integer may lie in it without a box, which spares reading other memory.
type Entry struct {
	Boxed Value // nil for such an integer
	Small int64
}

func (e Entry) box() Value {
	if e.Boxed == nil {
		return Box(e.Small)
	}
	return e.Boxed
}

func (*Dict) Type() string { return "dict" }

func (d *Dict) Repr(th *Thread) string {
	keys, values := d.Keys(), d.Values()
	return join(th, "{", len(keys), func(i int) string { return keys[i].Repr(th) + ": " + values[i].Repr(th) }, "}")
}

// Keys returns the keys in a new slice.
func (d *Dict) Keys() []Value { return present(d.members) }

// Values returns the values in a new slice.
func (d *Dict) Values() []Value { return d.firstValues(len(d.members)) }

// firstValues returns the values that are left in the first n places.
func (d *Dict) firstValues(n int) []Value {
	values := make([]Value, 0, min(n, d.Len()))
	for place, key := range d.members[:min(n, len(d.members))] {
		if key != nil {
			values = append(values, d.values[place].box())
		}
	}
	return values
}

// Get returns the value of key, or nil.
func (d *Dict) Get(th *Thread, key Value) Value {
	if place := d.find(th, key); place >= 0 {
		return d.values[place].box()
	}
	return nil
}

// GetEntry is Get that boxes nothing.
func (d *Dict) GetEntry(th *Thread, key Value) (v Entry, found bool) { return d.at(d.find(th, key)) }

func (d *Dict) at(place int) (v Entry, found bool) {
	if place < 0 {
		return v, false
	}
	return d.values[place], true
}

// Put gives key a value.
func (d *Dict) Put(th *Thread, key, v Value) { d.PutEntry(th, key, Entry{Boxed: v}) }

// PutEntry is Put for a value that may have no box.
func (d *Dict) PutEntry(th *Thread, key Value, v Entry) {
	d.WillChange(d)
	if place, added := d.add(th, key); added {
		d.values = append(grown(d.values), v)
	} else {
		d.values[place] = v
	}
}

// GetInt is GetEntry for a small integer.
func (d *Dict) GetInt(th *Thread, key int64) (v Entry, found bool) { return d.at(d.findInt(th, key)) }

// PutInt is PutEntry for a small integer.
func (d *Dict) PutInt(th *Thread, key int64, v Entry) {
	d.WillChange(d)
	if place := d.findInt(th, key); place >= 0 {
		d.values[place] = v
		return
	}
	var held scalars
	boxed := Box(key)
	h := hash(th, boxed, &held)
	d.addNew(th, boxed, h, held)
	d.values = append(grown(d.values), v)
}

// Delete removes key, and reports whether it was there.
func (d *Dict) Delete(th *Thread, key Value) bool {
	d.WillChange(d)
	place := d.remove(th, key)
	if place < 0 {
		return false
	}
	d.values[place] = Entry{}
	if d.isSparse() {
		kept := make([]Entry, 0, d.Len())
		for place, key := range d.members {
			if key != nil {
				kept = append(kept, d.values[place])
			}
		}
		d.table, d.values = table{members: d.Keys()}, kept
	}
	return true
}

func (d *Dict) Each(_ *Thread, yield func(Value) bool) {
	for _, key := range d.Keys() {
		if !yield(key) {
			return
		}
	}
}

func (d *Dict) Contains(th *Thread, key Value) bool { return d.find(th, key) >= 0 }

func (d *Dict) Equal(th *Thread, other Value) bool {
	e, ok := other.(*Dict)
	if !ok || d.Len() != e.Len() {
		return false
	}
	th.descend()
	defer th.ascend()
	for place, key := range d.members {
		if key == nil {
			continue
		}
		if v := e.Get(th, key); v == nil || !Equal(th, d.values[place].box(), v) {
			return false
		}
	}
	return true
}

// Update copies the entries of e.
func (d *Dict) Update(th *Thread, e *Dict) *Dict {
	values := e.Values()
	for i, key := range e.Keys() {
		th.Poll()
		d.Put(th, key, values[i])
	}
	return d
}

// Binary merges two dicts with |.
func (*Dict) Binary(th *Thread, op string, left, right Value) Value {
	a, leftOK := left.(*Dict)
	b, rightOK := right.(*Dict)
	if op != "|" || !leftOK || !rightOK {
		return nil
	}
	return new(Dict).Update(th, a).Update(th, b)
}

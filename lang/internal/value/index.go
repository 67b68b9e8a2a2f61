package value

import "unicode/utf8"

// Slice is from:to:step in an index; each is None if it is left out.
type Slice struct{ From, To, Step Value }

func (*Slice) Type() string        { return "slice" }
func (*Slice) Repr(*Thread) string { return "<slice>" }

// within returns the places that s picks of length items.
func (s *Slice) within(length int) Range {
	step := int64(1)
	if s.Step != None {
		if step = indexValue(s.Step); step == 0 {
			Fail(ValueError, "the step of a slice cannot be 0")
		}
	}
	least, most := int64(0), int64(length)
	from, to := least, most
	if step < 0 {
		least, most = -1, most-1
		from, to = most, least
	}
	bound := func(v Value, missing int64) int64 {
		if v == None {
			return missing
		}
		at := indexValue(v)
		if at < 0 {
			at += int64(length)
		}
		return min(max(at, least), most)
	}
	return Range{bound(s.From, from), bound(s.To, to), step}
}

func indexValue(v Value) int64 {
	at, ok := AsInt(v)
	if !ok {
		Fail(TypeError, "an index must be an integer, not %s", Article(v))
	}
	return at
}

// Place returns the place from 0 that an index means among length items.
func Place(th *Thread, index Value, length int) int {
	at := indexValue(index)
	if at < 0 {
		at += int64(length)
	}
	if at < 0 || at >= int64(length) {
		panic(Errorf(IndexError, "there is no item %s, as the length is %d", Brief(th, index), length).WithHint("the first item is number 0"))
	}
	return int(at)
}

// Index returns v[index].
func Index(th *Thread, v, index Value) Value {
	slice, isSlice := index.(*Slice)
	switch v := v.(type) {
	case *Dict:
		if found := v.Get(th, index); found != nil {
			return found
		}
		panic(MissingKey(th, index))
	case Indexer:
		return v.Index(th, index)
	case Sequence:
		if isSlice {
			return pick(th, v, slice.within(v.Len()))
		}
		return v.At(th, Place(th, index, v.Len()))
	case *Set:
		panic(Errorf(TypeError, "a set has no numbered items").WithHint("make it a list first: list(…)[i]"))
	}
	panic(Errorf(TypeError, "%s has no numbered items", Article(v)))
}

// MissingKey is the error for a key or a member that is not there.
func MissingKey(th *Thread, key Value) *Error {
	return Errorf(KeyError, "%s is not there", Brief(th, key))
}

func pick(th *Thread, v Sequence, places Range) Value {
	place := func(i int) int64 { return places.From + int64(i)*places.Step }
	switch v := v.(type) {
	case String:
		th.ReserveText(int64(len(v)))
		characters, picked := []rune(string(v)), []byte(nil)
		for i := range places.Len() {
			th.Poll()
			picked = utf8.AppendRune(picked, characters[place(i)])
		}
		return String(picked)
	case Range:
		if first := v.From + places.From*v.Step; places.Len() <= 1 {
			return Range{first, first + int64(places.Len()), 1}
		}
		return Range{v.From + places.From*v.Step, v.From + places.To*v.Step, v.Step * places.Step}
	}
	th.ReserveItems(int64(places.Len()))
	items := make([]Value, places.Len())
	for i := range items {
		th.Poll()
		items[i] = v.At(th, int(place(i)))
	}
	if _, ok := v.(Tuple); ok {
		return Tuple(items)
	}
	return &List{Items: items}
}

// SetIndex does v[index] = item, or del v[index] if item is nil.
func SetIndex(th *Thread, v, index, item Value) {
	switch v := v.(type) {
	case *Dict:
		if item != nil {
			v.Put(th, index, item)
		} else if !v.Delete(th, index) {
			panic(MissingKey(th, index))
		}
	case *List:
		v.setIndex(th, index, item)
	default:
		Fail(TypeError, "the items of %s cannot be changed", Article(v))
	}
}

func (l *List) setIndex(th *Thread, index, item Value) {
	l.WillChange(l)
	slice, isSlice := index.(*Slice)
	if !isSlice {
		if at := Place(th, index, l.Len()); item != nil {
			l.Items[at] = item
		} else {
			l.Items = append(l.Items[:at], l.Items[at+1:]...)
		}
		return
	}
	var replacement []Value
	if item != nil {
		replacement = Items(th, item)
	}
	places := slice.within(l.Len())
	if places.Step != 1 {
		Fail(ValueError, "only a slice without a step can be changed")
	}
	l.Items = concat(th, l.Items[:places.From], replacement, l.Items[max(places.From, places.To):])
}

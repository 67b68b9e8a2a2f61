package archive

import "github.com/starbar-kernel/starbar/lang/internal/value"

func init() {
	Register(Codec[value.Number]{
		Kind:  "number",
		Write: func(w *Writer, n value.Number) { w.Rat(n.Rat()) },
		Read:  func(r *Reader) value.Number { return value.Rat(r.Rat()) },
	})
	Register(Codec[value.Infinity]{
		Kind:  "infinity",
		Write: func(w *Writer, i value.Infinity) { w.Bool(i > 0) },
		Read: func(r *Reader) value.Infinity {
			if r.Bool() {
				return value.Inf
			}
			return -value.Inf
		},
	})
	Register(Codec[value.Range]{
		Kind:  "range",
		Write: func(w *Writer, span value.Range) { WriteInts(w, []int64{span.From, span.To, span.Step}) },
		Read: func(r *Reader) value.Range {
			const bound = 1<<62 - 1
			parts := ReadVector[int64](r, 3, -bound, bound)
			r.Require(parts[2] != 0, "a range needs a step")
			return value.Range{From: parts[0], To: parts[1], Step: parts[2]}
		},
	})
	registerCollections()
}

func registerCollections() {
	Register(Codec[*value.List]{
		Kind:   "list",
		Cyclic: true,
		Write:  func(w *Writer, l *value.List) { w.Values(l.Items) },
		Read: func(r *Reader) *value.List {
			l := value.NewList()
			r.Begin(l)
			l.Items = r.Values()
			return l
		},
	})
	Register(Codec[value.Tuple]{
		Kind:     "tuple",
		Identity: tupleIdentity,
		Write:    func(w *Writer, t value.Tuple) { w.Values(t) },
		Read:     func(r *Reader) value.Tuple { return r.Values() },
	})
	Register(Codec[*value.Set]{
		Kind:  "set",
		Write: func(w *Writer, s *value.Set) { w.Values(s.Members()) },
		Read:  func(r *Reader) *value.Set { return value.NewSet(r.Thread, r.Values()...) },
	})
	Register(Codec[*value.Dict]{
		Kind:   "dict",
		Cyclic: true,
		Write: func(w *Writer, d *value.Dict) {
			w.Values(d.Keys())
			w.Values(d.Values())
		},
		Read: readDict,
	})
}

// tupleIdentity shares the tuples that hold tuples, of which a few can spell out a vast tree.
func tupleIdentity(t value.Tuple) any {
	type identity struct {
		first  *value.Value
		length int
	}
	const short = 16
	for i, item := range t {
		if _, nested := item.(value.Tuple); nested || i == short {
			return identity{&t[0], len(t)}
		}
	}
	return nil
}

func readDict(r *Reader) *value.Dict {
	d := new(value.Dict)
	r.Begin(d)
	keys, values := r.Values(), r.Values()
	r.Require(len(keys) == len(values), "a dict needs a value for each key")
	for i, key := range keys {
		r.Thread.Poll()
		d.Put(r.Thread, key, values[i])
	}
	return d
}

package builtin

import (
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/value"
)

func init() {
	declareListMethods()
	declareSearches[*value.List]()
	declareSearches[value.Tuple]()
	declareSetMethods()
	declareDictMethods()
	declareStringMethods()
}

// action declares a method that changes its owner and returns None.
func action[T value.Value](signature, summary string, run func(c *call, owner T)) {
	method(signature, summary, func(c *call, owner T) value.Value {
		if guarded, ok := value.Value(owner).(interface{ WillChange(value.Value) }); ok {
			guarded.WillChange(owner)
		}
		run(c, owner)
		return value.None
	})
}

func declareListMethods() {
	action("append(item)", "Adds an item at the end.", func(c *call, l *value.List) { l.Append(c.th, c.arg("item").value) })
	action("extend(items)", "Adds items at the end.", func(c *call, l *value.List) { value.InPlace(c.th, "+", l, c.arg("items").iterable()) })
	action("insert(index, item)", "Adds an item before the one at index.", func(c *call, l *value.List) {
		at := value.Int(c.arg("index").int())
		value.SetIndex(c.th, l, &value.Slice{From: at, To: at, Step: value.None}, value.Tuple{c.arg("item").value})
	})
	action("remove(item)", "Takes out the first item equal to this one.", func(c *call, l *value.List) { value.SetIndex(c.th, l, indexOf(c, l), nil) })
	action("reverse()", "Reverses the list.", func(_ *call, l *value.List) { slices.Reverse(l.Items) })
	action("sort(*, key=None, reverse=False)", "Sorts the list as sorted does.", func(c *call, l *value.List) { l.Items = sortItems(c, l.Items) })
	action("clear()", "Takes out all items.", func(_ *call, l *value.List) { l.Items = nil })
	method("copy()", "A new list of the same items.", func(c *call, l *value.List) value.Value { return value.NewList(value.Items(c.th, l)...) })
	method("pop(index=-1)", "Takes out an item and returns it.", func(c *call, l *value.List) value.Value {
		at := value.Int(c.arg("index").int())
		item := value.Index(c.th, l, at)
		value.SetIndex(c.th, l, at, nil)
		return item
	})
}

func declareSearches[T value.Sequence]() {
	method("index(item)", "The place of the first item equal to this one.", func(c *call, s T) value.Value { return indexOf(c, s) })
	method("count(item)", "How many items equal this one.", func(c *call, s T) value.Value {
		count := 0
		for item := range value.Each(c.th, s) {
			if value.Equal(c.th, item, c.arg("item").value) {
				count++
			}
		}
		return value.Int(count)
	})
}

func indexOf(c *call, s value.Sequence) value.Value {
	item := c.arg("item")
	for i := range s.Len() {
		if value.Equal(c.th, s.At(c.th, i), item.value) {
			return value.Int(i)
		}
	}
	panic(item.fail(value.ValueError, "%s is not in the %s", value.Brief(c.th, item.value), s.Type()))
}

func declareSetMethods() {
	other := func(c *call) *value.Set { return value.NewSet(c.th, c.arg("items").items()...) }
	action("add(item)", "Adds a member.", func(c *call, s *value.Set) { s.Add(c.th, c.arg("item").value) })
	action("discard(item)", "Takes out a member, if it is there.", func(c *call, s *value.Set) { s.Remove(c.th, c.arg("item").value) })
	action("remove(item)", "Takes out a member, which must be there.", func(c *call, s *value.Set) {
		if item := c.arg("item").value; !s.Remove(c.th, item) {
			panic(value.MissingKey(c.th, item))
		}
	})
	action("update(items)", "Adds members.", func(c *call, s *value.Set) {
		for _, item := range c.arg("items").items() {
			c.th.Poll()
			s.Add(c.th, item)
		}
	})
	method("copy()", "A new set of the same members.", func(c *call, s *value.Set) value.Value { return value.NewSet(c.th, s.Members()...) })
	method("pop()", "Takes out the first member and returns it.", func(c *call, s *value.Set) value.Value {
		first := s.First(c.th)
		s.Remove(c.th, first)
		return first
	})
	for name, op := range map[string]string{"union": "|", "intersection": "&", "difference": "-", "issubset": "<="} {
		method(name+"(items)", "The operator "+op+", with any collection.", func(c *call, s *value.Set) value.Value { return value.Binary(c.th, op, s, other(c)) })
	}
}

func declareDictMethods() {
	method("keys()", "A list of the keys.", func(_ *call, d *value.Dict) value.Value { return value.NewList(d.Keys()...) })
	method("values()", "A list of the values.", func(_ *call, d *value.Dict) value.Value { return value.NewList(d.Values()...) })
	method("items()", "A list of the pairs of a key and its value.", func(c *call, d *value.Dict) value.Value {
		keys, values := d.Keys(), d.Values()
		return tabulate(c.th, len(keys), func(i int) value.Value { return value.Tuple{keys[i], values[i]} })
	})
	method("copy()", "A new dict of the same entries.", func(c *call, d *value.Dict) value.Value { return new(value.Dict).Update(c.th, d) })
	action("update(pairs)", "Adds or replaces entries.", func(c *call, d *value.Dict) { d.Update(c.th, c.arg("pairs").dict()) })
	get := func(c *call, d *value.Dict) value.Value {
		if v := d.Get(c.th, c.arg("key").value); v != nil {
			return v
		}
		return c.arg("default").value
	}
	method("get(key, default=None)", "The value of a key, or default.", get)
	method("setdefault(key, default=None)", "The value of a key, which gets default if it has none.", func(c *call, d *value.Dict) value.Value {
		v := get(c, d)
		d.Put(c.th, c.arg("key").value, v)
		return v
	})
	method("pop(key, default=None)", "Takes out a key and returns its value, or default.", func(c *call, d *value.Dict) value.Value {
		v := get(c, d)
		if key := c.arg("key").value; !d.Delete(c.th, key) && !c.arg("default").written() {
			panic(value.MissingKey(c.th, key))
		}
		return v
	})
}

func declareStringMethods() {
	convert := func(name, summary string, change func(string) string) {
		method(name+"()", summary, func(_ *call, s value.String) value.Value { return value.String(change(string(s))) })
	}
	convert("lower", "The text in small letters.", strings.ToLower)
	convert("upper", "The text in capitals.", strings.ToUpper)
	convert("strip", "The text without the space at its ends.", strings.TrimSpace)
	test := func(name, summary string, holds func(s, part string) bool) {
		method(name+"(part)", summary, func(c *call, s value.String) value.Value { return value.Bool(holds(string(s), c.arg("part").text())) })
	}
	test("startswith", "Whether the text starts so.", strings.HasPrefix)
	test("endswith", "Whether the text ends so.", strings.HasSuffix)
	method("count(part)", "How often a part occurs.", func(c *call, s value.String) value.Value {
		return value.Int(strings.Count(string(s), c.arg("part").text()))
	})
	method("join(items)", "The items as text, with this text between them.", func(c *call, s value.String) value.Value {
		return value.String(joinText(c.arg("items"), string(s)))
	})
	method("replace(old, new)", "The text with new in place of each old.", func(c *call, s value.String) value.Value {
		old, replacement := c.arg("old").text(), c.arg("new").text()
		c.th.ReserveText(int64(len(s)) + int64(strings.Count(string(s), old))*int64(len(replacement)-len(old)))
		return value.String(strings.ReplaceAll(string(s), old, replacement))
	})
	method("split(separator=None)", "A list of the parts between separators, or between spaces.", func(c *call, s value.String) value.Value {
		parts, list := strings.FieldsSeq(string(s)), value.NewList()
		if separator := c.arg("separator"); separator.given() {
			parts = strings.SplitSeq(string(s), separator.text())
		}
		for part := range parts {
			c.th.Poll()
			list.Items = c.th.Append(list.Items, value.String(part))
		}
		return list
	})
}

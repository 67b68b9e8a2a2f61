package builtin

import (
	"cmp"
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

func init() {
	declareMakers()
	declareRearrangers()
	declareFolds()
}

func declareMakers() {
	declare(onCollections, function{
		signature: "len(v)",
		summary:   "The number of items.",
		example:   "len({1, 2, 2})",
		run: func(c *call) value.Value {
			if !value.CanIterate(c.arg("v").value) {
				panic(c.arg("v").mustBe("a collection").WithHint("terms(f) lists the terms of a polynomial, and gens(I) the generators of an ideal"))
			}
			return value.Int(as[interface{ Len() int }](c.arg("v"), "a collection").Len())
		},
	}, function{
		signature: "range(start, stop=None, step=1)",
		summary:   "The integers from start up to but not including stop; range(n) starts from 0. It takes no memory.",
		example:   "list(range(1, 10, 3))",
		run: func(c *call) value.Value {
			r := value.Range{To: c.arg("start").int(), Step: c.arg("step").int()}
			if stop := c.arg("stop"); stop.given() {
				r.From, r.To = r.To, stop.int()
			}
			if r.Step == 0 {
				panic(c.arg("step").fail(value.ValueError, "the step of a range cannot be 0"))
			}
			return r
		},
	}, function{
		signature: "list(items=None)",
		summary:   "A new list of the items.",
		example:   "list({3, 1, 2})",
		run:       func(c *call) value.Value { return value.NewList(c.arg("items").itemsIfGiven()...) },
	}, function{
		signature: "tuple(items=None)",
		summary:   "A tuple of the items. Unlike a list, it can be a member of a set.",
		example:   "tuple([1, 2])",
		run:       func(c *call) value.Value { return value.Tuple(c.arg("items").itemsIfGiven()) },
	}, function{
		signature: "set(items=None)",
		summary:   "A new set of the items.",
		example:   "set([2, 1, 2])",
		run:       func(c *call) value.Value { return value.NewSet(c.th, c.arg("items").itemsIfGiven()...) },
	}, function{
		signature: "dict(pairs=None, **entries)",
		summary:   "A new dict from another, from pairs of a key and a value, or from keywords.",
		example:   `dict(zip("ab", [1, 2]))`,
		run: func(c *call) value.Value {
			return c.arg("pairs").dict().Update(c.th, c.arg("entries").value.(*value.Dict))
		},
	})
}

func (a argument) itemsIfGiven() []value.Value {
	if !a.given() {
		return nil
	}
	return a.items()
}

// dict returns a new dict of the argument's entries.
func (a argument) dict() *value.Dict {
	d := &value.Dict{}
	if other, ok := a.value.(*value.Dict); ok {
		return d.Update(a.c.th, other)
	}
	for _, item := range a.itemsIfGiven() {
		pair, ok := item.(value.Sequence)
		if !ok || pair.Len() != 2 {
			panic(argument{a.c, a.param, item, true}.mustBe("a pair"))
		}
		d.Put(a.c.th, pair.At(a.c.th, 0), pair.At(a.c.th, 1))
	}
	return d
}

func declareRearrangers() {
	declare(onCollections, function{
		signature: "sorted(items, *, key=None, reverse=False)",
		summary:   "A list of the items in increasing order, or in that of their keys. Polynomials go by their ring's term order.",
		example:   "ring QQ[x, y]\nsorted({x, y^2, 1})",
		run:       func(c *call) value.Value { return value.NewList(sortItems(c, c.arg("items").items())...) },
	}, function{
		signature: "reversed(items)",
		summary:   "A list of the items from the last to the first.",
		example:   "reversed(range(3))",
		run: func(c *call) value.Value {
			items := c.arg("items").items()
			slices.Reverse(items)
			return value.NewList(items...)
		},
	}, function{
		signature: "zip(*collections)",
		summary:   "A list of tuples: the first items of the collections, then the second, until one runs out.",
		example:   `zip([1, 2], "ab")`,
		run:       zip,
	}, function{
		signature: "enumerate(items, start=0)",
		summary:   "A list of pairs of a number and an item.",
		example:   `enumerate("ab", 1)`,
		run: func(c *call) value.Value {
			next := c.arg("start").int() - 1
			return value.ListOf(c.th, c.arg("items").items(), func(item value.Value) value.Tuple {
				next++
				return value.Tuple{value.Int(next), item}
			})
		},
	}, function{
		signature: "map(function, items)",
		summary:   "A list of the function's value at each item.",
		example:   "map(abs, [-1, 2])",
		run: func(c *call) value.Value {
			f := c.arg("function").callable()
			return value.ListOf(c.th, c.arg("items").items(), func(item value.Value) value.Value { return value.Call(c.th, f, item) })
		},
	}, function{
		signature: "filter(function, items)",
		summary:   "A list of the items at which the function is true.",
		example:   "filter(lambda n: n % 2, range(6))",
		run: func(c *call) value.Value {
			f := c.arg("function").callable()
			return value.NewList(slices.DeleteFunc(c.arg("items").items(), func(item value.Value) bool {
				c.th.Poll()
				return !value.Truth(value.Call(c.th, f, item))
			})...)
		},
	})
}

// keyOf returns the call's key function, or the identity.
func keyOf(c *call) func(item value.Value) value.Value {
	if !c.arg("key").given() {
		return func(item value.Value) value.Value { return item }
	}
	key := c.arg("key")
	return func(item value.Value) value.Value { return value.Call(c.th, key.callable(), item) }
}

// sortItems is a stable sort by the call's key and reverse. It leaves items as they are.
func sortItems(c *call, items []value.Value) []value.Value {
	sign := 1
	if c.arg("reverse").bool() {
		sign = -1
	}
	keys := items
	if c.arg("key").given() {
		keys = value.Map(c.th, items, keyOf(c))
	}
	compare := func(i, j int) int { return cmp.Or(sign*value.Compare(c.th, keys[i], keys[j]), i-j) }
	if integers := smallIntegers(keys); integers != nil {
		compare = func(i, j int) int { return cmp.Or(sign*cmp.Compare(integers[i], integers[j]), i-j) }
		if !c.arg("key").given() { // equal items cannot be told apart
			check(task.Sort(c.ctx, integers, func(m, n int64) int { return sign * cmp.Compare(m, n) }))
			return value.Map(c.th, integers, value.Box)
		}
	}
	places := make([]int, len(items))
	for i := range places {
		places[i] = i
	}
	check(task.Sort(c.ctx, places, compare))
	return value.Map(c.th, places, func(i int) value.Value { return items[i] })
}

// smallIntegers returns nil unless all the values are such.
func smallIntegers(values []value.Value) []int64 {
	integers := make([]int64, len(values))
	for i, v := range values {
		var ok bool
		if integers[i], ok = value.Unbox(v); !ok {
			return nil
		}
	}
	return integers
}

func zip(c *call) value.Value {
	columns := each(c.arg("collections"), func(a argument) value.Cursor { return value.Iterate(c.th, a.iterable()) })
	rows := value.NewList()
	for len(columns) > 0 {
		c.th.Poll()
		row := make(value.Tuple, len(columns))
		for i := range columns {
			if row[i] = columns[i].Next(c.th); row[i] == nil {
				return rows
			}
		}
		rows.Append(c.th, row)
	}
	return rows
}

func declareFolds() {
	declare(onCollections, function{
		signature: "sum(items, start=0)",
		summary:   "The sum of start and the items.",
		example:   "sum(1/k for k in range(1, 5))",
		run: func(c *call) value.Value {
			sum, items := value.Sum(c.arg("start").value), value.Iterate(c.th, c.arg("items").iterable())
			for item := items.Next(c.th); item != nil; item = items.Next(c.th) {
				c.th.Poll()
				sum.Add(c.th, "+", item)
			}
			return sum.Total(c.th)
		},
	}, function{
		signature: "prod(items, start=1)",
		summary:   "The product of start and the items.",
		example:   "ring QQ[x]\nprod(x - k for k in range(3))",
		run: func(c *call) value.Value {
			product := c.arg("start").value
			for item := range value.Each(c.th, c.arg("items").iterable()) {
				product = value.Binary(c.th, "*", product, item)
			}
			return product
		},
	}, function{
		signature: "min(*items, key=None, default=None)",
		summary:   "The least of the arguments, or of the items of one collection; default is for an empty one.",
		example:   "min(3, 1/2, inf)",
		run:       func(c *call) value.Value { return extreme(c, -1) },
	}, function{
		signature: "max(*items, key=None, default=None)",
		summary:   "The greatest of the arguments, or of the items of one collection; default is for an empty one.",
		example:   "ring QQ[x, y]\nmax({x^2, y^3}, key=degree)",
		run:       func(c *call) value.Value { return extreme(c, 1) },
	}, function{
		signature: "all(items)",
		summary:   "Whether every item is true.",
		example:   "all(k^2 >= k for k in range(9))",
		run:       func(c *call) value.Value { return !hasTruth(c, false) },
	}, function{
		signature: "any(items)",
		summary:   "Whether some item is true.",
		example:   "any(k^2 == 2 for k in range(9))",
		run:       func(c *call) value.Value { return hasTruth(c, true) },
	}, function{
		signature: "next(items, default=None)",
		summary:   "The next item of a generator, or the first of a collection; default is for when there is none.",
		example:   "next(k for k in range(10^9) if k^2 > 50)",
		run: func(c *call) value.Value {
			items := c.arg("items").iterable()
			if iterator, ok := items.(value.Iterator); ok {
				return orFallback(c, iterator.Next(c.th), value.StopIteration)
			}
			for item := range value.Each(c.th, items) {
				return item
			}
			return orFallback(c, nil, value.StopIteration)
		},
	})
}

func extreme(c *call, sign int) value.Value {
	var best, bestKey value.Value
	keyOf := keyOf(c)
	for item := range value.Each(c.th, c.arg("items").spread().value) {
		if key := keyOf(item); best == nil || sign*value.Compare(c.th, key, bestKey) > 0 {
			best, bestKey = item, key
		}
	}
	return orFallback(c, best, value.ValueError)
}

// orFallback returns the item, or if that is nil the call's default, which may be None if the caller wrote so.
func orFallback(c *call, item value.Value, missing value.Kind) value.Value {
	if item != nil {
		return item
	}
	if !c.arg("default").written() {
		panic(value.Errorf(missing, "%s: there are no items", c.signature.Name).WithHint("give a default="))
	}
	return c.arg("default").value
}

func hasTruth(c *call, truth bool) value.Bool {
	for item := range value.Each(c.th, c.arg("items").iterable()) {
		if value.Truth(item) == truth {
			return true
		}
	}
	return false
}

package packed

import (
	"cmp"
	"context"
	"math/bits"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Descending returns the numbers of all terms, from the largest term down.
func (t *Table) Descending(ctx context.Context) ([]uint32, error) {
	keys := make([]key, t.Len())
	var poll task.Poll
	for id := range keys {
		keys[id] = t.keyOf(t.At(uint32(id)), uint32(id))
		if err := poll.Step(ctx, 1); err != nil {
			return nil, err
		}
	}
	if t.general == nil && t.words <= mostRadixWords && len(keys) >= fewestRadixKeys {
		return t.radixSort(ctx, keys)
	}
	if err := task.Sort(ctx, keys, t.comparer()); err != nil {
		return nil, err
	}
	ids := make([]uint32, len(keys))
	for i, k := range keys {
		ids[len(ids)-1-i] = k.id
	}
	return ids, nil
}

const mostRadixWords, fewestRadixKeys = 8, 256

// digits are one word of a term's key, complemented so that larger terms come first.
type digits struct {
	word uint64
	id   uint32
}

// radixSort is Descending for keys in the order of their numbers. It sorts by each
// word of the terms from the last, then by degree and then by weight.
func (t *Table) radixSort(ctx context.Context, keys []key) ([]uint32, error) {
	list, spare := make([]digits, len(keys)), make([]digits, len(keys))
	for id := range list {
		list[id].id = uint32(id)
	}
	for stage := range t.words + 2 {
		var varying uint64
		for i, d := range list {
			list[i].word = ^t.sortWord(keys, d.id, stage)
			varying |= list[i].word ^ list[0].word
		}
		for ; varying != 0; list, spare = spare, list {
			if ctx.Err() != nil {
				return nil, context.Cause(ctx)
			}
			shift := bits.TrailingZeros64(varying)
			distribute(spare, list, shift)
			varying &^= 0xff << shift
		}
	}
	ids := make([]uint32, len(list))
	for i, d := range list {
		ids[i] = d.id
	}
	return ids, nil
}

func (t *Table) sortWord(keys []key, id uint32, stage int) uint64 {
	switch {
	case stage == t.words:
		return uint64(keys[id].degree)
	case stage > t.words:
		return uint64(keys[id].weight) ^ 1<<63
	case t.reversed:
		return ^t.At(id)[t.words-1-stage]
	}
	return t.At(id)[t.words-1-stage]
}

// distribute sorts stably by eight bits.
func distribute(to, from []digits, shift int) {
	var starts [256]int
	for _, d := range from {
		starts[uint8(d.word>>(shift&63))]++
	}
	total := 0
	for digit, count := range starts {
		starts[digit], total = total, total+count
	}
	for _, d := range from {
		start := &starts[uint8(d.word>>(shift&63))]
		to[*start] = d
		*start++
	}
}

// key is what decides most comparisons, worked out once for a sort.
type key struct {
	weight, degree int64
	id             uint32
}

func (l *Layout) keyOf(t Term, id uint32) key {
	k := key{id: id}
	for i, w := range l.weights {
		k.weight += w * l.field(t, i)
	}
	if l.graded {
		k.degree = l.Degree(t)
	}
	return k
}

// comparer returns the order on the keys of a table's terms, for one goroutine.
func (t *Table) comparer() func(a, b key) int {
	if t.general != nil {
		u, v := make(monomial.Term, t.NumVars()), make(monomial.Term, t.NumVars())
		return func(a, b key) int {
			if a.weight != b.weight {
				return cmp.Compare(a.weight, b.weight)
			}
			t.Unpack(u, t.At(a.id))
			t.Unpack(v, t.At(b.id))
			return t.general(u, v)
		}
	}
	return func(a, b key) int {
		switch {
		case a.weight != b.weight:
			return cmp.Compare(a.weight, b.weight)
		case a.degree != b.degree:
			return cmp.Compare(a.degree, b.degree)
		case t.reversed:
			a, b = b, a
		}
		other := t.At(b.id)
		for i, word := range t.At(a.id) {
			if word != other[i] {
				return cmp.Compare(word, other[i])
			}
		}
		return 0
	}
}

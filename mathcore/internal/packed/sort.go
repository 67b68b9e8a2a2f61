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

// digits are up to a word of a term's key, complemented so that larger terms come first.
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
	stages := t.stagesOf(keys)
	for len(stages) > 0 {
		count, width := 0, 0
		for ; count < len(stages) && width+stages[count].width <= 64; count++ {
			width += stages[count].width
		}
		for i, d := range list {
			list[i].word = ^t.gather(keys, d.id, stages[:count])
		}
		for shift := 0; shift < width; shift, list, spare = shift+8, spare, list {
			if ctx.Err() != nil {
				return nil, context.Cause(ctx)
			}
			distribute(spare, list, shift)
		}
		stages = stages[count:]
	}
	ids := make([]uint32, len(list))
	for i, d := range list {
		ids[i] = d.id
	}
	return ids, nil
}

// stage is the bits of one sortWord in which the terms differ. Exponents fill little of their fields, so they are few.
type stage struct {
	number, width int
	runs          []bitRun
}

// bitRun is adjacent bits, and how far down they move to close the gaps below them.
type bitRun struct {
	mask uint64
	drop int
}

func (t *Table) stagesOf(keys []key) (stages []stage) {
	for number := range t.words + 2 {
		var varying uint64
		first := t.sortWord(keys, 0, number)
		for id := range keys {
			varying |= t.sortWord(keys, uint32(id), number) ^ first
		}
		s := stage{number: number}
		for varying != 0 {
			run := varying &^ (varying + varying&-varying)
			s.runs = append(s.runs, bitRun{run, bits.TrailingZeros64(run) - s.width})
			s.width, varying = s.width+bits.OnesCount64(run), varying&^run
		}
		if s.width > 0 {
			stages = append(stages, s)
		}
	}
	return stages
}

// gather puts a term's bits of some stages side by side, the first lowest.
func (t *Table) gather(keys []key, id uint32, stages []stage) (gathered uint64) {
	width := 0
	for i := range stages {
		word, closed := t.sortWord(keys, id, stages[i].number), uint64(0)
		for _, run := range stages[i].runs {
			closed |= word & run.mask >> (run.drop & 63)
		}
		gathered, width = gathered|closed<<(width&63), width+stages[i].width
	}
	return gathered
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

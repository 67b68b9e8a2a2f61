package mpoly

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Mul returns a·b.
func (r Ring[C]) Mul(a, b Poly[C]) Poly[C] {
	if a.Len() > b.Len() {
		a, b = b, a
	}
	switch a.Len() {
	case 0:
		return a
	case 1:
		return r.Shift(r.Scale(b, a.Coeffs[0]), a.Exponents, 1)
	}
	return r.multiply(r.planProduct(a, b))
}

// piece is consecutive terms of a result, still packed.
type piece[C any] struct {
	terms  []uint64
	coeffs []C
}

// runPair is two runs whose products all lie in one block.
type runPair struct {
	block uint64
	a, b  *run
}

func (r Ring[C]) multiply(p *product[C]) Poly[C] {
	if p.method == byTransform {
		return r.unpack(&p.box, r.convolve(p))
	}
	blocks := r.blocksOf(p)
	pieces, workers := make([][]piece[C], len(blocks)), make([]*multiplier[C], parallel.Workers())
	if p.method == byArray {
		p.placesA, p.placesB = placesOf(p.termsA, p.blockSize), placesOf(p.termsB, p.blockSize)
	}
	r.each(len(blocks), p.cost, func(meter *abort.Meter, worker, k int) {
		if workers[worker] == nil {
			workers[worker] = newMultiplier(r.Domain, p)
		}
		if p.cost > reportWork && k%(1+len(blocks)/100) == 0 {
			task.Report(meter.Context(), "multiplying %d by %d terms: %d%%", len(p.a.coeffs), len(p.b.coeffs), 100*k/len(blocks))
		}
		pieces[k] = workers[worker].block(meter, blocks[k])
	})
	return r.unpack(&p.box, slices.Concat(pieces...))
}

// each calls work for each k below n, on several threads if the cost of all is worth it.
func (r Ring[C]) each(n int, cost float64, work func(meter *abort.Meter, worker, k int)) {
	if cost < threadWork {
		for k := range n {
			work(r.Meter, 0, k)
		}
		return
	}
	abort.On(parallel.For(r.Context(), n, func(ctx context.Context, worker, k int) (err error) {
		defer abort.Recover(&err)
		work(abort.NewMeter(ctx), worker, k)
		return nil
	}))
}

// blocksOf groups the pairs of runs by their block, from the highest.
func (r Ring[C]) blocksOf(p *product[C]) (blocks [][]runPair) {
	runsA := slices.Collect(runsOf(p.termsA, p.box.Words(), p.blockSize))
	runsB := slices.Collect(runsOf(p.termsB, p.box.Words(), p.blockSize))
	r.Reserve(len(runsA)*len(runsB), 24)
	pairs := make([]runPair, 0, len(runsA)*len(runsB))
	for i := range runsA {
		for j := range runsB {
			pairs = append(pairs, runPair{runsA[i].block + runsB[j].block, &runsA[i], &runsB[j]})
		}
	}
	abort.On(task.Sort(r.Context(), pairs, func(x, y runPair) int { return cmp.Compare(y.block, x.block) }))
	for first, end := 0, 0; first < len(pairs); first = end {
		for end < len(pairs) && pairs[end].block == pairs[first].block {
			end++
		}
		blocks = append(blocks, pairs[first:end])
	}
	return blocks
}

// placesOf returns the cell of each term within its block.
func placesOf(terms []uint64, blockSize uint64) []uint32 {
	places := make([]uint32, len(terms))
	for j, t := range terms {
		places[j] = uint32(t % blockSize)
	}
	return places
}

// multiplier is what one thread keeps from block to block.
type multiplier[C any] struct {
	*product[C]
	domain Domain[C]
	sums   accumulator[C]
	work   int // of one product, in sixteenths of a Meter's unit
	merger *merger
	marks  []uint64
	out    output[C]
}

func newMultiplier[C any](d Domain[C], p *product[C]) *multiplier[C] {
	m, cells := &multiplier[C]{product: p, domain: d, work: 1 + int(productCost(p.precision, p.a, p.b))}, 1
	if p.method == byHeap {
		m.merger = newMerger(p.box.Words(), p.termsA, p.termsB)
	} else if cells = int(p.blockSize); p.marked {
		m.marks = make([]uint64, cells/64+1)
	}
	m.sums, m.out.room = newAccumulator(p.precision, p.a, p.b, cells), min(len(p.a.coeffs)*len(p.b.coeffs), 4*len(p.b.coeffs))
	return m
}

func (m *multiplier[C]) block(meter *abort.Meter, pairs []runPair) []piece[C] {
	if m.method == byHeap {
		m.merge(meter, pairs)
	} else {
		m.scatter(meter, pairs)
	}
	return m.out.flush()
}

func (m *multiplier[C]) emit(meter *abort.Meter, cell int, term ...uint64) {
	if c := m.sums.take(cell); !m.domain.IsZero(c) {
		m.out.push(meter, c, term)
	}
}

func (m *multiplier[C]) merge(meter *abort.Meter, pairs []runPair) {
	for _, p := range pairs {
		for i := p.a.first; i < p.a.end; i++ {
			m.merger.add(i, p.b.first, p.b.end)
			meter.Step(1)
		}
	}
	for m.merger.next() {
		addPairs(meter, m.sums, m.merger.pairs, m.work)
		m.emit(meter, 0, m.merger.term...)
	}
}

// pollWork is the cost of the products between two looks at the context.
const pollWork = 1 << 16

func addPairs[C any](meter *abort.Meter, sums accumulator[C], pairs []pair, cost int) {
	for some := range slices.Chunk(pairs, 1+pollWork/cost) {
		sums.addPairs(some)
		meter.Step(len(some) * (1 + cost/16))
	}
}

func addTile[C any](meter *abort.Meter, sums accumulator[C], a, b strip, cost int) {
	halves := func(s strip) (strip, strip) {
		half := len(s.places) / 2
		return strip{s.first, s.places[:half]}, strip{s.first + half, s.places[half:]}
	}
	switch work := float64(len(a.places)) * float64(len(b.places)) * float64(cost); {
	case work > pollWork && len(a.places) > 1:
		upper, lower := halves(a)
		addTile(meter, sums, upper, b, cost)
		addTile(meter, sums, lower, b, cost)
	case work > pollWork && len(b.places) > 1:
		upper, lower := halves(b)
		addTile(meter, sums, a, upper, cost)
		addTile(meter, sums, a, lower, cost)
	default:
		sums.addTile(a, b)
		meter.Step(1 + int(work)/16)
	}
}

func (m *multiplier[C]) scatter(meter *abort.Meter, pairs []runPair) {
	low, high := int(m.blockSize), 0
	for _, p := range pairs {
		a, b := m.placesA[p.a.first:p.a.end], m.placesB[p.b.first:p.b.end]
		low, high = min(low, int(a[len(a)-1]+b[len(b)-1])), max(high, int(a[0]+b[0]))
		addTile(meter, m.sums, strip{p.a.first, a}, strip{p.b.first, b}, m.work)
		if m.marked {
			mark(meter, m.marks, a, b)
		}
	}
	start := pairs[0].block * m.blockSize
	if !m.marked {
		for cell := high; cell >= low; cell-- {
			m.emit(meter, cell, start+uint64(cell))
		}
		return
	}
	for k := high / 64; k >= low/64; k-- {
		for m.marks[k] != 0 {
			bit := bits.Len64(m.marks[k]) - 1
			m.marks[k] &^= 1 << bit
			m.emit(meter, 64*k+bit, start+uint64(64*k+bit))
		}
	}
}

func mark(meter *abort.Meter, marks []uint64, offsets, places []uint32) {
	for _, offset := range offsets {
		for _, place := range places {
			marks[(offset+place)/64] |= 1 << ((offset + place) % 64)
		}
		meter.Step(len(places) / 8)
	}
}

// output collects terms in arrays that it never copies, since a result may fill the memory.
type output[C any] struct {
	full []piece[C]
	last piece[C]
	room int // of the next array
}

const longestPiece = 1 << 15

func (o *output[C]) push(meter *abort.Meter, c C, term packed.Term) {
	if len(o.last.coeffs) == cap(o.last.coeffs) {
		room := min(max(o.room, 4), longestPiece)
		o.full, o.room = o.flush(), 2*room
		o.last = piece[C]{make([]uint64, 0, room*len(term)), make([]C, 0, room)}
	}
	o.last.coeffs = append(o.last.coeffs, c)
	for _, word := range term {
		o.last.terms = append(o.last.terms, word)
	}
	meter.Step(1)
}

// flush returns the terms since the last call.
func (o *output[C]) flush() []piece[C] {
	pieces := o.full
	if len(o.last.coeffs) > 0 {
		pieces = append(pieces, o.last)
	}
	o.full, o.last = nil, piece[C]{o.last.terms[len(o.last.terms):], o.last.coeffs[len(o.last.coeffs):]}
	return pieces
}

// unpackCost is that of one exponent.
const unpackCost = 4

func (r Ring[C]) unpack(box *packed.Box, pieces []piece[C]) Poly[C] {
	starts, n, words := make([]int, len(pieces)+1), r.Axes.NumVars(), box.Words()
	for k, p := range pieces {
		starts[k+1] = starts[k] + len(p.coeffs)
	}
	total := starts[len(pieces)]
	r.reserve(total)
	result := Poly[C]{make([]int32, total*n), make([]C, total)}
	r.each(len(pieces), float64(total*n*unpackCost), func(_ *abort.Meter, _, k int) {
		copy(result.Coeffs[starts[k]:], pieces[k].coeffs)
		for i := range pieces[k].coeffs {
			if !box.Unpack(r.Term(result, starts[k]+i), pieces[k].terms[i*words:]) {
				abort.On(monomial.ErrOverflow)
			}
		}
	})
	return result
}

func (r Ring[C]) convolve(p *product[C]) []piece[C] {
	spread := func(terms []uint64, coeffs []C) []integer.Int {
		r.Reserve(int(terms[0]), 32)
		dense := make([]integer.Int, terms[0]+1)
		for i, t := range terms {
			dense[t], _ = r.Domain.Lift(coeffs[i])
		}
		return dense
	}
	out := output[C]{room: len(p.b.coeffs)}
	for t, n := range slices.Backward(integer.Convolve(r.Meter, spread(p.termsA, p.a.coeffs), spread(p.termsB, p.b.coeffs))) {
		if c := r.Domain.FromInteger(n); !r.Domain.IsZero(c) {
			out.push(r.Meter, c, packed.Term{uint64(t)})
		}
	}
	return out.flush()
}

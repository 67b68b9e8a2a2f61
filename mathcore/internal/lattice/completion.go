package lattice

import (
	"context"
	"time"

	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// completion is Buchberger's algorithm on vectors, for fibres in which only the
// active variables must stay non-negative. It starts from a Markov basis.
// It is kept beside F4, with its sparse vectors, indexes and pairs: in BenchmarkReduced of
// package toric it is over 10 times as fast.
//
// That allows a criterion which general ideals lack. A binomial whose terms share
// a bounded variable is a multiple of one of lower degree, which reduces to zero
// by induction on the degree; so it is dropped, as a pair or in mid-reduction.
// The induction is on the result, so degrees only guide the order of the work.
type completion struct {
	progress
	order   order
	active  []bool
	bounded []bool
	weight  []float64 // of each variable in the degree that orders the queue

	inputs  []move
	moves   []move
	live    bitset // the moves whose leads are minimal
	size    int    // how many they are
	index   bitmapIndex
	leads   trie
	stale   int // how many leads in the trie are no longer live
	queue   queue
	workers []worker
}

// worker is the scratch space of one goroutine.
type worker struct {
	u    vector
	poll task.Poll
	pairScratch
	_ [64]byte // keeps neighbours off one cache line
}

func newCompletion(label string, o order, active []bool, grading []float64) *completion {
	n := len(active)
	c := &completion{
		progress: progress{label: label},
		order:    o, active: active,
		bounded: make([]bool, n), weight: make([]float64, n),
		index: bitmapIndex{sets: make([][]bitset, n)},
	}
	for i, degree := range grading {
		c.bounded[i], c.weight[i] = degree > 0, degree
		if degree == 0 {
			c.weight[i] = 1
		}
	}
	c.makeWorkers()
	return c
}

func (c *completion) makeWorkers() {
	n := len(c.active)
	c.workers = make([]worker, parallel.Workers())
	for i := range c.workers {
		c.workers[i] = worker{u: newVector(n), pairScratch: pairScratch{lead: make([]int64, n)}}
	}
}

// run returns the reduced Gröbner basis.
func (c *completion) run(ctx context.Context, markov []move) ([]move, error) {
	c.inputs = markov
	for i := range markov {
		c.queue.push(pair{c.inputDegree(&markov[i]), int32(i), noPartner})
	}
	return c.finish(ctx)
}

// finish goes through what is left in the queue, and returns the reduced Gröbner basis.
func (c *completion) finish(ctx context.Context) ([]move, error) {
	for c.queue.size > 0 {
		if err := c.process(ctx, c.queue.popLowest(maxBatch)); err != nil {
			return nil, err
		}
	}
	return c.reduceTails(ctx)
}

// process adds to the basis what is left of some pairs, and queues the new pairs.
func (c *completion) process(ctx context.Context, batch []pair) error {
	c.report(ctx, "%d binomials, %d pairs left", c.size, c.queue.size)
	first := len(c.moves)
	if err := c.reduceBatch(ctx, batch); err != nil {
		return err
	}
	return c.update(ctx, first)
}

// inputDegree is the larger degree of a move's two sides, as it is not oriented yet.
func (c *completion) inputDegree(m *move) float64 {
	var plus, minus float64
	for _, e := range m.entries {
		if c.active[e.at] {
			plus += c.weight[e.at] * float64(max(e.n, 0))
			minus += c.weight[e.at] * float64(max(-e.n, 0))
		}
	}
	return max(plus, minus)
}

// maxBatch bounds the remainders that wait, unaware of each other, to be inserted.
const maxBatch = 1 << 13

// reduceBatch reduces pairs in parallel by the basis as it stands, and then adds
// what is left in the pairs' order.
func (c *completion) reduceBatch(ctx context.Context, batch []pair) error {
	remainders := make([]move, len(batch))
	err := c.each(ctx, len(batch), 64, func(ctx context.Context, w *worker, i int) error {
		if err := c.load(&w.u, batch[i]); err != nil {
			return err
		}
		left, err := c.reduceLead(ctx, w)
		if left {
			remainders[i] = newMove(w.u.at, c.active)
		}
		return err
	})
	for i := 0; i < len(remainders) && err == nil; i++ {
		if remainders[i].entries != nil {
			err = c.insert(ctx, &remainders[i])
		}
	}
	return err
}

// load sets u to the S-vector of a pair.
func (c *completion) load(u *vector, p pair) error {
	if p.older == noPartner {
		u.set(&c.inputs[p.newer])
		return nil
	}
	u.set(&c.moves[p.newer])
	return u.subtract(1, &c.moves[p.older])
}

// insert adds a move to the basis, unless it reduces to zero by now.
func (c *completion) insert(ctx context.Context, m *move) error {
	w := &c.workers[0]
	w.u.set(m)
	if left, err := c.reduceLead(ctx, w); !left {
		return err
	}
	if left, err := c.reduceTail(ctx, w); !left {
		return err
	}
	added, number := newMove(w.u.at, c.active), int32(len(c.moves))
	c.moves = append(c.moves, added)
	if number%64 == 0 {
		c.live = append(c.live, 0)
	}
	c.live.add(number)
	c.size++
	c.index.insert(added.lead(), number)
	c.leads.insert(added.lead(), number)
	return nil
}

// update queues the pairs of moves[first:], and retires the moves whose leads they divide.
func (c *completion) update(ctx context.Context, first int) error {
	found := make([]partners, len(c.moves)-first)
	err := c.each(ctx, len(found), 8, func(ctx context.Context, w *worker, i int) (err error) {
		found[i], err = c.partnersOf(ctx, w, int32(first+i))
		return err
	})
	for i := 0; i < len(found) && err == nil; i++ {
		for _, p := range found[i].pairs {
			c.queue.push(p)
		}
		for _, number := range found[i].multiples {
			if c.live.has(number) {
				c.live.remove(number)
				c.size--
				c.stale++
			}
		}
		err = c.workers[0].poll.Step(ctx, len(found[i].pairs))
	}
	if err == nil && c.stale > c.size/4 {
		return c.rebuildLeads(ctx)
	}
	return err
}

func (c *completion) liveNumbers() []int32 {
	numbers := make([]int32, 0, c.size)
	for number := range int32(len(c.moves)) {
		if c.live.has(number) {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

func (c *completion) rebuildLeads(ctx context.Context) error {
	c.leads, c.stale = trie{}, 0
	for _, number := range c.liveNumbers() {
		if err := c.workers[0].poll.Step(ctx, len(c.active)); err != nil {
			return err
		}
		c.leads.insert(c.moves[number].lead(), number)
	}
	return nil
}

// reduceTails turns the live moves, a minimal Gröbner basis, into the reduced one.
func (c *completion) reduceTails(ctx context.Context) ([]move, error) {
	numbers := c.liveNumbers()
	basis := make([]move, len(numbers))
	err := c.each(ctx, len(basis), 64, func(ctx context.Context, w *worker, i int) error {
		w.u.set(&c.moves[numbers[i]])
		_, err := c.reduceTail(ctx, w)
		basis[i] = newMove(w.u.at, c.active)
		return err
	})
	return basis, err
}

func (c *completion) each(ctx context.Context, n, grain int, work func(context.Context, *worker, int) error) error {
	return inChunks(ctx, n, grain, func(ctx context.Context, worker, i int) error {
		return work(ctx, &c.workers[worker], i)
	})
}

// inChunks is parallel.For that deals out grain items at a time, and starts no
// goroutine for a single chunk.
func inChunks(ctx context.Context, n, grain int, work func(ctx context.Context, worker, i int) error) error {
	chunk := func(ctx context.Context, worker, k int) error {
		for i := k * grain; i < min(n, (k+1)*grain); i++ {
			if err := work(ctx, worker, i); err != nil {
				return err
			}
		}
		return nil
	}
	if n <= grain {
		return chunk(ctx, 0, 0)
	}
	return parallel.For(ctx, (n+grain-1)/grain, chunk)
}

// progress reports under a label, however often it is asked, at a rate that a reader can use.
type progress struct {
	label string
	last  time.Time
}

func (p *progress) report(ctx context.Context, format string, a, b int) {
	if time.Since(p.last) > 20*time.Millisecond {
		p.last = time.Now()
		task.Report(ctx, p.label+": "+format, a, b)
	}
}

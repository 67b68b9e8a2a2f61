package eval

import (
	"context"
	"maps"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/internal/turn"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// A parallel_map gives each thread a machine of its own. All that its function and items
// can reach is shared and cannot change; a ring line holds for the one call; each item has
// its own random numbers; and output and errors come in the order of the items. So the
// result is that of any other number of threads.

// job is the call for one item.
type job struct {
	result  value.Value
	failure *Failure
	output  []func(boss *machine)
	done    atomic.Bool
}

// worker is the console, and the other state, of a machine that does jobs for its boss.
type worker struct {
	boss       *machine
	job        *job
	seed, item uint64
	random     *rand.Rand // of the item, once it is needed
}

func (w *worker) postpone(output func(boss *machine)) { w.job.output = append(w.job.output, output) }

func (w *worker) Print(text string) { w.postpone(func(boss *machine) { boss.Print(text) }) }
func (w *worker) Warn(text string)  { w.postpone(func(boss *machine) { boss.Warn(text) }) }
func (w *worker) Note(text string)  { w.postpone(func(boss *machine) { boss.Note(text) }) }
func (*worker) Progress(string)     {}

func (w *worker) Show(_ *value.Thread, view display.View) {
	w.postpone(func(boss *machine) { boss.Display(view) })
}

func (w *worker) randomOfItem() *rand.Rand {
	if w.random == nil {
		w.random = newRandom(w.seed, w.item+1)
	}
	return w.random
}

func (m *machine) RequireAlone(what string) {
	if m.worker != nil {
		panic(value.SharedError("use " + what))
	}
}

// crew is one parallel_map.
type crew struct {
	boss   *machine
	f      value.Callable
	items  []value.Value
	jobs   []job
	seed   uint64
	taken  atomic.Int64
	ended  atomic.Int64
	failed atomic.Bool
	news   chan struct{} // a worker has ended
}

func (m *machine) ParallelMap(f value.Callable, items []value.Value) []value.Value {
	const bytesPerJob = 80
	value.Check(task.Reserve(m.th.Ctx, int64(len(items))*bytesPerJob))
	c := &crew{boss: m, f: f, items: items, jobs: make([]job, len(items)), seed: m.Random().Uint64(), news: make(chan struct{}, 1)}
	threads := min(runtime.GOMAXPROCS(0), len(items))
	if m.worker != nil {
		threads = 1
	}
	results := make([]value.Value, len(items))
	value.Share(&m.th, []value.Value{f, value.Tuple(items)}, func() {
		var group sync.WaitGroup
		defer group.Wait()
		ctx, cancel := context.WithCancel(task.Quiet(m.th.Ctx))
		defer cancel()
		for range threads {
			w := c.newWorker(turn.Sharing(ctx))
			group.Go(func() { c.work(w) })
		}
		c.collect(results)
	})
	return results
}

func (c *crew) newWorker(ctx context.Context) *machine {
	const costOfThread = 100 // in nesting, which bounds how deep one parallel_map can lie in another
	w := &worker{boss: c.boss, seed: c.seed}
	m := c.boss.newMachine(ctx, w, c.boss.code)
	m.worker, m.depth = w, c.boss.depth+costOfThread
	return m
}

func (c *crew) work(m *machine) {
	defer func() {
		m.endWatch()
		select {
		case c.news <- struct{}{}:
		default:
		}
	}()
	for !c.failed.Load() {
		i := int(c.taken.Add(1)) - 1
		if i >= len(c.jobs) {
			return
		}
		j := &c.jobs[i]
		m.worker.job, m.worker.item, m.worker.random = j, uint64(i), nil
		m.private, m.cautions = c.boss.private, m.cautions[:0]
		j.failure = m.attempt(func() {
			m.th.Poll()
			j.result = value.Call(&m.th, c.f, c.items[i])
		})
		if j.failure != nil {
			c.failed.Store(true)
		}
		c.ended.Add(1)
		j.done.Store(true)
	}
}

// collect passes on each job's output in turn, up to the first that has failed.
func (c *crew) collect(results []value.Value) {
	m := c.boss
	ticker := time.NewTicker(50 * time.Millisecond)
	defer ticker.Stop()
	for i := range c.jobs {
		j := &c.jobs[i]
		for !j.done.Load() {
			select {
			case <-c.news:
			case <-ticker.C:
				task.Report(m.th.Ctx, "parallel_map: %d of %d done", c.ended.Load(), len(c.jobs))
			}
		}
		for _, output := range j.output {
			output(m)
		}
		if j.failure != nil {
			panic(j.failure)
		}
		results[i], j.output = j.result, nil
	}
}

// privateRings are what the ring lines of one call in a parallel_map have bound, by module.
type privateRings []privateRing

type privateRing struct {
	module  *module
	ring    *poly.Ring
	symbols map[string]value.Value
}

func (p privateRings) with(home *module, r *poly.Ring) privateRings {
	next := privateRing{home, r, map[string]value.Value{}}
	if known := p.of(home); known != nil {
		next.symbols = maps.Clone(known.symbols)
	}
	for i, name := range value.Symbols(r) {
		next.symbols[name] = value.Symbol(r, i)
	}
	return append(slices.DeleteFunc(slices.Clone(p), func(old privateRing) bool { return old.module == home }), next)
}

func (p privateRings) of(home *module) *privateRing {
	for i := range p {
		if p[i].module == home {
			return &p[i]
		}
	}
	return nil
}

// variable returns nil unless one of the ring lines has bound the name.
func (p privateRings) variable(home *module, name string) value.Value {
	if known := p.of(home); known != nil {
		return known.symbols[name]
	}
	return nil
}

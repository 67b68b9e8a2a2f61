package eval

import (
	"context"
	"errors"
	"time"

	"github.com/starbar-kernel/starbar/internal/turn"
	"github.com/starbar-kernel/starbar/lang/internal/memory"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// grace is how long finally blocks may run once the work has been told to stop.
const grace = 40 * time.Millisecond

// watcher holds the context of a cell, or of a call under a timeout.
type watcher struct {
	parent   context.Context // of the thread's, which adds the memory budget
	endWatch func()
	stopped  bool // the context has ended, and the thread's is that of the grace
}

func (m *machine) watch(parent context.Context) {
	m.parent = parent
	m.th.Ctx, m.endWatch = task.WithBudget(parent, m.budget)
}

func (m *machine) SetBudget(bytes int64) {
	m.RequireAlone("memory_budget")
	m.budget = bytes
	memory.Pace(bytes)
	if !m.stopped {
		m.endWatch()
		m.watch(m.parent)
	}
}

// mustStop reports whether the cell has been interrupted, is out of time or still
// fills its memory. From the first time that it is so, code can run for the grace.
func (m *machine) mustStop() bool {
	if m.stopped || m.th.Ctx.Err() == nil {
		return m.stopped
	}
	cause := context.Cause(m.th.Ctx)
	if m.endWatch(); m.parent.Err() == nil {
		const roomToGoOn = 1 << 20
		if task.Reserve(m.th.Ctx, roomToGoOn) == nil {
			m.watch(m.parent)
			return false
		}
	}
	m.th.Ctx, m.endWatch = context.WithTimeoutCause(context.WithoutCancel(m.th.Ctx), grace, cause)
	m.th.Ctx = turn.Sharing(m.th.Ctx)
	m.parent, m.stopped = m.th.Ctx, true
	return true
}

func (m *machine) Timeout(limit time.Duration, work func()) {
	// In nesting. It bounds the chain of contexts, which their cancellation walks by recursion.
	const cost = maxDepth / 200
	outer, outerCtx := m.watcher, m.th.Ctx
	late := value.Errorf(value.TimeoutError, "the call took more than %s", duration(limit)).WithHint("to go on without it, use try and except TimeoutError")
	ctx, cancel := context.WithTimeoutCause(m.parent, limit, late)
	defer func() {
		cancel()
		m.endWatch()
		m.watcher, m.th.Ctx, m.depth = outer, outerCtx, m.depth-cost
	}()
	m.depth += cost
	m.watch(ctx)
	m.stopped = false
	failure := m.attempt(work)
	if failure == nil {
		return
	}
	if failure.Kind == value.KeyboardInterrupt && errors.Is(context.Cause(ctx), late) {
		failure.Error = late
	}
	panic(failure)
}

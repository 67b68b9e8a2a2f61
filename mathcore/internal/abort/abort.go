// Package abort lets arithmetic be written without error results. An operation
// that is cancelled, or that would pass the memory budget, unwinds the stack to
// the exported function that called it, which defers [Recover].
package abort

import (
	"context"

	"github.com/starbar-kernel/starbar/mathcore/task"
)

// signal is an error, so that it reads well where an operation has no context and nothing recovers.
type signal struct{ error }

// On unwinds to the nearest Recover, unless err is nil.
func On(err error) {
	if err != nil {
		panic(signal{err})
	}
}

// Must returns the value, or unwinds.
func Must[T any](value T, err error) T {
	On(err)
	return value
}

// Recover, when deferred, ends the unwinding and stores its cause. Other panics pass through.
// Each goroutine needs its own.
func Recover(err *error) {
	switch r := recover().(type) {
	case nil:
	case signal:
		*err = r.error
	default:
		panic(r)
	}
}

// Meter counts the work of one goroutine, and aborts it when its context is cancelled.
type Meter struct {
	ctx  context.Context
	poll task.Poll
}

// NewMeter returns a meter for work under ctx.
func NewMeter(ctx context.Context) *Meter { return &Meter{ctx: ctx} }

// Context returns the meter's context.
func (m *Meter) Context() context.Context { return m.ctx }

// Step counts work, in the units of task.Poll.
func (m *Meter) Step(work int) { On(m.poll.Step(m.ctx, work)) }

// Reserve aborts unless count more items of that many bytes fit the memory budget.
func (m *Meter) Reserve(count, bytes int) {
	On(task.Reserve(m.ctx, int64(min(float64(count)*float64(bytes), 1<<62))))
}

// Package parallel starts the goroutines of mathcore. It waits for all of them,
// stops the rest at the first error, and turns a panic into an error.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/internal/turn"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Workers returns how many goroutines can compute at once.
func Workers() int { return runtime.GOMAXPROCS(0) }

// Run calls work once for each worker number below workers, concurrently, and
// returns the first error. The context that work gets is cancelled by then.
func Run(ctx context.Context, workers int, work func(ctx context.Context, worker int) error) error {
	if workers <= 1 {
		return guarded(ctx, 0, work)
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	var failed atomic.Bool
	run := func(worker int) {
		if err := guarded(turn.Sharing(ctx), worker, work); err != nil {
			failed.Store(true)
			cancel(err)
		}
	}
	var group sync.WaitGroup
	for worker := 1; worker < workers; worker++ {
		group.Go(func() { run(worker) })
	}
	run(0)
	group.Wait()
	if failed.Load() {
		return context.Cause(ctx)
	}
	return nil
}

// For calls work for each i below n, handing them out in order to at most
// Workers() workers, so that work can keep scratch space by worker number.
func For(ctx context.Context, n int, work func(ctx context.Context, worker, i int) error) error {
	var next atomic.Int64
	return Run(ctx, min(n, Workers()), func(ctx context.Context, worker int) error {
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			if err := work(ctx, worker, i); err != nil {
				return err
			}
		}
		return nil
	})
}

func guarded(ctx context.Context, worker int, work func(context.Context, int) error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("%w: %v", task.ErrPanic, r)
		}
	}()
	return work(ctx, worker)
}

// Package task is how a long computation talks to its caller, through the
// context that it was given: it reports progress, asks before it takes much
// memory, and notices that it has been cancelled.
package task

import (
	"context"
	"errors"
	"fmt"
	"runtime"

	"github.com/starbar-kernel/starbar/internal/stack"
)

// ErrPanic is wrapped by the error that stands for a panic in a worker goroutine.
var ErrPanic = errors.New("internal error in a worker")

type progressKey struct{}

// WithProgress returns a context whose computations send status lines to show.
// It may be called from any goroutine, up to some hundred times a second.
func WithProgress(ctx context.Context, show func(status string)) context.Context {
	return context.WithValue(ctx, progressKey{}, show)
}

// Quiet returns a context that drops progress, for the inner steps of a
// computation that reports its own.
func Quiet(ctx context.Context) context.Context {
	return WithProgress(ctx, nil)
}

// Report sends a status line to the context's receiver, if it has one.
func Report(ctx context.Context, format string, args ...any) {
	if show, _ := ctx.Value(progressKey{}).(func(string)); show != nil {
		show(fmt.Sprintf(format, args...))
	}
}

// workPerCheck is far below 100 ms of work and far above the cost of a check.
const workPerCheck = 1 << 12

// Poll checks for cancellation cheaply enough for an inner loop.
// The zero value is ready; each goroutine needs its own.
type Poll struct{ work int }

// Step counts work (one unit is about one operation on a term) and, every so
// often, returns the cause of the context's cancellation.
func (p *Poll) Step(ctx context.Context, work int) error {
	if runtime.GOARCH == "wasm" { // or else Step would be too large to inline
		stack.Step()
	}
	if p.work += work; p.work < workPerCheck {
		return nil
	}
	return p.check(ctx)
}

func (p *Poll) check(ctx context.Context) error {
	p.work = 0
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return nil
}

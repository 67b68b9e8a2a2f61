// Package turn shares a browser's one thread between a computation and all else.
//
// Nothing preempts a goroutine in WebAssembly, so timers, progress lines and a request
// to stop would wait for the computation's end. They get their turn where it polls for
// cancellation. Natively the package does nothing.
package turn

import (
	"context"
	"runtime"
)

// Sharing returns a context whose Err calls [Offer]. One that is derived from it with
// a cancellation of its own does not ask its parent, and must be wrapped again.
func Sharing(ctx context.Context) context.Context {
	if runtime.GOOS != "js" {
		return ctx
	}
	return sharing{ctx}
}

type sharing struct{ context.Context }

func (s sharing) Err() error {
	Offer()
	return s.Context.Err()
}

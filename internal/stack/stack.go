// Package stack lets recursion go as deep in a browser as it does natively.
//
// In WebAssembly a Go call is also a call on the engine's own stack, which is about
// a megabyte and whose overflow ends the process. Go empties that stack whenever
// it switches goroutines, and re-enters the callers one by one as they are returned to.
package stack

import "runtime"

// IsFragile says that Grow has work to do.
const IsFragile = runtime.GOARCH == "wasm"

// stride is how many levels of the parser, the hungriest recursion, fit the engine's stack several times over.
const stride = 64

// Grow notes that a recursion goes from one depth to a greater one. Natively it costs nothing.
func Grow(from, to int) {
	if IsFragile && from/stride != to/stride {
		runtime.Gosched()
	}
}

// Gauge is Grow for a recursion that goes up and down so often that it must remember where the stack was last emptied.
type Gauge struct{ emptiedAt int }

// Grow counts in nested closures, each of which is a call or two.
func (g *Gauge) Grow(from, to int) {
	const most = 1000
	if g.emptiedAt = min(g.emptiedAt, from); IsFragile && to-g.emptiedAt > most {
		g.emptiedAt = to
		runtime.Gosched()
	}
}

// steps needs no lock, as WebAssembly has one thread.
var steps int

// Step is Grow for a recursion that does not know its depth: it counts every call as a level.
// One that polls with task.Poll, or is only logarithmically deep, needs neither.
func Step() {
	if runtime.GOARCH == "wasm" {
		// These levels are smaller than the parser's.
		if steps++; steps%(2*stride) == 0 {
			runtime.Gosched()
		}
	}
}

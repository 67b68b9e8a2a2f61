package value

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/internal/stack"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// The limits on values. docs/limits.md lists them.
const (
	// MaxItems is the length of the longest list, tuple, set or dict.
	MaxItems = 1 << 25
	// MaxText is the length in bytes of the longest string.
	MaxText = 1 << 28
	// MaxVariables is the largest number of variables of a ring. Binding them takes quadratic memory.
	MaxVariables = 4096
	// maxDepth is how deep collections may lie in one another to be compared or written.
	maxDepth = 1000
)

// Host is what a running cell can ask of its session.
type Host interface {
	Print(text string)
	Warn(text string)
	// Caution warns of the step that is running, with its place and the cure. Each message shows once a cell.
	Caution(message, cure string)
	Display(view display.View)
	// CurrentRing is nil before the first ring statement.
	CurrentRing() *poly.Ring
	// UseRing makes r the current ring and binds its variables.
	UseRing(r *poly.Ring)
	// SetBudget sets the bytes of memory that may be held, from now on.
	SetBudget(bytes int64)
	// RequireAlone stops a call of parallel_map's function from doing what changes the session.
	RequireAlone(what string)
	// ParallelMap calls f at each item, on several threads.
	ParallelMap(f Callable, items []Value) []Value
	// Timeout calls work, and ends it with a TimeoutError after the limit.
	Timeout(limit time.Duration, work func())
	// Random returns the source of random numbers, which Seed starts anew.
	Random() *rand.Rand
	Seed(seed uint64)
	// LoopProgress shows the state of a loop, which holds until it is replaced or the cell's statement ends.
	LoopProgress(status string)
	Session
}

// Thread is one run of a cell.
type Thread struct {
	Ctx context.Context
	Host
	depth int
}

// Poll stops the cell if it has been interrupted or is over its memory budget.
func (th *Thread) Poll() {
	if th.Ctx.Err() != nil {
		Check(context.Cause(th.Ctx))
	}
}

// descend guards a step into a collection, until ascend.
func (th *Thread) descend() {
	th.Poll()
	if th.depth >= maxDepth {
		Fail(LimitError, "this value contains itself, or is nested more than %d deep", maxDepth)
	}
	th.depth++
	stack.Grow(th.depth-1, th.depth)
}

func (th *Thread) ascend() { th.depth-- }

const bytesPerItem = 16

// ReserveItems stops the cell unless a collection of count items can be made. A negative count has overflowed.
func (th *Thread) ReserveItems(count int64) {
	if count < 0 || count > MaxItems {
		panic(Errorf(LimitError, "a list, tuple, set or dict may have at most %d items", MaxItems).
			WithHint("a loop over a range or a generator needs no list"))
	}
	Check(task.Reserve(th.Ctx, count*bytesPerItem))
}

// ReserveText stops the cell unless a string of that many bytes can be made.
func (th *Thread) ReserveText(bytes int64) {
	checkText(bytes)
	Check(task.Reserve(th.Ctx, bytes))
}

func checkText(bytes int64) {
	if bytes < 0 || bytes > MaxText {
		Fail(LimitError, "a string may have at most %d bytes", MaxText)
	}
}

// Append is append within the limits.
func (th *Thread) Append(items []Value, item Value) []Value {
	if len(items) == cap(items) || len(items) == MaxItems {
		th.ReserveItems(int64(len(items)) + 1)
	}
	return append(grown(items), item)
}

// grown doubles a full slice of middling length, which append would copy five times over as it grows.
func grown[T any](items []T) []T {
	if n := len(items); n == cap(items) && n >= 256 && n <= 1<<20 {
		return slices.Grow(items, n)
	}
	return items
}

package task

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"runtime/metrics"
	"time"

	"github.com/starbar-kernel/starbar/internal/turn"
)

// ErrMemory is wrapped by every error that says a result would not fit.
var ErrMemory = errors.New("out of memory")

const (
	// defaultBudget applies to a context that states none.
	defaultBudget = 8 << 30
	// smallRequest is left to the watchdog: measuring the heap would cost more.
	smallRequest  = 1 << 20
	watchInterval = 10 * time.Millisecond
)

type budgetKey struct{}

// WithBudget returns a context that is cancelled, with an ErrMemory cause, when
// the process's live heap grows past the budget. Go cannot recover from a failed
// allocation, so the work has to stop before one. The returned function ends the watch.
func WithBudget(ctx context.Context, bytes int64) (context.Context, func()) {
	ctx, cancel := context.WithCancelCause(context.WithValue(ctx, budgetKey{}, bytes))
	done := make(chan struct{})
	// Most work ends before the first look, and then costs no goroutine.
	timer := time.AfterFunc(watchInterval, func() {
		defer close(done)
		watch(ctx, bytes, cancel)
	})
	return turn.Sharing(ctx), func() {
		cancel(nil)
		if !timer.Stop() {
			<-done
		}
	}
}

// watch reads the live size that the collector last measured, and forces no
// collection of its own unless the heap is well past the budget.
func watch(ctx context.Context, budget int64, cancel context.CancelCauseFunc) {
	ticker := time.NewTicker(watchInterval)
	defer ticker.Stop()
	for ctx.Err() == nil {
		if total, live := heapBytes(); live > budget || total-budget > budget/4 {
			if liveAfterCollection() > budget {
				cancel(fmt.Errorf("%w: the computation passed the budget of %s", ErrMemory, FormatBytes(budget)))
			}
		}
		select {
		case <-ctx.Done():
		case <-ticker.C:
		}
	}
}

// Budget returns the number of bytes that the context's work may hold.
func Budget(ctx context.Context) int64 {
	if bytes, ok := ctx.Value(budgetKey{}).(int64); ok {
		return bytes
	}
	return defaultBudget
}

// Reserve returns an ErrMemory error unless that many more bytes fit the budget.
// A negative count stands for one that overflowed.
func Reserve(ctx context.Context, bytes int64) error {
	if bytes < 0 {
		bytes = math.MaxInt64
	}
	if bytes < smallRequest {
		return nil
	}
	budget := Budget(ctx)
	if bytes > budget {
		return fmt.Errorf("%w: this needs about %s, and the budget is %s", ErrMemory, FormatBytes(bytes), FormatBytes(budget))
	}
	if total, _ := heapBytes(); total <= budget-bytes {
		return nil
	}
	if live := liveAfterCollection(); live > budget-bytes {
		return fmt.Errorf("%w: this needs about %s more, and %s of the budget of %s are in use",
			ErrMemory, FormatBytes(bytes), FormatBytes(live), FormatBytes(budget))
	}
	return nil
}

func heapBytes() (total, live int64) {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/gc/heap/live:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64()), int64(samples[1].Value.Uint64())
}

func liveAfterCollection() int64 {
	runtime.GC()
	_, live := heapBytes()
	return live
}

// FormatBytes writes a size for a message, in decimal units.
func FormatBytes(bytes int64) string {
	size, units := float64(bytes), []string{"bytes", "kB", "MB", "GB", "TB", "PB", "EB"}
	for size >= 999.5 {
		size, units = size/1000, units[1:]
	}
	return fmt.Sprintf("%.3g %s", size, units[0])
}

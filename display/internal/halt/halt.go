// Package halt tells the loops that lay out and write a view that nobody waits for it any more.
package halt

import "github.com/starbar-kernel/starbar/internal/turn"

// Signal is raised by closing it. The nil Signal never is.
type Signal <-chan struct{}

// Raised reports whether to stop, leaving the result unfinished.
func (s Signal) Raised() bool {
	turn.Offer()
	select {
	case <-s:
		return true
	default:
		return false
	}
}

// Each yields the items with their indices, until the signal is raised.
func Each[T any](s Signal, items []T) func(yield func(int, T) bool) {
	return func(yield func(int, T) bool) {
		for i, item := range items {
			if s.Raised() || !yield(i, item) {
				return
			}
		}
	}
}

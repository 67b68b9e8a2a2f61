//go:build !js

package kernel

import (
	"context"
	"os"
	"strconv"
	"time"
)

const parentPoll = 250 * time.Millisecond

// watchParent returns a channel that is closed when the client that started the
// kernel has died. A client that wants the kernel to outlive it sets no JPY_PARENT_PID.
func watchParent(ctx context.Context) <-chan struct{} {
	parent, err := strconv.Atoi(os.Getenv("JPY_PARENT_PID"))
	if err != nil || parent <= 0 {
		return nil
	}
	hasDied := deathTest(parent)
	died := make(chan struct{})
	go func() {
		for !hasDied() {
			select {
			case <-ctx.Done():
				return
			case <-time.After(parentPoll):
			}
		}
		close(died)
	}()
	return died
}

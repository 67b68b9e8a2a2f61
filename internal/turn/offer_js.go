package turn

import (
	"syscall/js"
	"time"

	"github.com/starbar-kernel/starbar/internal/stack"
)

const (
	// slice is how long a computation keeps the thread.
	slice = 10 * time.Millisecond
	// The clock costs as much as a round of a tight loop, so while offers
	// follow one another within brief, it is read only after so many more.
	brief, offersUnread = 300 * time.Microsecond, 31
)

// These need no lock, as there is one thread.
var (
	start              = time.Now() // Since reads one clock, and Now two
	lastTurn, lastRead time.Duration
	unread             int
)

// Offer lets the other goroutines and the event loop run, if they have waited for a slice.
func Offer() {
	stack.Step()
	if unread > 0 {
		unread--
		return
	}
	now := time.Since(start)
	if now-lastRead < brief {
		unread = offersUnread
	}
	if lastRead = now; now-lastTurn >= slice {
		awaitEventLoop()
		lastTurn = time.Since(start)
	}
}

// awaitEventLoop waits for a message to itself. A browser would stretch a sleep to 4 ms.
func awaitEventLoop() {
	arrived := make(chan struct{})
	listener := js.FuncOf(func(js.Value, []js.Value) any {
		close(arrived)
		return nil
	})
	defer listener.Release()
	channel := js.Global().Get("MessageChannel").New()
	port := channel.Get("port1")
	defer port.Call("close")
	port.Set("onmessage", listener)
	channel.Get("port2").Call("postMessage", nil)
	<-arrived
}

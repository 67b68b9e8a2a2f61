//go:build js

// Command starbar-wasm is the kernel in a web worker. web/site/worker.js starts it,
// and gives it a file system and the global object starbarPage.
package main

import (
	"context"
	"log"
	"os"
	"syscall/js"

	"github.com/starbar-kernel/starbar/kernel"
	"github.com/starbar-kernel/starbar/protocol"
)

func main() {
	page := js.Global().Get("starbarPage")
	logger := log.New(os.Stderr, "starbar: ", 0)
	relay := protocol.NewRelay(func(channel string, parts [][]byte) { page.Call("send", channel, toScript(parts)) }, logger)
	// Each channel has its goroutine, so that an interrupt overtakes the cells that wait.
	for _, channel := range []string{"shell", "control"} {
		go func() {
			for {
				for _, parts := range receive(page, channel) {
					if err := relay.Deliver(channel, parts); err != nil {
						logger.Printf("dropped a message: %v", err)
					}
				}
			}
		}()
	}
	kernel.ServeRelay(context.Background(), relay, logger)
}

// receive waits for messages on a channel, and returns all that have come.
func receive(page js.Value, channel string) [][][]byte {
	arrival := make(chan js.Value, 1)
	listener := js.FuncOf(func(_ js.Value, args []js.Value) any {
		arrival <- args[0]
		return nil
	})
	defer listener.Release()
	page.Call("receive", channel, listener)
	batch := <-arrival
	messages := make([][][]byte, batch.Length())
	for i := range messages {
		messages[i] = fromScript(batch.Index(i))
	}
	return messages
}

func toScript(parts [][]byte) []any {
	arrays := make([]any, len(parts))
	for i, part := range parts {
		array := js.Global().Get("Uint8Array").New(len(part))
		js.CopyBytesToJS(array, part)
		arrays[i] = array
	}
	return arrays
}

func fromScript(arrays js.Value) [][]byte {
	parts := make([][]byte, arrays.Length())
	for i := range parts {
		array := arrays.Index(i)
		parts[i] = make([]byte, array.Length())
		js.CopyBytesToGo(parts[i], array)
	}
	return parts
}

//go:build !js

package kernel

import (
	"context"
	"log"
	"os"

	"github.com/starbar-kernel/starbar/lang"
	"github.com/starbar-kernel/starbar/protocol"
)

// Config says where a kernel listens and what it is attached to.
type Config struct {
	Connection protocol.Connection
	Interrupts <-chan os.Signal // each signal interrupts the running cell; may be nil
	Log        *log.Logger      // for dropped messages and peers; nil means log.Default()
}

// Serve runs a kernel with a new session until a client shuts it down, ctx ends,
// or the process that Jupyter names in JPY_PARENT_PID dies.
func Serve(ctx context.Context, config Config) error {
	return serve(ctx, config, lang.NewSession())
}

func serve(ctx context.Context, config Config, session interpreter) error {
	if config.Log == nil {
		config.Log = log.Default()
	}
	server, err := protocol.Listen(config.Connection, config.Log)
	if err != nil {
		return err
	}
	defer server.Close()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	go func() {
		select {
		case <-watchParent(ctx):
			config.Log.Print("the process that started the kernel has ended")
			stop()
		case <-ctx.Done():
		}
	}()
	newKernel(server, session, config.Log).serve(ctx, config.Interrupts)
	return nil
}

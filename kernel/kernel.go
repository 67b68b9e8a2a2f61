// Package kernel serves the cell language to Jupyter's clients.
//
// Shell requests are handled one at a time, in their order. Control requests
// have a goroutine of their own, so they are answered while a cell computes.
// The same handlers serve ZeroMQ ([Serve]) and a browser ([ServeRelay]).
package kernel

import (
	"context"
	"fmt"
	"log"
	"os"
	"runtime/debug"
	"strings"
	"time"

	"github.com/starbar-kernel/starbar/kernel/internal/widgets"
	"github.com/starbar-kernel/starbar/lang"
	"github.com/starbar-kernel/starbar/protocol"
)

// When the kernel stops, cells have a moment to end by themselves, and then a
// while to notice their interruption. Jupyter terminates it after 2.5 s.
const (
	timeToFinish = 200 * time.Millisecond
	timeToNotice = 700 * time.Millisecond
)

// interpreter is what the kernel needs of a lang.Session.
type interpreter interface {
	Run(ctx context.Context, source lang.Source, out lang.Output) (lang.Bundle, error)
	Evaluate(ctx context.Context, expression string) (lang.Bundle, error)
	Complete(code string, cursor int) (matches []lang.Match, start, end int)
	Inspect(code string, cursor int) (lang.Bundle, bool)
}

// transport carries the messages: a protocol.Server or a protocol.Relay.
type transport interface {
	publisher
	Shell() <-chan *protocol.Request
	Control() <-chan *protocol.Request
	Reply(request *protocol.Request, content any)
}

type kernel struct {
	server      transport
	log         *log.Logger
	interrupter interrupter
	stop        context.CancelFunc // asks for the shutdown

	// Only the shell's goroutine uses these.
	session interpreter
	queue   queue
	history history
	widgets *widgets.Manager
	count   int
}

// handler returns the content of the reply to a request, or nil if none is due.
type handler func(*kernel, *protocol.Request) (reply any, err error)

var shellHandlers = map[string]handler{
	"kernel_info_request": (*kernel).info,
	"execute_request":     (*kernel).execute,
	"complete_request":    (*kernel).complete,
	"inspect_request":     (*kernel).inspect,
	"is_complete_request": (*kernel).isComplete,
	"history_request":     (*kernel).recall,
	"comm_info_request":   (*kernel).commInfo,
	"comm_open":           (*kernel).commOpen,
	"comm_msg":            (*kernel).commMessage,
	"comm_close":          (*kernel).commClose,
	"shutdown_request":    (*kernel).shutdown, // where clients sent it before protocol 5.4
}

var controlHandlers = map[string]handler{
	"kernel_info_request": (*kernel).info,
	"interrupt_request":   (*kernel).interrupt,
	"shutdown_request":    (*kernel).shutdown,
}

// ServeRelay runs a kernel with a new session for a client that has no sockets, such as
// the page of a web worker, until that client shuts it down or ctx ends.
func ServeRelay(ctx context.Context, relay *protocol.Relay, logger *log.Logger) {
	newKernel(relay, lang.NewSession(), logger).serve(ctx, nil)
}

func newKernel(server transport, session interpreter, logger *log.Logger) *kernel {
	return &kernel{
		server: server, log: logger, session: session,
		queue: queue{inbox: server.Shell()}, widgets: widgets.NewManager(server.Publish),
	}
}

func (k *kernel) serve(ctx context.Context, interrupts <-chan os.Signal) {
	ctx, k.stop = context.WithCancel(ctx)
	defer k.stop()
	k.server.Publish(nil, protocol.Status{State: "starting"})

	shellDone := make(chan struct{})
	go func() {
		defer close(shellDone)
		for request := k.queue.next(ctx); request != nil; request = k.queue.next(ctx) {
			k.handle(request, shellHandlers)
		}
	}()
	k.serveControl(ctx, interrupts)
	k.awaitShell(shellDone)
}

func (k *kernel) serveControl(ctx context.Context, interrupts <-chan os.Signal) {
	for {
		select {
		case request := <-k.server.Control():
			k.handle(request, controlHandlers)
		case <-interrupts:
			k.interrupter.interrupt()
		case <-ctx.Done():
			return
		}
	}
}

// awaitShell lets the last cells deliver their output.
func (k *kernel) awaitShell(done <-chan struct{}) {
	impatience := time.AfterFunc(timeToFinish, k.interrupter.interruptAll)
	defer impatience.Stop()
	select {
	case <-done:
	case <-time.After(timeToFinish + timeToNotice):
		k.log.Print("leaving a cell that has not stopped")
	}
}

// handle answers one request, between busy and idle.
func (k *kernel) handle(request *protocol.Request, handlers map[string]handler) {
	k.server.Publish(request, protocol.Status{State: "busy"})
	defer k.server.Publish(request, protocol.Status{State: "idle"})
	answer, known := handlers[request.Type]
	if !known {
		k.log.Printf("ignored a message of type %.80q", request.Type)
		return
	}
	reply, err := k.shielded(answer, request)
	if err != nil {
		k.log.Print(err)
		reply = k.refusal(request, err)
	}
	if reply != nil {
		k.server.Reply(request, reply)
	}
}

// shielded turns a handler's panic into an error, so that the variables survive.
func (k *kernel) shielded(answer handler, request *protocol.Request) (reply any, err error) {
	defer func() {
		if problem := recover(); problem != nil {
			k.log.Printf("%s", debug.Stack())
			err = fmt.Errorf("internal error in %s: %v", request.Type, problem)
		}
	}()
	return answer(k, request)
}

// refusal is the reply to a request that could not be handled.
func (k *kernel) refusal(request *protocol.Request, err error) any {
	switch {
	case request.Type == "execute_request":
		return protocol.ExecuteReply{Status: protocol.StatusError, Count: k.count, Failure: widgets.Failure(err)}
	case strings.HasSuffix(request.Type, "_request"):
		return protocol.StatusReply{Status: protocol.StatusError, Failure: widgets.Failure(err)}
	}
	return nil
}

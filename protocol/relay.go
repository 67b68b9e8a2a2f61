package protocol

import (
	"context"
	"errors"
	"log"

	"github.com/google/uuid"
)

// Relay carries messages by function calls, as between a web worker and its page.
// A message is its parts: header, parent header, metadata and content as JSON, and then
// any buffers. Nothing is signed. Its methods may be called concurrently.
type Relay struct {
	session string
	send    func(channel string, parts [][]byte)
	log     *log.Logger
	inboxes map[string]chan *Request
}

// NewRelay returns a relay that gives the kernel's messages to send, from any goroutine.
// The channel is "shell", "control" or "iopub".
func NewRelay(send func(channel string, parts [][]byte), logger *log.Logger) *Relay {
	inboxes := map[string]chan *Request{"shell": make(chan *Request, inboxSize), "control": make(chan *Request, inboxSize)}
	return &Relay{session: uuid.NewString(), send: send, log: logger, inboxes: inboxes}
}

// Deliver takes a client's message for the channel "shell" or "control", or says why it is dropped.
// It waits while the kernel is far behind.
func (r *Relay) Deliver(channel string, parts [][]byte) error {
	inbox := r.inboxes[channel]
	if inbox == nil || len(parts) < len(signedParts) {
		return errors.New("not a Jupyter message for shell or control")
	}
	request, err := newRequest(parts)
	if err != nil {
		return err
	}
	request.send = func(parts [][]byte) { r.send(channel, parts) }
	inbox <- request
	return nil
}

// Shell delivers the requests of the shell channel, in their order.
func (r *Relay) Shell() <-chan *Request { return r.inboxes["shell"] }

// Control delivers the requests of the control channel.
func (r *Relay) Control() <-chan *Request { return r.inboxes["control"] }

// Reply answers a request on the channel that it came from.
func (r *Relay) Reply(request *Request, content any) {
	r.post(request.send, request.replyType(), request, content)
}

// Publish sends an event. The parent is the request that caused it, or nil.
func (r *Relay) Publish(parent *Request, event Event) {
	r.post(func(parts [][]byte) { r.send("iopub", parts) }, event.messageType(), parent, event)
}

// Throttle returns at once, as a relay holds nothing back.
func (r *Relay) Throttle(context.Context) {}

func (r *Relay) post(send func([][]byte), messageType string, parent *Request, content any) {
	parts, err := compose(r.session, messageType, parent, content)
	if err != nil {
		r.log.Printf("cannot send %s: %v", messageType, err)
		return
	}
	send(parts)
}

package kernel

import (
	"context"
	"time"

	"github.com/starbar-kernel/starbar/protocol"
)

const (
	// lull is the silence that ends a burst of requests, such as "Run All" sends.
	lull = 50 * time.Millisecond
	// longestBurst keeps a client that never falls silent from delaying a reply for ever.
	longestBurst = time.Second
)

// queue is the shell requests that wait for their turn.
type queue struct {
	inbox    <-chan *protocol.Request
	doomed   []*protocol.Request // taken from the inbox when a cell failed
	ahead    *protocol.Request   // taken from the inbox to be looked at
	aborting bool                // the request in hand was doomed
}

// next returns the next request. After ctx has ended it returns nil, once the
// requests that the shutdown overtook on their way have been served.
func (q *queue) next(ctx context.Context) *protocol.Request {
	if q.aborting = len(q.doomed) > 0; q.aborting {
		request := q.doomed[0]
		q.doomed[0], q.doomed = nil, q.doomed[1:]
		return request
	}
	if request := q.waiting(); request != nil {
		return request
	}
	select {
	case request := <-q.inbox:
		return request
	case <-ctx.Done():
		return q.receive(lull)
	}
}

// abortBehind dooms the requests that were sent along with one that has failed.
// A cell can fail before the next has crossed the wire, so it waits for a lull.
// Call it before the failure is told: a request that answers it is then never hit.
func (q *queue) abortBehind(failed *protocol.Request) {
	patience := lull - time.Since(failed.Received)
	for start := time.Now(); time.Since(start) < longestBurst; patience = lull {
		request := q.receive(patience)
		if request == nil {
			return
		}
		q.doomed = append(q.doomed, request)
	}
}

// receive returns a request that waits or comes in time, or else nil.
func (q *queue) receive(patience time.Duration) *protocol.Request {
	if request := q.waiting(); request != nil {
		return request
	}
	select {
	case request := <-q.inbox:
		return request
	case <-time.After(patience):
		return q.waiting()
	}
}

// waiting takes a request that has already arrived, or returns nil.
func (q *queue) waiting() (request *protocol.Request) {
	if request, q.ahead = q.ahead, nil; request == nil {
		select {
		case request = <-q.inbox:
		default:
		}
	}
	return request
}

// nextIs reports whether a request of the type is next, and has already arrived.
func (q *queue) nextIs(messageType string) bool {
	if len(q.doomed) > 0 {
		return q.doomed[0].Type == messageType
	}
	q.ahead = q.waiting()
	return q.ahead != nil && q.ahead.Type == messageType
}

//go:build !js

package protocol

import (
	"context"
	"errors"
	"fmt"
	"log"
	"sync"
	"time"

	"github.com/starbar-kernel/starbar/protocol/internal/socket"
)

const (
	maxRequest       = 64 << 20
	maxSmallMessage  = 64 << 10 // a heartbeat or a subscription
	maxBacklog       = 64 << 20
	handshakeTimeout = 30 * time.Second
	patience         = 5 * time.Second
	// linger is how long Close tries to deliver. Jupyter's own patience with a
	// kernel that is shutting down ends after 2.5 s.
	linger = 1500 * time.Millisecond
)

// Server is a kernel's five sockets. Its methods may be called concurrently.
type Server struct {
	codec          *codec
	log            *log.Logger
	shell, control chan *Request
	iopub          *socket.Publisher
	sockets        []closer
	closing        chan struct{}
}

type closer interface{ Close(deadline time.Time) }

// Listen opens the sockets that the connection names.
func Listen(c Connection, logger *log.Logger) (*Server, error) {
	if err := c.validate(); err != nil {
		return nil, err
	}
	s := &Server{
		codec:   newCodec(c),
		log:     logger,
		shell:   make(chan *Request, inboxSize),
		control: make(chan *Request, inboxSize),
		closing: make(chan struct{}),
	}
	iopub, err := socket.ListenPublisher(s.config(c, c.IOPubPort, maxSmallMessage))
	s.iopub = iopub
	if err := errors.Join(
		s.keep("iopub", iopub, err),
		s.listenForRequests("shell", s.config(c, c.ShellPort, maxRequest), s.shell),
		s.listenForRequests("control", s.config(c, c.ControlPort, maxRequest), s.control),
		s.listenForInput(s.config(c, c.StdinPort, maxRequest)),
		s.listenForHeartbeat(s.config(c, c.HeartbeatPort, maxSmallMessage)),
	); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func (s *Server) config(c Connection, port, maxMessage int) socket.Config {
	network, address := c.endpoint(port)
	limits := socket.Limits{Message: maxMessage, Backlog: maxBacklog, Handshake: handshakeTimeout, Patience: patience}
	return socket.Config{Network: network, Address: address, Limits: limits, Log: s.log}
}

// keep records a socket for Close, unless opening it failed.
func (s *Server) keep(name string, opened closer, err error) error {
	if err != nil {
		return fmt.Errorf("cannot open the %s socket: %w", name, err)
	}
	s.sockets = append(s.sockets, opened)
	return nil
}

func (s *Server) listenForRequests(name string, config socket.Config, inbox chan<- *Request) error {
	router, err := socket.ListenRouter(config, func(from socket.Sender, frames [][]byte) {
		request, err := s.codec.decode(frames)
		if err != nil {
			s.log.Printf("dropped a message on %s: %v", name, err)
			return
		}
		request.send = from.Send
		select {
		case inbox <- request:
		case <-s.closing:
		}
	})
	return s.keep(name, router, err)
}

func (s *Server) listenForInput(config socket.Config) error {
	router, err := socket.ListenRouter(config, func(socket.Sender, [][]byte) {
		s.log.Print("dropped a message on stdin: no input was requested")
	})
	return s.keep("stdin", router, err)
}

func (s *Server) listenForHeartbeat(config socket.Config) error {
	echo, err := socket.ListenEcho(config)
	return s.keep("heartbeat", echo, err)
}

// Shell delivers the requests of the shell socket, in each client's order.
func (s *Server) Shell() <-chan *Request { return s.shell }

// Control delivers the requests of the control socket.
func (s *Server) Control() <-chan *Request { return s.control }

// Reply answers a request on the socket that it came from. It never blocks.
func (s *Server) Reply(request *Request, content any) {
	messageType := request.replyType()
	frames, err := s.codec.encode(request.route, messageType, request, content)
	if err != nil {
		s.log.Printf("cannot send %s: %v", messageType, err)
		return
	}
	request.send(frames)
}

// Publish sends an event to every client, or holds it for the next if there is
// none. The parent is the request that caused it, or nil. It never blocks.
func (s *Server) Publish(parent *Request, event Event) {
	messageType := event.messageType()
	topic := []byte("kernel." + s.codec.session + "." + messageType)
	frames, err := s.codec.encode([][]byte{topic}, messageType, parent, event)
	if err != nil {
		s.log.Printf("cannot send %s: %v", messageType, err)
		return
	}
	s.iopub.Publish(frames)
}

// Throttle waits while every client is behind with what was published and one
// of them still reads. Call it before publishing output of unbounded amount.
func (s *Server) Throttle(ctx context.Context) { s.iopub.Throttle(ctx) }

// Close delivers what was sent and closes the sockets. Call it once.
func (s *Server) Close() {
	close(s.closing)
	deadline := time.Now().Add(linger)
	var closed sync.WaitGroup
	for _, opened := range s.sockets {
		closed.Go(func() { opened.Close(deadline) })
	}
	closed.Wait()
}

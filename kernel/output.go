package kernel

import (
	"context"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/google/uuid"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/internal/progress"
	"github.com/starbar-kernel/starbar/lang"
	"github.com/starbar-kernel/starbar/protocol"
)

const (
	// Printed text waits this long, or until there is this much, to share a message.
	flushDelay = 50 * time.Millisecond
	flushSize  = 64 << 10
	// Output is sent a second time only up to these amounts.
	maxRepeatedBytes    = 500_000
	maxRepeatedMessages = 500
)

// publisher is the iopub side of a transport.
type publisher interface {
	Publish(parent *protocol.Request, event protocol.Event)
	Throttle(ctx context.Context)
}

// output publishes what one cell shows, in order.
//
// The protocol can empty a display but not remove it; only clear_output removes,
// and it takes all. So that a saved notebook has no trace of the progress line,
// the cell's output is cleared at the end and sent again. A console would show it
// twice, so there the line is only emptied.
type output struct {
	ctx     context.Context
	iopub   publisher
	request *protocol.Request
	line    *progress.Line

	mu      sync.Mutex
	stream  string // the name of the stream that pending belongs to
	pending strings.Builder
	flusher *time.Timer
	lineID  string // of the progress line's display, once there is one

	shown      []protocol.Event // all that was published, while it can be repeated
	repeatRoom int              // bytes that shown may still take; negative once it is given up
}

func newOutput(ctx context.Context, iopub publisher, request *protocol.Request, inNotebook bool) *output {
	o := &output{ctx: ctx, iopub: iopub, request: request}
	o.line = progress.Start(o.drawProgress)
	if inNotebook {
		o.repeatRoom = maxRepeatedBytes
	}
	return o
}

func (o *output) Print(text string)      { o.write("stdout", text) }
func (o *output) Warn(text string)       { o.write("stderr", text) }
func (o *output) Progress(status string) { o.line.Set(status) }

func (o *output) Display(bundle lang.Bundle) {
	size := 0
	for _, content := range bundle.Data {
		size += len(content)
	}
	o.iopub.Throttle(o.ctx)
	o.mu.Lock()
	defer o.mu.Unlock()
	o.flush()
	o.show(protocol.DisplayData{Media: media(bundle)}, size)
}

// write cuts a long text between characters, so that it can be paced.
func (o *output) write(stream, text string) {
	for len(text) > flushSize {
		cut := flushSize
		for cut > flushSize-utf8.UTFMax && !utf8.RuneStart(text[cut]) {
			cut--
		}
		o.gather(stream, text[:cut])
		text = text[cut:]
	}
	o.gather(stream, text)
}

func (o *output) gather(stream, text string) {
	o.iopub.Throttle(o.ctx)
	o.mu.Lock()
	defer o.mu.Unlock()
	if stream != o.stream || o.pending.Len() >= flushSize {
		o.flush()
	}
	o.stream = stream
	o.pending.WriteString(text)
	if o.flusher == nil {
		o.flusher = time.AfterFunc(flushDelay, func() {
			o.mu.Lock()
			defer o.mu.Unlock()
			o.flush()
		})
	}
}

func (o *output) flush() {
	if o.flusher != nil {
		o.flusher.Stop()
		o.flusher = nil
	}
	if o.pending.Len() > 0 {
		o.show(protocol.Stream{Name: o.stream, Text: o.pending.String()}, o.pending.Len())
		o.pending.Reset()
	}
}

func (o *output) show(event protocol.Event, size int) {
	o.iopub.Publish(o.request, event)
	o.shown = append(o.shown, event)
	if o.repeatRoom -= size; o.repeatRoom < 0 || len(o.shown) > maxRepeatedMessages {
		o.shown, o.repeatRoom = nil, -1
	}
}

func (o *output) drawProgress(text string) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.flush()
	if o.lineID == "" {
		// The display starts empty, because a console prints it and ignores updates.
		o.lineID = uuid.NewString()
		o.iopub.Publish(o.request, o.progressDisplay(""))
	}
	o.iopub.Publish(o.request, protocol.UpdateDisplayData(o.progressDisplay(text)))
}

func (o *output) progressDisplay(text string) protocol.DisplayData {
	var bundle lang.Bundle
	if text != "" {
		bundle.Data = map[string]string{display.MIMEText: text}
	}
	return protocol.DisplayData{Media: media(bundle), Transient: protocol.Transient{DisplayID: o.lineID}}
}

// close publishes what is pending and removes the progress line.
func (o *output) close() {
	o.line.Stop()
	o.mu.Lock()
	defer o.mu.Unlock()
	o.flush()
	if o.lineID == "" || o.repeatRoom < 0 {
		return
	}
	o.iopub.Publish(o.request, protocol.ClearOutput{Wait: len(o.shown) > 0})
	for _, event := range o.shown {
		o.iopub.Publish(o.request, event)
	}
}

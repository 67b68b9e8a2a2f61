// Package terminal shows the output of cells and scripts as plain text.
package terminal

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/internal/progress"
)

const (
	usualColumns = 80
	bufferSize   = 64 << 10
	// flushDelay is how long printed text may wait for more to share its write.
	flushDelay = 30 * time.Millisecond
)

// Streams are the standard streams of the process.
type Streams struct {
	In       io.Reader
	Out, Err io.Writer
}

// Is reports whether a stream is a terminal.
func Is(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// Columns returns the width of a terminal, and 0 if the stream is none or does not say.
func Columns(stream io.Writer) int {
	file, ok := stream.(*os.File)
	if !ok {
		return 0
	}
	width, _, err := term.GetSize(int(file.Fd()))
	if err != nil {
		return 0
	}
	return width
}

func progressWidth(stream io.Writer) int {
	if !Is(stream) {
		return 0
	}
	return cmp.Or(Columns(stream), usualColumns)
}

// Output is the lang.Output of one cell or script. Values and printed text go to
// stdout; warnings, and on a terminal the progress line, go to stderr.
type Output struct {
	line        *progress.Line
	stderr      io.Writer
	width       func() int // of stderr; 0 if it cannot show a progress line
	sharesLines bool       // stdout is on the screen too

	mu       sync.Mutex
	stdout   *bufio.Writer
	flusher  *time.Timer // nil while nothing waits
	midLine  bool        // the text on stdout does not end with a line break
	occupied int         // columns that the progress line covers
}

// NewOutput returns an Output, which must be closed.
func NewOutput(streams Streams) *Output {
	o := &Output{
		stdout:      bufio.NewWriterSize(streams.Out, bufferSize),
		stderr:      streams.Err,
		width:       func() int { return progressWidth(streams.Err) },
		sharesLines: Is(streams.Out),
	}
	o.line = progress.Start(o.drawProgress)
	return o
}

// Print writes text to stdout.
func (o *Output) Print(text string) {
	if text == "" {
		return
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	o.eraseProgress()
	_, _ = o.stdout.WriteString(text) // the writer keeps its first error for Close
	o.midLine = !strings.HasSuffix(text, "\n")
	if o.flusher == nil {
		o.flusher = time.AfterFunc(flushDelay, func() {
			o.mu.Lock()
			defer o.mu.Unlock()
			o.flush()
		})
	}
}

// Warn writes text to stderr, after all that was printed.
func (o *Output) Warn(text string) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.eraseProgress()
	o.flush()
	fmt.Fprint(o.stderr, text)
}

// Display writes a value's plain text on lines of its own.
func (o *Output) Display(bundle display.Bundle) {
	if text, ok := bundle.Data[display.MIMEText]; ok {
		o.EndLine()
		o.Print(strings.TrimSuffix(text, "\n") + "\n")
	}
}

// EndLine ends the line on stdout, if one was begun.
func (o *Output) EndLine() {
	o.mu.Lock()
	midLine := o.midLine
	o.mu.Unlock()
	if midLine {
		o.Print("\n")
	}
}

// Progress sets the status that the progress line shows.
func (o *Output) Progress(status string) { o.line.Set(status) }

// Close removes the progress line, and reports whether all of stdout was written.
func (o *Output) Close() error {
	o.line.Stop()
	o.mu.Lock()
	defer o.mu.Unlock()
	o.flush()
	if err := o.stdout.Flush(); err != nil {
		return fmt.Errorf("the output is incomplete: %w", err)
	}
	return nil
}

func (o *Output) flush() {
	if o.flusher != nil {
		o.flusher.Stop()
		o.flusher = nil
		_ = o.stdout.Flush() // the writer keeps its first error for Close
	}
}

// drawProgress uses only the carriage return, which every terminal knows. So
// the text must not wrap, and must not land on a line that print has begun.
func (o *Output) drawProgress(text string) {
	o.mu.Lock()
	defer o.mu.Unlock()
	room := o.width() - 1
	if text == "" || room <= 0 || o.midLine && o.sharesLines {
		o.eraseProgress()
		return
	}
	o.flush()
	fmt.Fprintf(o.stderr, "\r%-*.*s", min(o.occupied, room), room, text)
	o.occupied = min(len([]rune(text)), room)
}

func (o *Output) eraseProgress() {
	if o.occupied > 0 {
		const echo = len("^C") // which the terminal adds on an interrupt
		fmt.Fprintf(o.stderr, "\r%*s\r", min(o.occupied+echo, o.width()-1), "")
		o.occupied = 0
	}
}

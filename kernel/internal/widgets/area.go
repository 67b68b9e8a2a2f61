package widgets

import (
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/internal/progress"
	"github.com/starbar-kernel/starbar/lang"
	"github.com/starbar-kernel/starbar/protocol"
)

// maxPreview bounds the output that is sent again with each progress line.
const maxPreview = 200_000

// area gathers what a callback shows, as the outputs of a notebook's cell. They replace the
// old ones in one step, so nothing flickers. A slow callback gets a progress line meanwhile.
type area struct {
	line *progress.Line

	mu      sync.Mutex
	outputs []state
	stream  string // the name of the stream that text belongs to
	text    strings.Builder
	size    int
}

// newArea calls preview with what to show while the callback is at work.
func newArea(old []state, preview func(outputs []state)) *area {
	a := &area{outputs: []state{}}
	if sizeOf(old) > maxPreview {
		old = nil
	}
	a.line = progress.Start(func(status string) {
		if status == "" {
			return
		}
		a.mu.Lock()
		defer a.mu.Unlock()
		shown := old
		if 0 < a.size && a.size <= maxPreview {
			shown = a.gathered()
		}
		preview(append(slices.Clip(shown), streamOutput("stdout", status+"\n")))
	})
	a.Progress("")
	return a
}

func sizeOf(outputs []state) (size int) {
	for _, output := range outputs {
		text, _ := output["text"].(string)
		size += len(text)
		entries, _ := output["data"].(map[string]any)
		for _, entry := range entries {
			text, _ := entry.(string)
			size += len(text)
		}
	}
	return size
}

func streamOutput(name, text string) state {
	return state{"output_type": "stream", "name": name, "text": text}
}

func (a *area) Print(text string) { a.write("stdout", text) }
func (a *area) Warn(text string)  { a.write("stderr", text) }

// Progress never leaves the line empty: a callback has no cell whose prompt would show that it runs.
func (a *area) Progress(status string) { a.line.Set(orWorking(status)) }

func orWorking(status string) string {
	if status == "" {
		return "working"
	}
	return status
}

func (a *area) write(stream, text string) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if stream != a.stream {
		a.endStream()
	}
	a.stream, a.size = stream, a.size+len(text)
	a.text.WriteString(text)
}

func (a *area) Display(bundle display.Bundle) {
	output := state{"output_type": "display_data", "data": protocol.Media{Data: bundle.Data}.Entries(), "metadata": bundle.Metadata}
	if bundle.Metadata == nil {
		output["metadata"] = state{}
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	a.endStream()
	a.outputs, a.size = append(a.outputs, output), a.size+sizeOf([]state{output})
}

func (a *area) endStream() {
	a.outputs = a.gathered()
	a.text.Reset()
}

func (a *area) gathered() []state {
	if a.text.Len() == 0 {
		return a.outputs
	}
	return append(a.outputs, streamOutput(a.stream, a.text.String()))
}

// finish returns the outputs, which end with the callback's error if it has one.
func (a *area) finish(err error) []state {
	a.line.Stop()
	if err == nil {
		return a.gathered()
	}
	failure := Failure(err)
	return append(a.gathered(), state{"output_type": "error", "ename": failure.Name, "evalue": failure.Value, "traceback": failure.Traceback})
}

// Failure describes the error of a cell or a callback to a client.
func Failure(err error) *protocol.Failure {
	if inCode, ok := errors.AsType[*lang.Error](err); ok {
		return &protocol.Failure{Name: inCode.Kind, Value: inCode.Message, Traceback: inCode.Traceback()}
	}
	return &protocol.Failure{Name: "KernelError", Value: err.Error(), Traceback: []string{"KernelError: " + err.Error()}}
}

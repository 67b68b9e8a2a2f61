// Package live is what the language and the kernel share of widgets. The language
// says what a widget holds and how it is drawn; the kernel speaks to the front end.
package live

import (
	"context"
	"errors"

	"github.com/starbar-kernel/starbar/display"
)

// Output receives what a callback shows. It has the methods of a lang.Output.
type Output interface {
	Print(text string)
	Warn(text string)
	Display(bundle display.Bundle)
	Progress(status string)
}

// MIMEWidget is the entry of a bundle that names a widget.
const MIMEWidget = "application/vnd.jupyter.widget-view+json"

// Widget is a *Form or a *Panel. Its callbacks run between cells, one at a time,
// and their errors are those of a cell.
type Widget interface{ isWidget() }

func (*Form) isWidget()  {}
func (*Panel) isWidget() {}

// Form is some controls above an output area.
type Form struct {
	Controls []*Control
	// Draw fills the area for the present values of the controls.
	Draw func(ctx context.Context, out Output) error
}

// Kind is a kind of control.
type Kind int

// The kinds, with the type of a control's Value.
const (
	Slider   Kind = iota // int64: Min plus a multiple of Step, up to Max
	Dropdown             // int64: an index of Labels
	Checkbox             // bool
	TextBox              // string
)

// Control is one input of a form.
type Control struct {
	Name           string
	Kind           Kind
	Value          any
	Min, Max, Step int64
	Labels         []string
}

// Panel is a piece of a web page, whose parts name the events that they send.
type Panel struct {
	// Handle changes the state by an event, which is JSON. After an error the state is as it was.
	Handle func(ctx context.Context, out Output, event []byte) error
	// Draw returns the HTML of the present state, and the code that opens it.
	Draw func(ctx context.Context, out Output) (html, code string, err error)
}

// ErrBadEvent is wrapped by the error of Handle for an event that no part of the panel sends.
var ErrBadEvent = errors.New("not an event of this view")

// Stage is a front end that can show widgets.
type Stage interface {
	// Open draws a widget, unless it is open already, and returns its id for a bundle.
	// It stays open until its cell runs again or is deleted.
	Open(ctx context.Context, w Widget) (id string)
}

type (
	stageKey  struct{}
	redrawKey struct{}
)

// ForRedraw returns the context of a drawing that answers a user's move, and goes into no cell's bundle.
func ForRedraw(ctx context.Context) context.Context { return context.WithValue(ctx, redrawKey{}, true) }

// IsRedraw reports whether ctx comes from ForRedraw.
func IsRedraw(ctx context.Context) bool { return ctx.Value(redrawKey{}) != nil }

// WithStage returns a context in which widgets open on the stage.
func WithStage(ctx context.Context, stage Stage) context.Context {
	return context.WithValue(ctx, stageKey{}, stage)
}

// StageOf returns nil where only still pictures can be shown.
func StageOf(ctx context.Context) Stage {
	stage, _ := ctx.Value(stageKey{}).(Stage)
	return stage
}

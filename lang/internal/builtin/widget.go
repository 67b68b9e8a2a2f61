package builtin

import (
	"context"
	"maps"
	"strings"
	"weak"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/internal/live"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// Reenter runs work in the session, as a cell of its own would run. Its error is a cell's.
type Reenter func(ctx context.Context, out live.Output, work func(*value.Thread)) error

type reenterKey struct{}

// reentry is the way back into a session, from inside depth callbacks.
type reentry struct {
	reenter Reenter
	depth   int
}

// WithReenter returns a context whose widgets run their callbacks by reenter.
func WithReenter(ctx context.Context, reenter Reenter) context.Context {
	return context.WithValue(ctx, reenterKey{}, reentry{reenter: reenter})
}

// widget is what the values of interact and explore have in common.
type widget struct {
	reenter Reenter // nil if the widget was made where only still pictures are shown
	shownBy weak.Pointer[value.Thread]
}

// attach prepares a widget that a call has made.
func (w *widget) attach(c *call) {
	const deepest = 8
	c.th.RequireAlone(c.signature.Name)
	way, _ := c.ctx.Value(reenterKey{}).(reentry)
	if way.reenter == nil || live.StageOf(c.ctx) == nil {
		return
	}
	if way.depth >= deepest {
		value.Fail(value.RecursionError, "widgets may lie at most %d deep in one another", deepest)
	}
	w.reenter = func(ctx context.Context, out live.Output, work func(*value.Thread)) error {
		return way.reenter(context.WithValue(ctx, reenterKey{}, reentry{way.reenter, way.depth + 1}), out, work)
	}
}

// show displays a new widget at once, so that w = explore(U) both names and opens it.
func (w *widget) show(th *value.Thread, v value.Viewer) value.Value {
	th.Display(v.View(th))
	w.shownBy = weak.Make(th)
	return v
}

func (w *widget) isShownBy(th *value.Thread) bool { return w.shownBy.Value() == th }

// open returns the id of the widget in the front end, or "" if there is none.
func (w *widget) open(th *value.Thread, source live.Widget) string {
	stage := live.StageOf(th.Ctx)
	if stage == nil || w.reenter == nil {
		return ""
	}
	th.RequireAlone("a widget")
	id := stage.Open(th.Ctx, source)
	th.Poll()
	return id
}

// withWidget returns the view whose bundle is the widget, and the still picture for clients that cannot show it.
func withWidget(view display.View, still display.Bundle, id string) display.View {
	still.Data = maps.Clone(still.Data)
	still.Data[live.MIMEWidget] = `{"model_id": "` + id + `", "version_major": 2, "version_minor": 0}`
	return view.WithBundle(still)
}

// IsShown reports whether v is a widget that this run of a cell has already shown, and so does not repeat as its result.
func IsShown(th *value.Thread, v value.Value) bool {
	w, ok := v.(interface{ isShownBy(*value.Thread) bool })
	return ok && w.isShownBy(th)
}

// namedValues returns the dict of some keywords and their values.
func namedValues(th *value.Thread, names []string, values []value.Value) *value.Dict {
	dict := new(value.Dict)
	for i, name := range names {
		dict.Put(th, value.String(name), values[i])
	}
	return dict
}

// keywordsText writes ", a=1, b=2".
func keywordsText(th *value.Thread, names []string, values []value.Value) string {
	var text strings.Builder
	for i, name := range names {
		text.WriteString(", " + name + "=" + values[i].Repr(th))
	}
	return text.String()
}

package widgets

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/internal/live"
	"github.com/starbar-kernel/starbar/internal/progress"
	"github.com/starbar-kernel/starbar/web"
)

// buildPanel makes a panel of one anywidget model. web/explore.js describes its values.
func (m *Manager) buildPanel(w *widget, panel *live.Panel) {
	model := w.add(anyModule, "Any", state{
		"_anywidget_id": "starbar.explore", "_esm": web.ExploreScript, "_css": web.ExploreStyle,
		"page": []byte{}, "code": "", "frame": 0, "error": "", "progress": "",
	})
	watched := func(work func(live.Output) error) error {
		show := m.transient(model)
		out := statusLine{progress.Start(func(status string) { show(state{"progress": status}) })}
		defer out.Stop()
		out.Progress("")
		return work(out)
	}
	var failed error // the last event
	model.custom = func(ctx context.Context, event json.RawMessage) error {
		err := watched(func(out live.Output) error { return panel.Handle(ctx, out, event) })
		if errors.Is(err, live.ErrBadEvent) {
			return err
		}
		failed, w.stale = err, true
		return nil
	}
	w.draw = func(ctx context.Context) {
		values := state{"frame": model.state["frame"].(int) + 1, "error": ""}
		err := watched(func(out live.Output) error {
			html, code, err := panel.Draw(ctx, out)
			if err == nil {
				values["page"], values["code"] = []byte(html), code
			}
			return err
		})
		if err = errors.Join(failed, err); err != nil {
			failure := Failure(err)
			values["error"] = failure.Name + ": " + failure.Value
		}
		m.update(model, values)
	}
}

// statusLine is the output of a panel, which has room for progress alone.
type statusLine struct{ *progress.Line }

func (statusLine) Print(string)             {}
func (statusLine) Warn(string)              {}
func (statusLine) Display(display.Bundle)   {}
func (s statusLine) Progress(status string) { s.Set(orWorking(status)) }

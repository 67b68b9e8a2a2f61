// Package widgets shows the language's widgets by version 2.1 of ipywidgets' protocol
// (packages/schema/messages.md in https://github.com/jupyter-widgets/ipywidgets).
//
// In that protocol a model is a set of named values that the kernel and the front end
// keep alike through one comm. A widget of the language is made of one or more models.
package widgets

import (
	"context"
	"crypto/sha256"
	"maps"
	"slices"

	"github.com/starbar-kernel/starbar/internal/live"
	"github.com/starbar-kernel/starbar/protocol"
)

// maxOpen bounds the widgets of cells that never run again. The oldest are closed first.
const maxOpen = 200

// Manager holds the open widgets of a kernel. Only the shell's goroutine may use it.
type Manager struct {
	publish  func(parent *protocol.Request, event protocol.Event)
	request  *protocol.Request // in hand, and so the parent of what is sent
	open     []*widget         // oldest first
	models   map[string]*model // by comm
	controls []string          // the open comms of controlTarget
}

// widget is an open live.Widget.
type widget struct {
	source live.Widget
	models []*model // the last holds the others
	owners map[owner]bool
	stale  bool // it has changed since it was drawn
	draw   func(ctx context.Context)
}

func (w *widget) id() string { return w.models[len(w.models)-1].id }

// owner is what shows a widget: a cell's id, the hash of a cell's code, or the *widget in whose output it is.
type owner any

// NewManager returns a manager that sends by publish, which must be safe for concurrent use.
func NewManager(publish func(parent *protocol.Request, event protocol.Event)) *Manager {
	return &Manager{publish: publish, models: map[string]*model{}}
}

// BeginCell closes the widgets of the cell's last run and of deleted cells, and returns the stage for this run.
// If the client does not name its cells, a cell is known by its code.
func (m *Manager) BeginCell(request *protocol.Request, code string) live.Stage {
	m.request = request
	var cell owner = request.CellID()
	if cell == "" {
		cell = sha256.Sum256([]byte(code))
	}
	m.release(cell)
	var metadata struct {
		Deleted []string `json:"deletedCells"`
	}
	request.DecodeMetadata(&metadata)
	for _, id := range metadata.Deleted {
		m.release(id)
	}
	return stage{m, cell}
}

type stage struct {
	*Manager
	owner owner
}

func (s stage) Open(ctx context.Context, source live.Widget) string {
	if i := slices.IndexFunc(s.open, func(w *widget) bool { return w.source == source }); i >= 0 {
		s.open[i].owners[s.owner] = true
		return s.open[i].id()
	}
	if len(s.open) >= maxOpen {
		s.close(s.open[0])
	}
	w := &widget{source: source, owners: map[owner]bool{s.owner: true}}
	switch source := source.(type) {
	case *live.Form:
		s.buildForm(w, source)
	case *live.Panel:
		s.buildPanel(w, source)
	}
	s.open = append(s.open, w)
	w.draw(ctx) // first, so that the models open with their pictures
	if slices.Contains(s.open, w) {
		for _, model := range w.models {
			s.start(model)
		}
	}
	return w.id()
}

// Redraw draws the widgets that messages have changed.
func (m *Manager) Redraw(ctx context.Context, request *protocol.Request) {
	m.request = request
	for _, w := range slices.Clone(m.open) {
		if w.stale {
			w.stale = false
			w.draw(live.ForRedraw(ctx))
		}
	}
}

// release closes the widgets that only this owner shows.
func (m *Manager) release(o owner) {
	for _, w := range slices.Clone(m.open) {
		if w.owners[o] {
			if delete(w.owners, o); len(w.owners) == 0 {
				m.close(w)
			}
		}
	}
}

func (m *Manager) close(w *widget) {
	m.open = slices.DeleteFunc(m.open, func(other *widget) bool { return other == w })
	w.stale = false
	for _, model := range slices.Backward(w.models) {
		if model.started {
			model.started = false
			delete(m.models, model.id)
			m.publish(m.request, protocol.CommClose{ID: model.id})
		}
	}
	m.release(w)
}

// Comms lists the open comms of a target, or of all if it is empty, as comm_info_reply does.
func (m *Manager) Comms(target string) map[string]any {
	comms := map[string]any{}
	for name, ids := range map[string][]string{widgetTarget: slices.Collect(maps.Keys(m.models)), controlTarget: m.controls} {
		if target == "" || target == name {
			for _, id := range ids {
				comms[id] = map[string]string{"target_name": name}
			}
		}
	}
	return comms
}

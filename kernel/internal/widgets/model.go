package widgets

import (
	"context"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/google/uuid"

	"github.com/starbar-kernel/starbar/protocol"
)

const (
	widgetTarget    = "jupyter.widget"
	protocolVersion = "2.1.0"
)

// state is the values of a model, or some of them. A []byte is sent as a binary buffer.
type state map[string]any

// module is a package of the front end, with the versions that will do.
type module struct{ name, version string }

var (
	baseModule     = module{"@jupyter-widgets/base", "2.0.0"}
	controlsModule = module{"@jupyter-widgets/controls", "2.0.0"}
	outputModule   = module{"@jupyter-widgets/output", "1.0.0"}
	anyModule      = module{"anywidget", ">=0.9.0"}
)

type model struct {
	id      string
	widget  *widget
	state   state
	started bool // the front end knows it

	// input names the one value that the front end may change, if any; accept checks and takes a new one.
	input  string
	accept func(value json.RawMessage) (any, error)
	// custom takes the content of a custom message. It may be nil.
	custom func(ctx context.Context, content json.RawMessage) error
}

// add gives the widget a model of the class nameModel, which is shown by nameView.
// The front end has defaults for the values that are left out.
func (w *widget) add(from module, name string, values state) *model {
	viewFrom, view := from, name
	if strings.HasSuffix(name, "Style") {
		viewFrom, view = baseModule, "Style"
	}
	added := &model{id: uuid.NewString(), widget: w, state: state{
		"_model_module": from.name, "_model_module_version": from.version, "_model_name": name + "Model",
		"_view_module": viewFrom.name, "_view_module_version": viewFrom.version, "_view_name": view + "View",
	}}
	maps.Copy(added.state, values)
	w.models = append(w.models, added)
	return added
}

// reference is how one model's state names another.
func (m *model) reference() string { return "IPY_MODEL_" + m.id }

// split takes the binary values out of a state, and says where each belongs.
func (s state) split(within ...string) (plain state, paths [][]string, buffers [][]byte) {
	plain, paths = state{}, [][]string{}
	for _, name := range slices.Sorted(maps.Keys(s)) {
		if buffer, binary := s[name].([]byte); binary {
			paths, buffers = append(paths, append(slices.Clip(within), name)), append(buffers, buffer)
		} else {
			plain[name] = s[name]
		}
	}
	return plain, paths, buffers
}

// message carries values of the model. The method is empty in a comm_open.
func (m *model) message(method string, values state) protocol.CommMessage {
	plain, paths, buffers := values.split()
	data := map[string]any{"state": plain, "buffer_paths": paths}
	if method != "" {
		data["method"] = method
	}
	return protocol.CommMessage{ID: m.id, Data: data, Buffers: buffers}
}

func (m *Manager) start(model *model) {
	model.started, m.models[model.id] = true, model
	m.publish(m.request, protocol.CommStart{
		CommMessage: model.message("", model.state),
		Target:      widgetTarget,
		Metadata:    map[string]any{"version": protocolVersion},
	})
}

// update changes values of a model, here and in every front end.
func (m *Manager) update(model *model, values state) {
	maps.Copy(model.state, values)
	if model.started {
		m.publish(m.request, model.message("update", values))
	}
}

// transient returns a function that shows passing values from any goroutine, and leaves the state alone.
func (m *Manager) transient(model *model) func(state) {
	started, request := model.started, m.request
	return func(values state) {
		if started {
			m.publish(request, model.message("update", values))
		}
	}
}

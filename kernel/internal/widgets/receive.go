package widgets

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/protocol"
)

const (
	// controlTarget is for the comm by which a page that has been reloaded asks for all models at once.
	controlTarget = "jupyter.widget.control"
	// maxControls bounds the comms that pages have left open.
	maxControls = 16
)

// incoming is the content of a client's comm_msg.
type incoming struct {
	ID   string `json:"comm_id"`
	Data struct {
		Method      string                     `json:"method"`
		State       map[string]json.RawMessage `json:"state"`
		BufferPaths []json.RawMessage          `json:"buffer_paths"`
		Content     json.RawMessage            `json:"content"`
	} `json:"data"`
}

// OpenComm handles a comm_open. Only a control comm is accepted; any other is closed at once, as Jupyter asks.
func (m *Manager) OpenComm(request *protocol.Request) error {
	var comm protocol.CommOpen
	if err := request.Decode(&comm); err != nil {
		return err
	}
	if comm.ID == "" || m.models[comm.ID] != nil || slices.Contains(m.controls, comm.ID) {
		return fmt.Errorf("ignored a comm_open: the id %.80q is not new", comm.ID)
	}
	var metadata struct {
		Version string `json:"version"`
	}
	request.DecodeMetadata(&metadata)
	if comm.Target != controlTarget || !strings.HasPrefix(metadata.Version, "1.") {
		m.publish(request, protocol.CommClose{ID: comm.ID})
		return fmt.Errorf("refused a comm for the target %.80q, version %.20q", comm.Target, metadata.Version)
	}
	if m.controls = append(m.controls, comm.ID); len(m.controls) > maxControls {
		m.publish(request, protocol.CommClose{ID: m.controls[0]})
		m.controls = m.controls[1:]
	}
	return nil
}

// CloseComm handles a comm_close. A widget ends with any of its models.
func (m *Manager) CloseComm(request *protocol.Request) error {
	m.request = request
	var comm protocol.CommClose
	if err := request.Decode(&comm); err != nil {
		return err
	}
	if i := slices.Index(m.controls, comm.ID); i >= 0 {
		m.controls = slices.Delete(m.controls, i, i+1)
		return nil
	}
	model := m.models[comm.ID]
	if model == nil {
		return fmt.Errorf("ignored a comm_close: %.80q is not open", comm.ID)
	}
	model.started = false
	delete(m.models, comm.ID)
	m.close(model.widget)
	return nil
}

// Receive handles a comm_msg, and leaves the drawing to Redraw.
func (m *Manager) Receive(ctx context.Context, request *protocol.Request) error {
	m.request = request
	var message incoming
	if err := request.Decode(&message); err != nil {
		return err
	}
	if err := m.dispatch(ctx, message); err != nil {
		return fmt.Errorf("ignored a comm_msg for %.80q: %w", message.ID, err)
	}
	return nil
}

func (m *Manager) dispatch(ctx context.Context, message incoming) error {
	model, isControl := m.models[message.ID], slices.Contains(m.controls, message.ID)
	switch method := message.Data.Method; {
	case model == nil && !isControl:
		return errors.New("no such comm is open")
	case isControl && method == "request_states":
		m.sendStates(message.ID)
	case model != nil && method == "request_state":
		m.publish(m.request, model.message("update", model.state))
	case model != nil && method == "update":
		if len(message.Data.BufferPaths) > 0 {
			return errors.New("no binary value can be set")
		}
		return m.take(model, message.Data.State)
	case model != nil && method == "custom" && model.custom != nil:
		return model.custom(ctx, message.Data.Content)
	default:
		return fmt.Errorf("it does not know the method %.80q", method)
	}
	return nil
}

// take accepts the new value of a control, and echoes it to the other front ends.
func (m *Manager) take(model *model, values map[string]json.RawMessage) error {
	raw, found := values[model.input]
	if !found || model.accept == nil {
		return errors.New("it has no value that a front end may set")
	}
	value, err := model.accept(raw)
	if err != nil {
		return err
	}
	m.publish(m.request, model.message("echo_update", state{model.input: value}))
	if model.state[model.input] != value {
		model.state[model.input], model.widget.stale = value, true
	}
	return nil
}

func (m *Manager) sendStates(control string) {
	states, paths := map[string]any{}, [][]string{}
	var buffers [][]byte
	for id, model := range m.models {
		plain, itsPaths, itsBuffers := model.state.split(id, "state")
		paths, buffers = append(paths, itsPaths...), append(buffers, itsBuffers...)
		states[id] = state{
			"model_name": plain["_model_name"], "model_module": plain["_model_module"],
			"model_module_version": plain["_model_module_version"], "state": plain,
		}
	}
	data := map[string]any{"method": "update_states", "states": states, "buffer_paths": paths}
	m.publish(m.request, protocol.CommMessage{ID: control, Data: data, Buffers: buffers})
}

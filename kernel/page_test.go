package kernel

import (
	"encoding/json"
	"log"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/jupytertest"
	"github.com/starbar-kernel/starbar/protocol"
)

// page plays a browser's part through a relay, and keeps the models as a widget manager does.
type page struct {
	t      testing.TB
	relay  *protocol.Relay
	events chan pageEvent
	log    lockedLog
	sent   int
	models map[string]object // by comm
	order  []string          // the comms, as they opened
}

type pageEvent struct {
	Type              string `json:"msg_type"`
	parent            string
	metadata, content object
	buffers           [][]byte
}

type lockedLog struct {
	sync.Mutex
	text strings.Builder
}

func (l *lockedLog) Write(line []byte) (int, error) {
	l.Lock()
	defer l.Unlock()
	return l.text.Write(line)
}

// take returns what has been logged since the last call.
func (l *lockedLog) take() string {
	l.Lock()
	defer l.Unlock()
	defer l.text.Reset()
	return l.text.String()
}

func openPage(t testing.TB) *page {
	p := &page{t: t, events: make(chan pageEvent, 10_000), models: map[string]object{}}
	logger := log.New(&p.log, "", 0)
	p.relay = protocol.NewRelay(func(_ string, parts [][]byte) {
		event := pageEvent{buffers: parts[4:]}
		var parent object
		for i, into := range []any{&event, &parent, &event.metadata, &event.content} {
			assert.NoError(t, json.Unmarshal(parts[i], into))
		}
		event.parent, _ = parent["msg_id"].(string)
		p.events <- event
	}, logger)
	go ServeRelay(t.Context(), p.relay, logger)
	return p
}

func (p *page) json(v any) []byte {
	data, err := json.Marshal(v)
	require.NoError(p.t, err)
	return data
}

func (p *page) post(channel, messageType string, metadata, content any, buffers ...[]byte) (id string) {
	p.sent++
	id = strconv.Itoa(p.sent)
	parts := [][]byte{p.json(object{"msg_id": id, "msg_type": messageType}), []byte("{}"), p.json(metadata), p.json(content)}
	require.NoError(p.t, p.relay.Deliver(channel, append(parts, buffers...)))
	return id
}

// until follows the kernel's messages up to one that is wanted, and returns them all.
func (p *page) until(wanted func(pageEvent) bool) (events []pageEvent) {
	for len(events) == 0 || !wanted(events[len(events)-1]) {
		select {
		case event := <-p.events:
			p.apply(event)
			events = append(events, event)
		case <-time.After(jupytertest.Hang):
			p.t.Fatal("the kernel is silent")
		}
	}
	return events
}

func (p *page) untilIdle(id string) []pageEvent {
	return p.until(func(e pageEvent) bool { return e.parent == id && e.content["execution_state"] == "idle" })
}

func (p *page) apply(event pageEvent) {
	id, _ := event.content["comm_id"].(string)
	switch event.Type {
	case "comm_close":
		delete(p.models, id)
		p.order = slices.DeleteFunc(p.order, func(other string) bool { return other == id })
	case "comm_open":
		assert.Equal(p.t, "jupyter.widget", event.content["target_name"])
		assert.Equal(p.t, object{"version": "2.1.0"}, event.metadata)
		p.models[id], p.order = object{}, append(p.order, id)
		fallthrough
	case "comm_msg":
		data := event.content["data"].(object)
		if state, ok := data["state"].(object); ok {
			maps.Copy(p.models[id], state)
			for i, path := range data["buffer_paths"].([]any) {
				p.models[id][path.([]any)[0].(string)] = string(event.buffers[i])
			}
		}
	}
}

func (p *page) ask(messageType string, metadata, content any, buffers ...[]byte) []pageEvent {
	return p.untilIdle(p.post("shell", messageType, metadata, content, buffers...))
}

// run runs a cell that must not fail, and returns the bundles that it shows.
func (p *page) run(cell, code string) (bundles []object) {
	for _, event := range p.ask("execute_request", object{"cellId": cell}, object{"code": code}) {
		require.NotEqual(p.t, "error", event.Type, event.content)
		switch event.Type {
		case "clear_output":
			bundles = nil
		case "display_data", "execute_result":
			bundles = append(bundles, event.content["data"].(object))
		}
	}
	return bundles
}

// find returns the comm of the newest model of a class.
func (p *page) find(class string) string {
	for _, id := range slices.Backward(p.order) {
		if p.models[id]["_model_name"] == class+"Model" {
			return id
		}
	}
	p.t.Fatalf("there is no %s", class)
	return ""
}

func (p *page) model(class string) object { return p.models[p.find(class)] }

func (p *page) change(class string, state object) object {
	return object{"comm_id": p.find(class), "data": object{"method": "update", "state": state, "buffer_paths": []any{}}}
}

func (p *page) set(class string, state object) { p.ask("comm_msg", object{}, p.change(class, state)) }

// act sends an event to the newest view of explore.
func (p *page) act(event any) {
	p.ask("comm_msg", object{}, object{"comm_id": p.find("Any"), "data": object{"method": "custom", "content": event}})
}

// area is the plain text in the output area of the newest interact.
func (p *page) area() string {
	var text strings.Builder
	for _, output := range p.model("Output")["outputs"].([]any) {
		switch output := output.(object); output["output_type"] {
		case "stream":
			text.WriteString(output["text"].(string))
		case "error":
			text.WriteString(output["ename"].(string))
		default:
			text.WriteString(plain(output).(string))
		}
	}
	return text.String()
}

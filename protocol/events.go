package protocol

import (
	"encoding/json"
	"strings"
)

// Event is the content of a message on the iopub socket.
type Event interface{ messageType() string }

// Status tells whether the kernel is "starting", "busy" or "idle".
type Status struct {
	State string `json:"execution_state"`
}

// ExecuteInput shows every client the code that is about to run.
type ExecuteInput struct {
	Code  string `json:"code"`
	Count int    `json:"execution_count"`
}

// Stream is printed text. Its name is "stdout" or "stderr".
type Stream struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

// Media is one value in several forms, by MIME type. Clients need both maps to
// be present, so neither may be nil.
type Media struct {
	Data     map[string]string `json:"data"`
	Metadata map[string]any    `json:"metadata"`
}

// Entries returns Data as it is sent: the entry of a type that ends in +json is that JSON, and not a string.
func (m Media) Entries() map[string]any {
	entries := make(map[string]any, len(m.Data))
	for mime, content := range m.Data {
		if entries[mime] = content; strings.HasSuffix(mime, "+json") && json.Valid([]byte(content)) {
			entries[mime] = json.RawMessage(content)
		}
	}
	return entries
}

// Transient names a display, so that it can be updated.
type Transient struct {
	DisplayID string `json:"display_id,omitempty"`
}

// DisplayData shows a value.
type DisplayData struct {
	Media
	Transient Transient `json:"transient"`
}

// UpdateDisplayData replaces the display that has the same id.
type UpdateDisplayData DisplayData

// ClearOutput removes all that a cell has shown.
type ClearOutput struct {
	Wait bool `json:"wait"`
}

// ExecuteResult shows the value of a cell.
type ExecuteResult struct {
	Media
	Count int `json:"execution_count"`
}

// Failure describes an error, as an event or as part of a reply.
type Failure struct {
	Name      string   `json:"ename"`
	Value     string   `json:"evalue"`
	Traceback []string `json:"traceback"`
}

// CommStart opens a comm from the kernel's side.
type CommStart struct {
	CommMessage
	Target   string         `json:"target_name"`
	Metadata map[string]any `json:"-"` // of the message
}

// CommMessage is data for the other end of a comm.
type CommMessage struct {
	ID      string   `json:"comm_id"`
	Data    any      `json:"data"`
	Buffers [][]byte `json:"-"` // they travel beside the JSON
}

// CommClose ends a comm, or refuses to open one.
type CommClose struct {
	ID   string   `json:"comm_id"`
	Data struct{} `json:"data"`
}

func (Status) messageType() string            { return "status" }
func (ExecuteInput) messageType() string      { return "execute_input" }
func (Stream) messageType() string            { return "stream" }
func (DisplayData) messageType() string       { return "display_data" }
func (UpdateDisplayData) messageType() string { return "update_display_data" }
func (ClearOutput) messageType() string       { return "clear_output" }
func (ExecuteResult) messageType() string     { return "execute_result" }
func (Failure) messageType() string           { return "error" }
func (CommStart) messageType() string         { return "comm_open" }
func (CommMessage) messageType() string       { return "comm_msg" }
func (CommClose) messageType() string         { return "comm_close" }
func (ShutdownReply) messageType() string     { return "shutdown_reply" }

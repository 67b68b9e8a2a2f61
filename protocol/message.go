// Package protocol is the kernel's side of Jupyter's messaging protocol
// (https://jupyter-client.readthedocs.io/en/stable/messaging.html): typed
// messages, and two ways to carry them.
//
// A [Server] has the five sockets. It hands over only requests that are well formed,
// correctly signed and new, logs and drops all others, and answers the heartbeat by itself.
// A [Relay] has no sockets, and is all that a build for the browser contains.
package protocol

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"
)

// Version is the version of the messaging protocol that the package speaks.
const Version = "5.4"

// inboxSize requests are read ahead; more wait with their senders.
const inboxSize = 256

// A message is these four JSON objects, and then any binary buffers.
var signedParts = [...]string{"header", "parent header", "metadata", "content"}

// Request is a well-formed, correctly signed message from a client.
type Request struct {
	Type     string    // such as "execute_request"
	Received time.Time // when it arrived, which may be long before its turn
	Buffers  [][]byte  // binary data, which only comms use

	header   []byte // goes back unchanged, as the parent of every answer
	metadata []byte
	content  []byte
	route    [][]byte
	send     func(frames [][]byte) // to the client that asked
}

// newRequest checks the parts of a message.
func newRequest(parts [][]byte) (*Request, error) {
	for i, name := range signedParts {
		if !isObject(parts[i]) {
			return nil, fmt.Errorf("its %s is not a JSON object", name)
		}
	}
	var h struct {
		ID   string `json:"msg_id"`
		Type string `json:"msg_type"`
	}
	if json.Unmarshal(parts[0], &h) != nil || h.ID == "" || h.Type == "" {
		return nil, errors.New("its header lacks msg_id or msg_type")
	}
	return &Request{
		Type: h.Type, Received: time.Now(), Buffers: parts[len(signedParts):],
		header: parts[0], metadata: parts[2], content: parts[3],
	}, nil
}

func isObject(data []byte) bool {
	return bytes.HasPrefix(bytes.TrimSpace(data), []byte("{")) && json.Valid(data)
}

// Decode stores the request's content in a struct such as [ExecuteRequest].
// Fields that the client left out keep their values.
func (r *Request) Decode(content any) error {
	if err := json.Unmarshal(r.content, content); err != nil {
		return fmt.Errorf("malformed %s: %w", r.Type, err)
	}
	return nil
}

// DecodeMetadata is Decode for the metadata. That is free in form, so what does not fit is left out.
func (r *Request) DecodeMetadata(metadata any) { _ = json.Unmarshal(r.metadata, metadata) }

// CellID returns the id of the notebook cell that the request is for, if the
// client names one.
func (r *Request) CellID() string {
	var metadata struct {
		CellID string `json:"cellId"`
	}
	r.DecodeMetadata(&metadata)
	return metadata.CellID
}

func (r *Request) replyType() string { return strings.TrimSuffix(r.Type, "_request") + "_reply" }

type header struct {
	ID       string `json:"msg_id"`
	Type     string `json:"msg_type"`
	Session  string `json:"session"`
	Username string `json:"username"`
	Date     string `json:"date"`
	Version  string `json:"version"`
}

// compose returns the parts of a message. The parent is nil if no request caused it.
func compose(session, messageType string, parent *Request, content any) ([][]byte, error) {
	head := header{
		ID:       uuid.NewString(),
		Type:     messageType,
		Session:  session,
		Username: "kernel",
		Date:     time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"),
		Version:  Version,
	}
	metadata, buffers := map[string]any{}, [][]byte(nil)
	switch event := content.(type) {
	case CommStart:
		if buffers = event.Buffers; event.Metadata != nil {
			metadata = event.Metadata
		}
	case CommMessage:
		buffers = event.Buffers
	case DisplayData:
		content = map[string]any{"data": event.Entries(), "metadata": event.Metadata, "transient": event.Transient}
	case UpdateDisplayData:
		content = map[string]any{"data": event.Entries(), "metadata": event.Metadata, "transient": event.Transient}
	case ExecuteResult:
		content = map[string]any{"data": event.Entries(), "metadata": event.Metadata, "execution_count": event.Count}
	}
	parts := make([][]byte, len(signedParts))
	for i, part := range [...]any{head, struct{}{}, metadata, content} {
		var err error
		if parts[i], err = marshal(part); err != nil {
			return nil, err
		}
	}
	if parent != nil {
		parts[1] = parent.header
	}
	return slices.Concat(parts, buffers), nil
}

// marshal leaves < and > alone: escaping them would swell every picture.
func marshal(value any) ([]byte, error) {
	var buffer bytes.Buffer
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return bytes.TrimSuffix(buffer.Bytes(), []byte("\n")), err
}

//go:build !js

package protocol

import (
	"bytes"
	"io"
	"log"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/jupytertest"
)

func listenOn(t *testing.T, file string, logs io.Writer) (*Server, error) {
	t.Helper()
	connection, err := ReadConnection(file)
	require.NoError(t, err)
	return Listen(connection, log.New(logs, "", 0))
}

func TestBadMessagesAreDroppedAndLogged(t *testing.T) {
	file, logs := jupytertest.ConnectionFile(t), &bytes.Buffer{}
	server, err := listenOn(t, file, logs)
	require.NoError(t, err)
	shell := jupytertest.Dial(t, file, jupytertest.Shell)

	shell.SendFrames(goodMessage())
	assert.Equal(t, "execute_request", (<-server.Shell()).Type)
	shell.SendFrames(goodMessage())
	for _, bad := range badMessages() {
		shell.SendFrames(bad.frames)
	}
	shell.Send("kernel_info_request", jupytertest.Object{})
	assert.Equal(t, "kernel_info_request", (<-server.Shell()).Type)

	server.Close()
	assert.Equal(t, 1+len(badMessages()), bytes.Count(logs.Bytes(), []byte("dropped a message on shell")))
	assert.Contains(t, logs.String(), "replayed")
}

func TestEverySocketServes(t *testing.T) {
	file := jupytertest.ConnectionFile(t)
	server, err := listenOn(t, file, io.Discard)
	require.NoError(t, err)
	defer server.Close()
	jupytertest.Dial(t, file, jupytertest.Stdin).Send("input_reply", jupytertest.Object{"value": "unasked"})

	heartbeat := jupytertest.Dial(t, file, jupytertest.Heartbeat)
	heartbeat.SendFrames([][]byte{{}, []byte("ping")})
	assert.Equal(t, [][]byte{{}, []byte("ping")}, heartbeat.ReceiveFrames())

	control := jupytertest.Dial(t, file, jupytertest.Control)
	id := control.Send("interrupt_request", jupytertest.Object{})
	request := <-server.Control()
	server.Reply(request, StatusReply{Status: StatusOK})
	reply := control.Receive()
	assert.Equal(t, "interrupt_reply", reply.Type)
	assert.Equal(t, id, reply.ParentID)
	assert.Equal(t, jupytertest.Object{"status": "ok"}, reply.Content)
	assert.Equal(t, Version, reply.Header["version"])
	_, err = time.Parse(time.RFC3339, reply.Header["date"].(string))
	require.NoError(t, err)

	server.Publish(request, Stream{Name: "stdout", Text: "x₁ < x₂"})
	event := jupytertest.Dial(t, file, jupytertest.IOPub).Receive()
	assert.Equal(t, "stream", event.Type)
	assert.Equal(t, id, event.ParentID)
	assert.Equal(t, "x₁ < x₂", event.Content["text"])
	assert.Equal(t, reply.Header["session"], event.Header["session"])
	assert.NotEqual(t, reply.Header["msg_id"], event.Header["msg_id"])
}

func TestSecondServerIsRefusedAndCloseCleansUp(t *testing.T) {
	file := jupytertest.ConnectionFile(t)
	server, err := listenOn(t, file, io.Discard)
	require.NoError(t, err)
	_, err = listenOn(t, file, io.Discard)
	require.ErrorContains(t, err, "cannot open the iopub socket")

	// A client that is far ahead of the kernel must not keep Close waiting.
	shell := jupytertest.Dial(t, file, jupytertest.Shell)
	for range inboxSize + 2 {
		shell.Send("kernel_info_request", jupytertest.Object{})
	}
	server.Close()
	left, err := filepath.Glob(file + "-*")
	require.NoError(t, err)
	assert.Empty(t, left)
}

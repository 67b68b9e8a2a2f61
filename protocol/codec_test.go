//go:build !js

package protocol

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/jupytertest"
)

const goodHeader = `{"msg_id": "1", "msg_type": "execute_request", "extra": [1]}`

func testCodec(key string) *codec {
	return newCodec(Connection{Key: key, SignatureScheme: "hmac-sha256"})
}

func goodMessage() [][]byte {
	return jupytertest.Frames(goodHeader, "{}", "{}", `{"code": "1 + 1"}`)
}

func goodMessageWith(index int, frame []byte) [][]byte {
	return slices.Replace(goodMessage(), index, index+1, frame)
}

type badMessage struct {
	frames [][]byte
	reason string
}

func badMessages() []badMessage {
	return []badMessage{
		{[][]byte{{}}, "not the frames"},
		{goodMessage()[1:], "not the frames"},
		{goodMessage()[:5], "not the frames"},
		{goodMessageWith(1, nil), "wrong signature"},
		{goodMessageWith(1, goodMessage()[1][:32]), "wrong signature"},
		{goodMessageWith(1, bytes.ToUpper(goodMessage()[1])), "wrong signature"},
		{goodMessageWith(5, []byte(`{"code": "1 + 2"}`)), "wrong signature"},
		{jupytertest.Frames("{", "{}", "{}", "{}"), "header is not a JSON object"},
		{jupytertest.Frames(goodHeader, "[]", "{}", "{}"), "parent header is not"},
		{jupytertest.Frames(goodHeader, "{}", "", "{}"), "metadata is not"},
		{jupytertest.Frames(goodHeader, "{}", "{}", "null"), "content is not"},
		{jupytertest.Frames(goodHeader, "{}", "{}", strings.Repeat(`{"a":`, 20_000)), "content is not"},
		{jupytertest.Frames(`{"msg_id": "1"}`, "{}", "{}", "{}"), "lacks msg_id or msg_type"},
		{jupytertest.Frames(`{"msg_id": "1", "msg_type": 7}`, "{}", "{}", "{}"), "lacks msg_id or msg_type"},
	}
}

func TestDecodeRefusesBadMessages(t *testing.T) {
	for _, bad := range badMessages() {
		_, err := testCodec(jupytertest.Key).decode(bad.frames)
		assert.ErrorContains(t, err, bad.reason)
	}
}

func TestReplyKeepsTheRouteAndTheWholeHeader(t *testing.T) {
	c := testCodec(jupytertest.Key)
	request, err := c.decode(slices.Concat([][]byte{[]byte("proxy")}, goodMessage(), [][]byte{[]byte("buffer")}))
	require.NoError(t, err)
	content := ExecuteRequest{StoreHistory: true}
	require.NoError(t, request.Decode(&content))
	assert.Equal(t, ExecuteRequest{Code: "1 + 1", StoreHistory: true}, content)

	frames, err := c.encode(request.route, "execute_reply", request, ExecuteReply{Status: StatusAborted})
	require.NoError(t, err)
	assert.Equal(t, "proxy", string(frames[0]))
	assert.JSONEq(t, goodHeader, string(frames[4]))
	assert.JSONEq(t, `{"status": "aborted", "execution_count": 0}`, string(frames[6]))
}

func TestEmptyKeyTurnsSigningOff(t *testing.T) {
	c := testCodec("")
	frames, err := c.encode(nil, "status", nil, Status{})
	require.NoError(t, err)
	assert.Empty(t, frames[1])
	for range 2 {
		_, err = c.decode(frames)
		require.NoError(t, err)
	}
}

func TestReplaysAreRememberedInBoundedMemory(t *testing.T) {
	s := testCodec("key").signer
	mark := func(i int) (f fingerprint) {
		copy(f[:], strconv.Itoa(i))
		return f
	}
	const count = 2*replayWindow + 1
	for i := range count {
		if err := s.remember(mark(i)); err != nil {
			t.Fatal(i, err)
		}
	}
	assert.ErrorIs(t, s.remember(mark(count-1)), errReplay)
	assert.ErrorIs(t, s.remember(mark(count-replayWindow)), errReplay)
	assert.LessOrEqual(t, len(s.recent)+len(s.older), 2*replayWindow)
}

// FuzzDecode splits its input into frames at zero bytes. Signing is off, or the
// fuzzer would never get past the signature.
func FuzzDecode(f *testing.F) {
	f.Add(bytes.Join(goodMessage(), []byte{0}))
	for _, bad := range badMessages() {
		f.Add(bytes.Join(bad.frames, []byte{0}))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		frames := bytes.Split(data, []byte{0})
		_, err := testCodec("a key that signed no seed").decode(frames)
		require.Error(t, err)

		c := testCodec("")
		request, err := c.decode(frames)
		if err != nil {
			return
		}
		for _, content := range []any{&ExecuteRequest{}, &CodeRequest{}, &HistoryRequest{}, &ShutdownRequest{}} {
			_ = request.Decode(content) // may fail, but not panic
		}
		reply, err := c.encode(request.route, request.Type, request, StatusReply{})
		require.NoError(t, err)
		for _, part := range reply[len(reply)-len(signedParts):] {
			require.True(t, json.Valid(part), "%q", part)
		}
	})
}

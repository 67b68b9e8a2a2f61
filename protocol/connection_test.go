//go:build !js

package protocol

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const ports = `"shell_port": 1, "control_port": 2, "stdin_port": 3, "iopub_port": 4, "hb_port": 5`

func readText(t *testing.T, text string) (Connection, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "kernel.json")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return ReadConnection(path)
}

func TestEndpoints(t *testing.T) {
	for fields, want := range map[string]string{
		`"kernel_name": "starbar"`:           "tcp 127.0.0.1:1",
		`"ip": "::1"`:                        "tcp [::1]:1",
		`"ip": "*"`:                          "tcp :1",
		`"transport": "ipc", "ip": "kernel"`: "unix kernel-1",
	} {
		c, err := readText(t, "{"+ports+","+fields+"}")
		require.NoError(t, err)
		network, address := c.endpoint(c.ShellPort)
		assert.Equal(t, want, network+" "+address)
	}
}

func TestBadConnectionFilesNameTheCause(t *testing.T) {
	for text, want := range map[string]string{
		``:                                  "unexpected end",
		`{}`:                                "shell_port must be",
		`{` + ports + `, "hb_port": 70000}`: "hb_port must be",
		`{` + ports + `, "ip": ""}`:         "ip is empty",
		`{` + ports + `, "transport": "x"}`: "use tcp or ipc",
		`{` + ports + `, "signature_scheme": "rot13"}`: "use hmac-sha256",
	} {
		_, err := readText(t, text)
		assert.ErrorContains(t, err, want)
	}
	_, err := ReadConnection(filepath.Join(t.TempDir(), "missing.json"))
	assert.ErrorIs(t, err, os.ErrNotExist)
}

//go:build !js

package protocol

import (
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"os"
	"strconv"
)

// Connection is the content of a connection file, by which a client tells a
// kernel where to listen and how to sign.
type Connection struct {
	Transport       string `json:"transport"` // "tcp" or "ipc"
	IP              string `json:"ip"`        // for ipc, the start of the sockets' paths
	ShellPort       int    `json:"shell_port"`
	ControlPort     int    `json:"control_port"`
	StdinPort       int    `json:"stdin_port"`
	IOPubPort       int    `json:"iopub_port"`
	HeartbeatPort   int    `json:"hb_port"`
	Key             string `json:"key"` // empty turns signing off
	SignatureScheme string `json:"signature_scheme"`
}

// ReadConnection reads a connection file.
func ReadConnection(path string) (Connection, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return Connection{}, fmt.Errorf("cannot read the connection file: %w", err)
	}
	c := Connection{Transport: "tcp", IP: "127.0.0.1", SignatureScheme: "hmac-sha256"}
	if err = json.Unmarshal(data, &c); err == nil {
		err = c.validate()
	}
	if err != nil {
		return Connection{}, fmt.Errorf("%s is not a usable Jupyter connection file: %w", path, err)
	}
	return c, nil
}

func (c Connection) validate() error {
	if c.Transport != "tcp" && c.Transport != "ipc" {
		return fmt.Errorf("transport is %q; use tcp or ipc", c.Transport)
	}
	if c.IP == "" {
		return errors.New("ip is empty; use 127.0.0.1 for tcp, or a path for ipc")
	}
	names := []string{"shell_port", "control_port", "stdin_port", "iopub_port", "hb_port"}
	for i, port := range []int{c.ShellPort, c.ControlPort, c.StdinPort, c.IOPubPort, c.HeartbeatPort} {
		if port < 1 || port > 65535 {
			return fmt.Errorf("%s must be a number from 1 to 65535", names[i])
		}
	}
	if digests[c.SignatureScheme] == nil {
		return fmt.Errorf("signature_scheme is %q; use hmac-sha256", c.SignatureScheme)
	}
	return nil
}

// endpoint returns the arguments of net.Listen for one of the ports.
func (c Connection) endpoint(port int) (network, address string) {
	if c.Transport == "ipc" {
		return "unix", fmt.Sprintf("%s-%d", c.IP, port)
	}
	host := c.IP
	if host == "*" {
		host = ""
	}
	return "tcp", net.JoinHostPort(host, strconv.Itoa(port))
}

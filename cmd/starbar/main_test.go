package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/starbar-kernel/starbar/cmd/starbar/internal/terminal"
	"github.com/starbar-kernel/starbar/internal/version"
)

func starbar(stdin string, args ...string) (status int, stdout, stderr string) {
	var out, errs strings.Builder
	status = execute(args, terminal.Streams{In: strings.NewReader(stdin), Out: &out, Err: &errs})
	return status, out.String(), errs.String()
}

func TestCommandLines(t *testing.T) {
	for _, c := range []struct {
		args, stdin    string
		status         int
		stdout, stderr string // all of stdout, and a part of stderr
	}{
		{args: "--version", stdout: "starbar " + version.Number + "\n"},
		{args: "--help", stdout: usage},
		{args: "run -h", stdout: usage},
		{args: "run -", stdin: "print(2^70)", stdout: "1180591620717411303424\n"},
		{args: "run -", stdin: "print(1)\nnameless", status: 1, stdout: "1\n", stderr: "2 | nameless"},
		{args: "run missing.sb", status: 1, stderr: "starbar: missing.sb: "},
		{args: "run", status: 2, stderr: "one script or notebook"},
		{args: "run a.sb b.sb", status: 2, stderr: "one script or notebook"},
		{args: "run a.ipynb -o", status: 2, stderr: "needs an argument"},
		{args: "run a.ipynb -o=", status: 2, stderr: "the path is empty"},
		{args: "latex", status: 2, stderr: "one notebook"},
		{args: "latex main.go", status: 1, stderr: "not a notebook"},
		{args: "install --user --sys-prefix", status: 2, stderr: "at most one"},
		{args: "kernel", status: 2, stderr: "-f FILE"},
		{args: "kernel -f missing.json", status: 1, stderr: "connection file"},
		{args: "main.go", status: 2, stderr: "starbar run main.go"},
		{args: "frobnicate", status: 2, stderr: "no command"},
		{stdin: "1 + 1\ndef f(n):\n    a = 2\n    return a * n\n\nf(4)\nfor i in [5]:\n    print(i)", stdout: "2\n8\n5\n"},
		{stdin: "1\nexit\n2\n", stdout: "1\n"},
		{stdin: "1\n1/0\n2\n", status: 1, stdout: "1\n", stderr: "ZeroDivisionError"},
	} {
		status, stdout, stderr := starbar(c.stdin, strings.Fields(c.args)...)
		assert.Equal(t, c.status, status, c)
		assert.Equal(t, c.stdout, stdout, c)
		assert.Contains(t, stderr, c.stderr, c)
		assert.Equal(t, c.stderr == "", stderr == "", stderr)
	}
}

func TestInstallGoesWhereItIsTold(t *testing.T) {
	root := t.TempDir()
	t.Setenv("JUPYTER_DATA_DIR", filepath.Join(root, "user"))
	t.Setenv("VIRTUAL_ENV", filepath.Join(root, "active"))
	for dir, args := range map[string][]string{
		"user":                 {"install"},
		"active/share/jupyter": {"install", "--sys-prefix"},
		"a b/share/jupyter":    {"install", "--prefix", filepath.Join(root, "a b")},
	} {
		status, _, stderr := starbar("", args...)
		assert.Zero(t, status, stderr)
		assert.FileExists(t, filepath.Join(root, dir, "kernels", "starbar", "kernel.json"))
	}
}

// Package peertest finds and runs the programs that differential tests compare
// Starbar with: Singular, Macaulay2, gfan, 4ti2 and Frobby.
//
// A test whose peer is not on PATH is skipped, so that go test needs only Go.
// With STARBAR_REQUIRE_PEERS=1, as in CI, it fails instead.
package peertest

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// patience bounds one run, so that a stuck peer fails its own test and is
// killed, instead of outliving the test binary.
const patience = 5 * time.Minute

// Path returns the path of the peer's executable. Call it before building
// inputs that only the peer needs.
func Path(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err == nil {
		return path
	}
	if os.Getenv("STARBAR_REQUIRE_PEERS") == "1" {
		t.Fatalf("%s is not on PATH, and STARBAR_REQUIRE_PEERS=1", name)
	}
	t.Skipf("%s is not on PATH", name)
	return ""
}

// Run feeds stdin to the peer in an empty directory and returns its standard
// output. The test fails if the peer does.
func Run(t testing.TB, stdin, name string, args ...string) string {
	t.Helper()
	return RunIn(t, t.TempDir(), stdin, name, args...)
}

// RunIn is Run in a given directory, for peers that read and write files.
func RunIn(t testing.TB, dir, stdin, name string, args ...string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, Path(t, name), args...)
	cmd.Dir = dir
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(stdin), &stdout, &stderr
	cmd.WaitDelay = time.Second
	if err := cmd.Run(); err != nil {
		t.Fatalf("%s %s: %v\n%s%s", name, strings.Join(args, " "), err, tail(&stdout), tail(&stderr))
	}
	return stdout.String()
}

// Singular runs a script and returns what it prints. Singular exits with
// status 0 after an error in a script, so its output is searched for one.
func Singular(t testing.TB, script string) string {
	t.Helper()
	out := Run(t, script+"\nquit;\n", "Singular", "--quiet", "--no-rc", "--no-tty", "--no-warn")
	for line := range strings.Lines(out) {
		if strings.HasPrefix(line, "   ? ") {
			t.Fatalf("Singular reported an error: %s", line)
		}
	}
	return out
}

// Macaulay2 runs a script and returns what it prints. A script shows only what it
// passes to print, and its first error fails the test.
func Macaulay2(t testing.TB, script string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "script.m2")
	if err := os.WriteFile(path, []byte("printWidth = 0;\n"+script+"\n"), 0o600); err != nil {
		t.Fatalf("writing the script: %v", err)
	}
	return Run(t, "", "M2", "--script", path)
}

func tail(output *bytes.Buffer) []byte {
	const shown = 2000
	return output.Bytes()[max(0, output.Len()-shown):]
}

package main

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"time"

	"github.com/starbar-kernel/starbar/bench/internal/digest"
)

// outcome is what one program made of one problem.
type outcome struct {
	CPU     time.Duration
	Answer  string // empty if there is none
	Failure string // empty if the program finished, or reached the limit
}

func (o outcome) String() string {
	switch {
	case o.Failure != "":
		return "failed"
	case o.Answer == "":
		return fmt.Sprintf("> %.0f s", o.CPU.Seconds())
	}
	return fmt.Sprintf("%.2f s", o.CPU.Seconds())
}

type runner struct {
	starbar, scratch, cache string
}

// run gives a script to a program on one thread. The limit is on CPU time, which other work on
// the machine does not change; the system counts it in whole seconds.
func (r runner) run(ctx context.Context, p problem, limit time.Duration, script string, command ...string) (outcome, error) {
	path := filepath.Join(r.scratch, "input.sb")
	if err := os.WriteFile(path, []byte(script), 0o600); err != nil {
		return outcome{}, err
	}
	limit = (limit + time.Second - 1).Truncate(time.Second)
	args := append([]string{"-c", `ulimit -t "$0" && exec "$@"`, strconv.Itoa(int(limit.Seconds()))}, command...)
	cmd := exec.CommandContext(ctx, "sh", append(args, path)...)
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr, cmd.Env = &stdout, &stderr, append(os.Environ(), "GOMAXPROCS=1")
	err := cmd.Run()
	if cmd.ProcessState == nil || ctx.Err() != nil {
		return outcome{}, fmt.Errorf("%s: %w", command[0], err)
	}
	o := outcome{CPU: cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()}
	switch {
	case err != nil && !cmd.ProcessState.Exited() && o.CPU > limit*3/4:
	case err != nil:
		o.Failure = fmt.Sprintf("%v: %.200q", err, stderr.String())
	case bytes.Contains(stdout.Bytes(), []byte("   ? ")): // how Singular reports an error
		o.Failure = fmt.Sprintf("%.200q", stdout.String())
	default:
		o.Answer = digest.Polynomials(p.characteristic, stdout.String()+"\n0") // the zero ideal may print nothing
	}
	return o, nil
}

func (r runner) runStarbar(ctx context.Context, p problem, limit time.Duration) (outcome, error) {
	return r.run(ctx, p, limit, p.forStarbar(), r.starbar, "run")
}

// runSingular reuses the outcome of an earlier survey with the same limit, if there is a cache.
func (r runner) runSingular(ctx context.Context, p problem, limit time.Duration) (o outcome, err error) {
	script := p.forSingular()
	path := filepath.Join(r.cache, fmt.Sprintf("%.12x.json", sha256.Sum256([]byte(limit.String()+script))))
	if r.cache != "" {
		if text, err := os.ReadFile(path); err == nil && json.Unmarshal(text, &o) == nil {
			return o, nil
		}
	}
	if o, err = r.run(ctx, p, limit, script, "Singular", "-q", "--no-rc"); err != nil || r.cache == "" {
		return o, err
	}
	text, err := json.Marshal(o)
	if err != nil {
		return o, err
	}
	return o, os.WriteFile(path, text, 0o600)
}

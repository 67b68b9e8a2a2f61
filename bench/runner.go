package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const mostRuns = 15

// ourLimit only ends a run that hangs.
const ourLimit = 2 * time.Hour

var errNotInstalled = errors.New("not installed")

type runner struct {
	repeat  time.Duration // a program runs again until it has taken this long, or mostRuns times
	scratch string
	limit   time.Duration // of a peer's run
	log     io.Writer
	paths   map[string]string // of the tools that are not looked for
}

// measurement is a program's cost and its answer.
type measurement struct {
	cost
	answer string
}

func (r runner) locate(tool string) (string, error) {
	if path, ok := r.paths[tool]; ok {
		return filepath.Abs(path)
	}
	if path, err := exec.LookPath(tool); err == nil {
		return path, nil
	}
	// "make bench" links there the peers that Debian 12 lacks.
	if path, err := filepath.EvalSymlinks(filepath.Join("bin", tool)); err == nil {
		return filepath.Abs(path)
	}
	return "", errNotInstalled
}

// series is the runs of one program so far, and the error that ended them.
type series struct {
	program
	limit time.Duration // of a run
	runs  []measurement
	spent time.Duration
	err   error
}

func (r runner) wantsMore(s *series) bool {
	return s.err == nil && s.spent <= r.repeat && len(s.runs) < mostRuns && (len(s.runs) == 0 || !s.runs[0].Stopped)
}

// shortlist runs each peer once, and stops one that is well behind an earlier one. It returns all the series, and
// those that may be the fastest: if none finished, the first that was stopped.
func (r runner) shortlist(ctx context.Context, peers []program) (all, near []*series) {
	behind := func(best time.Duration) time.Duration { return best + best/4 + 20*time.Millisecond }
	limit := r.limit
	for _, peer := range peers {
		s := &series{program: peer, limit: limit}
		if r.extend(ctx, s); s.finished() {
			limit = min(limit, behind(s.runs[0].Wall))
		}
		all, s.limit = append(all, s), r.limit
	}
	for _, s := range all {
		if s.finished() && (s.runs[0].Wall <= limit || s.tool == "starbar") {
			near = append(near, s)
		} else if s.err == nil {
			fmt.Fprintf(r.log, "  %s: at least %s\n", s.label, seconds(s.runs[0].Wall))
		}
	}
	if near == nil {
		near = all[max(0, slices.IndexFunc(all, func(s *series) bool { return s.err == nil })):][:1]
	}
	return all, near
}

func (s *series) finished() bool { return s.err == nil && !s.runs[0].Stopped }

// measure runs the programs in turn, so that a change in the machine's speed falls on all alike.
func (r runner) measure(ctx context.Context, all ...*series) {
	for slices.ContainsFunc(all, r.wantsMore) {
		for _, s := range all {
			if r.wantsMore(s) {
				r.extend(ctx, s)
			}
		}
	}
}

func (r runner) extend(ctx context.Context, s *series) {
	var m measurement
	switch m, s.err = r.once(ctx, s.program, s.limit); {
	case s.err != nil:
	case m.Stopped:
		s.runs = []measurement{m}
	case len(s.runs) > 0 && m.answer != s.runs[0].answer:
		s.err = errors.New("two runs gave different answers")
	default:
		s.runs, s.spent = append(s.runs, m), s.spent+m.Wall
	}
}

// median returns the median run, with the largest peak of memory.
func (r runner) median(s *series) (measurement, error) {
	if s.err != nil {
		return measurement{}, s.err
	}
	slices.SortFunc(s.runs, func(a, b measurement) int { return cmp.Compare(a.Wall, b.Wall) })
	median := s.runs[len(s.runs)/2]
	for _, m := range s.runs {
		median.Peak = max(median.Peak, m.Peak)
	}
	fmt.Fprintf(r.log, "  %s: %s, CPU %s, %d runs, answer %.60q\n", s.label, seconds(median.Wall), seconds(median.CPU), len(s.runs), median.answer)
	return median, nil
}

func (r runner) once(ctx context.Context, p program, limit time.Duration) (m measurement, err error) {
	path, err := r.locate(p.tool)
	if err != nil {
		return m, err
	}
	dir, err := os.MkdirTemp(r.scratch, "run-")
	if err != nil {
		return m, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	for name, content := range p.withFile(stdinFile, p.stdin).files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			return m, err
		}
	}
	if m.cost, err = r.supervised(ctx, dir, path, p, limit); err != nil || m.Stopped {
		return m, err
	}
	output, err := os.ReadFile(filepath.Join(dir, cmp.Or(p.result, stdoutFile)))
	if err != nil {
		return m, err
	}
	if m.answer = p.answerIn(string(output)); m.answer == "" {
		return m, fmt.Errorf("no answer in its output %.300q", output)
	}
	return m, nil
}

func (r runner) supervised(ctx context.Context, dir, path string, p program, limit time.Duration) (c cost, err error) {
	self, err := os.Executable()
	if err != nil {
		return c, err
	}
	if p.tool == "starbar" {
		limit = max(limit, ourLimit)
	}
	cmd := exec.CommandContext(ctx, self, append([]string{superviseFlag, limit.String(), path}, p.args...)...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), p.env...)
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	report, err := cmd.CombinedOutput()
	if err != nil {
		stderr, _ := os.ReadFile(filepath.Join(dir, stderrFile))
		return c, fmt.Errorf("%s: %s", strings.TrimSpace(string(report)), stderr[max(0, len(stderr)-1000):])
	}
	return c, json.Unmarshal(report, &c)
}

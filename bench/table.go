package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

// table prints each row as soon as it is measured. A failed run or a disagreement is an error.
func (r runner) table(ctx context.Context, w io.Writer, chosen []comparison) error {
	if len(chosen) == 0 {
		return nil
	}
	fmt.Fprintln(w, "| work | Starbar | peak | peer | time | peak | ratio | answers |")
	fmt.Fprintln(w, "| --- | ---: | ---: | --- | ---: | ---: | ---: | --- |")
	var failures []error
	tools := map[string]bool{}
	for _, c := range chosen {
		fmt.Fprintln(r.log, c.name)
		ours, peer := c.programs()
		for _, p := range ours.or(peer).entrants() {
			tools[p.tool] = true
		}
		cells, err := r.row(ctx, ours, peer)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", c.name, err))
		}
		fmt.Fprintf(w, "| %s | %s |\n", c.name, strings.Join(cells, " | "))
	}
	fmt.Fprintln(w, "\nThe peer is the fastest of those tried, and the ratio is its time over Starbar's. Times are of whole processes: medians, where runs are short.")
	fmt.Fprintf(w, "\nVersions: %s.\n\nHardware: %s.\n", r.versions(slices.Sorted(maps.Keys(tools))), hardware())
	return errors.Join(failures...)
}

func (r runner) row(ctx context.Context, ours, peer program) ([]string, error) {
	ourRuns := &series{program: ours}
	all, near := r.shortlist(ctx, peer.entrants())
	r.measure(ctx, append([]*series{ourRuns}, near...)...)
	a, err := r.median(ourRuns)
	if err == nil && a.Stopped {
		err = errors.New("it did not finish")
	}
	if err != nil {
		return []string{"**failed**", "", peer.label, "", "", "", ""}, fmt.Errorf("%s: %w", ours.label, err)
	}
	answers, err := compareAnswers(ours.label, a.answer, all)
	fastest, b := near[0], measurement{}
	for _, s := range near {
		if m, err := r.median(s); err == nil && (b.Wall == 0 || m.Wall < b.Wall) {
			fastest, b = s, m
		}
	}
	cells, bound := []string{seconds(a.Wall), megabytes(a.Peak), fastest.label}, ""
	switch {
	case errors.Is(fastest.err, errNotInstalled):
		return append(cells, "not installed", "", "", answers), err
	case fastest.err != nil:
		return append(cells, "**failed**", "", "", answers), err
	case b.Stopped:
		bound = "> "
	}
	return append(cells, bound+seconds(b.Wall), bound+megabytes(b.Peak), bound+figure(b.Wall.Seconds()/a.Wall.Seconds())+"x", answers), err
}

// compareAnswers holds every peer that finished to Starbar's answer.
func compareAnswers(label, answer string, peers []*series) (verdict string, err error) {
	verdict = "unchecked"
	for _, s := range peers {
		switch {
		case errors.Is(s.err, errNotInstalled):
		case s.err != nil:
			err = errors.Join(err, fmt.Errorf("%s: %w", s.label, s.err))
		case !s.finished():
		case s.runs[0].answer == answer || s.brief && strings.HasPrefix(answer, s.runs[0].answer+" "):
			verdict = "agree"
		default:
			return "**differ**", fmt.Errorf("%s answers %.200q, but %s answers %.200q", label, answer, s.label, s.runs[0].answer)
		}
	}
	return verdict, err
}

// figure writes three significant digits, without an exponent.
func figure(x float64) string {
	decimals := 2 - math.Floor(math.Log10(x))
	return strconv.FormatFloat(x, 'f', int(min(max(decimals, 0), 3)), 64)
}

func seconds(d time.Duration) string {
	if d < time.Second {
		return figure(1000*d.Seconds()) + " ms"
	}
	return figure(d.Seconds()) + " s"
}

func megabytes(bytes int64) string {
	if bytes == 0 {
		return ""
	}
	return fmt.Sprintf("%.0f MB", float64(bytes)/1e6)
}

func cores() int { return runtime.GOMAXPROCS(0) }

var (
	versionArgument = map[string]string{"Singular": "--dump-versiontuple", newerSingular: "--dump-versiontuple", "gfan": "_version", "frobby": "help", "msolve": "-V"}
	versionNumber   = regexp.MustCompile(`\d+(\.\d+)+`)
	processorName   = regexp.MustCompile(`model name\s*: (.*)`)
)

func (r runner) versions(tools []string) string {
	found := []string{runtime.Version()}
	for _, tool := range tools {
		path, err := r.locate(tool)
		if err != nil {
			found = append(found, tool+" not installed")
			continue
		}
		argument, ok := versionArgument[tool]
		if !ok {
			argument = "--version"
		}
		text, _ := exec.Command(path, argument).CombinedOutput() // some exit with 1 after printing it
		found = append(found, strings.TrimSpace(tool+" "+versionNumber.FindString(string(text))))
	}
	return strings.Join(found, ", ")
}

func hardware() string {
	text := fmt.Sprintf("%d cores, %s/%s", cores(), runtime.GOOS, runtime.GOARCH)
	info, _ := os.ReadFile("/proc/cpuinfo") // Linux only
	if match := processorName.FindSubmatch(info); match != nil {
		return string(match[1]) + ", " + text
	}
	return text
}

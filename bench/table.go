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
		tools[ours.tool], tools[peer.tool] = true, true
		cells, err := r.row(ctx, ours, peer)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", c.name, err))
		}
		fmt.Fprintf(w, "| %s | %s |\n", c.name, strings.Join(cells, " | "))
	}
	fmt.Fprintln(w, "\nThe ratio is the peer's time over Starbar's. Times are of whole processes: medians, where runs are short.")
	fmt.Fprintf(w, "\nVersions: %s.\n\nHardware: %s.\n", r.versions(slices.Sorted(maps.Keys(tools))), hardware())
	return errors.Join(failures...)
}

func (r runner) row(ctx context.Context, ours, peer program) ([]string, error) {
	ourRuns, peerRuns := &series{program: ours}, &series{program: peer}
	r.measure(ctx, ourRuns, peerRuns)
	a, err := r.median(ourRuns)
	if err == nil && a.Stopped {
		err = errors.New("it did not finish")
	}
	if err != nil {
		return []string{"**failed**", "", peer.label, "", "", "", ""}, fmt.Errorf("%s: %w", ours.label, err)
	}
	cells := []string{seconds(a.Wall), megabytes(a.Peak), peer.label}
	b, err := r.median(peerRuns)
	switch {
	case errors.Is(err, errNotInstalled):
		return append(cells, "not installed", "", "", "unchecked"), nil
	case err != nil:
		return append(cells, "**failed**", "", "", "unchecked"), fmt.Errorf("%s: %w", peer.label, err)
	}
	ratio := b.Wall.Seconds() / a.Wall.Seconds()
	bound, answers := "", "agree"
	if b.Stopped {
		bound, answers = "> ", "unchecked"
	} else if a.answer != b.answer {
		answers, err = "**differ**", fmt.Errorf("%s answers %.200q, but %s answers %.200q", ours.label, a.answer, peer.label, b.answer)
	}
	return append(cells, bound+seconds(b.Wall), bound+megabytes(b.Peak), bound+figure(ratio)+"x", answers), err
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
	versionArgument = map[string]string{"Singular": "--dump-versiontuple", "gfan": "_version", "frobby": "help", "msolve": "-V"}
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

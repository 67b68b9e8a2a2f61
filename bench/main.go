// Bench runs Starbar and its peers as whole processes on the same inputs, checks
// that their answers agree, and prints time, peak memory and the ratio as Markdown.
//
// Run it with "make bench", or from the repository's root with
//
//	go run ./bench [-limit DURATION] [-repeat DURATION] [-long] [-list] [REGEXP]
//
// Each *_cases.go file adds the comparisons of one subject.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"slices"
	"time"
)

func main() {
	if len(os.Args) > 1 && os.Args[1] == superviseFlag {
		os.Exit(supervise(os.Args[2:]))
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context) error {
	limit := flag.Duration("limit", 200*time.Second, "stop a peer after this long; its ratio is then a lower bound")
	repeat := flag.Duration("repeat", 3*time.Second, "run each program again until it has taken this long, at most 15 times")
	long := flag.Bool("long", false, "include the comparisons that take many minutes")
	list := flag.Bool("list", false, "name the comparisons and run none")
	binary := flag.String("starbar", "", "the binary to measure (default: build ./cmd/starbar)")
	python := flag.String("python", filepath.Join(".venv", "bin", "python"), "a Python that has ipykernel")
	flag.Parse()
	if flag.NArg() > 1 {
		return errors.New("give flags first, and then at most one regular expression")
	}
	filter, err := regexp.Compile("(?i)" + flag.Arg(0))
	if err != nil {
		return err
	}
	chosen := choose(comparisons, filter, *long)
	commands := slices.DeleteFunc(sections, func(s section) bool { return !filter.MatchString(s.name) })
	jobs := slices.DeleteFunc(scaledJobs, func(j scaledJob) bool { return !filter.MatchString(j.title()) })
	if len(chosen)+len(jobs)+len(commands) == 0 {
		return fmt.Errorf("nothing matches %q; -long -list names everything", flag.Arg(0))
	}
	if *list {
		printNames(chosen, jobs, commands)
		return nil
	}

	scratch, err := os.MkdirTemp("", "starbar-bench-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	if *binary == "" {
		*binary = filepath.Join(scratch, "starbar")
		if out, err := exec.CommandContext(ctx, "go", "build", "-o", *binary, "./cmd/starbar").CombinedOutput(); err != nil {
			return fmt.Errorf("building ./cmd/starbar: %w\n%s", err, out)
		}
	}
	r := runner{scratch: scratch, limit: *limit, repeat: *repeat, log: os.Stderr, paths: map[string]string{"starbar": *binary, "python": *python}}
	return errors.Join(r.table(ctx, os.Stdout, chosen), r.scalingTable(ctx, os.Stdout, jobs), r.sections(ctx, os.Stdout, commands))
}

func choose(all []comparison, filter *regexp.Regexp, long bool) []comparison {
	return slices.DeleteFunc(slices.Clone(all), func(c comparison) bool {
		return c.long && !long || !filter.MatchString(c.name)
	})
}

func printNames(chosen []comparison, jobs []scaledJob, commands []section) {
	for _, c := range chosen {
		fmt.Println(c.name)
	}
	for _, j := range jobs {
		fmt.Println(j.title())
	}
	for _, s := range commands {
		fmt.Println(s.name)
	}
}

func (r runner) sections(ctx context.Context, w io.Writer, commands []section) error {
	var failures []error
	for _, s := range commands {
		fmt.Fprintf(w, "\n### %s\n\n", s.name)
		argv := slices.Clone(s.argv)
		for i, arg := range argv {
			if path, ok := r.paths[arg]; ok {
				argv[i] = path
			}
		}
		cmd := exec.CommandContext(ctx, argv[0], argv[1:]...)
		cmd.Stdout, cmd.Stderr = w, r.log
		if err := cmd.Run(); err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", s.name, err))
		}
	}
	return errors.Join(failures...)
}

// Survey runs a folder of polynomial systems through Starbar and Singular, in grevlex and lex,
// over QQ and GF(32003), compares the reduced bases, and lists where Starbar loses.
//
// Run it with "make survey DIR=FOLDER", or with
//
//	go run ./bench/survey -starbar BINARY [-limit DURATION] [-match REGEXP] [-cache FOLDER] [-all] FOLDER
//
// It reads the files *.ms, in msolve's format. Times are CPU times of whole processes on one thread,
// printing included. The exit status is 1 if the programs disagree, or Starbar fails.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"strings"
	"time"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := survey(ctx)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "survey:", err)
		os.Exit(1)
	}
}

func survey(ctx context.Context) (err error) {
	var r runner
	flag.StringVar(&r.starbar, "starbar", "starbar", "the binary to measure")
	flag.StringVar(&r.cache, "cache", "", "a folder that keeps Singular's times and answers for later surveys")
	limit := flag.Duration("limit", 5*time.Second, "the CPU time after which Singular is stopped, in whole seconds")
	match := flag.String("match", "", `only the problems whose name, such as "Cyclic_6 lex QQ", matches this regular expression`)
	all := flag.Bool("all", false, "list every problem, not only the losses")
	finished := flag.Bool("finished", false, "leave out the problems that Singular does not finish")
	flag.Parse()
	if flag.NArg() != 1 || flag.Arg(0) == "" || *limit <= 0 {
		return errors.New("give flags, with a positive limit, and then one folder: make survey DIR=FOLDER")
	}
	problems, err := problemsIn(flag.Arg(0), *match)
	if err != nil {
		return err
	}
	if err := r.prepare(); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(r.scratch) }()
	report := newReport(os.Stdout, *all)
	for _, p := range problems {
		peer, err := r.runSingular(ctx, p, *limit)
		if err != nil {
			return err
		}
		if peer.Answer == "" && *finished {
			continue
		}
		ours, err := r.runStarbar(ctx, p, max(*limit, allowed(peer)))
		if err != nil {
			return err
		}
		report.add(p, ours, peer)
	}
	return report.finish()
}

func (r *runner) prepare() (err error) {
	for _, program := range []string{r.starbar, "Singular"} {
		if _, err := exec.LookPath(program); err != nil {
			return err
		}
	}
	if r.cache != "" {
		if err := os.MkdirAll(r.cache, 0o750); err != nil {
			return err
		}
	}
	r.scratch, err = os.MkdirTemp("", "starbar-survey-")
	return err
}

// problemsIn passes over a file that it cannot read, and says so.
func problemsIn(folder, match string) (problems []problem, err error) {
	filter, err := regexp.Compile(match)
	if err != nil {
		return nil, err
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if !strings.HasSuffix(entry.Name(), ".ms") {
			continue
		}
		s, err := readSystem(filepath.Join(folder, entry.Name()))
		if err != nil {
			fmt.Fprintf(os.Stderr, "survey: leaving out %s: %v\n", entry.Name(), err)
			continue
		}
		for _, p := range s.problems() {
			if filter.MatchString(p.String()) {
				problems = append(problems, p)
			}
		}
	}
	if len(problems) == 0 {
		return nil, fmt.Errorf("no system in %s matches; the files must be in msolve's format and end in .ms", folder)
	}
	return problems, nil
}

// Package prompt is Starbar's read-evaluate-print loop.
package prompt

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"

	"github.com/peterh/liner"

	"github.com/starbar-kernel/starbar/cmd/starbar/internal/terminal"
	"github.com/starbar-kernel/starbar/internal/textfile"
	"github.com/starbar-kernel/starbar/internal/version"
	"github.com/starbar-kernel/starbar/lang"
)

const (
	firstPrompt = ">>> "
	nextPrompt  = "... "
)

var exitWords = []string{"exit", "exit()", "quit", "quit()"}

// readLine returns one line without its end. Its error is io.EOF at the end of
// the input, and liner.ErrPromptAborted after Ctrl-C.
type readLine func(prompt string) (string, error)

type loop struct {
	session *lang.Session
	streams terminal.Streams
	read    readLine
	count   int
}

// Run reads, runs and shows inputs until they end. When they do not come from a
// terminal there are no prompts, and the first error ends the run.
func Run(streams terminal.Streams) error {
	l := &loop{session: lang.NewSession(), streams: streams}
	if terminal.Is(streams.In) {
		return l.interact()
	}
	file, err := textfile.ReadStream("stdin", streams.In)
	if err == nil {
		file, err = file.AsScript()
	}
	if err != nil {
		return err
	}
	if file.Warning != "" {
		fmt.Fprintln(streams.Err, "warning:", file.Warning)
	}
	l.read = linesOf(file.Text)
	for err == nil {
		err = l.step()
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func linesOf(text string) readLine {
	return func(string) (line string, err error) {
		if text == "" {
			return "", io.EOF
		}
		line, text, _ = strings.Cut(text, "\n")
		return line, nil
	}
}

func (l *loop) interact() error {
	// A Ctrl-C that comes just after a cell has ended must not end the process.
	late := make(chan os.Signal, 1)
	signal.Notify(late, os.Interrupt)
	defer signal.Stop(late)

	if canEdit(l.streams) {
		editor := newEditor(l.session, l.streams)
		defer editor.close()
		l.read = editor.read
	} else {
		l.read = plainLines(l.streams)
	}
	fmt.Fprintf(l.streams.Err, "Starbar %s. Tab completes, ?name explains, Ctrl-C interrupts, Ctrl-D leaves.\n", version.Number)
	for {
		err := l.step()
		_, failed := errors.AsType[*lang.Error](err)
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case failed:
			fmt.Fprintln(l.streams.Err, err)
		case err != nil && !errors.Is(err, liner.ErrPromptAborted):
			return err
		}
	}
}

// step reads one input and runs it.
func (l *loop) step() error {
	code, err := l.readInput()
	switch word := strings.TrimSpace(code); {
	case err != nil || word == "":
		return err
	case slices.Contains(exitWords, word):
		return io.EOF
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	l.count++
	out := terminal.NewOutput(l.streams)
	value, err := l.session.Run(ctx, lang.Source{Name: fmt.Sprintf("input %d", l.count), Text: code}, out)
	out.Display(value)
	out.EndLine()
	if failure := out.Close(); failure != nil {
		return failure
	}
	if ctx.Err() != nil && terminal.Is(l.streams.Err) {
		fmt.Fprint(l.streams.Err, "\r") // the report covers the terminal's ^C
	}
	return err
}

// readInput reads lines until they are complete, or can never be.
func (l *loop) readInput() (string, error) {
	code, err := l.read(firstPrompt)
	for err == nil {
		if state, _ := lang.Check(code); state != lang.Incomplete {
			break
		}
		var line string
		if line, err = l.read(nextPrompt); errors.Is(err, io.EOF) {
			return code, nil
		}
		code += "\n" + line
	}
	return code, err
}

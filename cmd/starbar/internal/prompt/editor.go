package prompt

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/peterh/liner"

	"github.com/starbar-kernel/starbar/cmd/starbar/internal/terminal"
	"github.com/starbar-kernel/starbar/lang"
)

const (
	indentation = "    "
	// minColumns is the narrowest terminal in which liner edits.
	minColumns = 20
)

func canEdit(streams terminal.Streams) bool {
	return liner.TerminalSupported() && terminal.Columns(streams.Out) >= minColumns
}

// plainLines reads without editing. liner's own fallback would cut long lines in two.
func plainLines(streams terminal.Streams) readLine {
	input := bufio.NewReader(streams.In)
	return func(prompt string) (string, error) {
		fmt.Fprint(streams.Err, prompt)
		line, err := input.ReadString('\n')
		if line != "" {
			err = nil
		}
		return strings.TrimRight(line, "\r\n"), err
	}
}

// editor reads lines from the terminal, with history and completion. It does not
// indent by itself, because that would spoil pasted code.
type editor struct {
	state   *liner.State
	history historyFile
	screen  io.Writer
}

func newEditor(session *lang.Session, streams terminal.Streams) *editor {
	e := &editor{state: liner.NewLiner(), history: findHistory(), screen: streams.Out}
	e.state.SetCtrlCAborts(true)
	e.state.SetMultiLineMode(true)
	e.state.SetTabCompletionStyle(liner.TabPrints)
	e.state.SetWordCompleter(func(line string, cursor int) (string, []string, string) {
		return complete(session, line, cursor)
	})
	for _, line := range e.history.load() {
		e.state.AppendHistory(line)
	}
	return e
}

func (e *editor) read(prompt string) (string, error) {
	line, err := e.state.Prompt(prompt)
	if errors.Is(err, io.EOF) {
		fmt.Fprintln(e.screen)
	}
	if err == nil && strings.TrimSpace(line) != "" {
		e.state.AppendHistory(line)
		e.history.add(line)
	}
	return line, err
}

func (e *editor) close() { _ = e.state.Close() }

// complete returns the choices for the word at the cursor, and the text around
// that word. At the start of a line, Tab indents.
func complete(session *lang.Session, line string, cursor int) (head string, choices []string, tail string) {
	runes := []rune(line)
	if before := string(runes[:cursor]); strings.TrimSpace(before) == "" {
		return before, []string{indentation}, string(runes[cursor:])
	}
	matches, start, end := session.Complete(line, cursor)
	for _, match := range matches {
		choices = append(choices, match.Text)
	}
	return string(runes[:start]), choices, string(runes[end:])
}

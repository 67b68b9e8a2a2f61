package runner

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/cmd/starbar/internal/notebook"
	"github.com/starbar-kernel/starbar/cmd/starbar/internal/terminal"
	"github.com/starbar-kernel/starbar/internal/textfile"
)

type object = map[string]any

func code(source string, tags ...string) object {
	return object{"cell_type": "code", "source": source, "metadata": object{"tags": append([]string{}, tags...)}}
}

func book(t *testing.T, cells ...object) string {
	text, err := json.Marshal(object{"nbformat": 4, "nbformat_minor": 4, "metadata": object{}, "cells": cells})
	require.NoError(t, err)
	return string(text)
}

func write(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func content(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

func run(ctx context.Context, path, target string) (stdout, stderr string, err error) {
	var out, warnings strings.Builder
	err = Run(ctx, path, target, terminal.Streams{Out: &out, Err: &warnings})
	return out.String(), warnings.String(), err
}

func TestScriptShowsOnlyWhatItPrintsAndDisplays(t *testing.T) {
	stdout, stderr, err := run(t.Context(), write(t, "a.sb", "print(1)\ndisplay(1/2)\n3"), "")
	require.NoError(t, err)
	assert.Equal(t, "1\n1/2\n", stdout)
	assert.Empty(t, stderr)
}

func TestNotebookPrintsItsOutputsAndObeysTags(t *testing.T) {
	path := write(t, "a.ipynb", book(t,
		object{"cell_type": "markdown", "source": "not code"},
		code("a = 2\nprint(a)\na + 1"), code("a = 0", tagSkip), code("1/0", tagRaises), code("a;"), code("a")))
	stdout, stderr, err := run(t.Context(), path, "")
	require.NoError(t, err)
	assert.Equal(t, "2\n3\n2\n", stdout)
	assert.Contains(t, stderr, "ZeroDivisionError")
}

func TestFilesAsWindowsSavesThem(t *testing.T) {
	for name, text := range map[string]string{"a.sb": "print('Gröbner')\r\n", "a.ipynb": book(t, code("if True:\r\n  print('Gröbner')\r\n"))} {
		wide := []byte{0xff, 0xfe}
		for _, unit := range utf16.Encode([]rune(text)) {
			wide = append(wide, byte(unit), byte(unit>>8))
		}
		for _, saved := range []string{"\ufeff" + text, string(wide)} {
			stdout, _, err := run(t.Context(), write(t, name, saved), "")
			require.NoError(t, err)
			assert.Equal(t, "Gröbner\n", stdout)
		}
	}
}

func TestNotebookRunsInItsOwnFolder(t *testing.T) {
	path := write(t, "a.ipynb", book(t, code("%run beside.sb"), code("a")))
	require.NoError(t, os.WriteFile(filepath.Join(filepath.Dir(path), "beside.sb"), []byte("a = 6 * 7"), 0o600))
	t.Chdir(t.TempDir())
	stdout, _, err := run(t.Context(), path, "out.ipynb")
	require.NoError(t, err)
	assert.Empty(t, stdout)
	assert.Contains(t, content(t, "out.ipynb"), `"42"`)
}

func TestFailedOrInterruptedRunLeavesTheFile(t *testing.T) {
	text := book(t, code("1"), code("unknown_name"))
	path := write(t, "a.ipynb", text)
	_, _, err := run(t.Context(), path, path)
	assert.ErrorContains(t, err, "NameError")
	assert.ErrorContains(t, err, "cell 2")
	assert.Equal(t, text, content(t, path))

	text = book(t, code("while True:\n  a = 1", tagRaises))
	path = write(t, "a.ipynb", text)
	interrupted, interrupt := context.WithCancel(t.Context())
	interrupt()
	_, _, err = run(interrupted, path, path)
	assert.ErrorContains(t, err, "KeyboardInterrupt")
	assert.Equal(t, text, content(t, path))
}

func TestHopelessTargetIsRefusedBeforeTheRun(t *testing.T) {
	path := write(t, "a.ipynb", book(t, code("unknown_name")))
	_, _, err := run(t.Context(), path, filepath.Join(path+".missing", "out.ipynb"))
	assert.ErrorContains(t, err, "does not exist")
	_, _, err = run(t.Context(), write(t, "a.sb", "1"), path)
	assert.ErrorContains(t, err, "-o is for notebooks")

	legacy := write(t, "a.ipynb", strings.Replace(book(t, code("'ö'")), "ö", "\xf6", 1))
	_, _, err = run(t.Context(), legacy, legacy)
	assert.ErrorContains(t, err, "not overwritten")
}

func TestEditsDuringTheRunAreKept(t *testing.T) {
	file := textfile.File{Text: book(t, code("1"))}
	file.Name = write(t, "a.ipynb", file.Text)
	executed, err := notebook.Parse(file)
	require.NoError(t, err)
	target, err := newTarget(file.Name, file)
	require.NoError(t, err)

	require.NoError(t, os.WriteFile(file.Name, []byte("edited"), 0o600))
	_, spare, _ := strings.Cut(target.write(executed).Error(), "the executed notebook is in ")
	assert.Equal(t, "edited", content(t, file.Name))
	assert.JSONEq(t, file.Text, content(t, spare))
}

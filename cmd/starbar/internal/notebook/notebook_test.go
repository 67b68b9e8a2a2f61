package notebook

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/internal/textfile"
)

// sample was written by Python's nbformat.
func sample(t testing.TB) textfile.File {
	file, err := textfile.Read("testdata/jupyter.ipynb")
	require.NoError(t, err)
	return file
}

func parse(text string) (*Notebook, error) { return Parse(textfile.File{Name: "a.ipynb", Text: text}) }

func encode(t *testing.T, n *Notebook) string {
	text, err := n.Encode()
	require.NoError(t, err)
	return string(text)
}

func withCell(cell string) string { return `{"nbformat": 4, "cells": [` + cell + `]}` }

func TestJupytersFileIsWrittenBackByteForByte(t *testing.T) {
	n, err := Parse(sample(t))
	require.NoError(t, err)
	assert.Equal(t, "starbar", n.Language())
	assert.Equal(t, "x = 2\nx^10", n.Cells[1].Source)
	assert.True(t, n.Cells[1].HasTag("parameters"))
	assert.False(t, n.Cells[0].IsCode)
	assert.Equal(t, sample(t).Text, encode(t, n))
}

func TestWhatGoCannotRepresentIsKept(t *testing.T) {
	n, err := parse(withCell(`{"cell_type": "future", "source": "half a pair: \ud83d", "size": 1e999}`))
	require.NoError(t, err)
	assert.Contains(t, encode(t, n), `"half a pair: \ud83d"`)
	assert.Contains(t, encode(t, n), `1e999`)
}

func TestOutputsAreStoredAsJupyterStoresThem(t *testing.T) {
	n, err := parse(withCell(`{"cell_type": "code", "source": "1"}`))
	require.NoError(t, err)
	var outputs Outputs
	outputs.Stream("stdout", "a\nb")
	outputs.Stream("stderr", "")
	outputs.Stream("stdout", "c\n")
	outputs.Stream("stderr", "d\n")
	outputs.Display(display.Bundle{Data: map[string]string{"image/svg+xml": "<svg>\n</svg>", "image/png": "AAAA"}})
	outputs.Result(3, display.Bundle{Data: map[string]string{"text/plain": "1"}, Metadata: map[string]any{"k": 1}})
	outputs.Error("NameError", "y", []string{"NameError: y"})
	n.Cells[0].SetOutputs(3, &outputs)
	assert.JSONEq(t, `{"nbformat": 4, "metadata": {}, "cells": [{"cell_type": "code", "source": "1", "execution_count": 3, "outputs": [
		{"output_type": "stream", "name": "stdout", "text": ["a\n", "bc\n"]},
		{"output_type": "stream", "name": "stderr", "text": ["d\n"]},
		{"output_type": "display_data", "metadata": {}, "data": {"image/svg+xml": ["<svg>\n", "</svg>"], "image/png": "AAAA"}},
		{"output_type": "execute_result", "execution_count": 3, "metadata": {"k": 1}, "data": {"text/plain": ["1"]}},
		{"output_type": "error", "ename": "NameError", "evalue": "y", "traceback": ["NameError: y"]}]}]}`, encode(t, n))

	n.Cells[0].SetOutputs(4, new(Outputs))
	assert.Contains(t, encode(t, n), `"outputs": []`)
}

var broken = map[string]string{
	" \n":                               "a.ipynb: the notebook is an empty file",
	"{\n \"cells\": [\n<<<<<<< HEAD\n":  "a.ipynb, line 3: the notebook's JSON is broken",
	"{\n \"cells\": [":                  "a.ipynb, line 2: the notebook's JSON is broken",
	"[1]":                               "this is not a notebook",
	"null":                              "this is not a notebook",
	`{"nbformat": 3, "worksheets": []}`: "jupyter nbconvert --to notebook",
	`{"nbformat": 5, "cells": []}`:      "has format 5",
	`{"nbformat": 4, "cells": null}`:    `no list of "cells"`,
	`{"nbformat": 4, "metadata": []}`:   `"metadata" is not`,
	withCell(`7`):                       `cell 1 from the top: it has no "cell_type"`,
	withCell(`{"cell_type": "code"}`):   `"source" is neither`,

	withCell(`{"cell_type": "code", "source": ["a", 1]}`):                    `"source" is neither`,
	withCell(`{"cell_type": "code", "source": "", "metadata": {"tags": 1}}`): `"tags"`,
}

func TestBrokenNotebooksNameTheCause(t *testing.T) {
	for text, want := range broken {
		_, err := parse(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestRecognise(t *testing.T) {
	assert.True(t, Recognise(textfile.File{Name: "A.IPYNB", Text: "broken"}))
	assert.True(t, Recognise(textfile.File{Name: "stdin", Text: sample(t).Text}))
	assert.False(t, Recognise(textfile.File{Name: "a.sb", Text: `{"a": 1}`}))
	assert.False(t, Recognise(textfile.File{Name: "a.sb", Text: `{x, y}`}))
}

// FuzzParse checks that whatever is accepted is written back with the same meaning.
func FuzzParse(f *testing.F) {
	f.Add([]byte(sample(f).Text))
	for text := range broken {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := textfile.Decode("a.ipynb", data)
		if err != nil {
			return
		}
		n, err := Parse(file)
		if err != nil {
			require.ErrorContains(t, err, "a.ipynb")
			return
		}
		n.Language()
		written := encode(t, n)
		again, err := parse(written)
		require.NoError(t, err)
		require.Equal(t, written, encode(t, again))

		var before, after map[string]any
		if json.Unmarshal([]byte(file.Text), &before) == nil && before["metadata"] != nil {
			require.NoError(t, json.Unmarshal([]byte(written), &after))
			require.Equal(t, before, after)
		}
	})
}

package paper

import (
	"cmp"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/cmd/starbar/internal/terminal"
	"github.com/starbar-kernel/starbar/internal/peertest"
)

type object = map[string]any

const dotPNG = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="

func writeBook(t *testing.T, cells ...object) string {
	t.Helper()
	text, err := json.Marshal(object{"nbformat": 4, "nbformat_minor": 4, "cells": cells})
	require.NoError(t, err)
	path := filepath.Join(t.TempDir(), "my notes.ipynb")
	require.NoError(t, os.WriteFile(path, text, 0o600))
	return path
}

func code(source string, outputs ...object) object {
	return object{"cell_type": "code", "source": source, "outputs": outputs}
}

func export(t *testing.T, path string, options Options) (source, warnings string) {
	t.Helper()
	var stderr strings.Builder
	require.NoError(t, Export(t.Context(), path, options, terminal.Streams{Out: io.Discard, Err: &stderr}))
	text, err := os.ReadFile(cmp.Or(options.Target, withoutExtension(path)+".tex"))
	require.NoError(t, err)
	return string(text), stderr.String()
}

func compile(t *testing.T, notebookPath string) {
	t.Helper()
	name := withoutExtension(filepath.Base(notebookPath)) + ".tex"
	log := peertest.RunIn(t, filepath.Dir(notebookPath), "", "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-draftmode", name)
	assert.NotContains(t, log, "Overfull")
}

func TestMarkdown(t *testing.T) {
	awkward, err := os.ReadFile("testdata/awkward.md")
	require.NoError(t, err)
	path := writeBook(t, object{"cell_type": "markdown", "source": string(awkward), "attachments": object{"dot 1.png": object{"image/png": dotPNG}}})
	source, warnings := export(t, path, Options{})
	for _, part := range []string{
		`\section*{Gröbner bases over \(\mathbb{F}_2\), 100\% \& \texttt{a\symbol{95}b}}`,
		`A “quoted" word, \emph{one}`, `5 \$ and {*}stars{*}, tags \& R\&D\_1 \#2.`,
		`\(a_1 * b_2 * c \lt d\), \(e_3\) and \(\text{if $x$ is}\)`,
		`\href{https://example.org/a_b?c=1\&d=\%20\#e\%7E\%C3\%B6}{link}`, "and a neighbour.",
		"\\[\n\\NM(t) = x\n- y\n+ z\n\\]", "\n\n\\begin{align*}", `\item[4.] four`, `\begin{longtable}[l]{lr}`, `{[}a] \(|x|\) &`,
		"$x\n\nand $y \\symbol{123}", `Inside a block \ensuremath{<} \(z_1\)`, `\includegraphics[scale=0.6]{my-notes-`,
		`\DeclareUnicodeCharacter{0151}{\TextOrMath{\H{o}}`,
	} {
		assert.Contains(t, source, part)
	}
	assert.NotContains(t, source, "hidden")
	assert.Regexp(t, "^warning: the image https://example.org/a.png is left out.*\nwarning: .*: 変数🙂\n$", warnings)
	compile(t, path)
}

func TestTallAndWideOutputsFitThePage(t *testing.T) {
	path := writeBook(t,
		code("ring QQ[x, y, z]\ngroebner(ideal(x^3 + y^2*z - 3*x + 1, y^3 - x*z + 2, z^2 - x*y + x - 5), order=lex)"),
		code(`table([(k, x^k, "é ≤ 100%") for k in range(100)], header=["k", "power", "text"])`),
		code("display(table([range(10^9, 10^9 + 20)]), matrix([[x^k + 1 for k in range(24)]]), plot([1, 4, 9]), (x + y + z)^9)"),
		code(`print("{" * 300, "\\end{alltt}")`))
	before, err := os.ReadFile(path)
	require.NoError(t, err)
	source, warnings := export(t, path, Options{Run: true})
	assert.Empty(t, warnings)
	assert.Equal(t, 3, strings.Count(source, "$k$ & power & text"), "each piece of the table has the header")
	assert.Equal(t, 100, strings.Count(source, `100\%`))
	assert.Contains(t, source, `\begin{tikzpicture}`)
	after, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, before, after)
	compile(t, path)
}

func TestSavedOutputs(t *testing.T) {
	stream := func(text string) object { return object{"output_type": "stream", "name": "stdout", "text": text} }
	shown := func(data, metadata object) object {
		return object{"output_type": "display_data", "data": data, "metadata": metadata}
	}
	hidden := code("secret", stream("kept"))
	hidden["metadata"] = object{"tags": []string{"remove-input"}}
	path := writeBook(t, hidden,
		object{"cell_type": "raw", "source": []string{`\new`, "page"}},
		object{"cell_type": "raw", "source": "secret", "metadata": object{"raw_mimetype": "text/html"}},
		code("typed", stream("50%\rdo"), stream("ne\n"),
			object{"output_type": "error", "traceback": []string{"\x1b[31mNameError\x1b[0m: \x00x"}},
			shown(object{"application/vnd.jupyter.widget-view+json": object{"model_id": "a"}, "text/plain": "secret"},
				object{"starbar": object{"latex": []object{{"source": "still", "boxed": true}}}}),
			shown(object{"text/html": "<table>", "text/plain": []string{"x₁²  ∅\n", "───"}}, nil),
			shown(object{"image/svg+xml": "<svg>", "image/png": dotPNG, "text/plain": "secret"}, nil)))
	source, warnings := export(t, path, Options{})
	for _, part := range []string{"kept", `\newpage`, "typed", "}\ndone\n", "\nNameError: x\n", fitted("still"), "x₁²  ∅\n───", `\includegraphics`} {
		assert.Contains(t, source, part)
	}
	assert.NotContains(t, source, "secret")
	assert.Equal(t, 1, strings.Count(warnings, "--run"))
	source, _ = export(t, path, Options{NoCode: true})
	assert.NotContains(t, source, "typed")
	compile(t, path)
}

func TestNothingOfTheUsersIsOverwrittenUnasked(t *testing.T) {
	path := writeBook(t, code("1/0"))
	mine := withoutExtension(path) + ".tex"
	require.NoError(t, os.WriteFile(mine, []byte("my paper"), 0o600))
	streams := terminal.Streams{Out: io.Discard, Err: io.Discard}
	assert.ErrorContains(t, Export(t.Context(), path, Options{}, streams), "left alone")
	assert.ErrorContains(t, Export(t.Context(), path, Options{Target: path}, streams), "the notebook itself")
	assert.ErrorContains(t, Export(t.Context(), path, Options{Target: mine, Run: true}, streams), "ZeroDivisionError")
	assert.ErrorContains(t, Export(t.Context(), writeBook(t, object{"cell_type": "code", "source": "", "outputs": 1}), Options{}, streams),
		`cell 1 from the top: its "outputs" cannot be a JSON number`)
	text, err := os.ReadFile(mine)
	require.NoError(t, err)
	assert.Equal(t, "my paper", string(text))
}

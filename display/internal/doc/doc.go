// Package doc models a page of headings, paragraphs, tables and figures, and
// writes it as plain text, HTML or LaTeX.
package doc

import (
	"encoding/base64"
	"fmt"
	"html"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/halt"
	"github.com/starbar-kernel/starbar/display/internal/inline"
)

// Block is one part of a page.
type Block interface {
	text() string
	html() string
	latex() string
}

// WithHalt makes the tables and figures among the blocks stop writing at the signal.
func WithHalt(blocks []Block, signal halt.Signal) []Block {
	for i, block := range blocks {
		switch block := block.(type) {
		case Table:
			block.halt = signal
			blocks[i] = block
		case Figure:
			block.Drawing.Halt = signal
		}
	}
	return blocks
}

// Text writes blocks for a terminal.
func Text(blocks []Block) string { return join(blocks, Block.text, "\n\n") }

// LaTeX writes blocks for the body of a document. Figures need the package tikz.
func LaTeX(blocks []Block) string { return join(blocks, Block.latex, "\n\n\\bigskip\n") }

// HTML writes blocks as one element. It sets no colour of text or background,
// so it follows the theme, and its classes keep MathJax from reading a $ as markup.
func HTML(blocks []Block) string {
	return `<div class="starbar tex2jax_ignore mathjax_ignore" style="font-family:` + serif + `;font-size:1.17em;overflow-x:auto">` +
		"\n" + join(blocks, Block.html, "\n") + "\n</div>"
}

// serif begins with the font of MathJax 4 and 3, which JupyterLab declares. At 1.17em its small letters
// are about as tall as those of the text around it. Digits are half an em wide in all of these, which stacked scripts rely on.
const serif = "MJX-TEX-N,MJXTEX,Latin Modern Roman,Times New Roman,Times,Liberation Serif,serif"

// Page writes blocks as an HTML file that needs no other.
func Page(blocks []Block) string {
	return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Starbar</title>
</head>
<body style="margin:2em">
` + HTML(blocks) + "\n</body>\n</html>\n"
}

func join(blocks []Block, write func(Block) string, separator string) string {
	parts := make([]string, len(blocks))
	for i, block := range blocks {
		parts[i] = write(block)
	}
	return strings.Join(parts, separator)
}

// pageColumns is the width at which plain text wraps.
const pageColumns = 100

// Heading opens a section.
type Heading inline.Text

func (h Heading) text() string {
	title := inline.Text(h).String()
	return title + "\n" + strings.Repeat("═", min(pageColumns, inline.Width(title)))
}

func (h Heading) html() string {
	return `<p style="margin:1.1em 0 0.4em"><b>` + inline.Text(h).HTML() + "</b></p>"
}

func (h Heading) latex() string {
	return `\noindent ` + inline.Text(h).Strong().LaTeX() + `\nopagebreak`
}

// Paragraph is running text.
type Paragraph inline.Text

func (p Paragraph) text() string { return strings.Join(plainLines(inline.Text(p), pageColumns), "\n") }

func (p Paragraph) html() string {
	return `<p style="margin:0.5em 0;line-height:1.5">` + inline.Text(p).HTML() + "</p>"
}

func (p Paragraph) latex() string {
	const unlimited = 1 << 30 // TeX breaks the lines
	return `\noindent ` + strings.Join(latexLines(inline.Text(p), unlimited), "\\newline\n")
}

func plainLines(text inline.Text, columns int) []string {
	var lines []string
	for _, line := range text.Wrap(columns) {
		lines = append(lines, strings.TrimRight(line.String(), " "))
	}
	return lines
}

func latexLines(text inline.Text, columns int) []string {
	var lines []string
	for _, line := range text.Wrap(columns) {
		lines = append(lines, line.LaTeX())
	}
	return lines
}

// Verbatim is text whose lines and spaces are kept.
type Verbatim string

func (v Verbatim) text() string { return string(v) }

func (v Verbatim) html() string { return "<pre>" + html.EscapeString(string(v)) + "</pre>" }

// latex escapes each character: a verbatim environment could be ended by its content.
func (v Verbatim) latex() string {
	lines := strings.Split(string(v), "\n")
	for i, line := range lines {
		var out strings.Builder
		for _, char := range line {
			if strings.ContainsRune(` \{}$&#^_~%<>|`, char) {
				out.WriteString(typewriter(char))
			} else {
				out.WriteString(inline.EscapeLaTeX(string(char)))
			}
		}
		lines[i] = `\texttt{` + out.String() + "}"
	}
	return strings.Join(lines, "\\newline\n")
}

// typewriter takes a character from the typewriter font, which has all of ASCII in place.
func typewriter(char rune) string {
	if char == ' ' {
		return `\ `
	}
	return fmt.Sprintf(`\symbol{%d}`, char)
}

// Figure is a picture, with what a terminal shows in its place.
type Figure struct {
	Drawing *draw.Drawing
	Text    string
}

func (f Figure) text() string { return f.Text }

// html embeds the picture as an image: a sanitiser removes an svg element, but keeps an img.
func (f Figure) html() string {
	width, _ := f.Drawing.Size()
	return fmt.Sprintf(`<p style="margin:0.5em 0"><img alt="%s" width="%d" style="max-width:100%%" src="data:image/svg+xml;base64,%s"></p>`,
		html.EscapeString(f.Drawing.Title), width, base64.StdEncoding.EncodeToString([]byte(f.Drawing.ThemedSVG())))
}

func (f Figure) latex() string { return f.Drawing.TikZ() }

package display

import (
	"context"
	"errors"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/halt"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
)

// ErrNoPicture is the error of [View.SVG] and [View.TikZ] for a formula or a table.
var ErrNoPicture = errors.New("this value is not a picture, so it has no SVG or TikZ form; LaTeX and HTML can show it")

// View is a value made ready to be shown. The zero View is empty text.
type View struct {
	formula layout.Formula // nil for a page
	blocks  layout.Page    // nil for a formula
	// literal says that the view holds arbitrary text. MathJax knows no way to
	// escape that, so a bundle has it as plain text alone.
	literal bool
	text    string  // if not empty, replaces the plain text
	bundle  *Bundle // if not nil, replaces the bundle
	halt    halt.Signal
}

// page is the view of whatever build lays out.
func page(build layout.Page) View { return View{blocks: build} }

// formula is the view of one line of mathematics.
func formula(build layout.Formula) View { return View{formula: build} }

// Plain is text that is shown as it stands in every format.
func Plain(text string) View {
	if isWord(text) {
		return formula(func(layout.Limits) inline.Text { return inline.Name(text) })
	}
	return View{literal: true, text: text, blocks: func(layout.Limits) []doc.Block { return []doc.Block{doc.Verbatim(text)} }}
}

// isWord reports whether text, such as None, can stand in a formula unchanged.
func isWord(text string) bool {
	return text != "" && len(text) < 40 && strings.Trim(strings.ToLower(text), "abcdefghijklmnopqrstuvwxyz0123456789") == ""
}

// Stack shows views one under another.
func Stack(views ...View) View {
	return page(func(lim layout.Limits) []doc.Block {
		var blocks []doc.Block
		shown := min(len(views), lim.Stacked)
		for _, view := range halt.Each(lim.Halt, views[:shown]) {
			blocks = append(blocks, view.layOut(lim)...)
		}
		if shown < len(views) {
			blocks = append(blocks, doc.Paragraph(layout.CutNote(shown, len(views), "items")))
		}
		return blocks
	})
}

// WithText returns v with another plain text.
func (v View) WithText(text string) View {
	v.text = text
	return v
}

// WithBundle returns v with another bundle, such as its own with a widget added.
func (v View) WithBundle(bundle Bundle) View {
	v.bundle = &bundle
	return v
}

// WithContext returns v with forms that stop early when ctx ends. What they then return is unfinished.
func (v View) WithContext(ctx context.Context) View {
	v.halt = ctx.Done()
	return v
}

func (v View) within(lim layout.Limits) layout.Limits {
	lim.Halt = v.halt
	return lim
}

func (v View) isZero() bool { return v.formula == nil && v.blocks == nil && v.text == "" }

// IsFormula reports whether v is mathematics that is typeset in a line.
func (v View) IsFormula() bool { return v.formula != nil && !v.literal }

// IsPage reports whether v holds a table or a picture, and so is worth a place in a [Stack].
func (v View) IsPage() bool { return v.blocks != nil && !v.literal }

func (v View) layOut(lim layout.Limits) []doc.Block {
	switch {
	case v.blocks != nil:
		return doc.WithHalt(v.blocks(lim), lim.Halt)
	case v.formula != nil:
		return []doc.Block{doc.Formula(v.formula(lim))}
	}
	return []doc.Block{doc.Verbatim(v.text)}
}

// inLine returns v as an item of a formula.
func (v View) inLine(lim layout.Limits) inline.Text {
	if v.formula != nil {
		return v.formula(lim)
	}
	return inline.Words(v.Text())
}

// Text returns the plain text, as a terminal shows it.
func (v View) Text() string { return v.textWithin(layout.OnScreen) }

func (v View) textWithin(lim layout.Limits) string {
	if v.text != "" {
		return v.text
	}
	return doc.Text(v.layOut(v.within(lim)))
}

func drawings(blocks []doc.Block) []*draw.Drawing {
	var pictures []*draw.Drawing
	for _, block := range blocks {
		if figure, ok := block.(doc.Figure); ok {
			pictures = append(pictures, figure.Drawing)
		}
	}
	return pictures
}

// LaTeX returns source to paste into a paper. A formula is for math mode and has
// no dollar signs; a table is a tabular, and a picture a tikzpicture.
func (v View) LaTeX() string {
	if v.formula != nil {
		return v.formula(v.within(layout.InFile)).Math()
	}
	return v.TeXFile()
}

// TeXFile returns the content of a file for \input: LaTeX, but always for text mode.
func (v View) TeXFile() string { return doc.LaTeX(v.layOut(v.within(layout.InFile))) }

// TextFile returns the content of a text file: [View.Text], but cut far later.
func (v View) TextFile() string { return v.textWithin(layout.InFile) }

// HTML returns a web page that needs no other file.
func (v View) HTML() string { return doc.Page(v.layOut(v.within(layout.InFile))) }

// SVG returns the view's pictures as one SVG file, or [ErrNoPicture].
func (v View) SVG() (string, error) { return v.picture((*draw.Drawing).SVG) }

// TikZ returns the view's pictures as one tikzpicture, or [ErrNoPicture].
func (v View) TikZ() (string, error) { return v.picture((*draw.Drawing).TikZ) }

func (v View) picture(write func(*draw.Drawing) string) (string, error) {
	pictures := drawings(v.layOut(v.within(layout.InFile)))
	if len(pictures) == 0 {
		return "", ErrNoPicture
	}
	for _, next := range pictures[1:] {
		pictures[0].Append(next)
	}
	return write(pictures[0]), nil
}

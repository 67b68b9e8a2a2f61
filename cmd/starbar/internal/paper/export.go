// Package paper turns a notebook into a document for pdflatex.
//
// Tables and pictures are not converted from HTML or SVG: each output keeps its own LaTeX in its metadata.
package paper

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/starbar-kernel/starbar/cmd/starbar/internal/notebook"
	"github.com/starbar-kernel/starbar/cmd/starbar/internal/runner"
	"github.com/starbar-kernel/starbar/cmd/starbar/internal/terminal"
	"github.com/starbar-kernel/starbar/internal/textfile"
)

// Options say where the document goes and what it holds.
type Options struct {
	Target string // if empty, the notebook's path with the extension .tex
	Run    bool   // take new outputs, not the saved ones
	NoCode bool
}

// firstLine marks a file that may be replaced without being named.
const firstLine = "% Written by starbar latex, which replaces this file when it runs again.\n"

// Export writes the notebook at path as LaTeX, with any bitmaps in files beside it.
func Export(ctx context.Context, path string, options Options, streams terminal.Streams) error {
	file, err := textfile.Read(path)
	if err != nil {
		return err
	}
	if !notebook.Recognise(file) {
		return textfile.Errorf(path, 0, "this is not a notebook; in a script, save(v, \"v.tex\") writes a value as LaTeX")
	}
	book, err := notebook.Parse(file)
	if err != nil {
		return err
	}
	target, err := targetFor(path, options.Target)
	if err != nil {
		return err
	}
	if options.Run {
		if err := runner.Refresh(ctx, book, path, streams); err != nil {
			return err
		}
	}
	d := document{folder: filepath.Dir(path), name: withoutExtension(filepath.Base(target)), noCode: options.NoCode}
	d.warn(file.Warning)
	for i, cell := range book.Cells {
		content, err := cell.Content()
		if err != nil {
			return textfile.Errorf(path, 0, "cell %d from the top: %w", i+1, err)
		}
		d.cell(content)
	}
	source := d.source()
	for _, warning := range d.warnings {
		fmt.Fprintln(streams.Err, "warning:", warning)
	}
	for name, data := range d.images {
		if err := textfile.Write(filepath.Join(filepath.Dir(target), name), data); err != nil {
			return err
		}
	}
	return textfile.Write(target, []byte(source))
}

// targetFor keeps the notebook, and a paper that happens to have its name, from being overwritten.
func targetFor(path, named string) (string, error) {
	target := cmp.Or(named, withoutExtension(path)+".tex")
	if existing, err := os.Stat(target); err == nil {
		if source, err := os.Stat(path); err == nil && os.SameFile(source, existing) {
			return "", textfile.Errorf(target, 0, "this is the notebook itself; give -o another file")
		}
		if file, _ := textfile.Read(target); named == "" && !strings.HasPrefix(file.Text, firstLine) {
			return "", textfile.Errorf(target, 0, "this file was not written by starbar latex, so it is left alone; give -o a file to write")
		}
	}
	return target, textfile.CheckWritable(target)
}

func withoutExtension(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }

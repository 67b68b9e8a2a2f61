package runner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/starbar-kernel/starbar/cmd/starbar/internal/notebook"
	"github.com/starbar-kernel/starbar/cmd/starbar/internal/terminal"
	"github.com/starbar-kernel/starbar/internal/textfile"
	"github.com/starbar-kernel/starbar/kernel"
	"github.com/starbar-kernel/starbar/lang"
)

// The tags that nbclient obeys.
const (
	tagSkip   = "skip-execution"
	tagRaises = "raises-exception"
)

func runNotebook(ctx context.Context, file textfile.File, targetPath string, streams terminal.Streams) error {
	book, err := notebook.Parse(file)
	if err != nil {
		return err
	}
	warn(streams, file.Warning)
	if err := adopt(book, file.Name, streams); err != nil {
		return err
	}
	run := notebookRun{session: lang.NewSession(), name: file.Name, streams: streams, saves: targetPath != ""}
	if !run.saves {
		return run.all(ctx, book)
	}
	target, err := newTarget(targetPath, file)
	if err != nil {
		return err
	}
	if err := run.all(ctx, book); err != nil {
		return fmt.Errorf("%w\n%s was not written", err, targetPath)
	}
	return target.write(book)
}

// Refresh runs the notebook that was read from the named file, and replaces its outputs in memory.
func Refresh(ctx context.Context, book *notebook.Notebook, name string, streams terminal.Streams) error {
	run := notebookRun{session: lang.NewSession(), name: name, streams: streams, saves: true}
	return run.all(ctx, book)
}

// adopt records the language as Jupyter does, unless the notebook claims another.
func adopt(book *notebook.Notebook, name string, streams terminal.Streams) error {
	info := kernel.Language()
	if language := book.Language(); language != "" && !strings.EqualFold(language, info.Name) {
		warn(streams, fmt.Sprintf("%s asks for a %s kernel; its cells are run as Starbar", name, language))
		return nil
	}
	return book.SetLanguageInfo(info)
}

// notebookRun is one run through the cells of a notebook.
type notebookRun struct {
	session *lang.Session
	name    string
	streams terminal.Streams
	saves   bool // outputs go into the notebook, not to the streams
	count   int
}

// all runs the cells in the notebook's folder, as Jupyter does.
func (r *notebookRun) all(ctx context.Context, book *notebook.Notebook) error {
	home, err := os.Getwd()
	if err != nil {
		return err
	}
	if err := os.Chdir(filepath.Dir(r.name)); err != nil {
		return err
	}
	for _, cell := range book.Cells {
		if err == nil && cell.IsCode && strings.TrimSpace(cell.Source) != "" && !cell.HasTag(tagSkip) {
			err = r.cell(ctx, cell)
		}
	}
	return cmp.Or(err, os.Chdir(home))
}

func (r *notebookRun) cell(ctx context.Context, cell *notebook.Cell) error {
	r.count++
	screen := terminal.NewOutput(r.streams)
	saved := &recorder{screen: screen}
	var out lang.Output = screen
	if r.saves {
		out = saved
	}
	value, err := r.session.Run(ctx, lang.Source{Name: fmt.Sprintf("cell %d", r.count), Text: cell.Source}, out)
	failure, failed := errors.AsType[*lang.Error](err)
	if failed && cell.HasTag(tagRaises) && ctx.Err() == nil {
		err = nil
	}
	switch {
	case err != nil:
		err = fmt.Errorf("%s stopped in code cell %d:\n%w", r.name, r.count, err)
	case failed && r.saves:
		saved.outputs.Error(failure.Kind, failure.Message, failure.Traceback())
	case failed:
		screen.Warn(failure.Error() + "\n")
	case value.Data != nil && r.saves:
		saved.outputs.Result(r.count, value)
	default:
		screen.Display(value)
	}
	cell.SetOutputs(r.count, &saved.outputs)
	screen.EndLine()
	return cmp.Or(err, screen.Close())
}

// recorder keeps a cell's outputs. Only its progress goes to the screen.
type recorder struct {
	outputs notebook.Outputs
	screen  *terminal.Output
}

func (r *recorder) Print(text string)          { r.outputs.Stream("stdout", text) }
func (r *recorder) Warn(text string)           { r.outputs.Stream("stderr", text) }
func (r *recorder) Display(bundle lang.Bundle) { r.outputs.Display(bundle) }
func (r *recorder) Progress(status string)     { r.screen.Progress(status) }

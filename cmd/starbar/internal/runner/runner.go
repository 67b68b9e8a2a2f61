// Package runner runs scripts and notebooks without Jupyter.
package runner

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/starbar-kernel/starbar/cmd/starbar/internal/notebook"
	"github.com/starbar-kernel/starbar/cmd/starbar/internal/terminal"
	"github.com/starbar-kernel/starbar/internal/textfile"
	"github.com/starbar-kernel/starbar/lang"
)

// Run runs the script or notebook at path, where "-" is stdin. If target is not
// empty, the executed notebook is written there and its outputs are not printed.
func Run(ctx context.Context, path, target string, streams terminal.Streams) error {
	file, err := read(ctx, path, streams)
	if err != nil {
		return err
	}
	if notebook.Recognise(file) {
		return runNotebook(ctx, file, target, streams)
	}
	if target != "" {
		return errors.New("-o is for notebooks; to keep what a script prints, use > FILE")
	}
	return runScript(ctx, file, streams)
}

func read(ctx context.Context, path string, streams terminal.Streams) (textfile.File, error) {
	if path != "-" {
		return textfile.Read(path)
	}
	// Stdin may never end, and reading it cannot be cancelled.
	var file textfile.File
	done := make(chan error, 1)
	go func() {
		var err error
		file, err = textfile.ReadStream("stdin", streams.In)
		done <- err
	}()
	select {
	case err := <-done:
		return file, err
	case <-ctx.Done():
		return textfile.File{}, errors.New("interrupted while reading stdin")
	}
}

func runScript(ctx context.Context, file textfile.File, streams terminal.Streams) error {
	file, err := file.AsScript()
	if err != nil {
		return err
	}
	warn(streams, file.Warning)
	out := terminal.NewOutput(streams)
	err = lang.NewSession().RunScript(ctx, lang.Source{Name: file.Name, Text: file.Text}, out)
	if err != nil && terminal.Is(streams.Out) {
		out.EndLine()
	}
	return cmp.Or(err, out.Close())
}

func warn(streams terminal.Streams, warning string) {
	if warning != "" {
		fmt.Fprintln(streams.Err, "warning:", warning)
	}
}

package runner

import (
	"io/fs"
	"os"
	"path/filepath"

	"github.com/starbar-kernel/starbar/cmd/starbar/internal/notebook"
	"github.com/starbar-kernel/starbar/internal/textfile"
)

// target is the file that an executed notebook goes to.
type target struct {
	path   string
	before fs.FileInfo // nil if there was no such file when the run began
}

// newTarget finds out before the run what would keep its result from being written.
func newTarget(path string, source textfile.File) (target, error) {
	if err := textfile.CheckWritable(path); err != nil {
		return target{}, err
	}
	before, _ := os.Stat(path)
	if origin, err := os.Stat(source.Name); err == nil && source.Warning != "" && os.SameFile(origin, before) {
		return target{}, textfile.Errorf(path, 0, "its encoding is not certain, so it is not overwritten; give -o another file")
	}
	return target{path, before}, nil
}

// write keeps what somebody saved to the file during the run, and the run's result too.
func (t target) write(book *notebook.Notebook) error {
	text, err := book.Encode()
	if err != nil {
		return err
	}
	if !t.changed() {
		return textfile.Write(t.path, text)
	}
	spare, err := os.CreateTemp(filepath.Dir(t.path), "executed-*.ipynb")
	if err != nil {
		return err
	}
	_ = spare.Close() // only its name is needed
	if err := textfile.Write(spare.Name(), text); err != nil {
		return err
	}
	return textfile.Errorf(t.path, 0, "the file changed during the run and was left alone; the executed notebook is in %s", spare.Name())
}

func (t target) changed() bool {
	now, err := os.Stat(t.path)
	if err != nil {
		return false
	}
	return t.before == nil || !now.ModTime().Equal(t.before.ModTime()) || now.Size() != t.before.Size()
}

// Package textfile is the one place that reads users' text and writes their files.
//
// Reading gives UTF-8 with "\n" line ends, whether the file was saved as UTF-8,
// UTF-16 or UTF-32, with or without a byte-order mark, or in a legacy code page.
// Writing replaces a file whole or not at all.
package textfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// MaxSize is the size in bytes of the largest file that is read.
const MaxSize = 256 << 20

// File is decoded text.
type File struct {
	Name string
	Text string

	// Warning is set when the file does not say which legacy code page it is in
	// and was read as Windows-1252. Whoever shows that text to the user, rather
	// than only numbers parsed from it, must show the warning too.
	Warning string

	legacyLines []int // lines with bytes of an undeclared code page, from 1
}

// Error says why a file could not be read or written.
type Error struct {
	Name string
	Line int // from 1; 0 if the cause is the whole file
	Err  error
}

// Errorf returns an *Error for a line of the named file.
func Errorf(name string, line int, format string, args ...any) error {
	return &Error{name, line, fmt.Errorf(format, args...)}
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.Name, e.Err)
	}
	return fmt.Sprintf("%s, line %d: %v", e.Name, e.Line, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// systemError drops the name of the system call, which means nothing to users.
func systemError(name string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	} else if cause, ok := errors.AsType[*os.LinkError](err); ok {
		err = cause.Err
	}
	return &Error{Name: name, Err: err}
}

func requireRegular(name string, info fs.FileInfo) error {
	switch {
	case info.IsDir():
		return Errorf(name, 0, "this is a folder; name a file")
	case !info.Mode().IsRegular():
		return Errorf(name, 0, "this is a pipe or a device; name an ordinary file")
	}
	return nil
}

func tooLarge(name string) error {
	return Errorf(name, 0, "the file is larger than the limit of %d MiB", MaxSize>>20)
}

// Open opens an ordinary file and returns its size. It refuses pipes and devices,
// whose reading could wait for ever where no interrupt reaches.
func Open(path string) (f *os.File, size int64, err error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, 0, systemError(path, err)
	}
	if err := requireRegular(path, info); err != nil {
		return nil, 0, err
	}
	if f, err = os.Open(path); err != nil {
		return nil, 0, systemError(path, err)
	}
	return f, info.Size(), nil
}

// Read reads an ordinary file.
func Read(path string) (File, error) {
	f, size, err := Open(path)
	if err != nil {
		return File{}, err
	}
	defer func() { _ = f.Close() }()
	if size > MaxSize {
		return File{}, tooLarge(path)
	}
	return ReadStream(path, f)
}

// ReadStream reads r to its end.
func ReadStream(name string, r io.Reader) (File, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if err != nil {
		return File{}, systemError(name, err)
	}
	if len(data) > MaxSize {
		return File{}, tooLarge(name)
	}
	return Decode(name, data)
}

// ReadScript is Read followed by File.AsScript.
func ReadScript(path string) (File, error) {
	f, err := Read(path)
	if err != nil {
		return File{}, err
	}
	return f.AsScript()
}

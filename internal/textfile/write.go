package textfile

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
)

// Write puts data in the file at path, whole or not at all: a crash or a full
// disk leaves the old content. An existing file keeps its permissions, and a
// symbolic link to it stays a link.
func Write(path string, data []byte) error {
	return WriteWith(path, func(file io.Writer) error {
		_, err := file.Write(data)
		return err
	})
}

// WriteWith is Write for content that comes in pieces. If write fails or panics, the old content stays.
func WriteWith(path string, write func(file io.Writer) error) error {
	old, err := existing(path)
	if err != nil {
		return err
	}
	target := followLinks(path)
	temp, err := createBeside(path, target)
	if err != nil {
		return err
	}
	defer func() { // neither has an effect once the file is in place
		_ = temp.Close()
		_ = os.Remove(temp.Name())
	}()
	if old != nil {
		_ = temp.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err = errors.Join(write(temp), temp.Sync(), temp.Close()); err == nil {
		err = os.Rename(temp.Name(), target)
	}
	if err != nil {
		return systemError(path, err)
	}
	return nil
}

// CheckWritable returns the error that Write would, as far as it can be known
// before the long work whose result is to be written.
func CheckWritable(path string) error {
	if _, err := existing(path); err != nil {
		return err
	}
	temp, err := createBeside(path, followLinks(path))
	if err != nil {
		return err
	}
	return errors.Join(temp.Close(), os.Remove(temp.Name()))
}

// followLinks returns the file that path stands for, which need not exist yet.
// The system has refused a cycle of links before this is called.
func followLinks(path string) string {
	const mostLinks = 255
	for range mostLinks {
		dir, name := filepath.Split(path)
		if resolved, err := filepath.EvalSymlinks(dir); err == nil {
			dir, path = resolved+string(filepath.Separator), filepath.Join(resolved, name)
		}
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if path = target; !filepath.IsAbs(target) {
			path = dir + target
		}
	}
	return path
}

// existing describes the file that a write would replace; nil if there is none.
func existing(path string) (fs.FileInfo, error) {
	if _, name := filepath.Split(path); name == "" {
		return nil, Errorf(strconv.Quote(path), 0, "the path must end with the name of a file")
	}
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, systemError(path, err)
	}
	if err := requireRegular(path, info); err != nil {
		return nil, err
	}
	// A rename would replace even a file that its owner has made read-only.
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return nil, systemError(path, err)
	}
	return info, f.Close()
}

// createBeside differs from os.CreateTemp in leaving permissions to the umask.
func createBeside(name, target string) (*os.File, error) {
	dir := filepath.Dir(target)
	f, err := os.OpenFile(filepath.Join(dir, ".starbar-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, Errorf(name, 0, "the folder %s does not exist; create it first", dir)
	}
	if err != nil {
		return nil, systemError(name, err)
	}
	return f, nil
}

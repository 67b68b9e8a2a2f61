package archive

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"runtime"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/internal/textfile"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// version is the newest format, and the one that is written.
const version = 1

// Extension ends the name of a file in this format.
const Extension = ".starbar"

// A file is three lines: the head, the value and the foot.
const (
	magic      = `{"starbar": `
	headFormat = magic + `%d, "value":`
	footFormat = `, "crc32": "%08x"}`
)

// chunk is how many bytes are handled between two checks for an interrupt.
const chunk = 1 << 20

// Save writes v to a file, whole or not at all.
func Save(th *value.Thread, path string, v value.Value) error {
	return textfile.WriteWith(path, func(file io.Writer) error { return Encode(th, file, v) })
}

// Encode writes v as the content of a file.
func Encode(th *value.Thread, file io.Writer, v value.Value) error {
	buffered, sum := bufio.NewWriter(file), crc32.NewIEEE() // Flush reports any error of the writes before it
	_, _ = fmt.Fprintf(buffered, headFormat+"\n", version)
	w := newWriter(th, io.MultiWriter(buffered, sum))
	w.Value(v)
	w.flush()
	_, _ = fmt.Fprintf(buffered, "\n"+footFormat+"\n", sum.Sum32())
	return buffered.Flush()
}

// Obstacle returns the reason for which v cannot be saved, or "".
func Obstacle(th *value.Thread, v value.Value) (reason string) {
	w := newWriter(th, nil)
	defer func() {
		if reason = w.obstacle; reason != "" {
			_ = recover()
		}
	}()
	w.Value(v)
	return ""
}

// Recognises reports whether a text begins as this format does.
func Recognises(text string) bool { return strings.HasPrefix(strings.TrimSpace(text), magic) }

// ReadFile returns the content of a file that begins exactly as Save wrote it, or else nil.
// Only the memory budget limits its size.
func ReadFile(th *value.Thread, path string) ([]byte, error) {
	file, size, err := textfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	start := make([]byte, len(magic))
	if _, err := io.ReadFull(file, start); err != nil || string(start) != magic {
		return nil, nil // whoever reads it as another format meets the error again
	}
	if err := task.Reserve(th.Ctx, size); err != nil {
		return nil, err
	}
	content := bytes.NewBuffer(append(make([]byte, 0, size+bytes.MinRead), magic...))
	for err == nil {
		th.Poll()
		_, err = io.CopyN(content, file, chunk)
	}
	if !errors.Is(err, io.EOF) {
		return nil, &textfile.Error{Name: path, Err: err}
	}
	return content.Bytes(), nil
}

// Decode returns the value in the content of the named file.
func Decode(th *value.Thread, name string, content []byte) value.Value {
	r := &Reader{Thread: th, name: name}
	r.text = r.unwrap(content)
	defer r.blameFile()
	v := r.Value()
	r.Require(r.at == len(r.text), "the value should end")
	return v
}

// unwrap checks the head and the foot, and returns the line between them.
func (r *Reader) unwrap(content []byte) []byte {
	content = bytes.TrimSpace(content)
	rest, ours := bytes.CutPrefix(content, []byte(magic))
	if !ours {
		value.Fail(value.FileError, "%s: this is no Starbar file, or its beginning is damaged", r.name)
	}
	digits, _, _ := bytes.Cut(rest[:min(len(rest), 20)], []byte(","))
	format, err := strconv.Atoi(string(digits))
	if err == nil && format > version {
		r.tooNew(fmt.Sprintf("it has format %d, and this one reads up to format %d", format, version))
	}
	rest, ok := bytes.CutPrefix(content, fmt.Appendf(nil, headFormat, version))
	if !ok {
		r.damaged("its first line is not whole")
	}
	rest = bytes.TrimSpace(rest)
	cut := max(0, len(rest)-len(fmt.Sprintf(footFormat, 0)))
	body, foot := bytes.TrimSpace(rest[:cut]), string(rest[cut:])
	var stated, sum uint32
	if _, err := fmt.Sscanf(foot, footFormat, &stated); err != nil {
		r.damaged("it is cut short, or its last line is not whole")
	}
	for at := 0; at < len(body); at += chunk {
		r.Thread.Poll()
		sum = crc32.Update(sum, crc32.IEEETable, body[at:min(at+chunk, len(body))])
	}
	if sum != stated {
		r.damaged("its content does not match its checksum")
	}
	return body
}

func (r *Reader) damaged(cause string) {
	panic(value.Errorf(value.FileError, "%s: the file is damaged: %s", r.name, cause).WithHint("nothing was loaded; take another copy, or save it again"))
}

func (r *Reader) tooNew(cause string) {
	panic(value.Errorf(value.FileError, "%s: a newer Starbar wrote this file: %s", r.name, cause).WithHint("nothing was loaded; upgrade Starbar to read it"))
}

// blameFile reports as damage whatever a constructor finds wrong with the data.
func (r *Reader) blameFile() {
	switch cause := recover().(type) {
	case nil:
	case *value.Error:
		if r.Thread.Ctx.Err() != nil || cause.Kind == value.FileError || cause.Kind == value.MemoryError || cause.Kind == value.InternalError {
			panic(cause)
		}
		r.Require(false, cause.Message)
	case runtime.Error:
		r.Require(false, "the parts of a value do not fit together ("+cause.Error()+")")
	default:
		panic(cause)
	}
}

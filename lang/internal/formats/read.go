package formats

import (
	"context"
	"path/filepath"
	"strings"

	"github.com/starbar-kernel/starbar/internal/textfile"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Options are the choices of Read.
type Options struct {
	// Format, unless Unnamed, overrules both the content and the extension.
	Format Format
	// Ring, if not nil, is the ring of an ideal whose file has its field and
	// variables. Files state no term order, so other ideals get grevlex.
	Ring *poly.Ring
}

// bytesPerByte estimates the memory that a byte of a file takes while it is read.
const bytesPerByte = 24

// mostHeadings bounds the lines of titles that may come before the data.
const mostHeadings = 100

// reader holds a file without its comments and empty lines.
type reader struct {
	ctx   context.Context
	poll  task.Poll
	name  string
	lines []line
	// preamble is the first comment lines, in which msolve states a ring.
	preamble []line
	ring     *poly.Ring
	// expected is the format that was asked for or, unless forced, that the extension suggests.
	expected Format
	forced   bool
}

// Read recognises a file by its content and then by its extension.
// A fault in the file gives a *textfile.Error.
func Read(ctx context.Context, file textfile.File, options Options) (Content, error) {
	r := &reader{ctx: ctx, name: file.Name, ring: options.Ring, expected: options.Format, forced: true}
	if r.expected == Unnamed {
		r.expected, r.forced = OfPath(file.Name), false
	}
	if err := task.Reserve(ctx, bytesPerByte*int64(len(file.Text))); err != nil {
		return nil, err
	}
	if err := r.splitLines(file.Text); err != nil {
		return nil, err
	}
	if len(r.lines) == 0 {
		return nil, r.errorf(0, "the file holds no data")
	}
	return r.read()
}

func (r *reader) read() (Content, error) {
	for i := range min(len(r.lines), mostHeadings) {
		switch lines := r.lines[i:]; {
		case r.allows(CIDGEL) && startsCIDGEL(lines[0].text):
			return r.cidgel(lines)
		case r.allows(Msolve) && r.startsMsolveOutput(lines):
			return r.msolveOutput(lines)
		case strings.HasPrefix(lines[0].text, "_application "):
			return nil, r.errorf(lines[0].number, "this is a polyhedral fan or cone of gfan, which cannot be loaded; load the ideal that it came from")
		case r.allows(Gfan) && r.startsGfan(lines):
			return r.gfan(lines)
		case r.allows(Msolve) && r.startsMsolve(lines):
			return r.msolve(lines)
		}
		if isData(r.lines[i].text) {
			break
		}
	}
	return r.readUnmarked()
}

// readUnmarked reads a file that lacks the opening of an ideal or a code.
func (r *reader) readUnmarked() (Content, error) {
	first := r.lines[0].number
	switch {
	case !r.forced && startsNestedRows().MatchString(clip(r.lines[0].text)):
		return r.nestedRows()
	case !r.forced && isData(r.lines[0].text): // a matrix, whatever the extension
	case r.allows(Gfan) && r.startsWithOtherBracket():
		return r.gfan(r.lines)
	case r.expected == Gfan:
		return nil, r.errorf(first, "gfan input begins with a ring, such as Q[x,y] or Z/7Z[x,y]")
	case r.expected == Msolve:
		return nil, r.errorf(first, "msolve input begins with a line of variables, such as x,y, and a line with the characteristic")
	case r.expected == CIDGEL:
		return nil, r.errorf(first, "CIDGEL input begins with M: { k n p :")
	case r.expected == Singular, r.expected == Macaulay2:
		return nil, r.errorf(0, "%s input can be saved but not loaded; paste its polynomials into a cell", r.expected)
	case filepath.Ext(r.name) == ".sb" && !r.forced:
		return nil, r.errorf(0, "this is a script; run it with %%run %s", r.name)
	}
	return r.matrix()
}

func (r *reader) allows(format Format) bool { return !r.forced || r.expected == format }

func (r *reader) errorf(line int, format string, args ...any) error {
	return textfile.Errorf(r.name, line, format, args...)
}

// step notices cancellation after work on so many bytes.
func (r *reader) step(bytes int) error { return r.poll.Step(r.ctx, 1+bytes) }

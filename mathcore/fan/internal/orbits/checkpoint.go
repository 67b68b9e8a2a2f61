package orbits

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// A checkpoint is lines of JSON. The first has the search as it was when the
// current level began. Each of the others has work done on that level, so that
// machines can each write a line, and the lines can simply be put together.
// Certificates are stored, so how they are computed is part of the format.
const (
	format  = "starbar-orbits"
	version = 1
)

// ErrCheckpoint is wrapped by the errors that say why a checkpoint cannot be used.
var ErrCheckpoint = errors.New("the checkpoint")

var errDamaged = fmt.Errorf("%w is damaged", ErrCheckpoint)

// Identity tells searches apart. Two with one identity take the same steps.
type Identity struct {
	Ideal  string `json:"ideal"` // a digest of the first basis
	Group  string `json:"group"` // its order, and a digest of its elements
	Graded bool   `json:"degree_compatible"`
}

type line struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	Identity
	Level   int    `json:"level"`
	Waiting int    `json:"waiting"` // for a reader: the orbits in that level
	Sum     uint32 `json:"crc32"`
	Data    []byte `json:"data"` // unsigned varints, and certificates after their lengths
}

func (s *Search) line(id Identity, data encoder) []byte {
	// Only types that JSON lacks could fail.
	text, _ := json.Marshal(line{format, version, id, len(s.steps) - 1, len(s.current), crc32.ChecksumIEEE(data), data})
	return append(text, '\n')
}

// Checkpoint returns the state of the search.
func (s *Search) Checkpoint(ctx context.Context, id Identity) ([]byte, error) {
	var data encoder
	data.census(s.finished)
	for _, steps := range s.steps {
		data.number(int64(len(steps)))
		for _, by := range steps {
			data.step(by)
		}
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
	}
	for _, o := range slices.Concat(s.previous, s.current) {
		data.certificate(o.certificate)
	}
	if s.partial.Orbits == 0 {
		return s.line(id, data), nil
	}
	return append(s.line(id, data), s.work(id)...), nil
}

// Share expands share part of parts of a level that nothing has been done on. It returns a line for the checkpoint.
func (s *Search) Share(ctx context.Context, id Identity, part, parts int) ([]byte, error) {
	bound := func(part int) int { return int(int64(len(s.current)) * int64(part) / int64(parts)) }
	if err := s.expandRange(ctx, bound(part), bound(part+1), func() error { return nil }); err != nil {
		return nil, err
	}
	return s.work(id), nil
}

func (s *Search) work(id Identity) []byte {
	var data encoder
	data.census(s.partial)
	for place, o := range s.current {
		if o.expanded {
			data.number(int64(place))
		}
	}
	for _, o := range s.next {
		data.step(o.step)
		data.certificate(o.certificate)
	}
	return s.line(id, data)
}

// StartOfLevel returns a checkpoint without the work on its current level.
func StartOfLevel(checkpoint []byte) []byte {
	first, _, _ := bytes.Cut(bytes.TrimSpace(checkpoint), []byte("\n"))
	return first
}

// Resume turns a new search into that of a checkpoint. An empty one changes nothing.
func (s *Search) Resume(ctx context.Context, id Identity, checkpoint []byte) error {
	read := s.readLevels
	for text := range bytes.Lines(checkpoint) {
		if len(bytes.TrimSpace(text)) == 0 {
			continue
		}
		var l line
		if err := json.Unmarshal(text, &l); err != nil || l.Format != format {
			return fmt.Errorf("%w is damaged, or the file is not a checkpoint at all", ErrCheckpoint)
		}
		if err := l.check(id); err != nil {
			return err
		}
		d := &decoder{ctx: ctx, rest: l.Data}
		if err := read(ctx, l.Level, d); err != nil || d.err != nil {
			return errors.Join(err, d.err)
		}
		read = s.readWork
	}
	return nil
}

func (l *line) check(id Identity) error {
	switch {
	case l.Version != version:
		return fmt.Errorf("%w has version %d, and this release reads version %d", ErrCheckpoint, l.Version, version)
	case l.Graded != id.Graded:
		return fmt.Errorf("%w belongs to a search with the other choice of degree_compatible", ErrCheckpoint)
	case l.Ideal != id.Ideal:
		return fmt.Errorf("%w belongs to another ideal", ErrCheckpoint)
	case l.Group != id.Group:
		return fmt.Errorf("%w belongs to another group of symmetries", ErrCheckpoint)
	case l.Sum != crc32.ChecksumIEEE(l.Data) || l.Level < 0:
		return errDamaged
	}
	return nil
}

func (s *Search) readLevels(ctx context.Context, last int, d *decoder) error {
	s.finished, s.steps = d.census(), nil
	var previous, current []*orbit
	for parents := 1; len(s.steps) <= last && d.err == nil; parents = len(s.steps[len(s.steps)-1]) {
		steps := make([]step, d.number(int64(len(d.rest))))
		for place := range steps {
			steps[place] = d.step(parents)
		}
		if s.steps = append(s.steps, steps); !slices.IsSortedFunc(steps, step.compare) {
			return errDamaged
		}
	}
	for _, steps := range s.steps[max(0, len(s.steps)-2):] {
		previous, current = current, nil
		for _, by := range steps {
			current = append(current, &orbit{step: by, certificate: string(d.certificate())})
		}
	}
	return s.setLevels(ctx, previous, current)
}

// readWork passes over work on another level, or on an orbit that is counted already: that only has to be done again.
func (s *Search) readWork(_ context.Context, level int, d *decoder) error {
	if level != len(s.steps)-1 {
		return nil
	}
	census := d.census()
	var expanded []*orbit
	for range min(census.Orbits, int64(len(s.current))) {
		expanded = append(expanded, s.current[d.number(int64(len(s.current)-1))])
	}
	if slices.ContainsFunc(expanded, func(o *orbit) bool { return o.expanded }) {
		return nil
	}
	for _, o := range expanded {
		o.expanded = true
	}
	for len(d.rest) > 0 {
		by := d.step(len(s.current))
		s.reach(d.certificate(), by)
	}
	return s.partial.add(census)
}

type encoder []byte

func (e *encoder) number(numbers ...int64) {
	for _, n := range numbers {
		*e = binary.AppendUvarint(*e, uint64(n))
	}
}

func (e *encoder) step(by step) { e.number(int64(by.parent), int64(by.facet)) }

func (e *encoder) certificate(certificate string) {
	e.number(int64(len(certificate)))
	*e = append(*e, certificate...)
}

func (e *encoder) census(c Census) {
	e.number(c.Orbits, c.Flips, int64(len(c.Shapes)))
	for shape, count := range c.Shapes {
		e.number(int64(shape.Size), int64(shape.Facets), shape.Degree, count)
	}
}

// decoder reads zeros after its first error.
type decoder struct {
	ctx  context.Context //nolint:containedctx // lives for one line
	rest []byte
	err  error
	poll task.Poll
}

func (d *decoder) number(largest int64) int64 {
	if d.err != nil {
		return 0
	}
	n, width := binary.Uvarint(d.rest)
	if d.err = d.poll.Step(d.ctx, 1); width <= 0 || largest < 0 || n > uint64(largest) {
		d.err = errDamaged
	}
	if d.err != nil {
		d.rest = nil
		return 0
	}
	d.rest = d.rest[width:]
	return int64(n)
}

func (d *decoder) step(parents int) step {
	return step{int32(d.number(int64(parents - 1))), int32(d.number(math.MaxInt32))}
}

func (d *decoder) certificate() []byte {
	length := d.number(int64(len(d.rest) - 1))
	certificate := d.rest[:min(int(length), len(d.rest))]
	d.rest = d.rest[len(certificate):]
	return certificate
}

func (d *decoder) census() Census {
	c := Census{Orbits: d.number(math.MaxInt64), Flips: d.number(math.MaxInt64)}
	for range d.number(int64(len(d.rest))) {
		shape := search.Shape{Size: int(d.number(math.MaxInt32)), Facets: int(d.number(math.MaxInt32)), Degree: d.number(math.MaxInt64)}
		c.addBases(shape, d.number(math.MaxInt64))
	}
	return c
}

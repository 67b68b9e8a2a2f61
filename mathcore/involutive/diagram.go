package involutive

import (
	"context"
	"encoding/binary"
	"math"

	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// An ideal J in x_1, …, x_i is a chain of slices J_0 ⊆ J_1 ⊆ …: J_d is the ideal
// of the terms t in x_1, …, x_(i-1) with t·x_i^d in J. A diagram keeps an ideal as
// the list of the degrees at which its slice grows, and keeps equal ideals once,
// as a decision diagram does. The paths from an ideal are its minimal Janet-like
// basis, so the diagram is that basis's Janet tree with equal subtrees shared.
//
// A Bar Code is a Janet tree too, but immutable and with a leaf for every term. Sharing tells the size of a completion
// before it is built, and is far faster than rebuilding a Bar Code for each new term: see BenchmarkCompletion.
type diagram struct {
	code   *barcode.BarCode
	rises  [][]rise // by ideal
	byName map[string]ideal
	sums   map[[2]ideal]ideal
	name   []byte
	poll   task.Poll
	err    error // once set, every operation returns at once, and its result means nothing
}

// ideal is an index into diagram.rises.
type ideal int32

const (
	zeroIdeal ideal = iota // in any number of variables
	unitIdeal              // in no variable
)

// rise says that the slices from this degree on are this ideal.
type rise struct {
	degree int32
	slice  ideal
}

func newDiagram(code *barcode.BarCode) *diagram {
	return &diagram{
		code:   code,
		rises:  make([][]rise, unitIdeal+1),
		byName: map[string]ideal{"": zeroIdeal},
		sums:   map[[2]ideal]ideal{},
	}
}

func (d *diagram) stopped(ctx context.Context, work int) bool {
	if d.err == nil {
		d.err = d.poll.Step(ctx, work)
	}
	return d.err != nil
}

func (d *diagram) intern(ctx context.Context, rises []rise) ideal {
	d.name = d.name[:0]
	for _, r := range rises {
		d.name = binary.AppendUvarint(binary.AppendUvarint(d.name, uint64(r.degree)), uint64(r.slice))
	}
	if known, ok := d.byName[string(d.name)]; ok {
		return known
	}
	fresh := ideal(len(d.rises))
	if fresh == math.MaxInt32 {
		d.err = task.ErrMemory
		return zeroIdeal
	}
	if fresh%(1<<14) == 0 {
		task.Report(ctx, "completion: %d slices of the ideal", fresh)
	}
	d.rises = append(d.rises, rises)
	d.byName[string(d.name)] = fresh
	return fresh
}

// extend appends a rise if the slice does grow there.
func extend(rises []rise, degree int32, slice ideal) []rise {
	if len(rises) > 0 && rises[len(rises)-1].slice == slice {
		return rises
	}
	return append(rises, rise{degree, slice})
}

func (d *diagram) sum(ctx context.Context, a, b ideal) ideal {
	if a > b {
		a, b = b, a
	}
	if a == zeroIdeal || a == b {
		return b
	}
	if known, ok := d.sums[[2]ideal{a, b}]; ok {
		return known
	}
	left, right := d.rises[a], d.rises[b]
	if d.stopped(ctx, len(left)+len(right)) {
		return zeroIdeal
	}
	var rises []rise
	var l, r rise
	for len(left)+len(right) > 0 && d.err == nil {
		takeLeft := len(right) == 0 || len(left) > 0 && left[0].degree <= right[0].degree
		takeRight := len(left) == 0 || len(right) > 0 && right[0].degree <= left[0].degree
		if takeLeft {
			l, left = left[0], left[1:]
		}
		if takeRight {
			r, right = right[0], right[1:]
		}
		rises = extend(rises, max(l.degree, r.degree), d.sum(ctx, l.slice, r.slice))
	}
	total := d.intern(ctx, rises)
	d.sums[[2]ideal{a, b}] = total
	return total
}

// noBlock stands for a bar where the Bar Code has none.
const noBlock = -1

// level is a degree at which an ideal's slice grows, or a block has a bar, or both.
type level struct {
	rise      // the slice at this degree
	block int // the bar of this degree, or noBlock
}

// levels merges the rises of an ideal in i variables with the bars over bar j of row i.
type levels struct {
	level
	code     *barcode.BarCode
	rises    []rise
	row      int
	bar, end int
}

func (d *diagram) levels(i, j int, of ideal) levels {
	l := levels{code: d.code, rises: d.rises[of], row: i - 1}
	if j != noBlock {
		l.bar, l.end = d.code.Above(i, j)
	}
	return l
}

// nextDegree returns the degree of the next level, or -1 after the last.
func (l *levels) nextDegree() int32 {
	switch {
	case l.bar < l.end && (len(l.rises) == 0 || l.code.Degree(l.row, l.bar) < l.rises[0].degree):
		return l.code.Degree(l.row, l.bar)
	case len(l.rises) > 0:
		return l.rises[0].degree
	}
	return -1
}

// advance moves to the next level and reports whether there is one.
func (l *levels) advance() bool {
	l.degree, l.block = l.nextDegree(), noBlock
	if len(l.rises) > 0 && l.rises[0].degree == l.degree {
		l.slice, l.rises = l.rises[0].slice, l.rises[1:]
	}
	if l.bar < l.end && l.code.Degree(l.row, l.bar) == l.degree {
		l.block = l.bar
		l.bar++
	}
	return l.degree >= 0
}

// add returns the sum of an ideal in i variables and the terms over bar j of row i.
func (d *diagram) add(ctx context.Context, i, j int, base ideal) ideal {
	if j == noBlock {
		return base
	}
	if i == 0 {
		return unitIdeal
	}
	var rises []rise
	slice := zeroIdeal
	for l := d.levels(i, j, base); l.advance() && !d.stopped(ctx, 1); {
		slice = d.add(ctx, i-1, l.block, d.sum(ctx, slice, l.slice))
		rises = extend(rises, l.degree, slice)
	}
	return d.intern(ctx, rises)
}

package stable

import (
	"context"
	"maps"
	"math/big"
	"math/bits"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/task"
)

// strictPlanePartitions counts the plane partitions of a number that decrease strictly along their rows,
// down their columns and in the lengths of their rows. These have far more level sets than those of strongly stable ideals.
//
// For the row lengths λ, the flagged Jacobi–Trudi identity gives their generating function as the determinant of
// q^(λi(λi+1)/2 + λi(j−i)) / ((1−q)…(1−q^(λi−i+j))). All these determinants are expanded at once, row by row
// from the longest, with one series for each set of columns used. The factor q^(λi(j−i)) is spread over the lengths
// from λi down, which keeps every exponent from being negative.
func strictPlanePartitions(ctx context.Context, size int) (*big.Int, error) {
	const bytesPerCoefficient, mostColumns = 48, 62
	d := determinants{size: size}
	longest := 0
	for ; (longest+1)*(longest+2)/2 <= size; longest++ {
		if d.columns < mostColumns && tetrahedral(d.columns+1) <= size {
			d.columns++
		}
	}
	if err := task.Reserve(ctx, int64(size)*int64(longest)*bytesPerCoefficient); err != nil {
		return nil, err
	}
	d.minors = map[uint64]series{0: make(series, size+1)}
	d.minors[0][size].SetInt64(1)
	for length := longest; length > 0; length-- {
		task.Report(ctx, "counting stable ideals: rows of length %d, %d minors", length, len(d.minors))
		// A set only adds to larger ones, so going down adds at most one row of this length.
		for _, used := range slices.Backward(slices.Sorted(maps.Keys(d.minors))) {
			if err := d.addRow(ctx, used, length); err != nil {
				return nil, err
			}
		}
		d.shorten(length)
	}
	total := new(big.Int)
	for _, s := range d.minors {
		total.Add(total, &s[0])
	}
	return total, nil
}

// tetrahedral is the size of the smallest such partition with so many rows.
func tetrahedral(rows int) int { return rows * (rows + 1) * (rows + 2) / 6 }

type determinants struct {
	size, columns int
	minors        map[uint64]series // by the set of columns, counted from 0
	poll          task.Poll
}

// addRow expands a minor by a row of some length.
func (d *determinants) addRow(ctx context.Context, used uint64, length int) error {
	minor, row, shift := d.minors[used], bits.OnesCount64(used), length*(length+1)/2
	if len(minor) <= shift {
		return nil
	}
	entry := make(series, len(minor)-shift)
	for i := range entry {
		entry[i].Set(&minor[shift+i])
	}
	for m := 0; m-length+row < d.columns; m++ {
		for i := len(entry) - 1 - m; m > 0 && i >= 0; i-- {
			entry[i].Add(&entry[i], &entry[i+m])
		}
		if column := m - length + row; column >= 0 && used>>column&1 == 0 {
			d.add(used|1<<column, entry, bits.OnesCount64(used>>column)%2 == 1)
		}
		if err := d.poll.Step(ctx, len(entry)); err != nil {
			return err
		}
	}
	return nil
}

func (d *determinants) add(used uint64, s series, negated bool) {
	sum := d.minors[used]
	sum = append(sum, make(series, max(0, len(s)-len(sum)))...)
	for i := range s {
		if negated {
			sum[i].Sub(&sum[i], &s[i])
		} else {
			sum[i].Add(&sum[i], &s[i])
		}
	}
	d.minors[used] = sum
}

// shorten passes to the next length, and drops the minors whose gaps the shorter rows cannot fill.
func (d *determinants) shorten(length int) {
	for used, s := range d.minors {
		rows := bits.OnesCount64(used)
		excess, gaps := -rows*(rows-1)/2, bits.Len64(used)-rows
		for rest := used; rest != 0; rest &= rest - 1 {
			excess += bits.TrailingZeros64(rest)
		}
		if d.minors[used] = s[min(excess, len(s)):]; gaps >= length || len(s) <= excess+tetrahedral(gaps) {
			delete(d.minors, used)
		}
	}
}

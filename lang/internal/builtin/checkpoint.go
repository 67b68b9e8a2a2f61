package builtin

import (
	"errors"
	"io"
	"io/fs"
	"math"

	"github.com/starbar-kernel/starbar/internal/textfile"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/fan"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// checkpointFile is a fan.Checkpoint at the path that an argument names.
type checkpointFile struct{ path argument }

func (f checkpointFile) Load() ([]byte, error) {
	file, size, err := textfile.Open(f.path.filePath())
	if errors.Is(err, fs.ErrNotExist) {
		return nil, textfile.CheckWritable(f.path.filePath())
	} else if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // only read
	if size <= textfile.MaxSize {
		text, err := textfile.ReadStream(f.path.filePath(), file)
		return []byte(text.Text), err
	}
	if err := task.Reserve(f.path.c.ctx, 3*size); err != nil {
		return nil, err
	}
	return io.ReadAll(file)
}

func (f checkpointFile) Save(state []byte) error { return textfile.Write(f.path.filePath(), state) }

// checkSearch is check for the error of a search that may have had this checkpoint.
func (a argument) checkSearch(err error) {
	switch {
	case errors.Is(err, fan.ErrNoShares):
		panic(a.c.arg("part").fail(value.ValueError, "%v", err).WithHint("starbar-cluster --symmetry spreads it over machines, a level at a time"))
	case errors.Is(err, fan.ErrCheckpoint):
		panic(a.fail(value.FileError, "%s: %v", a.text(), err).WithHint("the file is unchanged; name another to start afresh"))
	}
	a.checkFile(err)
}

func init() {
	declare(onFans, function{
		signature: "advance_checkpoint(I, checkpoint, degree_compatible=False, symmetry=None, part=None)",
		summary: "Takes the search of fan_statistics in a checkpoint file one level further, and returns the number of orbits in the new level. " +
			"With part=(i, n) it only does that share of the level, and adds a line to the file; starbar-cluster collects such lines.",
		example: thesisExample + "advance_checkpoint(I, \"levels.checkpoint\")",
		run: func(c *call) value.Value {
			c.arg("checkpoint").text()
			I, options := c.surveyOptions()
			waiting, err := fan.Advance(c.ctx, I, options)
			c.arg("checkpoint").checkSearch(err)
			return value.Int(waiting)
		},
	}, function{
		signature: "advance_share(I, seconds, degree_compatible=False, part=None, branches=None)",
		summary: "As fan_statistics, but it stops after searching for so many seconds, and returns its report with a list of the branches that are left. " +
			"Any of those can be given as branches= to later calls, in place of part=. All the reports add up to that of the share; starbar-cluster divides slow shares so.",
		example: thesisExample + "advance_share(I, 60)[0].count",
		run:     advanceShare,
	})
}

func advanceShare(c *call) value.Value {
	I, options := c.arg("I").idealOrCode(), fan.SurveyOptions{DegreeCompatible: c.arg("degree_compatible").bool()}
	options.Part, options.Parts = c.arg("part").share()
	var branches [][]int
	if a := c.arg("branches"); a.given() {
		if c.arg("part").given() {
			panic(a.fail(value.ValueError, "branches take the place of part").WithHint("leave part out"))
		}
		branches = append([][]int{}, each(a, func(branch argument) []int {
			return each(branch, func(facet argument) int { return int(facet.intIn(0, math.MaxInt32)) })
		})...)
	}
	report, left, err := fan.SurveyFor(c.ctx, I, options, c.arg("seconds").duration(), branches)
	check(err)
	return value.Tuple{&FanStatistics{report}, value.ListOf(c.th, left, func(branch []int) value.Tuple { return intTuple(c.th, branch) })}
}

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// scaledJob is a script that is run at two values of n, also written $n. It prints a size, which is about ten times as large at the second.
type scaledJob struct {
	name         string // with what the size counts
	small, large int
	known        string // how the algorithm grows with the size s
	script       string
}

func (j scaledJob) title() string { return "growth: " + j.name }

// scalingTable prints how time and memory grow. A job that fails is an error.
func (r runner) scalingTable(ctx context.Context, w io.Writer, jobs []scaledJob) error {
	if len(jobs) == 0 {
		return nil
	}
	fmt.Fprintln(w, "\n| work: size | sizes | times | peaks | time grows as | the algorithm's bound |")
	fmt.Fprintln(w, "| --- | ---: | ---: | ---: | --- | --- |")
	var failures []error
	for _, j := range jobs {
		fmt.Fprintln(r.log, j.title())
		at := func(n int) *series {
			return &series{program: starbar(strings.ReplaceAll("n = $n\n"+j.script+"\n", "$n", strconv.Itoa(n)))}
		}
		small, large := at(j.small), at(j.large)
		r.measure(ctx, small, large)
		a, smallErr := r.median(small)
		b, largeErr := r.median(large)
		from, fromErr := strconv.ParseFloat(a.answer, 64)
		to, toErr := strconv.ParseFloat(b.answer, 64)
		if err := cmp.Or(ctx.Err(), smallErr, largeErr, fromErr, toErr); err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", j.title(), err))
			continue
		}
		exponent := math.Log(b.Wall.Seconds()/a.Wall.Seconds()) / math.Log(to/from)
		fmt.Fprintf(w, "| %s | %s, %s | %s, %s | %s, %s | s^%.1f | %s |\n",
			j.name, a.answer, b.answer, seconds(a.Wall), seconds(b.Wall), megabytes(a.Peak), megabytes(b.Peak), exponent, j.known)
	}
	return errors.Join(failures...)
}

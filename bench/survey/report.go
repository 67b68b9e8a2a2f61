package main

import (
	"fmt"
	"io"
	"time"
)

type verdict string

const (
	inTime       verdict = "in time"
	onlyStarbar  verdict = "only Starbar finishes"
	neither      verdict = "neither finishes"
	loss         verdict = "loss"
	disagreement verdict = "DISAGREE"
	failure      verdict = "FAILED"
)

// allowed is the longest time that is no loss, or 0 if the peer has no answer.
func allowed(peer outcome) time.Duration {
	if peer.Answer == "" {
		return 0
	}
	return 2*peer.CPU + 100*time.Millisecond
}

func judge(ours, peer outcome) verdict {
	switch {
	case ours.Failure != "":
		return failure
	case peer.Answer == "" && ours.Answer == "":
		return neither
	case peer.Answer == "":
		return onlyStarbar
	case ours.Answer != "" && ours.Answer != peer.Answer:
		return disagreement
	case ours.Answer == "" || ours.CPU > allowed(peer):
		return loss
	}
	return inTime
}

// report is a Markdown table that grows as the problems are done.
type report struct {
	w          io.Writer
	all        bool
	counts     map[verdict]int
	ours, peer time.Duration // on the problems that both finish
}

func newReport(w io.Writer, all bool) *report {
	fmt.Fprint(w, "| problem | Starbar | Singular | verdict |\n| --- | ---: | ---: | --- |\n")
	return &report{w: w, all: all, counts: map[verdict]int{}}
}

func (r *report) add(p problem, ours, peer outcome) {
	v := judge(ours, peer)
	r.counts[v]++
	if ours.Answer != "" && peer.Answer != "" {
		r.ours, r.peer = r.ours+ours.CPU, r.peer+peer.CPU
	}
	if failures := ours.Failure + peer.Failure; failures != "" {
		fmt.Fprintf(r.w, "| %v | %v | %v | %s: %s |\n", p, ours, peer, v, failures)
	} else if r.all || v == loss || v == disagreement {
		fmt.Fprintf(r.w, "| %v | %v | %v | %s |\n", p, ours, peer, v)
	}
}

func (r *report) finish() error {
	fmt.Fprint(r.w, "\nA loss takes over twice Singular's time plus 0.1 s.\n\n")
	for _, v := range []verdict{inTime, onlyStarbar, neither, loss, disagreement, failure} {
		fmt.Fprintf(r.w, "- %s: %d\n", v, r.counts[v])
	}
	fmt.Fprintf(r.w, "\nWhere both finish, Starbar takes %.1f s in all and Singular %.1f s.\n", r.ours.Seconds(), r.peer.Seconds())
	if r.counts[disagreement]+r.counts[failure] > 0 {
		return fmt.Errorf("%d disagreements and %d failures", r.counts[disagreement], r.counts[failure])
	}
	return nil
}

// Package lang is Starbar's cell language: Python's syntax with exact arithmetic,
// polynomial rings and ^ as the power. docs/language.md specifies it.
//
// A [Session] runs cells one after another and keeps their variables. No cell can
// end it: a fault, an interruption, a passed limit and a panic all become an [*Error].
package lang

import (
	"context"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/builtin"
	"github.com/starbar-kernel/starbar/lang/internal/eval"
	"github.com/starbar-kernel/starbar/lang/internal/memory"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// Bundle is one value in every form that a front end may choose from.
type Bundle = display.Bundle

// Output receives what a cell shows while it runs.
type Output interface {
	// Print takes text for standard output, and Warn for standard error.
	Print(text string)
	Warn(text string)
	Display(bundle Bundle)
	// Progress takes a line on the state of long work, and "" when that work is over. It may be
	// called from any goroutine, up to some hundred times a second, but not after the run has ended.
	Progress(status string)
}

// Source is code, with the name that errors give it, such as "cell 3" or "a.sb".
type Source struct{ Name, Text string }

// Session holds the variables of a series of cells. It is not safe for concurrent use.
type Session struct {
	interpreter *eval.Interpreter
	warning     string // for the first run
}

// NewSession returns a session with no variables and no ring.
func NewSession() *Session {
	budget, err := memory.DefaultBudget()
	s := &Session{interpreter: eval.New(builtin.Library{}, budget)}
	if err != nil {
		s.warning = err.Error() + "\n"
	}
	return s
}

// Run runs a cell and returns the value of its last expression, or the zero
// Bundle. Cancelling ctx interrupts it. The error is an [*Error].
func (s *Session) Run(ctx context.Context, source Source, out Output) (Bundle, error) {
	s.warnOnce(out)
	var result Bundle
	failure := s.interpreter.Run(s.withCallbacks(ctx), &eval.Source{Name: source.Name, Text: source.Text}, &cellConsole{out: out}, bundleInto(&result))
	return result, report(failure)
}

// RunScript is Run for a script, which shows no last expression and may print without limit.
func (s *Session) RunScript(ctx context.Context, source Source, out Output) error {
	s.warnOnce(out)
	return report(s.interpreter.Run(ctx, &eval.Source{Name: source.Name, Text: source.Text, IsFile: true}, scriptConsole{out}, nil))
}

// Evaluate returns the value of one expression, and drops what it prints.
func (s *Session) Evaluate(ctx context.Context, expression string) (Bundle, error) {
	var result Bundle
	failure := s.interpreter.Evaluate(ctx, &eval.Source{Text: expression}, &cellConsole{out: discard{}}, bundleInto(&result))
	return result, report(failure)
}

func (s *Session) warnOnce(out Output) {
	if s.warning != "" {
		out.Warn(s.warning)
		s.warning = ""
	}
}

func bundleInto(result *Bundle) func(*value.Thread, value.Value) {
	return func(th *value.Thread, v value.Value) {
		if !builtin.IsShown(th, v) {
			*result = value.Render(th, value.View(th, v), display.View.Bundle)
		}
	}
}

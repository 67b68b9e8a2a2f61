// Package eval runs the trees of package syntax.
//
// An Interpreter holds what lasts from cell to cell. A machine runs one cell: it
// notes where it is before each step that can fail, so that the panic by which
// any step fails can be reported at its place.
package eval

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/memory"
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Library is the built-ins.
type Library interface {
	// Lookup returns nil for an unknown name.
	Lookup(name string) value.Value
	Names() []string
	// Attribute returns nil if v has none of that name.
	Attribute(th *value.Thread, v value.Value, name string) value.Value
	AttributeNames(v value.Value) []string
	// Help describes a name, whose value is nil if it has none. The empty name asks for the overview.
	Help(th *value.Thread, name string, v value.Value) (text string, found bool)
	AttributeHelp(owner value.Value, name string) (text string, found bool)
}

// Console is where a cell's output goes.
type Console interface {
	Print(text string)
	Warn(text string)
	Show(th *value.Thread, view display.View)
	// Note reports on the run itself, as %time does.
	Note(text string)
	// Progress takes the state of long work from any goroutine, and "" when that work is over.
	Progress(status string)
}

// Source is a cell or a script.
type Source struct {
	Name, Text string
	IsFile     bool
}

// Place is a stretch of a source, inside the named function unless that is empty.
type Place struct {
	syntax.Span
	Source   *Source
	Function string
}

// Failure is an error with its place, followed by the calls that led there.
type Failure struct {
	*value.Error
	Places []Place
}

// Interpreter holds the variables of a session.
type Interpreter struct {
	library Library
	globals map[string]value.Value
	ring    *poly.Ring
	budget  int64
}

// New returns an interpreter whose cells may hold budget bytes.
func New(library Library, budget int64) *Interpreter {
	memory.Pace(budget)
	return &Interpreter{library: library, globals: map[string]value.Value{}, budget: budget}
}

// Lookup returns the value of a global or built-in name, or nil.
func (in *Interpreter) Lookup(name string) value.Value {
	if v, ok := in.globals[name]; ok {
		return v
	}
	return in.library.Lookup(name)
}

// Names lists the global and the built-in names.
func (in *Interpreter) Names() []string {
	names := slices.AppendSeq(in.library.Names(), maps.Keys(in.globals))
	slices.Sort(names)
	return slices.Compact(names)
}

// Run runs a source. If it ends with an expression whose value is not None and
// finish is not nil, that value is bound to _ and given to finish, which may fail as the source can.
func (in *Interpreter) Run(ctx context.Context, source *Source, console Console, finish func(*value.Thread, value.Value)) *Failure {
	return in.guarded(ctx, source, console, func(m *machine) {
		if result := m.runSource(); result != value.None && finish != nil {
			in.globals["_"] = result
			finish(&m.th, result)
		}
	})
}

// Evaluate is Run for one expression, whatever its value. It binds no name.
func (in *Interpreter) Evaluate(ctx context.Context, source *Source, console Console, finish func(*value.Thread, value.Value)) *Failure {
	return in.guarded(ctx, source, console, func(m *machine) {
		x, err := syntax.ParseExpr(ctx, source.Text)
		m.checkSyntax(err)
		result := m.eval(x, nil)
		m.at = x
		finish(&m.th, result)
	})
}

// Do calls work with a thread that can fail as a cell does.
func (in *Interpreter) Do(ctx context.Context, console Console, work func(*value.Thread)) *Failure {
	return in.guarded(ctx, &Source{}, console, func(m *machine) { work(&m.th) })
}

func (in *Interpreter) guarded(ctx context.Context, source *Source, console Console, work func(*machine)) (failure *Failure) {
	m := &machine{Interpreter: in, Console: console, frame: frame{source: source}}
	m.th.Host, m.parent = m, task.WithProgress(ctx, m.report)
	m.th.Ctx, m.endWatch = task.WithBudget(m.parent, in.budget)
	defer func() {
		m.endWatch()
		if cause := recover(); cause != nil {
			failure = m.failure(cause)
		}
	}()
	work(m)
	return nil
}

// frame is the top level of a source, or one call of a function.
type frame struct {
	source   *Source
	function string
	at       syntax.Node
}

type machine struct {
	*Interpreter
	Console
	frame
	callers  []frame
	depth    int // of the recursion in Go
	th       value.Thread
	parent   context.Context
	endWatch func()
	cautions []string
	reported atomic.Bool // progress, in the statement that is running
}

func (m *machine) report(status string) {
	m.reported.Store(true)
	m.Progress(status)
}

func (m *machine) endProgress() {
	if m.reported.Load() {
		m.reported.Store(false)
		m.Progress("")
	}
}

func (m *machine) Display(view display.View) { m.Show(&m.th, view) }

func (m *machine) Caution(message, cure string) {
	if !slices.Contains(m.cautions, message) {
		m.cautions = append(m.cautions, message)
		m.Warn("Warning: " + message + "\n" + strings.Join(m.failure(&value.Error{Hint: cure}).Details(), "\n") + "\n")
	}
}

func (m *machine) CurrentRing() *poly.Ring { return m.ring }

func (m *machine) UseRing(r *poly.Ring) {
	m.ring = r
	for i, name := range r.Names() {
		m.globals[name] = value.Polynomial(r.Variable(i))
	}
}

func (m *machine) SetBudget(bytes int64) {
	m.endWatch()
	m.budget = bytes
	memory.Pace(bytes)
	m.th.Ctx, m.endWatch = task.WithBudget(m.parent, bytes)
}

func (m *machine) failure(cause any) *Failure {
	err, ok := cause.(*value.Error)
	if !ok {
		err = &value.Error{Kind: value.InternalError, Message: fmt.Sprint(cause), Hint: value.OurFault}
	}
	if call, ok := m.at.(*syntax.Call); ok && err.Argument > 0 && err.Argument <= len(call.Args) && !slices.ContainsFunc(call.Args, isStarred) {
		m.at = call.Args[err.Argument-1]
	}
	failure := &Failure{Error: err}
	for _, f := range slices.Backward(append(m.callers, m.frame)) {
		if f.at != nil {
			failure.Places = append(failure.Places, Place{f.at.Where(), f.source, f.function})
		}
	}
	return failure
}

func isStarred(x syntax.Expr) bool {
	_, starred := syntax.Starred(x)
	return starred
}

// Package eval compiles the trees of package syntax to closures, and runs them.
//
// The compiler resolves each name to a slot of a frame or to a global cell. Small integers
// travel unboxed, as operands. An Interpreter holds what lasts from cell to cell. A machine
// runs one cell on one goroutine: it notes where it is before each step that can fail, so
// that the panic by which any step fails can be reported at its place. Compiled code holds
// no state of a run, so the machines of a parallel_map share it.
package eval

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/memory"
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Library is the built-ins.
type Library interface {
	// Lookup returns nil for an unknown name.
	Lookup(name string) value.Value
	Names() []string
	// IsNew reports whether release 0.1.0 lacked a built-in, so that programs may use its name as a product.
	IsNew(name string) bool
	// Method returns nil if v's kind declares none of that name.
	Method(v value.Value, name string) value.Method
	// Application returns what v(…) means for a v that is no function, or nil.
	Application(v value.Value, args value.Args) value.Method
	// Function returns the built-in that v.name(…) calls with v as its first argument, or nil.
	Function(name string) value.Callable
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
	library  Library
	main     *module
	imported map[string]*module // by absolute path
	random   *rand.Rand
	budget   int64
}

// New returns an interpreter whose cells may hold budget bytes.
func New(library Library, budget int64) *Interpreter {
	memory.Pace(budget)
	return &Interpreter{library: library, main: newModule(""), imported: map[string]*module{}, random: newRandom(0, 0), budget: budget}
}

// Lookup returns the value of a global or built-in name, or nil.
func (in *Interpreter) Lookup(name string) value.Value {
	if v := in.main.Member(name); v != nil {
		return v
	}
	return in.library.Lookup(name)
}

// Names lists the global and the built-in names.
func (in *Interpreter) Names() []string {
	names := append(in.library.Names(), in.main.MemberNames()...)
	slices.Sort(names)
	return slices.Compact(names)
}

// Run runs a source. If it ends with an expression whose value is not None and
// finish is not nil, that value is bound to _ and given to finish, which may fail as the source can.
func (in *Interpreter) Run(ctx context.Context, source *Source, console Console, finish func(*value.Thread, value.Value)) *Failure {
	return in.guarded(ctx, source, console, func(m *machine) {
		if result := m.runSource(); result != value.None && finish != nil {
			in.main.cell("_", in.library).set(unbox(result))
			finish(&m.th, result)
		}
	})
}

// Evaluate is Run for one expression, whatever its value. It binds no name.
func (in *Interpreter) Evaluate(ctx context.Context, source *Source, console Console, finish func(*value.Thread, value.Value)) *Failure {
	return in.guarded(ctx, source, console, func(m *machine) {
		x, err := syntax.ParseExpr(ctx, source.Text)
		m.checkSyntax(err)
		finish(&m.th, m.run([]syntax.Stmt{&syntax.Evaluate{Span: x.Where(), X: x}}))
	})
}

// Do calls work with a thread that can fail as a cell does.
func (in *Interpreter) Do(ctx context.Context, console Console, work func(*value.Thread)) *Failure {
	return in.guarded(ctx, &Source{}, console, func(m *machine) { work(&m.th) })
}

func (in *Interpreter) guarded(ctx context.Context, source *Source, console Console, work func(*machine)) *Failure {
	m := in.newMachine(ctx, console, &code{source: source, module: in.main})
	m.watch(task.WithProgress(ctx, m.report))
	defer func() { m.endWatch() }()
	failure := m.attempt(func() { work(m) })
	in.translate(failure)
	return failure
}

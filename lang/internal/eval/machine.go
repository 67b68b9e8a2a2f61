package eval

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/internal/stack"
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

const (
	// maxCalls is how deep functions may call one another.
	maxCalls = 10_000
	// leastNesting is what a call counts for, however flat its function.
	leastNesting = 25
	// maxDepth keeps Go's stack, whose overflow is fatal, far below its limit of 1 GB.
	maxDepth = maxCalls * leastNesting
)

// site is where the top level of a source, or one call of a function, has got to.
type site struct {
	code *code
	at   syntax.Node
}

// machine runs a cell, or a share of a parallel_map. It is the Host of its thread.
type machine struct {
	*Interpreter
	Console
	site
	watcher
	th         value.Thread
	active     *frame // of the innermost call, or nil
	gauge      stack.Gauge
	untilCheck int
	depth      int                    // the sum of the calls' nestings
	result     operand                // of a return or a yield
	spare      *frame                 // a list, linked by outer
	step       syntax.Span            // a part of a chain, for at to point to
	keys       [mostInKey]value.Value // the tuples that lookups borrow
	worker     *worker                // nil outside a parallel_map
	private    privateRings

	inexact    *syntax.Chain // the last // that dropped a written fraction's remainder
	cautions   []string
	reported   atomic.Bool // progress of mathcore, which is over once the evaluator runs again
	loopStatus string
}

func (in *Interpreter) newMachine(ctx context.Context, console Console, top *code) *machine {
	m := &machine{Interpreter: in, Console: console, site: site{code: top}}
	m.th = value.Thread{Ctx: ctx, Host: m}
	m.parent, m.endWatch = ctx, func() {}
	return m
}

func machineOf(th *value.Thread) *machine { return th.Host.(*machine) }

// enter starts a call, or takes a generator up again. The frame remembers the caller.
func (m *machine) enter(fr *frame, callee *code) {
	fr.caller, fr.below = m.site, m.active
	m.code, m.at, m.active = callee, callee.start, fr
}

// deepen comes before enter. They are apart so that Go inlines both.
func (m *machine) deepen(by int) {
	m.untilCheck--
	if m.depth += by; m.untilCheck < 0 || m.depth > maxDepth || stack.IsFragile {
		m.checkCall(by)
	}
}

func (m *machine) leave(fr *frame, callee *code) {
	m.site, m.active, m.depth = fr.caller, fr.below, m.depth-callee.nesting
}

func (m *machine) checkCall(deepened int) {
	m.gauge.Grow(m.depth-deepened, m.depth)
	if m.check(m.at); m.depth <= maxDepth {
		return
	}
	calls := -1
	for range m.sites {
		calls++
	}
	panic(value.Errorf(value.RecursionError, "functions call one another more than %d deep", calls).WithHint("does the recursion have a case that ends it?"))
}

// sites yields where the machine is, and then the calls that led there.
func (m *machine) sites(yield func(site) bool) {
	for ; yield(m.site); m = m.worker.boss {
		for fr := m.active; fr != nil; fr = fr.below {
			if !yield(fr.caller) {
				return
			}
		}
		if m.worker == nil {
			return
		}
	}
}

// tick is called in each round of a loop.
func (m *machine) tick(loop syntax.Node) {
	if m.untilCheck--; m.untilCheck < 0 {
		m.check(loop)
	}
}

// check looks at the context after every few rounds and calls. Steps that can be slow look for themselves.
func (m *machine) check(at syntax.Node) {
	const stepsPerCheck = 16
	m.untilCheck, m.at = stepsPerCheck, at
	if m.th.Poll(); m.reported.Load() {
		m.LoopProgress(m.loopStatus)
	}
}

func (m *machine) report(status string) {
	m.reported.Store(true)
	m.Progress(status)
}

func (m *machine) LoopProgress(status string) {
	m.reported.Store(false)
	m.loopStatus = status
	m.Progress(status)
}

func (m *machine) endProgress() {
	if m.reported.Load() || m.loopStatus != "" {
		m.LoopProgress("")
	}
}

func (m *machine) Display(view display.View) { m.Show(&m.th, view) }

func (m *machine) Caution(message, cure string) {
	if !slices.Contains(m.cautions, message) {
		m.caution(m.failure(&value.Error{Message: message, Hint: cure}))
	}
}

func (m *machine) caution(warning *Failure) {
	if slices.Contains(m.cautions, warning.Message) {
		return
	}
	m.cautions = append(m.cautions, warning.Message)
	if m.worker != nil {
		m.worker.postpone(func(boss *machine) { boss.caution(warning) })
	} else if m.Console != nil {
		m.Warn("Warning: " + warning.Message + "\n" + strings.Join(warning.Details(), "\n") + "\n")
	}
}

func newRandom(seed, stream uint64) *rand.Rand {
	const golden = 0x9e3779b97f4a7c15 // spreads neighbouring seeds over the state
	return rand.New(rand.NewPCG(seed*golden, stream*golden))
}

func (m *machine) Random() *rand.Rand {
	if m.worker != nil {
		return m.worker.randomOfItem()
	}
	return m.random
}

func (m *machine) Seed(seed uint64) {
	if m.worker != nil {
		m.worker.random = newRandom(seed, 0)
	} else {
		m.random = newRandom(seed, 0)
	}
}

// attempt calls work. If that fails, the machine is put back where it was.
func (m *machine) attempt(work func()) (failure *Failure) {
	at, active, depth := m.site, m.active, m.depth
	defer func() {
		if cause := recover(); cause != nil {
			failure = m.failure(cause)
			m.site, m.active, m.depth = at, active, depth
		}
	}()
	work()
	return nil
}

// failure gives the cause of a panic its places, unless it has them.
func (m *machine) failure(cause any) *Failure {
	var failure Failure
	switch cause := cause.(type) {
	case *Failure:
		return cause
	case *value.Error:
		failure.Error = cause
	default:
		failure.Error = &value.Error{Kind: value.InternalError, Message: fmt.Sprint(cause), Hint: value.OurFault}
	}
	for s := range m.sites {
		if failure.Places == nil {
			s.at = blamed(s.at, failure.Argument)
		}
		if s.at != nil {
			failure.Places = append(failure.Places, Place{s.at.Where(), s.code.source, s.code.name})
		}
	}
	return &failure
}

// blamed returns the argument with that number, from 1, if at is a call that has it.
func blamed(at syntax.Node, argument int) syntax.Node {
	call, ok := at.(*syntax.Call)
	if method, isMethod := at.(ownerFirst); isMethod {
		if argument == 1 {
			return method.Function.(*syntax.Attribute).X
		}
		call, ok, argument = method.Call, true, argument-1
	}
	if !ok || argument <= 0 || argument > len(call.Args) || slices.ContainsFunc(call.Args, isStarred) || slices.Contains(call.Names, "") {
		return at
	}
	return call.Args[argument-1]
}

func isStarred(x syntax.Expr) bool {
	_, starred := syntax.Starred(x)
	return starred
}

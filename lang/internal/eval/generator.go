package eval

import (
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// generator is a paused call of a function that yields, or a comprehension in round brackets.
//
// It needs no goroutine. At a yield, each statement on the way out notes where it was; on
// the way back in, while the frame is resuming, each takes its note and goes straight there.
type generator struct {
	value.Guard
	code    *code
	frame   *frame // nil once it has ended
	running bool
}

// pause holds the notes, with the outermost statement's last.
type pause struct {
	marks    []int
	cursors  []*cursor
	outcomes []outcome
}

func pop[T any](notes *[]T) T {
	last := len(*notes) - 1
	note := (*notes)[last]
	*notes = (*notes)[:last]
	return note
}

// resumeAt returns the mark that the statement left, or 0 if it starts afresh.
func (fr *frame) resumeAt() int {
	if !fr.resuming {
		return 0
	}
	return pop(&fr.paused.marks)
}

// leaving passes on how a statement ends, and notes the mark if that is by a yield.
func (fr *frame) leaving(how flow, mark int) flow {
	if how == yielding {
		fr.paused.marks = append(fr.paused.marks, mark)
	}
	return how
}

func newGenerator(body *code, fr *frame) *generator {
	fr.paused = &pause{}
	return &generator{code: body, frame: fr.keep()}
}

func (*generator) Type() string              { return "generator" }
func (*generator) Repr(*value.Thread) string { return "<generator>" }
func (g *generator) IsSpent() bool           { return g.frame == nil && !g.running }

func (g *generator) Each(th *value.Thread, yield func(value.Value) bool) { value.Drain(th, g, yield) }

func (g *generator) Next(th *value.Thread) value.Value { return g.next(machineOf(th)).box() }

func (g *generator) next(m *machine) operand {
	g.WillChange(g)
	fr := g.frame
	if fr == nil {
		if g.running {
			value.Fail(value.ValueError, "this generator has failed, or asks itself for an item")
		}
		return operand{}
	}
	m.deepen(g.code.nesting)
	m.enter(fr, g.code)
	fr.m, g.frame, g.running = m, nil, true // and so it stays if its code fails
	how := g.code.body(fr)
	m.leave(fr, g.code)
	if g.running = false; how != yielding {
		return operand{}
	}
	g.frame, fr.resuming = fr, true
	return m.takeResult()
}

func yieldValue(item expr) stmt {
	return func(fr *frame) flow {
		if fr.resuming {
			fr.resuming = false
			return onward
		}
		fr.m.result = item(fr)
		return yielding
	}
}

func (c *compiler) yield(st *syntax.Yield) stmt {
	if !st.From {
		return yieldValue(c.expr(st.X))
	}
	slot := c.scope.reserve()
	return (&forLoop{
		at: st.X, items: c.expr(st.X), target: target{slot: slot},
		body: yieldValue(func(fr *frame) operand { return fr.slots[slot] }),
	}).run
}

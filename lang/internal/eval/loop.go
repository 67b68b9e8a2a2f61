package eval

import (
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// cursor is a value.Cursor that boxes no integer of a range or a generator.
type cursor struct {
	items      value.Cursor
	generator  *generator
	next, step int64 // of a range, whose step is not 0
	left       int64
}

func (m *machine) iterate(v value.Value) cursor {
	if r, ok := v.(value.Range); ok {
		return cursor{next: r.From, step: r.Step, left: int64(r.Len())}
	}
	g, _ := v.(*generator)
	return cursor{items: value.Iterate(&m.th, v), generator: g}
}

// advance is the step through anything but a range. It returns no value after the last item.
func (c *cursor) advance(m *machine, at syntax.Node) operand {
	if m.at = at; c.generator != nil {
		return c.generator.next(m)
	}
	return unbox(c.items.Next(&m.th))
}

// The marks of a paused loop.
const (
	inBody = iota + 1
	inElse
)

// forLoop is a for statement, or a clause of a comprehension.
type forLoop struct {
	at              syntax.Node
	items           expr
	target          target
	body, otherwise stmt // the latter may be nil
}

func (l *forLoop) run(fr *frame) flow {
	m := fr.m
	items := &cursor{}
	var kept *cursor // from the first yield on, as a copy at each would be slow
	switch fr.resumeAt() {
	case inElse:
		return fr.leaving(l.otherwise(fr), inElse)
	case inBody:
		kept = pop(&fr.paused.cursors)
		items = kept
	default:
		v := l.items(fr).box()
		m.at = l.at
		*items = m.iterate(v)
	}
	for {
		switch m.tick(l.at); {
		case fr.resuming:
		case items.left > 0:
			l.target.bind(fr, integer(items.next))
			items.left, items.next = items.left-1, items.next+items.step
		case items.step != 0:
			return fr.runElse(l.otherwise)
		default:
			item := items.advance(m, l.at)
			if !item.exists() {
				return fr.runElse(l.otherwise)
			}
			l.target.bind(fr, item)
		}
		switch how := l.body(fr); how {
		case onward, continuing:
		case breaking:
			return onward
		case yielding:
			if kept == nil {
				kept = new(*items)
			}
			fr.paused.cursors = append(fr.paused.cursors, kept)
			return fr.leaving(how, inBody)
		default:
			return how
		}
	}
}

func (fr *frame) runElse(otherwise stmt) flow {
	if otherwise == nil {
		return onward
	}
	return fr.leaving(otherwise(fr), inElse)
}

func (c *compiler) loop(st *syntax.Loop) stmt {
	body := c.block(st.Body)
	var otherwise stmt
	if st.Else != nil {
		otherwise = c.block(st.Else)
	}
	if st.Target != nil {
		return (&forLoop{st.X, c.expr(st.X), c.target(st.Target), body, otherwise}).run
	}
	holds := c.test(st.X)
	return func(fr *frame) flow {
		if fr.resumeAt() == inElse {
			return fr.runElse(otherwise)
		}
		for fr.resuming || holds(fr) {
			switch how := body(fr); how {
			case onward, continuing:
				fr.m.tick(st)
			case breaking:
				return onward
			default:
				return fr.leaving(how, inBody)
			}
		}
		return fr.runElse(otherwise)
	}
}

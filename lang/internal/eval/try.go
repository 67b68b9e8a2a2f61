package eval

import (
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// outcome is how a block has ended, kept while a finally block runs.
type outcome struct {
	how     flow
	result  operand
	failure *Failure
}

func (fr *frame) attempt(body stmt) (ended outcome) {
	ended.failure = fr.m.attempt(func() { ended.how = body(fr) })
	return ended
}

// caught is an error in the slot where a bare raise finds it.
type caught struct {
	value.Value
	*Failure
}

type handler struct {
	node  syntax.Handler
	kinds expr
	bind  store // may be nil
	body  stmt
}

func (c *compiler) try(st *syntax.Try) stmt {
	body := c.block(st.Body)
	if st.Handlers != nil {
		body = c.except(st, body)
	}
	if st.Finally == nil {
		return body
	}
	finally := c.block(st.Finally)
	const inFinally = inBody + 1
	return func(fr *frame) flow {
		var ended outcome
		if fr.resumeAt() == inFinally {
			ended = pop(&fr.paused.outcomes)
		} else {
			if ended = fr.attempt(body); ended.how == yielding {
				return fr.leaving(yielding, inBody)
			}
			ended.result = fr.m.takeResult()
			fr.m.mustStop()
		}
		switch how := finally(fr); {
		case how == yielding:
			fr.paused.outcomes = append(fr.paused.outcomes, ended)
			return fr.leaving(how, inFinally)
		case how != onward && !fr.m.isStop(ended.failure):
			return how
		case ended.failure != nil:
			panic(ended.failure)
		}
		fr.m.result = ended.result
		return ended.how
	}
}

// isStop reports whether a failure is the end of the cell's time or memory, or its interruption.
func (m *machine) isStop(failure *Failure) bool {
	return failure != nil && m.mustStop() && slices.Contains([]value.Kind{value.KeyboardInterrupt, value.TimeoutError, value.MemoryError}, failure.Kind)
}

// except wraps the body of a try in its handlers and its else.
func (c *compiler) except(st *syntax.Try, body stmt) stmt {
	const firstHandler = inElse + 1
	otherwise, slot, enclosing := c.block(st.Else), c.scope.reserve(), c.handling
	handlers := make([]handler, len(st.Handlers))
	c.handling = slot + 1
	for i, h := range st.Handlers {
		if handlers[i] = (handler{node: h, kinds: c.expr(h.Kinds), body: c.block(h.Body)}); h.Name != nil {
			handlers[i].bind = c.store(h.Name)
		}
	}
	c.handling = enclosing
	return func(fr *frame) flow {
		mark := fr.resumeAt()
		if mark <= inBody {
			switch ended := fr.attempt(body); {
			case ended.failure != nil:
				mark = firstHandler + fr.catch(handlers, ended.failure)
				fr.slots[slot] = operand{boxed: &caught{value.None, ended.failure}}
			case ended.how != onward:
				return fr.leaving(ended.how, inBody)
			default:
				mark = inElse
			}
		}
		if mark == inElse {
			return fr.leaving(otherwise(fr), mark)
		}
		return fr.leaving(handlers[mark-firstHandler].body(fr), mark)
	}
}

// catch returns the number of the handler that takes a failure, or passes that on.
// What stops the cell is only taken as a KeyboardInterrupt, by name.
func (fr *frame) catch(handlers []handler, failure *Failure) int {
	if fr.m.isStop(failure) && failure.Kind != value.KeyboardInterrupt {
		panic(failure)
	}
	for i, h := range handlers {
		kinds := value.Value(value.AnyError)
		if h.node.Kinds != nil {
			kinds = h.kinds(fr).box()
			fr.m.at = h.node.Kinds
		}
		if includes(kinds, failure.Kind) {
			if h.bind != nil {
				h.bind(fr, operand{boxed: value.Exception{Kind: failure.Kind, Message: failure.Message, Hint: failure.Hint}})
			}
			return i
		}
	}
	panic(failure)
}

func includes(kinds value.Value, kind value.Kind) bool {
	several, ok := kinds.(value.Tuple)
	if !ok {
		several = value.Tuple{kinds}
	}
	return slices.ContainsFunc(several, func(v value.Value) bool {
		one, ok := v.(value.Kind)
		if !ok {
			panic(value.Errorf(value.TypeError, "except takes a kind of error or a tuple of them, not %s", value.Article(v)).
				WithHint("as in: except ValueError as e:"))
		}
		return one.Includes(kind)
	})
}

func (c *compiler) raise(st *syntax.Raise) func(*frame) {
	if slot := c.handling - 1; st.X == nil {
		return func(fr *frame) {
			if slot < 0 {
				panic(value.Errorf(value.RuntimeError, "a bare raise stands outside an except block").WithHint(`name the error: raise ValueError("why")`))
			}
			panic(fr.slots[slot].boxed.(*caught).Failure)
		}
	}
	x := c.expr(st.X)
	return func(fr *frame) {
		v := x(fr).box()
		fr.m.at = st
		switch v := v.(type) {
		case value.Kind:
			panic(&value.Error{Kind: v})
		case value.Exception:
			panic(&value.Error{Kind: v.Kind, Message: v.Message, Hint: v.Hint})
		}
		fr.m.at = st.X
		panic(value.Errorf(value.TypeError, "only an error can be raised, not %s", value.Article(v)).WithHint(`as in: raise ValueError("why")`))
	}
}

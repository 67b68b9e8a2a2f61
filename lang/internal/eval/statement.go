package eval

import (
	"fmt"
	"time"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// flow is how a statement ends. The value of a return or a yield is the machine's result.
type flow uint8

const (
	onward flow = iota
	breaking
	continuing
	returning
	yielding
)

// topLevel is block for a source, which returns the value of a last expression.
func (c *compiler) topLevel(statements []syntax.Stmt) stmt {
	compiled := make([]stmt, len(statements))
	for i, statement := range statements {
		isLast := i == len(statements)-1
		if shown, ok := statement.(*syntax.Evaluate); ok && isLast && !shown.Quiet {
			compiled[i] = c.statement(&syntax.Jump{Span: shown.Span, Keyword: "return", X: shown.X})
		} else if timed, ok := statement.(*syntax.Time); ok && isLast {
			compiled[i] = withTime(c.topLevel(timed.Body))
		} else {
			compiled[i] = c.statement(statement)
		}
	}
	return func(fr *frame) (how flow) {
		m := fr.m
		for i, run := range compiled {
			m.at = statements[i]
			m.th.Poll()
			how = run(fr)
			m.at = statements[i] // where a failure to show the value is reported
			m.endProgress()
		}
		return how
	}
}

//go:noinline
func (c *compiler) block(statements []syntax.Stmt) stmt {
	compiled := compileAll(statements, c.statement)
	if len(compiled) == 1 {
		return compiled[0]
	}
	return func(fr *frame) flow {
		for i := fr.resumeAt(); i < len(compiled); i++ {
			if how := compiled[i](fr); how != onward {
				return fr.leaving(how, i)
			}
		}
		return onward
	}
}

func (c *compiler) statement(statement syntax.Stmt) stmt {
	c.descend()
	defer c.ascend()
	switch st := statement.(type) {
	case *syntax.Evaluate:
		x := c.expr(st.X)
		return func(fr *frame) flow {
			x(fr)
			return onward
		}
	case *syntax.Assign:
		return c.assign(st)
	case *syntax.Update:
		return c.update(st)
	case *syntax.If:
		return c.branch(st)
	case *syntax.Loop:
		return c.loop(st)
	case *syntax.Jump:
		return c.jump(st)
	case *syntax.Yield:
		return c.yield(st)
	case *syntax.Try:
		return c.try(st)
	case *syntax.Time:
		return withTime(c.block(st.Body))
	}
	act := c.action(statement)
	return func(fr *frame) flow {
		fr.m.at = statement
		act(fr)
		return onward
	}
}

// action compiles a statement after which the next one runs.
func (c *compiler) action(statement syntax.Stmt) func(*frame) {
	switch st := statement.(type) {
	case *syntax.Assert:
		return c.assert(st)
	case *syntax.Raise:
		return c.raise(st)
	case *syntax.Delete:
		targets := compileAll(st.Targets, c.store)
		return func(fr *frame) {
			for _, bind := range targets {
				bind(fr, operand{})
			}
		}
	case *syntax.UseRing:
		return c.useRing(st)
	case *syntax.Import:
		return c.importModule(st)
	case *syntax.Help:
		help := c.help(st.X)
		return func(fr *frame) { fr.m.Display(display.Plain(help(fr))) }
	}
	path := statement.(*syntax.Run).Path
	return func(fr *frame) {
		m := fr.m
		m.RequireAlone("%run")
		m.runFile(m.readScript(path), m.code.module)
	}
}

func (c *compiler) branch(st *syntax.If) stmt {
	tests, bodies := compileAll(st.Tests, c.test), make([]stmt, len(st.Bodies), len(st.Bodies)+1)
	for i, body := range st.Bodies {
		bodies[i] = c.block(body)
	}
	if st.Else != nil {
		bodies = append(bodies, c.block(st.Else))
	}
	return func(fr *frame) flow {
		i := fr.resumeAt()
		for !fr.resuming && i < len(tests) && !tests[i](fr) {
			i++
		}
		if i == len(bodies) {
			return onward
		}
		return fr.leaving(bodies[i](fr), i)
	}
}

func (c *compiler) jump(st *syntax.Jump) stmt {
	if st.Keyword == "return" {
		x := c.leaf(st.X)
		return func(fr *frame) flow {
			v := *x.peek(fr)
			if !v.exists() {
				v = x.eval(fr)
			}
			fr.m.result = v
			return returning
		}
	}
	how := map[string]flow{"pass": onward, "break": breaking, "continue": continuing}[st.Keyword]
	return func(*frame) flow { return how }
}

func (c *compiler) assert(st *syntax.Assert) func(*frame) {
	message := c.expr(st.Message)
	fail := func(fr *frame, hint string) {
		err := &value.Error{Kind: value.AssertionError, Message: "the assertion is false", Hint: hint}
		if st.Message != nil {
			err.Message = value.Str(&fr.m.th, message(fr).box())
		}
		fr.m.at = st.Test
		panic(err)
	}
	if chain, ok := st.Test.(*syntax.Chain); ok && chain.Level == syntax.Comparison {
		compare := c.comparisons(chain)
		return func(fr *frame) {
			if holds, left, right := compare(fr); !holds {
				fail(fr, fmt.Sprintf("the left side is %s, and the right side is %s", value.Brief(&fr.m.th, left.box()), value.Brief(&fr.m.th, right.box())))
			}
		}
	}
	holds := c.test(st.Test)
	return func(fr *frame) {
		if !holds(fr) {
			fail(fr, "")
		}
	}
}

func (c *compiler) help(x syntax.Expr) func(*frame) string {
	whole := c.expr(x)
	var owner expr
	if attribute, ok := x.(*syntax.Attribute); ok {
		owner = c.expr(attribute.X)
	}
	return func(fr *frame) (text string) {
		m, found := fr.m, false
		switch x := x.(type) {
		case nil:
			text, found = m.library.Help(&m.th, "", nil)
		case *syntax.Name:
			v := fr.lookup(x.Text)
			if v == nil {
				v = m.library.Lookup(x.Text)
			}
			text, found = m.library.Help(&m.th, x.Text, v)
		case *syntax.Attribute:
			text, found = m.library.AttributeHelp(owner(fr).box(), x.Name.Text)
		}
		if !found {
			text, _ = m.library.Help(&m.th, m.code.source.Text[x.Where().Start:x.Where().End], whole(fr).box())
		}
		return text
	}
}

func withTime(body stmt) stmt {
	return func(fr *frame) flow {
		start := time.Now()
		how := body(fr)
		fr.m.Note("Wall time: " + duration(time.Since(start)) + "\n")
		return how
	}
}

func duration(d time.Duration) string {
	switch seconds := d.Seconds(); {
	case seconds < 0.0009995:
		return fmt.Sprintf("%.3g µs", seconds*1e6)
	case seconds < 0.9995:
		return fmt.Sprintf("%.3g ms", seconds*1e3)
	case seconds < 100:
		return fmt.Sprintf("%.3g s", seconds)
	}
	return d.Round(time.Second).String()
}

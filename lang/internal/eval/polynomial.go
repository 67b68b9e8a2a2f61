package eval

import (
	"context"
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Polynomial reads a polynomial of the ring from a file's text, which may run
// over several lines. It allows arithmetic alone, so a file can run no code. A
// fault of the text is a *syntax.Error; other errors are interruptions and lack of memory.
func Polynomial(ctx context.Context, ring *poly.Ring, text string) (p poly.Poly, err error) {
	x, err := syntax.ParseExpr(ctx, text)
	if err != nil {
		return p, err
	}
	in := &Interpreter{library: variablesOf{ring: ring}, main: newModule("")}
	in.main.ring = ring
	m := in.newMachine(ctx, nil, &code{source: &Source{Text: text}, module: in.main})
	failure := m.attempt(func() {
		m.at = x
		m.requireArithmetic(x)
		v := m.run([]syntax.Stmt{&syntax.Evaluate{Span: x.Where(), X: x}})
		var ok bool
		if p, ok = value.AsPoly(ring, v); !ok {
			value.Fail(value.TypeError, "this is %s, not a polynomial", value.Article(v))
		}
	})
	if failure != nil {
		return p, m.fault(failure)
	}
	return p, nil
}

func (m *machine) fault(failure *Failure) error {
	switch failure.Kind {
	case value.KeyboardInterrupt, value.TimeoutError, value.MemoryError, value.InternalError:
		return failure.Error
	case value.NameError:
		span := failure.Places[0].Span
		if name := m.code.source.Text[span.Start:span.End]; splittings(&m.th, value.Symbols(m.main.ring), name) == nil {
			return &syntax.Error{Span: span, Message: fmt.Sprintf("%.60s is not a variable of %s", name, m.main.ring)}
		}
	}
	return &syntax.Error{Span: failure.Places[0].Span, Message: failure.Message}
}

func (m *machine) requireArithmetic(x syntax.Expr) {
	var operands []syntax.Expr
	switch x := x.(type) {
	case *syntax.Name, *syntax.Number, *syntax.Expanded:
		return
	case *syntax.Paren:
		operands = []syntax.Expr{x.X}
	case *syntax.Power:
		operands = []syntax.Expr{x.Base, x.Exponent}
	case *syntax.Call: // with no functions in reach, this can only be x(y + 1) or x_(1,2)
		operands = append([]syntax.Expr{x.Function}, x.Args...)
	case *syntax.Index: // x[1], x[1, 2]
		operands = []syntax.Expr{x.X, x.At}
		if indices, ok := x.At.(*syntax.Collection); ok && indices.Bracket == "(" {
			operands = append(operands[:1], indices.Items...)
		}
	case *syntax.Unary:
		if x.Op == "-" || x.Op == "+" {
			operands = []syntax.Expr{x.X}
		}
	case *syntax.Chain:
		operands = x.Operands
		for _, op := range x.Ops {
			if op != "+" && op != "-" && op != "*" && op != "/" && op != syntax.Juxtaposed {
				operands = nil
			}
		}
	}
	if operands == nil {
		m.at = x
		value.Fail(value.SyntaxError, "a polynomial has only numbers, variables, round brackets and + - * / ^")
	}
	for _, operand := range operands {
		m.requireArithmetic(operand)
	}
}

// variablesOf has the names of a ring. Arithmetic asks a Library for nothing else.
type variablesOf struct {
	Library
	ring *poly.Ring
}

func (v variablesOf) Names() []string                                { return slices.Clone(value.Symbols(v.ring)) }
func (variablesOf) Application(value.Value, value.Args) value.Method { return nil }
func (variablesOf) IsNew(string) bool                                { return false }

func (v variablesOf) Lookup(name string) value.Value {
	if i := slices.Index(value.Symbols(v.ring), name); i >= 0 {
		return value.Symbol(v.ring, i)
	}
	return nil
}

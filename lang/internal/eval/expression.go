package eval

import (
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

func (m *machine) eval(x syntax.Expr, s *scope) value.Value {
	switch x := x.(type) {
	case *syntax.Number:
		if x.Large == nil {
			return value.Int(x.Small)
		}
		return value.Rat(x.Large)
	case *syntax.Name:
		if v := m.lookup(x, s); v != nil {
			return v
		}
	case *syntax.Constant:
		return constant(x.Text)
	}
	m.descend()
	v := m.compound(x, s)
	m.depth--
	return v
}

func constant(text string) value.Value {
	switch text {
	case "True", "False":
		return value.Bool(text == "True")
	case "∞":
		return value.Inf
	case "∅":
		return &value.Set{}
	}
	return value.None
}

func (m *machine) compound(x syntax.Expr, s *scope) value.Value {
	switch x := x.(type) {
	case *syntax.Name, *syntax.Call:
		return m.join(m.factors(x, s))
	case *syntax.Paren:
		return m.eval(x.X, s)
	case *syntax.Chain:
		return m.chain(x, s)
	case *syntax.Power:
		return m.power(x, s)
	case *syntax.Unary:
		return m.unary(x, s)
	case *syntax.Conditional:
		if value.Truth(m.eval(x.Test, s)) {
			return m.eval(x.Then, s)
		}
		return m.eval(x.Else, s)
	case *syntax.Text:
		return m.text(x, s)
	case *syntax.Collection:
		return m.collection(x, s)
	case *syntax.Dict:
		return m.dict(x, s)
	case *syntax.Comprehension:
		return m.comprehension(x, s)
	case *syntax.Index:
		v, index := m.eval(x.X, s), m.eval(x.At, s)
		m.at = x
		return value.Index(&m.th, v, index)
	case *syntax.Slice:
		return &value.Slice{From: m.optional(x.From, s), To: m.optional(x.To, s), Step: m.optional(x.Step, s)}
	case *syntax.Attribute:
		return m.attribute(x, s)
	case *syntax.Function:
		return m.define(x, s)
	}
	return m.makeRing(x.(*syntax.Ring), s)
}

func (m *machine) optional(x syntax.Expr, s *scope) value.Value {
	if x == nil {
		return value.None
	}
	return m.eval(x, s)
}

func (m *machine) unary(x *syntax.Unary, s *scope) value.Value {
	v := m.eval(x.X, s)
	m.at = x
	switch x.Op {
	case "not":
		return value.Bool(!value.Truth(v))
	case "+":
		v = value.Negate(&m.th, v)
	}
	return value.Negate(&m.th, v)
}

func (m *machine) chain(x *syntax.Chain, s *scope) value.Value {
	if x.Level == syntax.Comparison {
		holds, _, _ := m.comparison(x, s)
		return value.Bool(holds)
	}
	if term := m.writtenTerm(x, s); term != nil {
		return term
	}
	result := m.eval(x.Operands[0], s)
	sum := value.Sum(result)
	step := &syntax.Span{Start: x.Start} // the operands so far
	for i, op := range x.Ops {
		if x.Level <= syntax.And && value.Truth(result) == (x.Level == syntax.Or) {
			break
		}
		next := m.eval(x.Operands[i+1], s)
		step.End, m.at = x.Operands[i+1].Where().End, step
		switch {
		case x.Level <= syntax.And:
			result = next
		case x.Level == syntax.Sum:
			sum.Add(&m.th, op, next)
		case op == syntax.Juxtaposed:
			result = m.join(result, next)
		default:
			result = value.Binary(&m.th, op, result, next)
		}
	}
	if x.Level == syntax.Sum {
		return sum.Total(&m.th)
	}
	return result
}

// comparison also returns the last two values that it compared.
func (m *machine) comparison(x *syntax.Chain, s *scope) (holds bool, left, right value.Value) {
	right = m.eval(x.Operands[0], s)
	for i, op := range x.Ops {
		left, right = right, m.eval(x.Operands[i+1], s)
		m.at = x
		if !compare(&m.th, op, left, right) {
			return false, left, right
		}
	}
	return true, left, right
}

func compare(th *value.Thread, op string, a, b value.Value) bool {
	switch op {
	case "==", "!=":
		return value.Equal(th, a, b) == (op == "==")
	case "<", "<=":
		return value.Less(th, a, b, op == "<=")
	case ">", ">=":
		return value.Less(th, b, a, op == ">=")
	case "in", "not in":
		return value.Contains(th, b, a) == (op == "in")
	}
	return value.Identical(th, a, b) == (op == "is")
}

func (m *machine) text(x *syntax.Text, s *scope) value.String {
	var text strings.Builder
	for _, part := range x.Parts {
		text.WriteString(part.Literal)
		if part.Value == nil {
			continue
		}
		v, spec := m.eval(part.Value, s), value.String("")
		if part.Spec != nil {
			spec = m.text(part.Spec, s)
		}
		m.at = part.Value
		if _, isString := v.(value.String); isString && part.Repr {
			v = value.String(v.Repr(&m.th))
		}
		field := value.Format(&m.th, v, string(spec))
		m.th.ReserveText(int64(text.Len() + len(field)))
		text.WriteString(field)
	}
	return value.String(text.String())
}

func (m *machine) attribute(x *syntax.Attribute, s *scope) value.Value {
	v := m.eval(x.X, s)
	m.at = x.Name
	if found := m.library.Attribute(&m.th, v, x.Name.Text); found != nil {
		return found
	}
	err := value.Errorf(value.AttributeError, "%s has no attribute %s", value.Article(v), x.Name.Text)
	if _, ok := m.library.Lookup(x.Name.Text).(value.Callable); ok {
		panic(err.WithHint("it is a function: write %s(…)", x.Name.Text))
	}
	if names := m.library.AttributeNames(v); len(names) > 0 {
		err.Hint = "it has: " + strings.Join(names, ", ")
	}
	panic(err)
}

package eval

import (
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// factored evaluates an expression as a product of the rest and a last factor, which
// alone takes an exponent. Only as the code runs can xy and x(y + 1) be told from a name
// and a call. For everything else the rest is nil.
type factored func(*frame) (rest value.Value, last operand)

func (c *compiler) factors(x syntax.Expr, called bool) factored {
	switch x := x.(type) {
	case *syntax.Name:
		v := c.variable(x)
		return func(fr *frame) (value.Value, operand) { return v.factors(fr, called) }
	case *syntax.Call:
		within := c.within
		c.descend()
		defer func() { c.within, c.depth = within, c.depth-1 }()
		c.within = nil
		return c.factorsOfCall(x)
	}
	whole := c.expr(x)
	return func(fr *frame) (value.Value, operand) { return nil, whole(fr) }
}

func (v *variable) factors(fr *frame, called bool) (rest value.Value, last operand) {
	if last = v.get(fr, called); last.exists() {
		return nil, last
	}
	return fr.unbound(v.node, called)
}

// unbound reads a name as a product of the current ring's variables, or as a derivative.
func (fr *frame) unbound(name *syntax.Name, called bool) (rest value.Value, last operand) {
	fr.m.at = name
	if rest, last := fr.split(name.Text); last != nil {
		return rest, operand{boxed: last}
	}
	if rest, last := fr.subscripted(name.Text); last != nil {
		return rest, unbox(last)
	}
	panic(fr.unknown(name.Text, called))
}

// split returns nil factors unless the name is a product of variables.
func (fr *frame) split(name string) (rest, last value.Value) {
	m, r := fr.m, fr.m.CurrentRing()
	if r == nil {
		return nil, nil
	}
	symbols := value.Symbols(r)
	ways := splittings(&m.th, symbols, name)
	switch len(ways) {
	case 0:
		return nil, nil
	case 2:
		panic(value.Errorf(value.NameError, "%s can be read as a product in more than one way", name).
			WithHint("write %s or %s", productText(symbols, ways[0]), productText(symbols, ways[1])))
	}
	way := ways[0]
	fr.checkSplit(name, symbols, way)
	if last = value.Symbol(r, way[len(way)-1]); len(way) == 1 {
		return nil, last
	}
	t := make(monomial.Term, r.NumVars())
	for _, i := range way[:len(way)-1] {
		if i < len(t) {
			t[i]++
		} else {
			rest = m.join(rest, value.Symbol(r, i))
		}
	}
	return m.join(rest, value.Term(r, t)), last
}

// readings counts, up to two, the ways to read a name as a product of the current ring's variables.
func (m *machine) readings(name string) int {
	r := m.CurrentRing()
	if r == nil {
		return 0
	}
	return len(splittings(&m.th, value.Symbols(r), name))
}

// isFactor reports whether x, whose value is v, multiplies a bracket after it.
// A named polynomial does not: f(2) is more likely meant as its value at 2.
func isFactor(x syntax.Expr, v value.Value) bool {
	switch x := x.(type) {
	case *syntax.Paren:
		return value.IsArithmetic(v)
	case *syntax.Name:
		p, ok := v.(value.Poly)
		return ok && p.Len() == 1 && p.String() == x.Text
	}
	return false
}

func (m *machine) multiplied(rest value.Value, last operand) operand {
	if rest == nil {
		return last
	}
	return unbox(m.join(rest, last.box()))
}

// join multiplies factors that stand side by side; the first may be nil.
func (m *machine) join(a, b value.Value) value.Value {
	if a == nil {
		return b
	}
	if value.IsArithmetic(a) && value.IsArithmetic(b) {
		return value.Binary(&m.th, "*", a, b)
	}
	for _, v := range [...]value.Value{a, b} {
		if factor, ok := v.(value.Operand); ok {
			if product := factor.Binary(&m.th, "*", a, b); product != nil {
				return product
			}
		}
	}
	err := value.Errorf(value.TypeError, "%s and %s stand side by side, but only numbers and polynomials multiply so", value.Article(a), value.Article(b))
	if f, ok := a.(value.Callable); ok {
		panic(err.WithHint("a function takes its arguments in round brackets: %s(…)", f.Signature().Name))
	}
	panic(err.WithHint("is a comma or an operator missing?"))
}

// splittings returns up to two ways to write name as variables, given by their indices.
func splittings(th *value.Thread, symbols []string, name string) [][]int {
	// first[at] has up to two variables with which a splitting of name[at:] starts.
	first := make([][]int, len(name))
	for at := len(name) - 1; at >= 0; at-- {
		th.Poll()
		for i, variable := range symbols {
			if end := at + len(variable); len(first[at]) < 2 && strings.HasPrefix(name[at:], variable) && (end == len(name) || first[end] != nil) {
				first[at] = append(first[at], i)
			}
		}
	}
	if first[0] == nil {
		return nil
	}
	follow := func(choice func([]int) int) (way []int) {
		for at := 0; at < len(name); at += len(symbols[way[len(way)-1]]) {
			way = append(way, choice(first[at]))
		}
		return way
	}
	return slices.CompactFunc([][]int{follow(slices.Min[[]int]), follow(slices.Max[[]int])}, slices.Equal[[]int])
}

func productText(symbols []string, variables []int) string {
	names := make([]string, len(variables))
	for i, variable := range variables {
		names[i] = symbols[variable]
	}
	return strings.Join(names, "*")
}

package eval

import (
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// subscripted reads u_xy as a derivative of the unknown function u, and yu_x as
// y times one. It returns nil factors if no such function stands before an underscore.
func (fr *frame) subscripted(name string) (rest, last value.Value) {
	for end := range name {
		for start := 0; name[end] == '_' && start < end; start++ {
			fr.m.th.Poll()
			u, ok := fr.lookup(name[start:end]).(value.Differentiable)
			if !ok {
				continue
			}
			if start > 0 {
				if rest, last = fr.split(name[:start]); last == nil {
					continue
				}
				rest = fr.m.join(rest, last)
			}
			return rest, fr.m.differentiate(u, name[end+1:], 1)
		}
	}
	return nil, nil
}

func (c *compiler) derivative(x *syntax.Derivative) expr {
	inner, orders := c.expr(x.X), make([]expr, len(x.By))
	for i, partial := range x.By {
		if orders[i] = constant(integer(1)); partial.Order != nil {
			orders[i] = c.expr(partial.Order)
		}
	}
	return func(fr *frame) operand {
		v := inner(fr).box()
		for i, partial := range x.By {
			order := orders[i](fr)
			if !order.isInt || order.n < 0 {
				fr.m.at = partial.Order
				value.Fail(value.ValueError, "the order of a derivative must be an integer from 0 up")
			}
			fr.m.at = x
			v = fr.m.differentiate(v, partial.Variables.Text, order.n)
		}
		return unbox(v)
	}
}

// differentiate applies the derivatives by some variables, whose names are run together, a number of times.
func (m *machine) differentiate(v value.Value, variables string, times int64) value.Value {
	r := m.CurrentRing()
	if owner, ok := v.(value.InRing); ok {
		r = owner.Ring()
	}
	if _, ok := v.(value.Differentiable); r == nil || !ok && !value.IsArithmetic(v) {
		value.Fail(value.TypeError, "only an unknown function or a polynomial has derivatives, not %s", value.Article(v))
	}
	for _, variable := range m.variablesIn(r, variables) {
		if u, ok := v.(value.Differentiable); ok {
			v = value.DifferentiateUnknown(&m.th, u, variable, times)
		} else {
			p, _ := value.AsPoly(r, v)
			v = value.Polynomial(value.Differentiate(&m.th, p, variable, times))
		}
	}
	return v
}

// variablesIn reads the xxy of u_xxy, the x_y of u_{x,y} and the number of ∂_1, which counts from 1.
func (m *machine) variablesIn(r *poly.Ring, subscript string) []int {
	if i, err := strconv.Atoi(subscript); err == nil && 1 <= i && i <= r.NumVars() {
		return []int{i - 1}
	}
	var ways [][]int
	for _, spelling := range []string{subscript, strings.ReplaceAll(subscript, "_", "")} {
		if ways == nil && spelling != "" {
			ways = splittings(&m.th, r.Names(), spelling)
		}
	}
	switch len(ways) {
	case 0:
		panic(value.Errorf(value.NameError, "the subscript %s is not made of variables of %s", subscript, r).WithHint("a derivative is written as u_xxy or diff(u, x, 2)"))
	case 2:
		panic(value.Errorf(value.NameError, "the subscript %s can be read as variables in more than one way", subscript).WithHint("write diff(u, x) for each"))
	}
	return ways[0]
}

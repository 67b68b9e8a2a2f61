package eval

import (
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

const ringExample = "as in: ring QQ[x, y, z] or ring GF(32003)[x1 < .. < x8] order lex"

// home returns the module whose ring is current. An imported file with no ring line of its own works in its caller's.
func (m *machine) home() *module {
	for s := range m.sites {
		if mod := s.code.module; mod == m.main || mod.ring != nil || mod.loading {
			return mod
		}
	}
	return m.main
}

func (m *machine) CurrentRing() *poly.Ring {
	home := m.home()
	if private := m.private.of(home); private != nil {
		return private.ring
	}
	return home.ring
}

func (m *machine) UseRing(r *poly.Ring) {
	if m.worker != nil {
		m.private = m.private.with(m.home(), r)
	} else {
		m.home().useRing(r, m.library)
	}
}

func (mod *module) useRing(r *poly.Ring, library Library) {
	if mod.ring != nil {
		for _, name := range value.Symbols(mod.ring) {
			g := mod.cell(name, library)
			g.symbol = nil
			g.setRebound(false)
		}
	}
	mod.ring = r
	for i, name := range value.Symbols(r) {
		g := mod.cell(name, library)
		g.symbol = value.Symbol(r, i)
		g.operand = operand{boxed: g.symbol}
	}
}

func (c *compiler) useRing(st *syntax.UseRing) func(*frame) {
	x := c.expr(st.X)
	var bind store
	if st.Name != nil {
		bind = c.store(st.Name)
	}
	return func(fr *frame) {
		m, v := fr.m, x(fr).box()
		m.at = st.X
		r := value.RingOf(&m.th, v)
		if r == nil {
			panic(value.Errorf(value.TypeError, "%s is no ring and belongs to none", value.Article(v)).WithHint(ringExample))
		}
		if m.UseRing(r); bind != nil {
			bind(fr, operand{boxed: v})
		}
	}
}

func (c *compiler) ring(x *syntax.Ring) expr {
	names := c.variableNames(x)
	if x.Field == nil {
		return func(fr *frame) operand {
			return operand{boxed: value.ListOf(&fr.m.th, names(fr), func(name string) value.String { return value.String(name) })}
		}
	}
	coefficients, order, direction := c.field(x.Field), c.expr(x.Order), poly.Descending
	if x.Ascending {
		direction = poly.Ascending
	}
	return func(fr *frame) operand {
		f, variables := coefficients(fr), names(fr)
		fr.m.at = x
		r := value.Must(poly.NewRing(f, variables, direction, monomial.GRevLex))
		if x.Order == nil {
			return operand{boxed: value.Ring{R: r}}
		}
		v := order(fr).box()
		fr.m.at = x.Order
		chosen, ok := value.AsOrder(v)
		if !ok {
			panic(value.Errorf(value.TypeError, "this is %s, not a term order", value.Article(v)).
				WithHint("the orders are lex, grlex, grevlex, weight(w, tie) and matrix_order(rows)"))
		}
		return operand{boxed: value.Ring{R: value.Must(r.WithOrder(chosen))}}
	}
}

func (c *compiler) field(x syntax.Expr) func(*frame) field.Field {
	var coefficients expr
	switch x := x.(type) {
	case *syntax.Name:
		v := c.variable(x)
		coefficients = func(fr *frame) operand { return v.get(fr, true) }
	case *syntax.Call:
		if declaresField(x) {
			call := c.fieldCall(x, true)
			coefficients = func(fr *frame) operand { return fr.m.multiplied(call(fr)) }
		}
	}
	if coefficients == nil {
		coefficients = c.expr(x)
	}
	return func(fr *frame) field.Field {
		f, ok := coefficients(fr).boxed.(value.Field)
		if !ok {
			fr.m.at = x
			panic(value.Errorf(value.TypeError, "the coefficients must be a field: QQ, GF(p), GF(q, w), or QQ(a, b) with parameters").WithHint(ringExample))
		}
		return f.Field
	}
}

// declaresField reports whether x looks like QQ(a, b), GF(7)(a) or GF(4, w), whose new names are not evaluated.
func declaresField(x *syntax.Call) bool {
	if len(x.Names) > 0 || len(x.Args) == 0 {
		return false
	}
	switch callee := x.Function.(type) {
	case *syntax.Name:
		return callee.Text == "QQ" && newNames(x.Args) != nil || callee.Text == "GF" && len(x.Args) == 2 && newNames(x.Args[1:]) != nil
	case *syntax.Call:
		name, ok := callee.Function.(*syntax.Name)
		return (ok && name.Text == "GF" || declaresField(callee)) && newNames(x.Args) != nil
	}
	return false
}

// newNames returns nil unless all the arguments are names.
func newNames(args []syntax.Expr) (names []string) {
	for _, x := range args {
		name, ok := x.(*syntax.Name)
		if !ok {
			return nil
		}
		names = append(names, name.Text)
	}
	return names
}

// fieldCall falls back on a plain call where the user's own QQ or GF hides the built-in.
// Outside a ring's declaration, QQ(n) of a number n is that number.
func (c *compiler) fieldCall(x *syntax.Call, inRing bool) factored {
	name, _ := x.Function.(*syntax.Name)
	if name != nil && name.Text == "GF" {
		gf, order, plain := c.variable(name), c.expr(x.Args[0]), c.factorsOfPlainCall(x)
		return func(fr *frame) (value.Value, operand) {
			if gf.bound(fr).exists() {
				return plain(fr)
			}
			q := order(fr).box()
			fr.m.at = x
			return nil, unbox(value.Call(&fr.m.th, gf.global.builtin, q, value.String(newNames(x.Args[1:])[0])))
		}
	}
	callee, s, names := c.factors(x.Function, true), c.callSite(x), newNames(x.Args)
	return func(fr *frame) (value.Value, operand) {
		rest, last := callee(fr)
		base, ok := last.boxed.(value.Field)
		if !ok {
			return s.finish(fr, rest, last)
		}
		if n, ok := fr.lookup(names[0]).(value.Number); ok && !inRing && len(names) == 1 && base.Field == field.QQ {
			return nil, unbox(n)
		}
		fr.m.at = x
		return nil, operand{boxed: value.Field{Field: value.Must(base.WithParameters(names))}}
	}
}

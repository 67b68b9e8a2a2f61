package eval

import (
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// scope is the local names of a function or a comprehension. That of a source's top level has none.
type scope struct {
	names    []string // by slot; empty for one that the compiler keeps for itself
	captured []bool   // by slot: an inner function uses it
	globals  []string // declared so
	outer    *scope
	code     *code // that runs in it
}

func newScope(names, globals []string, outer *scope, owner *code) *scope {
	return &scope{slices.Clip(names), make([]bool, len(names)), globals, outer, owner}
}

// reserve returns a new slot that no name reaches.
func (s *scope) reserve() int {
	s.names, s.captured = append(s.names, ""), append(s.captured, false)
	return len(s.names) - 1
}

// find returns the scope that has a name, how far out that is, and its slot. The scope is nil for a global name.
func (s *scope) find(name string) (owner *scope, hops, slot int) {
	for ; s != nil; s, hops = s.outer, hops+1 {
		if slot = slices.Index(s.names, name); slot >= 0 {
			return s, hops, slot
		}
		if slices.Contains(s.globals, name) {
			break
		}
	}
	return nil, 0, 0
}

// frame holds the values of a scope's names in one run of it.
type frame struct {
	value.Guard
	m        *machine
	slots    []operand
	outer    *frame
	scope    *scope
	kept     bool // by a function or a generator, so it outlives its run
	resuming bool // a generator is on its way back to the yield at which it paused
	linked   bool // a rebuilt frame has been given its outer one
	paused   *pause
	caller   site
	below    *frame // the caller's, if that is a call too
}

func (m *machine) newFrame(s *scope, outer *frame) *frame {
	fr := m.spare
	if fr == nil {
		fr = &frame{m: m}
	}
	if m.spare = fr.outer; cap(fr.slots) < len(s.names) {
		fr.slots = make([]operand, len(s.names))
	}
	fr.slots, fr.scope, fr.outer = fr.slots[:len(s.names)], s, outer
	return fr
}

func (m *machine) release(fr *frame) {
	if !fr.kept {
		for i := 0; i < len(fr.slots); i++ { // clear is a call, which costs more than these few slots
			fr.slots[i] = operand{}
		}
		fr.outer, m.spare = m.spare, fr
	}
}

// keep marks the frames that a closure made in fr can see.
func (fr *frame) keep() *frame {
	for seen := fr; seen != nil && !seen.kept; seen = seen.outer {
		seen.kept = true
	}
	return fr
}

func (fr *frame) up(hops int) *frame {
	for range hops {
		fr = fr.outer
	}
	return fr
}

// local returns the value of a name that is only known as the code runs, and whether the name is local.
func (fr *frame) local(name string) (value.Value, bool) {
	if owner, hops, slot := fr.scope.find(name); owner != nil {
		return fr.up(hops).slots[slot].box(), true
	}
	return nil, false
}

// lookup is local for any name that the user has bound. It returns nil for the others.
func (fr *frame) lookup(name string) value.Value {
	if v, isLocal := fr.local(name); isLocal {
		return v
	}
	owner := fr.m.code.module
	if v := fr.m.private.variable(owner, name); v != nil {
		return v
	}
	return owner.Member(name)
}

// global is the cell of a module's name, bound or not.
type global struct {
	operand
	name    string
	module  *module
	builtin value.Value // of that name, or nil
	isNew   bool        // as Library.IsNew says
	symbol  value.Value // what the module's ring bound it to, or nil
	rebound bool        // it has a symbol, and holds something else
}

func (g *global) set(v operand) {
	if g.operand = v; g.symbol != nil {
		p, isPoly := v.boxed.(value.Poly)
		symbol := g.symbol.(value.Poly)
		g.setRebound(v.exists() && (!isPoly || !p.Ring().Equal(symbol.Ring()) || !p.Poly.Equal(symbol.Poly)))
	}
}

func (g *global) setRebound(rebound bool) {
	if g.rebound {
		g.module.rebound--
	}
	if g.rebound = rebound; rebound {
		g.module.rebound++
	}
}

// variable is a use of a name, resolved.
type variable struct {
	node       *syntax.Name
	global     *global // nil for a local name
	hops, slot int
}

func (c *compiler) variable(name *syntax.Name) variable {
	owner, hops, slot := c.scope.find(name.Text)
	if owner == nil {
		g := c.code.module.cell(name.Text, c.m.library)
		c.code.mention(g)
		return variable{node: name, global: g}
	}
	if owner.code != c.code && !owner.captured[slot] {
		owner.captured[slot] = true
	}
	return variable{node: name, hops: hops, slot: slot}
}

// bound returns what the user has bound the name to, or no value.
func (v *variable) bound(fr *frame) operand {
	switch g := v.global; {
	case g == nil:
		return v.local(fr)
	case fr.m.private != nil:
		if private := fr.m.private.variable(g.module, g.name); private != nil {
			return operand{boxed: private}
		}
	}
	return v.global.operand
}

func (v *variable) local(fr *frame) operand {
	found := fr.up(v.hops).slots[v.slot]
	if !found.exists() {
		fr.m.at = v.node
		panic(value.Errorf(value.NameError, "%s is local to this function and has no value yet", v.node.Text).
			WithHint("to mean the name outside, start the function with: global %s", v.node.Text))
	}
	return found
}

// get is bound, or else the built-in. One that is newer than programs which
// spell a product with its letters gives way to that product unless it is called.
func (v *variable) get(fr *frame, called bool) operand {
	if found := v.bound(fr); found.exists() {
		return found
	}
	g := v.global
	if g.isNew {
		if _, isFunction := g.builtin.(value.Callable); (!called || !isFunction) && fr.m.readings(g.name) == 1 {
			return operand{}
		}
	}
	return operand{boxed: g.builtin}
}

func (c *compiler) name(x *syntax.Name) expr {
	v := c.variable(x)
	g, slot := v.global, v.slot
	switch {
	case g != nil:
		if function, _, ok := strings.Cut(x.Text, "_"); ok {
			c.capture(function) // of u_xy
		}
		return func(fr *frame) operand {
			if g.exists() && fr.m.private == nil {
				return g.operand
			}
			return fr.m.multiplied(v.factors(fr, false))
		}
	case v.hops == 0:
		return func(fr *frame) operand {
			if found := fr.slots[slot]; found.exists() {
				return found
			}
			return v.local(fr)
		}
	}
	return func(fr *frame) operand {
		if found := fr.up(v.hops).slots[slot]; found.exists() {
			return found
		}
		return v.local(fr)
	}
}

// store binds a target, or deletes it if it is given no value.
type store func(*frame, operand)

func (c *compiler) storeName(x *syntax.Name) store {
	v := c.variable(x)
	g, slot := v.global, v.slot
	switch {
	case g != nil:
		return func(fr *frame, found operand) {
			if g.symbol == nil && fr.m.worker == nil && found.exists() {
				g.operand = found
			} else {
				fr.m.at = x
				fr.m.setGlobal(g, found)
			}
		}
	case v.hops == 0:
		return func(fr *frame, found operand) { fr.slots[slot] = found }
	}
	return func(fr *frame, found operand) {
		owner := fr.up(v.hops)
		fr.m.at = x
		owner.WillChange(owner)
		owner.slots[slot] = found
	}
}

func (m *machine) setGlobal(g *global, v operand) {
	if m.worker != nil {
		panic(value.SharedError("change the global name " + g.name))
	}
	if !v.exists() && !g.exists() {
		value.Fail(value.NameError, "there is no %s to delete", g.name)
	}
	g.set(v)
}

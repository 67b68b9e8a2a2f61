package builtin

import (
	"fmt"
	"math/big"

	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/code"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// alphabet converts between values and the entries of words over GF(q). Where q is no
// prime and the current ring's field has q elements, entries are that field's elements.
// Otherwise they are integers: residues, or the numbers that package code gives the elements.
type alphabet struct {
	th   *value.Thread
	p, q int64
	ring *poly.Ring // nil for integers
}

func alphabetOf(th *value.Thread, C *code.Code) alphabet {
	f := alphabet{th: th, p: C.Prime(), q: C.Order()}
	if r := th.CurrentRing(); r != nil && f.p != f.q && r.Field().Order() == f.q {
		f.ring = r
	}
	return f
}

// alphabet returns that of the field whose size the argument is.
func (a argument) alphabet() alphabet {
	C, err := code.New(a.c.ctx, [][]int64{{1}}, a.int())
	a.check(err)
	return alphabetOf(a.c.th, C)
}

// entry returns false for a value that stands for no element.
func (f alphabet) entry(v value.Value) (int64, bool) {
	if p, ok := v.(value.Poly); ok {
		c, isConstant := p.AsConstant()
		if k := p.Ring().Field(); k.Order() == f.q || k.Order() == f.p {
			return k.Index(c), isConstant
		}
	}
	n, ok := value.AsNumber(v)
	if !ok || !n.IsInt() {
		return 0, false
	}
	if small, isSmall := n.Int64(); f.p != f.q && f.ring == nil {
		return small, isSmall && -f.p < small && small < f.q
	} else if f.p <= small && small < f.q {
		f.th.Caution("an integer entry is taken modulo the characteristic, as in the ring", "write the other elements by the generator of the ring's field")
	}
	return new(big.Int).Mod(n.Rat().Num(), big.NewInt(f.p)).Int64(), true
}

// entries says in words what entry takes.
func (f alphabet) entries() string {
	switch {
	case f.p == f.q:
		return "an integer"
	case f.ring != nil:
		return "an element of " + f.ring.Field().String()
	}
	return fmt.Sprintf("an integer from 0 to %d, or an element of a ring over GF(%d, w)", f.q-1, f.q)
}

func (f alphabet) word(a argument) []int64 {
	as[value.Sequence](a, "a list of integers")
	return each(a, func(item argument) int64 {
		entry, ok := f.entry(item.value)
		if !ok {
			panic(item.mustBe(f.entries()))
		}
		return entry
	})
}

func (f alphabet) list(word []int64) *value.List {
	if f.ring == nil {
		return ints(f.th, word)
	}
	return value.ListOf(f.th, word, func(entry int64) value.Value { return value.Coefficient(f.ring, f.ring.Field().At(entry)) })
}

func (f alphabet) lists(words [][]int64) *value.List { return value.ListOf(f.th, words, f.list) }

// fieldSize returns the argument that gives the size of a code's field: q, or p, as it was first called.
func (c *call) fieldSize() argument {
	if p := c.arg("p"); p.given() {
		if c.arg("q").written() {
			panic(p.fail(value.TypeError, "p is another name for q, so give only one of them"))
		}
		return p
	}
	return c.arg("q")
}

// orFieldOf returns a size that was written, or else that of the finite field that some entries lie in.
func (a argument) orFieldOf(entries argument) argument {
	if r := value.RingOf(a.c.th, entries.value); !a.written() && r != nil && r.Field().Order() > 0 {
		a.value = value.Int(r.Field().Order())
	}
	return a
}

package eval

import (
	"math/bits"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// The commonest shapes in inner loops each get one closure, which does the work for
// small integers and lists. In any other case it leaves all the work to the general one.

// localAndInteger reports whether the operands are a name of the innermost scope and a written integer.
func localAndInteger(left, right leaf) bool {
	return left.fixed == nil && right.fixed != nil && right.fixed.isInt
}

// fusedArithmetic is for n + 1, n - 1, n // 2 and n % 2.
//
//go:noinline
func fusedArithmetic(op opcode, left, right leaf, general expr) expr {
	if !localAndInteger(left, right) {
		return general
	}
	slot, k := left.slot, right.fixed.n
	switch {
	case op == add || op == subtract:
		if op == subtract {
			k = -k
		}
		return func(fr *frame) operand {
			if a := &fr.slots[slot]; a.isInt && value.IsSmall(a.n+k) {
				return integer(a.n + k)
			}
			return general(fr)
		}
	case (op == modulo || op == floorDivide) && k > 0:
		shift, isPowerOfTwo := bits.TrailingZeros64(uint64(k)), k&(k-1) == 0
		return func(fr *frame) operand {
			a := &fr.slots[slot]
			if !a.isInt {
				return general(fr)
			}
			quotient, remainder := a.n>>(shift&63), a.n&(k-1)
			if !isPowerOfTwo {
				quotient, remainder = floorDivision(a.n, k)
			}
			if op == modulo {
				return integer(remainder)
			}
			return integer(quotient)
		}
	}
	return general
}

// fusedComparison is for n < 2 and n % 2 == 0.
//
//go:noinline
func fusedComparison(x *syntax.Chain, r relation, left, right leaf, general test) test {
	if r.isMembership || right.fixed == nil || !right.fixed.isInt {
		return general
	}
	slot, eval, k, below, same, above := left.slot, left.eval, right.fixed.n, r.below, r.same, r.above
	if left.fixed == nil {
		return func(fr *frame) bool {
			if a := &fr.slots[slot]; a.isInt {
				return a.n < k && below || a.n == k && same || a.n > k && above
			}
			return general(fr)
		}
	}
	return func(fr *frame) bool {
		a := eval(fr)
		if a.isInt {
			return a.n < k && below || a.n == k && same || a.n > k && above
		}
		return r.holds(fr, x, a, integer(k))
	}
}

// fusedSetItem is for L[i] = x with a local L and i.
//
//go:noinline
func fusedSetItem(listSlot, indexSlot int, x leaf, general store) stmt {
	return func(fr *frame) flow {
		item := *x.peek(fr)
		if !item.exists() {
			item = x.eval(fr)
		}
		if list, ok := fr.slots[listSlot].boxed.(*value.List); ok && !list.IsShared() {
			if at, ok := fr.slots[indexSlot].within(len(list.Items)); ok {
				list.Items[at] = item.box()
				return onward
			}
		}
		general(fr, item)
		return onward
	}
}

// fusedIncrement is for n += x with a local n.
//
//go:noinline
func fusedIncrement(slot int, x leaf, general stmt, finish func(fr *frame, old, by operand) operand) stmt {
	return func(fr *frame) flow {
		if !fr.slots[slot].isInt {
			return general(fr)
		}
		old, by := fr.slots[slot].n, *x.peek(fr)
		if !by.isInt {
			by = x.eval(fr)
		}
		if by.isInt && value.IsSmall(old+by.n) {
			fr.slots[slot] = integer(old + by.n)
		} else {
			fr.slots[slot] = finish(fr, integer(old), by)
		}
		return onward
	}
}

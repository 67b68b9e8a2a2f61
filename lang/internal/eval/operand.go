package eval

import (
	"math/bits"
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// operand is a value in which a small integer needs no box. The zero operand is no value.
type operand struct {
	boxed value.Value // may be nil if isInt
	n     int64
	isInt bool
}

var none = operand{boxed: value.None}

func integer(n int64) operand { return operand{n: n, isInt: true} }

func boolean(b bool) operand { return operand{boxed: value.Bool(b)} }

func unbox(v value.Value) operand {
	n, ok := value.Unbox(v)
	return operand{v, n, ok}
}

func (v operand) box() value.Value {
	if v.boxed == nil && v.isInt {
		return value.Box(v.n)
	}
	return v.boxed
}

func (v operand) exists() bool { return v.isInt || v.boxed != nil }

func (v operand) truth() bool {
	if v.isInt {
		return v.n != 0
	}
	if b, ok := v.boxed.(value.Bool); ok {
		return bool(b)
	}
	return value.Truth(v.boxed)
}

// onIntegers returns a op b, where op is an operator's code, if that is a small integer.
func onIntegers(op opcode, a, b int64) (int64, bool) {
	switch op {
	case add:
		return a + b, value.IsSmall(a + b)
	case subtract:
		return a - b, value.IsSmall(a - b)
	case multiply:
		return smallProduct(a, b)
	case divide:
		if b != 0 && a%b == 0 {
			return a / b, true
		}
	case floorDivide, modulo:
		if b == 0 {
			break
		}
		quotient, remainder := floorDivision(a, b)
		if op == modulo {
			return remainder, true
		}
		return quotient, true
	case raise:
		return smallPower(a, b)
	}
	return 0, false
}

func floorDivision(a, b int64) (quotient, remainder int64) {
	if uint64(a|b) < 1<<32 { // many processors divide 32 bits several times as fast
		return int64(uint32(a) / uint32(b)), int64(uint32(a) % uint32(b))
	}
	quotient, remainder = a/b, a%b
	if remainder != 0 && (a < 0) != (b < 0) {
		return quotient - 1, remainder + b
	}
	return quotient, remainder
}

func smallProduct(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	return a * b, high == 0 && low < 1<<62
}

func smallPower(base, exponent int64) (power int64, ok bool) {
	if exponent == 2 {
		return smallProduct(base, base)
	}
	if exponent < 0 || exponent > 62 {
		return 0, false
	}
	for power, ok = 1, true; ok && exponent > 0; exponent-- {
		power, ok = smallProduct(power, base)
	}
	return power, ok
}

// opcode is an operator of arithmetic or of sets.
type opcode uint8

const (
	add opcode = iota
	subtract
	multiply
	divide
	floorDivide
	modulo
	raise
	union
	intersect
	juxtapose
	divideOrKeep // may leave a ratio
)

var symbols = [...]string{"+", "-", "*", "/", "//", "%", "^", "|", "&", syntax.Juxtaposed}

func opcodeOf(symbol string) opcode { return opcode(slices.Index(symbols[:], symbol)) }

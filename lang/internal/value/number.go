package value

import (
	"math"
	"math/big"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/mathcore/field"
)

// Number is an integer or a fraction: an element of QQ.
type Number struct{ field.Element }

// Int returns the number n.
func Int[T ~int | ~int32 | ~int64](n T) Number { return Number{field.QQ.FromInt(int64(n))} }

// IsSmall reports whether an integer is one that [Unbox] returns. Two of them add up without overflow.
func IsSmall(n int64) bool { return -1<<62 < n && n < 1<<62 }

// common are the integers from leastCommon on, which are boxed once and for all.
var common = func() (boxed [1280]Value) {
	for i := range boxed {
		boxed[i] = Int(leastCommon + i)
	}
	return boxed
}()

const leastCommon = -255

// Box is Int as a Value, which for the commonest integers takes no memory.
func Box(n int64) Value {
	if i := uint64(n - leastCommon); i < uint64(len(common)) {
		return common[i]
	}
	return Int(n)
}

// Unbox returns v if it is a Number and a small integer.
func Unbox(v Value) (int64, bool) {
	if n, ok := v.(Number); ok {
		return n.Int64()
	}
	return 0, false
}

// BigInt returns the number n.
func BigInt(n *big.Int) Number {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return Rat(new(big.Rat).SetInt(n))
}

// Rat returns the number r, which must not be changed afterwards.
func Rat(r *big.Rat) Number { return Number{Must(field.QQ.FromRat(r))} }

// AsNumber returns v if it is a number, a truth value or a rational constant of a ring.
func AsNumber(v Value) (Number, bool) {
	switch v := v.(type) {
	case Number:
		return v, true
	case Bool:
		if v {
			return Int(1), true
		}
		return Int(0), true
	case Poly:
		if c, ok := v.AsConstant(); ok && c.IsNumber() && v.Ring().Field().Characteristic() == 0 {
			return Number{c}, true
		}
	}
	return Number{}, false
}

// AsInt returns an integer, clamped to ±2^62, which is past every limit.
func AsInt(v Value) (int64, bool) {
	n, ok := AsNumber(v)
	if !ok || !n.IsInt() {
		return 0, false
	}
	if small, ok := n.Int64(); ok {
		return small, true
	}
	return int64(n.Sign()) << 62, true
}

func (n Number) Type() string {
	if n.IsInt() {
		return "integer"
	}
	return "fraction"
}

func (n Number) Repr(*Thread) string       { return n.String() }
func (n Number) View(*Thread) display.View { return display.Number(n.Rat()) }

// Sign returns −1, 0 or 1.
func (n Number) Sign() int { return n.Compare(field.Element{}) }

// Neg returns −n.
func (n Number) Neg() Number { return Number{field.QQ.Neg(n.Element)} }

// Floor returns the largest integer that is at most n.
func (n Number) Floor() Number {
	if n.IsInt() {
		return n
	}
	return BigInt(new(big.Int).Div(n.Rat().Num(), n.Rat().Denom()))
}

// Round returns the nearest integer, and the even one of two.
func (n Number) Round() Number {
	above := arithmetic("+", n, Rat(big.NewRat(1, 2))).(Number)
	nearest := above.Floor()
	if above.IsInt() && nearest.Rat().Num().Bit(0) == 1 {
		return Number{field.QQ.Sub(nearest.Element, Int(1).Element)}
	}
	return nearest
}

// arithmetic returns a op b, or nil if op is none of arithmetic.
func arithmetic(op string, a, b Number) Value {
	x, y := a.Element, b.Element
	if b.IsZero() && (op == "/" || op == "//" || op == "%") {
		Check(field.ErrDivisionByZero)
	}
	var result field.Element
	switch op {
	case "+":
		result = field.QQ.Add(x, y)
	case "-":
		result = field.QQ.Sub(x, y)
	case "*":
		result = field.QQ.Mul(x, y)
	case "/":
		result = quotient(a, b).Element
	case "//":
		result = floorQuotient(a, b).Element
	case "%":
		result = remainder(a, b).Element
	case "^":
		result = power(a, b).Element
	default:
		return nil
	}
	if _, small := result.Int64(); !small {
		Check(field.CheckSize(result.Size()))
	}
	return Number{result}
}

// quotient spares an exact division of integers the greatest common divisor.
func quotient(a, b Number) Number {
	if a.IsInt() && b.IsInt() {
		if q := floorQuotient(a, b); field.QQ.Mul(q.Element, b.Element).Equal(a.Element) {
			return q
		}
	}
	inverse := Must(field.QQ.Inv(b.Element))
	Check(field.CheckSize(inverse.Size()))
	return Number{field.QQ.Mul(a.Element, inverse)}
}

func remainder(a, b Number) Number {
	if _, small := a.Int64(); !small && a.IsInt() && b.IsInt() && b.Sign() > 0 {
		return BigInt(new(big.Int).Mod(a.Rat().Num(), b.Rat().Num()))
	}
	return Number{field.QQ.Sub(a.Element, field.QQ.Mul(b.Element, floorQuotient(a, b).Element))}
}

func floorQuotient(a, b Number) Number {
	x, xSmall := a.Int64()
	y, ySmall := b.Int64()
	if xSmall && ySmall {
		if x%y != 0 && (x < 0) != (y < 0) {
			return Int(x/y - 1)
		}
		return Int(x / y)
	}
	if b.Sign() < 0 {
		a, b = a.Neg(), b.Neg()
	}
	above := new(big.Int).Mul(a.Rat().Num(), b.Rat().Denom())
	below := new(big.Int).Mul(a.Rat().Denom(), b.Rat().Num())
	return BigInt(above.Div(above, below))
}

func power(base, exponent Number) Number {
	n, ok := AsInt(exponent)
	if !ok {
		panic(Errorf(ValueError, "an exponent must be an integer, and this is %s", exponent).WithHint("arithmetic is exact, so there are no roots"))
	}
	x := base.Element
	if n < 0 {
		x, n = Must(field.QQ.Inv(x)), -n
	}
	if x.Size() == 0 && n > 2 { // only the parity counts, which clamping has lost
		n = 2 + int64(exponent.Rat().Num().Bit(0))
	}
	Check(field.CheckSize(x.Size() * float64(n)))
	if x.IsInt() {
		return Number{field.QQ.Pow(x, n)}
	}
	raise := func(z *big.Int) *big.Int { return new(big.Int).Exp(z, big.NewInt(n), nil) }
	return Rat(new(big.Rat).SetFrac(raise(x.Rat().Num()), raise(x.Rat().Denom())))
}

// Infinity is inf, or −inf if it is negative.
type Infinity int

// Inf is above every number.
const Inf Infinity = 1

func (Infinity) Type() string { return "inf" }

func (i Infinity) Repr(*Thread) string {
	if i < 0 {
		return "-inf"
	}
	return "inf"
}

func (i Infinity) View(*Thread) display.View {
	if i < 0 {
		return display.Plain("-inf")
	}
	return display.Infinity()
}

// Binary has the sums and products whose meaning is beyond doubt.
func (Infinity) Binary(_ *Thread, op string, left, right Value) Value {
	x, leftOK := extended(left)
	y, rightOK := extended(right)
	if !leftOK || !rightOK {
		return nil
	}
	result, known := map[string]float64{"+": x + y, "-": x - y, "*": x * y, "/": x / y}[op]
	switch {
	case !known:
		return nil
	case math.IsNaN(result) || op == "/" && y == 0:
		panic(Errorf(ValueError, "this use of inf has no value"))
	case result == 0:
		return Int(0)
	}
	return Infinity(math.Copysign(1, result))
}

// extended is an infinity as a float, and a number as its sign.
func extended(v Value) (float64, bool) {
	if i, ok := v.(Infinity); ok {
		return math.Inf(int(i)), true
	}
	n, ok := AsNumber(v)
	return float64(n.Sign()), ok
}

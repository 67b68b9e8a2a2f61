package field

import (
	"fmt"
	"math"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
)

// Extension returns GF(q, generator), for a prime q below 2^31 or a power of a prime up to 2^20. The
// generator is a root of the Conway polynomial, so its powers are all the elements but zero.
func Extension(q int64, generator string) (Field, error) {
	text := fmt.Sprintf("GF(%d, %s)", q, generator)
	if err := checkNames([]string{generator}); err != nil {
		return QQ, err
	}
	var primes []uint32
	if q > 1 && q <= math.MaxInt32 {
		primes = gf.PrimeDivisors(uint32(q))
	}
	if q > math.MaxInt32 || q > gf.MaxTabulated && len(primes) == 1 && int64(primes[0]) < q {
		return QQ, fmt.Errorf("%s: the number of elements must be a prime below 2^31, or at most 2^20", text)
	}
	if len(primes) != 1 {
		return QQ, fmt.Errorf("%s: %d is not a power of a prime", text, q)
	}
	p, degree := int64(primes[0]), 1
	for size := p; size < q; size *= p {
		degree++
	}
	e := &extension{codes: gf.Prime(uint32(p)).Extend(degree), name: generator}
	e.tag.symbol = e
	return Field{p: p}.extendedTo(&overfield{ExtensionField, []string{generator}, text, e}), nil
}

// Order returns the number of elements, or 0 if there are infinitely many.
func (f Field) Order() int64 {
	switch f.Kind() {
	case PrimeField:
		return f.p
	case ExtensionField:
		return int64(f.over.arithmetic.(*extension).codes.Size())
	case Rationals, RationalFunctions:
	}
	return 0
}

// Index numbers the elements of a finite field from 0: c₀ + c₁w + c₂w² + … has the index c₀ + c₁p + c₂p² + ….
func (f Field) Index(a Element) int64 { return a.small }

// At is the inverse of Index. The index must be below Order.
func (f Field) At(index int64) Element {
	if index < f.p {
		return Element{small: index}
	}
	return f.over.arithmetic.(*extension).element(uint32(index))
}

// extension keeps an element's index in its small part, and has one large part for all that are not numbers.
type extension struct {
	codes *gf.Field
	name  string
	tag   large
}

func (e *extension) element(code uint32) Element {
	if code < e.codes.Characteristic() {
		return Element{small: int64(code)}
	}
	return Element{int64(code), &e.tag}
}

func (e *extension) generator(int) Element { return e.element(e.codes.Generator()) }

func (e *extension) add(_ *abort.Meter, a, b Element) Element {
	return e.element(e.codes.Add(uint32(a.small), uint32(b.small)))
}

func (e *extension) mul(_ *abort.Meter, a, b Element) Element {
	return e.element(e.codes.Mul(uint32(a.small), uint32(b.small)))
}

func (e *extension) neg(a Element) Element { return e.element(e.codes.Neg(uint32(a.small))) }

func (e *extension) inv(a Element) Element { return e.element(e.codes.Inv(uint32(a.small))) }

func (e *extension) fromFraction(m *abort.Meter, numerator, denominator Polynomial) Element {
	f, generator := e.codes, e.codes.Generator()
	value := func(p Polynomial) (sum uint32) {
		for i, c := range p.Coeffs {
			sum = f.Add(sum, f.Mul(uint32(c.small), f.Pow(generator, uint64(p.Exponents[i]))))
			m.Step(1)
		}
		return sum
	}
	divisor := value(denominator)
	if divisor == 0 {
		abort.On(ErrDivisionByZero)
	}
	return e.element(f.Mul(value(numerator), f.Inv(divisor)))
}

func (e *extension) fraction(index int64) (numerator, denominator Polynomial) {
	p := int64(e.codes.Characteristic())
	for power := int32(0); index > 0; power, index = power+1, index/p {
		if index%p != 0 {
			numerator.Exponents = slices.Insert(numerator.Exponents, 0, power)
			numerator.Coeffs = slices.Insert(numerator.Coeffs, 0, Element{small: index % p})
		}
	}
	return numerator, constant(1, one)
}

func (e *extension) notation() (Field, []string) {
	return Field{p: int64(e.codes.Characteristic())}, []string{e.name}
}

func (e *extension) compare(symbol) int { return 0 }

func (e *extension) sizes() (total, largest int) { return 1, 0 }

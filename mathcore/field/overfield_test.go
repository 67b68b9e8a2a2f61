package field_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/peertest"
	"github.com/starbar-kernel/starbar/mathcore/field"
)

func ok[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func ExampleExtension() {
	f, _ := field.Extension(9, "w")
	w := f.Generator(0)
	fmt.Println(f, "|", f.Pow(w, 2), "|", f.Pow(w, 4), "|", f.Index(f.Pow(w, 2)))
	// Output: GF(9, w) | w + 1 | 2 | 4
}

func ExampleField_WithParameters() {
	f, _ := field.QQ.WithParameters([]string{"a", "b"})
	a, b := f.Generator(0), f.Generator(1)
	quotient, _ := f.Div(f.Sub(f.Mul(b, b), f.Mul(a, a)), f.Mul(f.Add(a, a), f.Sub(a, b)))
	fmt.Println(f, "|", quotient)
	// Output: QQ(a, b) | -(a + b)/(2*a)
}

// expression draws an element by applying random operations to the generators and to small numbers.
func expression(random *rand.Rand, f field.Field, depth int) field.Element {
	if depth == 0 {
		if random.IntN(3) == 0 {
			return f.FromInt(random.Int64N(9) - 4)
		}
		return f.Generator(random.IntN(len(f.Names())))
	}
	a, b := expression(random, f, depth-1), expression(random, f, depth-1)
	if quotient, err := f.Div(a, b); err == nil && random.IntN(4) == 0 {
		return quotient
	}
	return []func(a, b field.Element) field.Element{f.Add, f.Sub, f.Mul}[random.IntN(3)](a, b)
}

func TestOverfieldsObeyTheAxioms(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, f := range []field.Field{
		ok(field.Extension(4, "w")), ok(field.Extension(125, "w")), ok(field.Extension(1<<16, "w")), ok(field.Extension(7, "w")),
		ok(field.QQ.WithParameters([]string{"a"})), ok(field.QQ.WithParameters([]string{"a", "b", "c"})),
		ok(ok(field.GF(2)).WithParameters([]string{"a", "b"})), ok(ok(field.GF(32003)).WithParameters([]string{"a", "b"})),
	} {
		same := func(a, b field.Element) {
			require.True(t, a.Equal(b) && a.Compare(b) == 0 && a.String() == b.String(), "%s: %s and %s", f, a, b)
		}
		for range 60 {
			a, b, c := expression(random, f, 3), expression(random, f, 3), expression(random, f, 2)
			same(f.Add(f.Add(a, b), c), f.Add(a, f.Add(c, b)))
			same(f.Mul(f.Mul(a, b), c), f.Mul(a, f.Mul(c, b)))
			same(f.Mul(f.Add(a, b), c), f.Add(f.Mul(a, c), f.Mul(b, c)))
			require.True(t, f.Add(a, f.Neg(a)).IsZero())
			require.Equal(t, a.Equal(b), a.String() == b.String())
			require.Equal(t, a.Compare(b), -b.Compare(a))
			numerator, denominator := f.Fraction(a)
			same(a, ok(f.FromFraction(t.Context(), numerator, denominator)))
			if !a.IsZero() {
				require.True(t, f.Mul(a, ok(f.Inv(a))).IsOne())
				same(ok(f.Inv(a)), ok(f.FromFraction(t.Context(), denominator, numerator)))
			}
			if f.Order() > 0 {
				same(a, f.At(f.Index(a)))
				same(a, f.Pow(a, f.Order()))
			}
		}
	}
}

func TestConstantFunctionsAreNumbers(t *testing.T) {
	f := ok(field.QQ.WithParameters([]string{"a"}))
	huge := ok(f.FromRat(new(big.Rat).SetFrac(new(big.Int).Lsh(big.NewInt(1), 80), big.NewInt(-3))))
	back := f.Sub(f.Add(f.Generator(0), huge), f.Generator(0))
	assert.True(t, back.IsNumber() && back.Equal(huge))
	assert.False(t, f.Generator(0).IsInt())
	assert.Panics(t, func() { f.Generator(0).Rat() })
}

func TestEqualFieldsAreIdentical(t *testing.T) {
	ab := ok(field.QQ.WithParameters([]string{"a", "b"}))
	fields := map[field.Field]bool{}
	for _, f := range []field.Field{
		ab, ok(ok(field.QQ.WithParameters([]string{"a"})).WithParameters([]string{"b"})), ok(field.QQ.WithParameters([]string{"b", "a"})),
		ok(field.Extension(8, "w")), ok(field.Extension(8, "w")), ok(field.Extension(8, "v")), ab.Base(), field.QQ,
	} {
		fields[f] = true
	}
	assert.Len(t, fields, 5)
}

func TestImpossibleFieldsAreRefused(t *testing.T) {
	for q, want := range map[int64]string{-4: "not a power", 1: "not a power", 12: "not a power", 1 << 21: "at most 2^20", 1 << 40: "at most 2^20"} {
		_, err := field.Extension(q, "w")
		assert.ErrorContains(t, err, want)
	}
	_, err := field.QQ.WithParameters([]string{"a", "a"})
	assert.ErrorContains(t, err, "named twice")
	_, err = ok(field.Extension(4, "w")).WithParameters([]string{"a"})
	assert.ErrorContains(t, err, "cannot have parameters")
}

// The index of w^k spells the Conway polynomial of degree k.
func TestConwayPolynomialsAgreeWithMacaulay2(t *testing.T) {
	peertest.Path(t, "M2")
	var script, want strings.Builder
	script.WriteString(`index0 = (p, k) -> (f := conwayPolynomial(p, k); w := (ring f)_0;
		sum(k, i -> p^i * (lift(-coefficient(w^i, f), ZZ) % p)));` + "\n")
	for _, p := range []int64{2, 3, 5, 7, 11, 13, 17, 37, 101, 251} {
		for k, q := int64(2), p*p; q <= 1<<16; k, q = k+1, q*p {
			f := ok(field.Extension(q, "w"))
			fmt.Fprintf(&script, "print(%d, index0(%d, %d));\n", q, p, k)
			fmt.Fprintf(&want, "(%d, %d)\n", q, f.Index(f.Pow(f.Generator(0), k)))
		}
	}
	assert.Equal(t, want.String(), peertest.Macaulay2(t, script.String()))
}

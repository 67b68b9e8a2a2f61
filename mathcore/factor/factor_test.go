package factor_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/peertest"
	"github.com/starbar-kernel/starbar/mathcore/factor"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/fieldtest"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func ringOver(k field.Field, n int) *poly.Ring {
	return fieldtest.Must(poly.NewRing(k, []string{"x", "y", "z", "t", "u"}[:n], poly.Descending, monomial.GRevLex))
}

func times(factors ...poly.Poly) poly.Poly {
	product := factors[0]
	for _, f := range factors[1:] {
		product = fieldtest.Must(product.Mul(context.Background(), f))
	}
	return product
}

func power(f poly.Poly, n int64) poly.Poly { return fieldtest.Must(f.Pow(context.Background(), n)) }

func number(r *poly.Ring, n int64) poly.Poly { return r.Constant(r.Field().FromInt(n)) }

// checked returns the factors of f, having seen that they are monic, distinct and have f as their product.
func checked(t *testing.T, f poly.Poly) []factor.Power {
	t.Helper()
	found, err := factor.Of(t.Context(), f)
	require.NoError(t, err, f)
	product := f.Ring().Constant(found.Unit)
	for i, p := range found.Powers {
		require.True(t, p.Base.Coeff(0).IsOne() && p.Base.Degree() > 0, f)
		require.False(t, i > 0 && p.Base.Equal(found.Powers[i-1].Base), f)
		product = times(product, power(p.Base, p.Exponent))
	}
	require.Equal(t, f.String(), product.String(), f.Ring())
	return found.Powers
}

func count(powers []factor.Power) (total int64) {
	for _, p := range powers {
		total += p.Exponent
	}
	return total
}

func randomProduct(random *rand.Rand, r *poly.Ring) poly.Poly {
	f := number(r, 1)
	for range 1 + random.IntN(3) {
		f = times(f, power(fieldtest.Polynomial(random, r, 2+random.IntN(4), 1+random.IntN(2+6/r.NumVars())), 1+random.Int64N(7)/5))
	}
	return f
}

// With the right product, the right number of factors makes each irreducible.
func TestAgainstSingular(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	var script strings.Builder
	var cases []poly.Poly
	for _, k := range fieldtest.Fields() {
		if k.Characteristic() > 1<<29 || k.Kind() == field.RationalFunctions && k.Characteristic() != 0 { // beyond Singular
			continue
		}
		for n := 1; n <= 4; n++ {
			r := ringOver(k, n)
			script.WriteString(fieldtest.SingularRing(r, "dp") + "\n")
			for range 4 {
				f := randomProduct(random, r)
				cases = append(cases, f)
				fmt.Fprintf(&script, "size(factorize(%s + var(1) - var(1), 2)[2]);\n", fieldtest.SingularText(f))
			}
			script.WriteString("kill basering;\n")
		}
	}
	answers := strings.Fields(peertest.Singular(t, script.String()))
	require.Len(t, answers, len(cases))
	for i, f := range cases {
		assert.Equal(t, answers[i], fmt.Sprint(max(1, len(checked(t, f)))), "%s in %s", f, f.Ring())
	}
}

// Over GF(2) and GF(3) there are few enough polynomials of low degree to try each as a divisor.
func TestFactorsHaveNoDivisors(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	for _, c := range []struct {
		p         int64
		n, degree int
	}{{2, 1, 7}, {3, 1, 4}, {2, 2, 3}, {3, 2, 2}, {2, 3, 2}} {
		r := ringOver(fieldtest.Must(field.GF(c.p)), c.n)
		divisors := allUpTo(r, c.degree)
		for range 20 {
			f := times(fieldtest.Polynomial(random, r, 6, 2*c.degree), fieldtest.Polynomial(random, r, 4, c.degree))
			for _, p := range checked(t, f) {
				for _, d := range divisors {
					if d.Degree() > 0 && 2*d.Degree() <= p.Base.Degree() {
						_, divides, _ := p.Base.DivExact(t.Context(), d)
						require.False(t, divides, "%s divides %s", d, p.Base)
					}
				}
			}
		}
	}
}

func allUpTo(r *poly.Ring, degree int) []poly.Poly {
	terms := []poly.Poly{number(r, 1)}
	for i := 0; terms[i].Degree() < int64(degree); i++ {
		for v := range r.NumVars() {
			if next := times(terms[i], r.Variable(v)); !slices.ContainsFunc(terms, next.Equal) {
				terms = append(terms, next)
			}
		}
	}
	all := []poly.Poly{r.Zero()}
	for _, term := range terms {
		for _, f := range all {
			for c := range r.Field().Order() - 1 {
				all = append(all, f.Add(term.Scale(r.Field().FromInt(c+1))))
			}
		}
	}
	return all
}

func TestProductsInEveryField(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	for _, k := range fieldtest.Fields() {
		for n := 1; n <= 5; n++ {
			f, g := randomProduct(random, ringOver(k, n)), fieldtest.Polynomial(random, ringOver(k, n), 4, 4)
			assert.Equal(t, count(checked(t, f))+count(checked(t, g)), count(checked(t, times(f, g))), "(%s)*(%s) over %s", f, g, k)
		}
	}
}

// swinnertonDyer has the roots ±√2 ± √3 ± …. It is irreducible, yet has no factor above degree 2 modulo any prime.
func swinnertonDyer(r *poly.Ring, primes ...int64) poly.Poly {
	x, f := r.Variable(0), r.Variable(0)
	for _, p := range primes {
		even, odd := r.Zero(), r.Zero() // f(x + √p) = even + √p·odd
		for e, i := f.Degree(), 0; e >= 0; e-- {
			even, odd = times(even, x).Add(times(odd, number(r, p))), times(odd, x).Add(even)
			if i < f.Len() && f.Term(i).Degree() == e {
				even, i = even.Add(r.Constant(f.Coeff(i))), i+1
			}
		}
		f = times(even, even).Sub(times(odd, odd, number(r, p)))
	}
	return f
}

func TestManyModularFactors(t *testing.T) {
	r := ringOver(field.QQ, 1)
	x, one := r.Variable(0), number(r, 1)
	assert.Len(t, checked(t, swinnertonDyer(r, 2, 3, 5, 7, 11, 13)), 1)
	assert.Len(t, checked(t, times(swinnertonDyer(r, 2, 3, 5, 7, 11), swinnertonDyer(r, 2, 3, 5, 13), swinnertonDyer(r, 17, 19))), 3)
	assert.Len(t, checked(t, power(x, 120).Sub(one)), 16, "one for each divisor")
	wilkinson, huge := one, power(number(r, 10), 40)
	for k := range int64(40) {
		wilkinson = times(wilkinson, times(x, number(r, k+2)).Sub(huge))
	}
	assert.Len(t, checked(t, wilkinson), 40)
}

func TestFactorsThatSplitOnlyInAnExtension(t *testing.T) {
	for p, want := range map[int64]int{2: 2, 5: 2, 7: 3, 32003: 2} {
		r := ringOver(fieldtest.Must(field.GF(p)), 3)
		x, y, z := r.Variable(0), r.Variable(1), r.Variable(2)
		assert.Len(t, checked(t, power(x, 3).Add(power(y, 3)).Add(power(z, 3)).Sub(times(number(r, 3), x, y, z))), want, p)
	}
}

func TestInseparableFactors(t *testing.T) {
	r := ringOver(fieldtest.Must(field.GF(3)), 2)
	x, y := r.Variable(0), r.Variable(1)
	f := times(power(x.Add(y), 9), power(power(x, 3).Sub(y), 4), power(power(y, 3).Sub(x), 3), power(x.Sub(y), 2))
	assert.EqualValues(t, 18, count(checked(t, f)))
}

func TestZeroAndConstants(t *testing.T) {
	r := ringOver(field.QQ, 2)
	_, err := factor.Of(t.Context(), r.Zero())
	assert.ErrorIs(t, err, factor.ErrZero)
	assert.Empty(t, checked(t, number(r, -6)))
}

func ExampleOf() {
	r, _ := poly.NewRing(field.QQ, []string{"x", "y"}, poly.Descending, monomial.GRevLex)
	x4, _ := r.Variable(0).Pow(context.Background(), 4)
	y4, _ := r.Variable(1).Pow(context.Background(), 4)
	found, _ := factor.Of(context.Background(), x4.Sub(y4))
	for _, p := range found.Powers {
		fmt.Println(p.Base)
	}
	// Output:
	// x - y
	// x + y
	// x^2 + y^2
}

package factor_test

import (
	"math/rand/v2"
	"testing"

	"github.com/starbar-kernel/starbar/mathcore/factor"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func BenchmarkDenseProducts(b *testing.B) {
	two, prime := abort.Must(field.GF(2)), abort.Must(field.GF(32003))
	for _, c := range []struct {
		name                    string
		k                       field.Field
		n, factors, terms, most int
	}{{"QQ1", field.QQ, 1, 3, 400, 200}, {"Prime1", prime, 1, 1, 2000, 1000}, {"Two1", two, 1, 1, 4000, 2000}, {"Two2", two, 2, 2, 2000, 40}} {
		random, r := rand.New(rand.NewPCG(1, 0)), ringOver(c.k, c.n)
		f := number(r, 1)
		for range c.factors {
			f = times(f, dense(random, r, c.terms, c.most))
		}
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				abort.Must(factor.Of(b.Context(), f))
			}
		})
	}
}

func dense(random *rand.Rand, r *poly.Ring, count, most int) poly.Poly {
	coeffs, terms := make([]field.Element, count), make([]monomial.Term, count)
	for i := range terms {
		coeffs[i] = r.Field().FromInt(random.Int64N(1000))
		for range r.NumVars() {
			terms[i] = append(terms[i], random.Int32N(int32(most)+1))
		}
	}
	return r.FromTerms(coeffs, terms)
}

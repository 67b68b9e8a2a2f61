package parametric_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/f4"
	"github.com/starbar-kernel/starbar/mathcore/internal/fieldtest"
	"github.com/starbar-kernel/starbar/mathcore/internal/parametric"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func problemOf(t *testing.T, generators ...poly.Poly) (*f4.Problem, [][]field.Element) {
	r, supports, coeffs := generators[0].Ring(), make([]f4.Support, len(generators)), make([][]field.Element, len(generators))
	for i, g := range generators {
		for k := range g.Len() {
			supports[i], coeffs[i] = append(supports[i], g.Term(k)...), append(coeffs[i], g.Coeff(k))
		}
	}
	return fieldtest.Must(f4.NewProblem(t.Context(), f4.Space{Ranking: r.Ranking(), Order: r.Order()}, supports)), coeffs
}

func requireSame(t *testing.T, want, got parametric.System) {
	t.Helper()
	require.Equal(t, want.Supports, got.Supports)
	require.True(t, slices.EqualFunc(slices.Concat(want.Coeffs...), slices.Concat(got.Coeffs...), field.Element.Equal))
}

func ringOver(base field.Field, order monomial.Order, parameters ...string) *poly.Ring {
	return fieldtest.Must(poly.NewRing(fieldtest.Must(base.WithParameters(parameters)), []string{"x", "y"}, poly.Descending, order))
}

func TestInterpolationAgreesWithFractions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, r := range []*poly.Ring{
		ringOver(field.QQ, monomial.Lex, "a"), ringOver(field.QQ, monomial.GRevLex, "a", "b"),
		ringOver(fieldtest.Must(field.GF(32003)), monomial.GRevLex, "a"), ringOver(fieldtest.Must(field.GF(1<<31-1)), monomial.Lex, "a", "b"),
	} {
		for round := range 10 {
			f, g := fieldtest.Polynomial(random, r, 4, 2), fieldtest.Polynomial(random, r, 3, 2)
			if round == 0 { // which takes several primes
				f = f.Add(r.Variable(1).Scale(r.Field().FromBigInt(new(big.Int).Lsh(big.NewInt(3), 70))))
			}
			p, coeffs := problemOf(t, f, g)
			want := fieldtest.Must(p.SolveOver(t.Context(), r.Field(), coeffs))
			requireSame(t, want, fieldtest.Must(parametric.Interpolate(t.Context(), p, r.Field(), coeffs)))
			requireSame(t, want, fieldtest.Must(parametric.Solve(t.Context(), p, r.Field(), coeffs)))
		}
	}
}

func TestScalingChangesNoBasis(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, r := range []*poly.Ring{
		ringOver(field.QQ, monomial.Lex, "a", "b"), ringOver(field.QQ, monomial.GRevLex, "a", "b", "c"), ringOver(fieldtest.Must(field.GF(7)), monomial.GRevLex, "a", "b", "c"),
	} {
		k := r.Field()
		for range 30 {
			// One parameter has degree 1, and fills each term up.
			unit, degrees := random.IntN(len(k.Names())), []int{1 + random.IntN(2), 1, 1 + random.IntN(2), 1, 1 + random.IntN(3)}
			form := func(degree int) poly.Poly {
				f := r.Zero()
				for f.Len() < 2 || random.IntN(3) > 0 {
					term, left := r.Constant(k.FromInt(1+random.Int64N(5))), degree
					for range 2 {
						v := random.IntN(2 + len(k.Names()))
						if v-2 == unit || degrees[v] > left {
							continue
						}
						if left -= degrees[v]; v < 2 {
							term = fieldtest.Must(term.Mul(t.Context(), r.Variable(v)))
						} else {
							term = term.Scale(k.Generator(v - 2))
						}
					}
					f = f.Add(term.Scale(k.Pow(k.Generator(unit), int64(left))))
				}
				return f
			}
			p, coeffs := problemOf(t, form(3), form(4))
			requireSame(t, fieldtest.Must(p.SolveOver(t.Context(), k, coeffs)), fieldtest.Must(parametric.Solve(t.Context(), p, k, coeffs)))
		}
	}
}

// Among thousands of long fractions, some residues look like short integers.
func TestManyLongFractions(t *testing.T) {
	r := ringOver(field.QQ, monomial.GRevLex, "a", "b")
	k := r.Field()
	c := k.Add(k.Add(k.Generator(0), k.Mul(k.Generator(1), k.FromInt(2))), fieldtest.Must(k.FromRat(big.NewRat(1, 7))))
	p, coeffs := problemOf(t, r.Variable(0).Add(r.Constant(k.Pow(c, 45))))
	requireSame(t, parametric.System{Supports: p.Generators, Coeffs: coeffs}, fieldtest.Must(parametric.Interpolate(t.Context(), p, k, coeffs)))
}

func TestHighDegreesAreLeftToFractions(t *testing.T) {
	r := ringOver(field.QQ, monomial.GRevLex, "a")
	k := r.Field()
	p, coeffs := problemOf(t, r.Variable(0).Add(r.Constant(k.Pow(k.Generator(0), 100000))), r.Variable(1).Add(r.Variable(0)))
	_, err := parametric.Interpolate(t.Context(), p, k, coeffs)
	require.ErrorIs(t, err, parametric.ErrUnsuited)
	require.Equal(t, "-a^100000", fieldtest.Must(parametric.Solve(t.Context(), p, k, coeffs)).Coeffs[0][1].String())

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = parametric.Solve(ctx, p, k, coeffs)
	require.ErrorIs(t, err, context.Canceled)
}

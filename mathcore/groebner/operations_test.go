package groebner_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// form has some terms of one weighted degree, or none.
func (r random) form(ring *poly.Ring, weights []int, length, degree int) poly.Poly {
	sum := ring.Zero()
	for range length {
		t, left := make(monomial.Term, ring.NumVars()), degree
		for tries := 0; left > 0 && tries < 20; tries++ {
			if v := r.IntN(len(t)); weights[v] <= left {
				t[v], left = t[v]+1, left-weights[v]
			}
		}
		if left == 0 {
			sum = sum.Add(ring.FromTerm(t).Scale(ring.Field().FromInt(1 + r.Int64N(9))))
		}
	}
	return sum
}

func TestGradedOperationsAgreeWithSingular(t *testing.T) {
	b, r, ctx := newBatch(t), seeded(21), t.Context()
	for i := range 48 {
		ring := must(poly.NewRing(fieldOf([]int64{32003, 0, 2}[i%3]), strings.Fields(numbered(4)), poly.Direction(r.IntN(2)), monomial.GRevLex))
		weights := [][]int{{1, 1, 1, 1}, {1, 2, 1, 3}}[i/3%2]
		var factors, generators []poly.Poly
		switch i % 4 {
		case 0:
			factors = parseAll(ring, "x1, x2, x3, x4")
		case 1:
			factors = []poly.Poly{ring.FromTerm(r.term(4, 3))}
		case 2:
			factors = []poly.Poly{must(ring.Variable(ring.Ranking()[0]).Pow(ctx, 2)), r.form(ring, weights, 2, 3)}
		default:
			factors = []poly.Poly{r.form(ring, weights, 2, 2), r.form(ring, weights, 2, 2), r.form(ring, weights, 2, 3)}
		}
		for range 3 + r.IntN(2) {
			generators = append(generators, must(r.form(ring, weights, 3, 1+r.IntN(3)).Mul(ctx, factors[r.IntN(len(factors))])))
		}
		I, J := groebner.NewIdeal(ring, generators), groebner.NewIdeal(ring, factors)
		both := singularIdeal(I) + ", " + singularIdeal(J)
		b.askBasis(t, "saturation("+both+")", must(fresh(I).Saturate(ctx, J)))
		b.askBasis(t, "quotient("+both+")", must(I.Quotient(ctx, J)))
		b.askBasis(t, "saturation("+both+")", must(I.Saturate(ctx, J)))
		b.askBasis(t, "eliminate("+singularIdeal(I)+", x2)", must(I.Eliminate(ctx, []int{1})))
	}
	b.compare(t)
}

func TestAKnownBasisSeedsTheNextOrder(t *testing.T) {
	curve := idealOf(ringOf(32003, "t x y z", monomial.GRevLex), "x - t^7 - t^2, y - t^6 - t, z - t^5 + t^4")
	cone := idealOf(ringOf(0, "x y z h", monomial.GRevLex), "x^3 + y*z^2 - h^3, x*y^2 + z^3 + y*h^2, x^2*z - y^3 + 2*x*h^2")
	orders := []monomial.Order{monomial.Lex, monomial.GrLex, monomial.GRevLex}
	for _, I := range []*groebner.Ideal{cyclic(32003, 5), katsura(0, 4), curve, cone} {
		for _, first := range orders {
			for _, second := range orders {
				seeded := fresh(I)
				must(seeded.Basis(t.Context(), first))
				require.True(t, must(fresh(I).Basis(t.Context(), second)).Equal(must(seeded.Basis(t.Context(), second))), "%s: %v, %v", describe(I), first, second)
			}
		}
	}
}

// The remembered basis is another ideal's, and the generators would fill any budget.
func TestConversionDoesNotStartFromTheGenerators(t *testing.T) {
	ring := ringOf(7, "x y z u v", monomial.GRevLex)
	I := idealOf(ring, "x - y - z - u - v - 1, x^100000 - 1, y^2 - z")
	I.Remember(groebner.NewBasis(I, monomial.GRevLex, parseAll(ring, "y^2 - x, x^2 - 1, z, u, v")))
	ctx, stop := task.WithBudget(t.Context(), 256<<20)
	defer stop()
	assert.Equal(t, "v, u, z, y^4 - 1, -y^2 + x", joined(must(I.Basis(ctx, monomial.Lex)).Polys()))
}

func TestHighPowersAreReducedBySquaring(t *testing.T) {
	r := seeded(22)
	for range 12 {
		ring := ringOf(32003, "x y", r.order(2))
		G := must(groebner.NewIdeal(ring, r.polys(ring, 2, 5, 2)).Basis(t.Context(), ring.Order()))
		f := parse(ring, fmt.Sprintf("3*x^%d*y^%d - y^70 + x*y + 2", 64+r.IntN(20), r.IntN(20)))
		require.Equal(t, must(G.Divide(t.Context(), f, nil)).Remainder.String(), must(G.NormalForm(t.Context(), f)).String())
	}
	I := idealOf(ringOf(0, "x y", monomial.GRevLex), "x^2 - y, x*y - 1")
	assert.Equal(t, "x + y", must(must(I.Basis(t.Context(), monomial.GRevLex)).NormalForm(t.Context(), parse(I.Ring(), "x^1000000 + y^2000000002"))).String())
}

func TestOtherFieldsAgreeWithBuchberger(t *testing.T) {
	r, ctx := seeded(23), t.Context()
	fields := []field.Field{must(field.Extension(4, "w")), must(field.Extension(27, "w")), must(field.QQ.WithParameters([]string{"a"})), must(fieldOf(5).WithParameters([]string{"a"}))}
	for i := range 40 {
		k := fields[i%len(fields)]
		ring := must(poly.NewRing(k, strings.Fields(numbered(3)), poly.Descending, r.order(3)))
		mixed := func() poly.Poly { return r.poly(ring, 2, 2).Add(r.poly(ring, 1, 2).Scale(k.Generator(0))) }
		I, g := groebner.NewIdeal(ring, []poly.Poly{mixed(), mixed()}), mixed()
		G := must(I.Basis(ctx, ring.Order()))
		require.True(t, G.Equal(must(groebner.Buchberger(ctx, fresh(I), ring.Order(), nil))), describe(I))
		require.True(t, must(groebner.IsGroebner(ctx, ring, G.Polys(), nil)))
		require.True(t, must(G.NormalForm(ctx, g)).Equal(must(G.Divide(ctx, g, nil)).Remainder))
		J := groebner.NewIdeal(ring, []poly.Poly{g})
		require.True(t, must(must(must(I.Quotient(ctx, J)).Product(ctx, J)).Equal(ctx, must(I.Intersect(ctx, J)))), describe(I))
		saturation := must(I.Saturate(ctx, J))
		require.True(t, must(saturation.Equal(ctx, must(saturation.Quotient(ctx, J)))), describe(I))
	}
	k := fields[0]
	w := k.Generator(0)
	points := must(groebner.Vanishing(ctx, must(poly.NewRing(k, []string{"x"}, poly.Descending, monomial.Lex)), [][]field.Element{{w}, {k.Mul(w, w)}, {w}}))
	assert.Equal(t, "x^2 + x + 1", joined(points.Generators()))
}

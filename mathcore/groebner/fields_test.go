package groebner_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/peertest"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/fieldtest"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func idealForSingular(polys []poly.Poly) string {
	texts := []string{"0"}
	for _, f := range polys {
		texts = append(texts, fieldtest.SingularText(f))
	}
	return "ideal(" + strings.Join(texts, ", ") + ")"
}

func TestOverfieldsAgreeWithSingular(t *testing.T) {
	peertest.Path(t, "Singular")
	ctx, random := t.Context(), rand.New(rand.NewPCG(1, 1))
	var script strings.Builder
	script.WriteString(`option(redSB); option(redTail);
proc same(ideal A, ideal B) {
  A = simplify(A, 2); B = simplify(std(B), 3); int found;
  for (int i = 1; i <= ncols(A); i++) { for (int j = 1; j <= ncols(B); j++) { found = found + (A[i] == B[j]); } }
  return(found == ncols(A) && size(A) == size(B));
}
`)
	var checks []string
	for _, k := range fieldtest.Overfields() {
		for i, order := range []monomial.Order{monomial.GRevLex, monomial.Lex, monomial.GRevLex} {
			r := fieldtest.Must(poly.NewRing(k, []string{"x", "y", "z"}, poly.Descending, order))
			draw := func(terms int) poly.Poly {
				return fieldtest.Must(fieldtest.Polynomial(random, r, terms, 1).Mul(ctx, r.Variable(random.IntN(3)))).Add(fieldtest.Polynomial(random, r, 1, 1))
			}
			I, J := groebner.NewIdeal(r, []poly.Poly{draw(2), draw(2)}), groebner.NewIdeal(r, []poly.Poly{draw(1), r.Variable(2)})
			fmt.Fprintf(&script, "%sideal I = %s; ideal J = %s;\n", fieldtest.SingularRing(r, []string{"dp", "lp", "dp"}[i]),
				idealForSingular(I.Generators()), idealForSingular(J.Generators()))
			check := func(K *groebner.Ideal, expression string) {
				checks = append(checks, fmt.Sprint(r, I.Generators(), J.Generators(), expression))
				fmt.Fprintf(&script, "same(%s, %s);\n", idealForSingular(fieldtest.Must(K.Basis(ctx, order)).Polys()), expression)
			}
			check(I, "I")
			check(fieldtest.Must(I.Intersect(ctx, J)), "intersect(I, J)")
			check(fieldtest.Must(I.Quotient(ctx, J)), "quotient(I, J)")
			check(fieldtest.Must(I.Eliminate(ctx, []int{0})), "eliminate(I, x)")

			f := fieldtest.Polynomial(random, r, 3, 3)
			form := fieldtest.Must(fieldtest.Must(I.Basis(ctx, order)).NormalForm(ctx, f))
			checks = append(checks, fmt.Sprint(r, I.Generators(), "normal form of ", f))
			fmt.Fprintf(&script, "reduce(%s, std(I)) == %s;\n", fieldtest.SingularText(f), fieldtest.SingularText(form))
		}
	}
	answers := strings.Fields(peertest.Singular(t, script.String()))
	require.Len(t, answers, len(checks))
	for i, answer := range answers {
		require.Equal(t, "1", answer, checks[i])
	}
}

// Over GF(5) the conditions often vanish, and every value of the parameters can be tried.
func TestBasesSpecializeWhereTheirConditionsHold(t *testing.T) {
	ctx, random, base := t.Context(), rand.New(rand.NewPCG(2, 2)), fieldtest.Must(field.GF(5))
	k := fieldtest.Must(base.WithParameters([]string{"a", "b"}))
	specialized := 0
	for round := range 30 {
		order := []monomial.Order{monomial.GRevLex, monomial.Lex}[round%2]
		r := fieldtest.Must(poly.NewRing(k, []string{"x", "y"}, poly.Descending, order))
		plain := fieldtest.Must(poly.NewRing(base, r.Names(), poly.Descending, order))
		generators := []poly.Poly{fieldtest.Polynomial(random, r, 3, 2), fieldtest.Polynomial(random, r, 2, 2)}[:1+min(round%5, 1)]
		G := fieldtest.Must(groebner.NewIdeal(r, generators).Basis(ctx, order))
		conditions := fieldtest.Must(G.Conditions(ctx))
		for point := range int64(25) {
			images := []poly.Poly{plain.Constant(base.FromInt(point / 5)), plain.Constant(base.FromInt(point))}
			valueOf := func(c field.Element) field.Element {
				numerator, denominator := poly.Fraction(k, c)
				top, _ := fieldtest.Must(numerator.Substitute(ctx, images)).AsConstant()
				bottom, _ := fieldtest.Must(denominator.Substitute(ctx, images)).AsConstant()
				return fieldtest.Must(base.Div(top, bottom))
			}
			if slices.ContainsFunc(conditions, func(c field.Element) bool { return valueOf(c).IsZero() }) {
				continue
			}
			specialize := func(polys []poly.Poly) (results []poly.Poly) {
				for _, f := range polys {
					sum := plain.Zero()
					for i := range f.Len() {
						sum = sum.Add(plain.FromTerm(f.Term(i)).Scale(valueOf(f.Coeff(i))))
					}
					results = append(results, sum)
				}
				return results
			}
			want := fieldtest.Must(groebner.NewIdeal(plain, specialize(generators)).Basis(ctx, order))
			require.True(t, slices.EqualFunc(want.Polys(), specialize(G.Polys()), poly.Poly.Equal), "%v at %d", generators, point)
			specialized++
		}
	}
	require.Greater(t, specialized, 200)
}

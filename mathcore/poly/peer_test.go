package poly_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/peertest"
	"github.com/starbar-kernel/starbar/mathcore/internal/fieldtest"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func TestArithmeticAgreesWithSingular(t *testing.T) {
	peertest.Path(t, "Singular")
	ctx, random, must := t.Context(), rand.New(rand.NewPCG(1, 1)), fieldtest.Must[poly.Poly]
	var script strings.Builder
	var checks []string
	for _, f := range fieldtest.Fields() {
		order := []monomial.Order{monomial.Lex, monomial.GRevLex, monomial.Weight(monomial.Weights(1, 5, 2), monomial.GrLex)}[random.IntN(3)]
		r := fieldtest.Must(poly.NewRing(f, []string{"x", "y", "z"}, poly.Descending, order))
		script.WriteString(fieldtest.SingularRing(r, "dp"))
		check := func(got poly.Poly, format string, args ...any) {
			for i := 1; i < got.Len(); i++ {
				require.Positive(t, r.Compare(got.Term(i-1), got.Term(i)))
			}
			checks = append(checks, fmt.Sprintf("%s: %s", r, fmt.Sprintf(format, args...)))
			fmt.Fprintf(&script, "(%s) - (%s) == 0;\n", fieldtest.SingularText(got), fmt.Sprintf(format, args...))
		}
		for range 4 {
			draw := func() poly.Poly { return fieldtest.Polynomial(random, r, 1+random.IntN(4), 3) }
			a, b, c := draw(), draw(), draw()
			textA, textB, textC := fieldtest.SingularText(a), fieldtest.SingularText(b), fieldtest.SingularText(c)
			ac, bc := must(a.Mul(ctx, c)), must(b.Mul(ctx, c))
			check(ac, "(%s)*(%s)", textA, textC)
			check(must(a.Pow(ctx, 4)), "(%s)^4", textA)
			check(ac.Derivative(1), "diff(poly((%s)*(%s)), y)", textA, textC)
			check(must(a.Substitute(ctx, []poly.Poly{b, r.Variable(1), r.Variable(2)})), "subst(poly(%s), x, %s)", textA, textB)
			gcd := must(ac.GCD(ctx, bc))
			require.True(t, gcd.Coeff(0).IsOne())
			check(gcd.In(fieldtest.Must(r.WithOrder(monomial.GRevLex))).Monic().In(r), "simplify(gcd(poly(%s), poly(%s))*(%s), 1)", textA, textB, textC)

			quotient, divides, err := ac.DivExact(ctx, c)
			require.True(t, err == nil && divides && quotient.Equal(a))
			_, divides, _ = ac.Add(r.Constant(f.FromInt(1))).DivExact(ctx, c)
			require.Equal(t, c.Degree() == 0, divides)
		}
	}
	answers := strings.Fields(peertest.Singular(t, script.String()))
	require.Len(t, answers, len(checks))
	for i, answer := range answers {
		require.Equal(t, "1", answer, checks[i])
	}
}

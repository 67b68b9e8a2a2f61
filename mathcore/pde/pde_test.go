package pde_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/peertest"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/fieldtest"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/pde"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func must[T any](v T, err error) T { return abort.Must(v, err) }

var (
	plane = must(poly.NewRing(field.QQ, []string{"x", "y"}, poly.Descending, monomial.GRevLex))
	one   = plane.Constant(field.QQ.FromInt(1))
)

// operator is a sum of coefficients times derivatives of u, kept apart for Macaulay2.
type operator []struct {
	coefficient poly.Poly
	term        monomial.Term
}

func randomOperator(random *rand.Rand, degree int) operator {
	op := make(operator, 2+random.IntN(2))
	for i := range op {
		order := random.Int32N(3)
		if i == 0 {
			order = 2
		}
		byX := random.Int32N(order + 1)
		op[i].coefficient, op[i].term = fieldtest.Polynomial(random, plane, 1, degree), monomial.Term{byX, order - byX}
	}
	return op
}

func (op operator) on(unknown string) pde.Expression {
	ctx := context.Background()
	sum := must(pde.FromSummands(ctx, plane, nil))
	for _, s := range op {
		sum = must(sum.Add(ctx, must(must(pde.Of(plane, pde.Derivative{Unknown: unknown, Term: s.term})).Scale(ctx, s.coefficient, one))))
	}
	return sum
}

func (op operator) String() string {
	var summands []string
	for _, s := range op {
		summands = append(summands, fmt.Sprintf("(%s)*dx^%d*dy^%d", s.coefficient, s.term[0], s.term[1]))
	}
	return strings.Join(summands, " + ")
}

func system(order monomial.Order, equations ...pde.Expression) *pde.System {
	return must(pde.NewSystem(plane, equations, pde.Ranking{Blocks: [][]string{{"u"}}, Order: order}))
}

// Random pairs mostly have only the zero solution. With a common right factor or one variable each, they have more.
func TestDimensionIsMacaulay2sHolonomicRank(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	script, want := `needsPackage "Dmodules"; W = QQ[x, y, dx, dy, WeylAlgebra => {x => dx, y => dy}];`, ""
	seen := map[string]bool{}
	for round := range 12 {
		a, b := randomOperator(random, round%2), randomOperator(random, 1-round%2)
		e, f, text := a.on("u"), b.on("u"), fmt.Sprintf("%s, %s", a, b)
		if round%4 == 3 {
			c := randomOperator(random, 0)[1:2]
			inner := map[string]pde.Expression{"u": c.on("u")}
			e, f = must(e.Substitute(t.Context(), inner)), must(f.Substitute(t.Context(), inner))
			text = fmt.Sprintf("(%s)*(%s), (%s)*(%s)", a, c, b, c)
		}
		rank := "infinity"
		if n := must(system(monomial.GRevLex, e, f).Dimension(t.Context())); n != nil {
			rank = n.String()
		}
		script, want, seen[rank] = script+"print holonomicRank ideal("+text+");\n", want+rank+"\n", true
	}
	assert.GreaterOrEqual(t, len(seen), 3)
	assert.Equal(t, want, peertest.Macaulay2(t, script))
}

// With constant coefficients, derivatives multiply as terms do.
func TestConstantCoefficientsGiveTheCommutativeBases(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	asEquation := func(f poly.Poly) pde.Expression {
		var summands []pde.Summand
		for i := range f.Len() {
			summands = append(summands, pde.Summand{Derivative: pde.Derivative{Unknown: "u", Term: f.Term(i)}, Coeff: f.Coeff(i)})
		}
		return must(pde.FromSummands(t.Context(), plane, summands))
	}
	for round := range 60 {
		order, division := []monomial.Order{monomial.GRevLex, monomial.Lex}[round%2], []involutive.Division{involutive.Janet, involutive.JanetLike}[round/2%2]
		f, g := fieldtest.Polynomial(random, plane, 3, 5), fieldtest.Polynomial(random, plane, 2, 5)
		want := must(must(groebner.NewIdeal(plane, []poly.Poly{f, g}).Basis(t.Context(), order)).Involutive(t.Context(), division)).Polys()
		got := must(system(order, asEquation(f), asEquation(g)).Basis(t.Context(), division, nil)).Elements()
		require.Len(t, got, len(want), "%s, %s", f, g)
		for i, e := range got {
			assert.True(t, e.Equal(asEquation(want[i])), "%s, %s", f, g)
		}
	}
}

// A Taylor polynomial of degree d solves an equation of order 2 up to terms of degree d − 1.
func TestSeriesSolveTheEquations(t *testing.T) {
	const degree = 5
	random := rand.New(rand.NewPCG(3, 0))
	for range 12 {
		e := randomOperator(random, 2).on("u")
		S := system(monomial.Lex, e)
		point := must(S.RegularPoint(t.Context()))
		solutions := must(S.Series(t.Context(), degree, point))
		require.Len(t, solutions, len(must(S.Orderly().Parametric(t.Context(), degree))))
		for _, solution := range solutions {
			rest := must(e.Apply(t.Context(), map[string]poly.Poly{"u": solution[0]}))
			rest = must(rest.Substitute(t.Context(), []poly.Poly{plane.Variable(0).Add(plane.Constant(point[0])), plane.Variable(1).Add(plane.Constant(point[1]))}))
			assert.True(t, rest.IsZero() || rest.Term(rest.Len()-1).Degree() >= degree-1, rest)
		}
	}
}

func TestCompatibilityConditionsHoldForTheLeftSides(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 0))
	for range 6 {
		sides := map[string]pde.Expression{"f": randomOperator(random, 1)[:2].on("u"), "g": randomOperator(random, 0)[:2].on("u")}
		conditions := must(system(monomial.GRevLex, sides["f"], sides["g"]).Compatibility(t.Context(), []string{"f", "g"}))
		require.NotEmpty(t, conditions, "two operators have a common left multiple")
		for _, condition := range conditions {
			assert.True(t, must(condition.Substitute(t.Context(), sides)).IsZero())
		}
	}
}

func ExampleSystem_Dimension() {
	ctx := context.Background()
	uxx, _ := pde.Of(plane, pde.Derivative{Unknown: "u", Term: monomial.Term{2, 0}})
	uyyy, _ := pde.Of(plane, pde.Derivative{Unknown: "u", Term: monomial.Term{0, 3}})
	S, _ := pde.NewSystem(plane, []pde.Expression{uxx, uyyy}, pde.Ranking{Blocks: [][]string{{"u"}}, Order: monomial.GRevLex})
	fmt.Println(S.Dimension(ctx))
	// Output: 6 <nil>
}

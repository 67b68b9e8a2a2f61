package module_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/peertest"
	"github.com/starbar-kernel/starbar/mathcore/internal/polytest"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// randomModules have from one to three components. Those with odd places are not homogeneous.
func randomModules(count int) (modules []*module.Module) {
	random := rand.New(rand.NewPCG(11, 0))
	for i := range count {
		ring, components := polytest.Ring(polytest.Characteristics[i%3], 3), 1+random.IntN(3)
		generators := make([][]poly.Poly, components+1+random.IntN(2))
		for j := range generators {
			degree := 1 + random.IntN(2)
			for range components {
				generators[j] = append(generators[j], polytest.Form(random, ring, degree-i%2*random.IntN(2), random.IntN(3)))
			}
		}
		modules = append(modules, must(module.New(ring, components, generators)))
	}
	return modules
}

func isZero(v []poly.Poly) bool {
	return !slices.ContainsFunc(v, func(f poly.Poly) bool { return !f.IsZero() })
}

func combine(t *testing.T, M *module.Module, vectors [][]poly.Poly, factors []poly.Poly) []poly.Poly {
	t.Helper()
	sum := slices.Repeat([]poly.Poly{M.Ring().Zero()}, M.Components())
	for j, v := range vectors {
		for i := range sum {
			sum[i] = sum[i].Add(must(v[i].Mul(t.Context(), factors[j])))
		}
	}
	return sum
}

type term struct {
	monomial.Term
	component int
}

// leading finds the largest term by the definition of an order. Its Term is nil for zero.
func leading(v []poly.Poly, compare func(a, b term) int) (lead term, place int) {
	for i, f := range v {
		for k := range f.Len() {
			if t := (term{f.Term(k), i}); lead.Term == nil || compare(t, lead) > 0 {
				lead, place = t, k
			}
		}
	}
	return lead, place
}

// reducesToZero is the division algorithm.
func reducesToZero(t *testing.T, G *module.Basis, v []poly.Poly, compare func(a, b term) int) bool {
	t.Helper()
	ring := G.Module().Ring()
	for !isZero(v) {
		lead, place := leading(v, compare)
		first, end := G.Span(lead.component)
		i := slices.IndexFunc(G.Leading[first:end], func(u monomial.Term) bool { return u.Divides(lead.Term) })
		if i < 0 {
			return false
		}
		factor := ring.FromTerm(lead.Div(G.Leading[first+i])).Scale(v[lead.component].Coeff(place)).Neg()
		v = combine(t, G.Module(), [][]poly.Poly{v, G.Vectors[first+i]}, []poly.Poly{ring.Constant(ring.Field().FromInt(1)), factor})
	}
	return true
}

// assertBasis is Buchberger's criterion.
func assertBasis(t *testing.T, M *module.Module, order module.Order, compare func(a, b term) int) {
	t.Helper()
	G, ring := must(M.Basis(t.Context(), order)), M.Ring()
	for _, v := range M.Generators() {
		require.True(t, reducesToZero(t, G, v, compare))
	}
	for i, v := range G.Vectors {
		lead, _ := leading(v, compare)
		require.Equal(t, term{G.Leading[i], G.Components[i]}, lead)
		assert.Equal(t, fmt.Sprint(v), fmt.Sprint(combine(t, M, M.Generators(), must(M.Cofactors(t.Context(), v)))))
		for j, _ := G.Span(lead.component); j < i; j++ {
			lcm := lead.LCM(G.Leading[j])
			factors := []poly.Poly{ring.FromTerm(lcm.Div(lead.Term)), ring.FromTerm(lcm.Div(G.Leading[j])).Neg()}
			require.True(t, reducesToZero(t, G, combine(t, M, [][]poly.Poly{v, G.Vectors[j]}, factors), compare))
		}
	}
}

func TestBasesByTheDefinitionsOfTheOrders(t *testing.T) {
	orders := []monomial.Order{monomial.GRevLex, monomial.Lex, monomial.GrLex, monomial.Weight(monomial.Weights(1, 3, 2), monomial.GRevLex)}
	for i, M := range randomModules(24) {
		order := orders[i/2%len(orders)]
		compare := order.Comparer(M.Ring().Ranking())
		top := func(a, b term) int { return cmp.Or(compare(a.Term, b.Term), b.component-a.component) }
		pot := func(a, b term) int { return cmp.Or(b.component-a.component, compare(a.Term, b.Term)) }
		assertBasis(t, M, module.TermOverPosition(order), top)
		assertBasis(t, M, module.PositionOverTerm(order), pot)
		if slices.ContainsFunc(M.Generators(), isZero) {
			continue
		}
		base, compareImages := module.TermOverPosition(order), top
		if i%3 == 0 {
			base, compareImages = module.PositionOverTerm(order), pot
		}
		image := func(a term) term {
			lead, _ := leading(M.Generators()[a.component], compareImages)
			return term{must(lead.Mul(a.Term)), lead.component}
		}
		assertBasis(t, must(M.Syzygies(t.Context())), must(module.Schreyer(t.Context(), M, base)), func(a, b term) int {
			return cmp.Or(compareImages(image(a), image(b)), b.component-a.component)
		})
	}
}

func TestSyzygiesAgainstMacaulay2(t *testing.T) {
	var script strings.Builder
	compared := 0
	for i, M := range randomModules(30) {
		M = must(module.New(M.Ring(), M.Components(), slices.DeleteFunc(slices.Clone(M.Generators()), isZero)))
		if len(M.Generators()) == 0 {
			continue
		}
		compared++
		S := must(M.Syzygies(t.Context()))
		script.WriteString(polytest.Macaulay2(M.Ring(), S.Components(), S.Generators()) + "ours = m;\n")
		script.WriteString(polytest.Macaulay2(M.Ring(), M.Components(), M.Generators()))
		fmt.Fprintf(&script, "K = ker m; ours = map(ambient K, , sub(ours, R)); print(image ours == K and (%t or numcols mingens K == %d));\n", i%2 == 1, len(S.Generators()))
	}
	assert.Equal(t, strings.Repeat("true\n", compared), peertest.Macaulay2(t, script.String()))
}

func TestInvolutiveBasesAndTheirSyzygies(t *testing.T) {
	for i, M := range randomModules(18) {
		B := must(must(M.Basis(t.Context(), module.Order{})).Involutive(t.Context(), involutive.Division(i/2%2)))
		spanned, prolongations := must(module.New(M.Ring(), M.Components(), B.Vectors)), 0
		require.True(t, must(spanned.Equal(t.Context(), M)))
		for component := range M.Components() {
			set := B.Completion(component)
			assert.True(t, must(set.IsComplete(t.Context())))
			for k := range set.Code().Len() {
				prolongations += len(set.Prolongations(k))
			}
		}
		var vectors [][]poly.Poly
		for _, s := range must(B.Syzygies(t.Context())) {
			vectors = append(vectors, s.Vector)
			for j, h := range s.Vector {
				if j == s.Element {
					h = h.Sub(M.Ring().FromTerm(s.Power))
				}
				first, _ := B.Span(B.Components[j])
				for k := range h.Len() {
					assert.True(t, B.Completion(B.Components[j]).Cone(j-first).Contains(must(B.Leading[j].Mul(h.Term(k)))), "a quotient is multiplicative")
				}
			}
		}
		assert.Len(t, vectors, prolongations)
		assert.True(t, must(must(module.New(M.Ring(), len(B.Vectors), vectors)).Equal(t.Context(), must(spanned.Syzygies(t.Context())))))
	}
}

package tropical

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/peertest"
	"github.com/starbar-kernel/starbar/mathcore/fan"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/convex"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/lattice"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/polyhedra"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func ringOf(k field.Field, n int) *poly.Ring {
	return must(poly.NewRing(k, strings.Split("abcdefghij"[:n], ""), poly.Descending, monomial.GRevLex))
}

// randomPolynomial has terms of one degree, or of at most that.
func randomPolynomial(r *rand.Rand, ring *poly.Ring, terms, degree int, homogeneous bool) poly.Poly {
	f := ring.Zero()
	for f.Len() < terms {
		t := make(monomial.Term, ring.NumVars())
		for range degree {
			if homogeneous || r.IntN(3) > 0 {
				t[r.IntN(len(t))]++
			}
		}
		f = f.Add(ring.FromTerm(t).Scale(ring.Field().FromInt([]int64{1, -1, 2}[r.IntN(3)])))
	}
	return f
}

func randomIdeal(r *rand.Rand, ring *poly.Ring, count int, homogeneous bool) *groebner.Ideal {
	var generators []poly.Poly
	for range count {
		generators = append(generators, randomPolynomial(r, ring, 2+r.IntN(2), 1+r.IntN(3), homogeneous))
	}
	return groebner.NewIdeal(ring, generators)
}

// requireBalanced adds up, around each facet of a maximal cone, the weighted generators of the cones' lattices modulo the facet's.
func requireBalanced(t *testing.T, T *polyhedra.Fan) {
	ctx, n := t.Context(), T.AmbientDim()
	sums := map[string][]*big.Rat{}
	for i, maximal := range T.Cones() {
		c := must(T.Cone(ctx, i))
		for _, normal := range c.Facets() {
			a, step := convex.FromBig([][]*big.Int{normal})[0], integer.Int{}
			for _, row := range must(lattice.Kernel(ctx, c.Equations(), n)) {
				v := make(convex.Vector, n)
				for k := range v {
					v[k] = integer.FromBig(&row[k])
				}
				step = step.GCD(a.Dot(v))
			}
			// The normal lies in the cone's span and is orthogonal to the facet, so the generator is a·step/(a·a).
			key := fmt.Sprint(must(polyhedra.NewCone(ctx, n, c.Facets(), append(c.Equations(), normal))).Rays())
			for len(sums[key]) < n {
				sums[key] = append(sums[key], new(big.Rat))
			}
			for k, sum := range sums[key] {
				sum.Add(sum, new(big.Rat).SetFrac(a[k].Mul(step).Mul(integer.New(maximal.Multiplicity)).Big(), a.Dot(a).Big()))
			}
		}
		require.Positive(t, maximal.Multiplicity)
	}
	for facet, sum := range sums {
		require.False(t, slices.ContainsFunc(sum, func(x *big.Rat) bool { return x.Sign() != 0 }), "around %s", facet)
	}
}

// requireDefinition tests the small weight vectors, and a point of each cone, by saturating their initial ideals.
func requireDefinition(t *testing.T, r *rand.Rand, I *groebner.Ideal, T *polyhedra.Fan) {
	ctx, ring := t.Context(), I.Ring()
	var points [][]*big.Int
	for i := range T.Cones() {
		points = append(points, must(T.Cone(ctx, i)).Interior())
	}
	for range 12 {
		w := make([]int64, ring.NumVars())
		for k := range w {
			w[k] = r.Int64N(3) - 1
		}
		points = append(points, monomial.Weights(w...))
	}
	torus := groebner.NewIdeal(ring, []poly.Poly{ring.FromTerm(slices.Repeat(monomial.Term{1}, ring.NumVars()))})
	for _, w := range points {
		saturated := must(must(InitialIdeal(ctx, I, w)).Saturate(ctx, torus))
		hasMonomial := must(saturated.Contains(ctx, ring.Constant(ring.Field().FromInt(1))))
		require.Equal(t, !hasMonomial, must(T.Contains(ctx, w)), "%v at %v", I.Generators(), w)
	}
}

func TestVarietiesMeetTheDefinitionAndAreBalanced(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 5))
	for round := range 40 {
		ring := ringOf([]field.Field{field.QQ, must(field.GF(3))}[round%2], 3+round%3/2)
		I := randomIdeal(r, ring, 2, round%3 == 2)
		T := must(Variety(t.Context(), I, nil))
		requireDefinition(t, r, I, T)
		if cones := T.Cones(); len(cones) > 0 && cones[len(cones)-1].Dim == T.Dim() {
			requireBalanced(t, T)
		}
	}
}

func TestAPrincipalIdealGivesTheHypersurface(t *testing.T) {
	r, ctx := rand.New(rand.NewPCG(2, 5)), t.Context()
	for round := range 30 {
		ring := ringOf(field.QQ, 2+round%3)
		f := randomPolynomial(r, ring, 1+r.IntN(6), 5, round%2 == 0)
		H := must(Hypersurface(ctx, f))
		requireBalanced(t, H)
		require.True(t, H.Equal(must(Variety(ctx, groebner.NewIdeal(ring, []poly.Poly{f}), nil))), f)
		require.Equal(t, fmt.Sprint(H.Rays()), fmt.Sprint(must(Prevariety(ctx, ring, []poly.Poly{f}, nil)).Rays()))
	}
}

func TestComponentsThatMeetOnlyAtTheOriginAreAllFound(t *testing.T) {
	r, ring, ctx := rand.New(rand.NewPCG(3, 5)), ringOf(field.QQ, 4), t.Context()
	a, b, c, d, one := ring.Variable(0), ring.Variable(1), ring.Variable(2), ring.Variable(3), ring.Constant(field.QQ.FromInt(1))
	ideal := func(generators ...poly.Poly) *groebner.Ideal { return groebner.NewIdeal(ring, generators) }
	planes := must(ideal(a.Sub(one), b.Sub(one)).Intersect(ctx, ideal(c.Sub(one), d.Sub(one))))
	I := must(planes.Intersect(ctx, ideal(a.Add(b), b.Add(c), c.Add(d))))
	T := must(Variety(ctx, I, nil))
	requireDefinition(t, r, I, T)
	for _, w := range [][]int64{{0, 0, 5, -7}, {5, 7, 0, 0}, {1, 1, 1, 1}, {-1, -1, -1, -1}} {
		require.True(t, must(T.Contains(ctx, monomial.Weights(w...))), w)
	}
}

func TestSymmetryChangesNoCone(t *testing.T) {
	r, ring, ctx := rand.New(rand.NewPCG(4, 5)), ringOf(field.QQ, 4), t.Context()
	for round := range 12 {
		p := symmetry.Permutation{Images: [][]int{{1, 0, 3, 2}, {1, 2, 0, 3}}[round%2]}
		f := randomPolynomial(r, ring, 3, 2, round%3 == 0)
		I, G := groebner.NewIdeal(ring, []poly.Poly{f, p.Apply(f), p.Apply(p.Apply(f))}), must(symmetry.NewGroup(ctx, 4, []symmetry.Permutation{p}))
		require.True(t, must(Variety(ctx, I, G)).Equal(must(Variety(ctx, I, nil))))
		require.True(t, must(Prevariety(ctx, ring, I.Generators(), G)).Equal(must(Prevariety(ctx, ring, I.Generators(), nil))))
	}
}

func gfanInput(I *groebner.Ideal) string {
	var generators []string
	for _, f := range I.Generators() {
		generators = append(generators, f.String())
	}
	return fmt.Sprintf("Q[%s]{%s}\n", strings.Join(I.Ring().Names(), ","), strings.Join(generators, ","))
}

// section returns the lines of a section of gfan's output, without comments.
func section(output, name string) (lines []string) {
	_, rest, _ := strings.Cut(output+"\n", "\n"+name+"\n")
	for line := range strings.Lines(rest) {
		if line = strings.TrimSpace(regexp.MustCompile("#.*").ReplaceAllString(line, "")); line == "" {
			break
		}
		lines = append(lines, "["+line+"]")
	}
	return lines
}

func requireFanOfGfan(t *testing.T, T *polyhedra.Fan, output string) {
	var rays []string
	for _, ray := range T.Rays() {
		rays = append(rays, fmt.Sprint(ray))
	}
	require.ElementsMatch(t, section(output, "RAYS"), rays)
	if T.Dim() >= 0 {
		require.Equal(t, section(output, "F_VECTOR")[0], fmt.Sprint(must(T.FVector(t.Context()))))
	}
}

func TestFansAgreeWithGfan(t *testing.T) {
	r, ctx := rand.New(rand.NewPCG(5, 5)), t.Context()
	for round := range 6 {
		I := randomIdeal(r, ringOf(field.QQ, 4+round%2), 2, true)
		requireFanOfGfan(t, must(Prevariety(ctx, I.Ring(), I.Generators(), nil)), peertest.Run(t, gfanInput(I), "gfan", "_tropicalintersection"))
		basis := peertest.Run(t, gfanInput(I), "gfan", "_buchberger")
		requireFanOfGfan(t, must(Variety(ctx, I, nil)), peertest.Run(t, basis, "gfan", "_tropicalbruteforce"))
		whole := must(must(fan.Enumerate(ctx, I, fan.Options{})).Polyhedral(ctx))
		requireFanOfGfan(t, whole, peertest.Run(t, peertest.Run(t, basis, "gfan", "_bases"), "gfan", "_topolyhedralfan"))

		state := must(fan.StatePolytope(ctx, I))
		var normals []string
		for _, facet := range convex.FromBig(state.Cone().Facets()) {
			outer := convex.Directions(abort.NewMeter(ctx), []convex.Vector{facet[1:].Neg()}, convex.FromBig(whole.Lineality()))
			normals = append(normals, fmt.Sprint(outer[0].Big()))
		}
		require.Len(t, state.Vertices(), len(whole.Cones()))
		for _, ray := range whole.Rays() {
			require.Contains(t, normals, fmt.Sprint(ray))
		}
	}
}

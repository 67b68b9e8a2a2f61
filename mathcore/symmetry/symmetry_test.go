package symmetry

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/code"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/toric"
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func permutations(n int) [][]int {
	if n == 0 {
		return [][]int{{}}
	}
	var all [][]int
	for _, p := range permutations(n - 1) {
		for i := range n {
			all = append(all, slices.Insert(slices.Clone(p), i, n-1))
		}
	}
	return all
}

func ringOf(n int) *poly.Ring {
	return must(poly.NewRing(field.QQ, []string{"a", "b", "c", "d", "e", "f"}[:n], poly.Descending, monomial.GRevLex))
}

func randomRows(r *rand.Rand, k, n int, below int64) (rows [][]int64) {
	for range k {
		rows = append(rows, nil)
		for range n {
			rows[len(rows)-1] = append(rows[len(rows)-1], r.Int64N(below))
		}
	}
	return rows
}

// requireGroup compares G with the permutations that pass a test.
func requireGroup(t *testing.T, G *Group, fixes func(images []int) bool) {
	t.Helper()
	for _, images := range permutations(G.Degree()) {
		require.Equal(t, fixes(images), G.Contains(images), "%v", images)
	}
}

func TestCodesAgainstAllPermutations(t *testing.T) {
	r, ctx := rand.New(rand.NewPCG(3, 4)), t.Context()
	for round := range 120 {
		q, n := []int64{2, 3, 4, 2, 9, 101}[round%6], 3+r.IntN(3)
		k := 1 + r.IntN(n)
		C, D := must(code.New(ctx, randomRows(r, k, n, min(q, 4)), q)), must(code.New(ctx, randomRows(r, k, n, min(q, 4)), q))
		G := must(OfCode(ctx, C))
		requireGroup(t, G, func(images []int) bool { return must(C.Permute(ctx, images, nil)).Equal(C) })
		if q == C.Prime() && q < 5 {
			H, whole, err := OfIdeal(ctx, must(C.Ideal(ctx, ringOf(n))), nil)
			require.True(t, err == nil && whole && H.Equal(G))
		}
		for _, other := range []*code.Code{D, must(C.Permute(ctx, r.Perm(n), nil))} {
			equivalent := slices.ContainsFunc(permutations(n), func(images []int) bool { return must(C.Permute(ctx, images, nil)).Equal(other) })
			e := must(CodeEquivalence(ctx, C, other, false))
			require.Equal(t, equivalent, e != nil)
			require.Equal(t, equivalent, must(CanonicalCode(ctx, C)).Equal(must(CanonicalCode(ctx, other))))
			require.True(t, e == nil || must(C.Permute(ctx, e.Images, e.Scalars)).Equal(other))
		}
	}
}

func TestMonomialEquivalence(t *testing.T) {
	r, ctx := rand.New(rand.NewPCG(5, 6)), t.Context()
	for round := range 40 {
		q := []int64{3, 4, 5, 8}[round%4]
		C := must(code.New(ctx, randomRows(r, 1+r.IntN(5), 6, q), q))
		scalars := randomRows(r, 1, 6, q-1)[0]
		for j := range scalars {
			scalars[j]++
		}
		D := must(C.Permute(ctx, r.Perm(6), scalars))
		e := must(CodeEquivalence(ctx, C, D, true))
		require.True(t, must(C.Permute(ctx, e.Images, e.Scalars)).Equal(D))
	}
	// Four points of a projective line, with the cross-ratios 2 and 3, which no order of the points turns into each other.
	line := func(a int64) *code.Code { return must(code.New(ctx, [][]int64{{1, 0, 1, 1}, {0, 1, 1, a}}, 7)) }
	require.Nil(t, must(CodeEquivalence(ctx, line(2), line(3), true)))
	require.NotNil(t, must(CodeEquivalence(ctx, line(2), line(6), true)))
}

func TestFamousCodes(t *testing.T) {
	ctx := t.Context()
	for order, C := range map[int64]*code.Code{
		244823040: must(code.Golay(ctx, 2, true)),      // M24
		660:       must(code.Golay(ctx, 3, false)),     // PSL(2, 11)
		319979520: must(code.ReedMuller(ctx, 1, 5, 2)), // AGL(5, 2)
		155:       must(code.BCH(ctx, 31, 5, 1, 2)),
		56:        must(code.ReedSolomon(ctx, 8, 4, 8)), // AGL(1, 8)
	} {
		require.Equal(t, order, must(OfCode(ctx, C)).Order().Int64())
	}
}

func TestMatricesAgainstAllPermutations(t *testing.T) {
	r, ctx := rand.New(rand.NewPCG(7, 8)), t.Context()
	for range 25 {
		var A [][]*big.Int
		for _, row := range randomRows(r, 1+r.IntN(3), 5, 3) {
			A = append(A, nil)
			for _, entry := range row {
				A[len(A)-1] = append(A[len(A)-1], big.NewInt(entry-1))
			}
		}
		G, I := must(OfMatrix(ctx, A)), must(toric.Ideal(ctx, ringOf(5), A))
		basis := must(I.Basis(ctx, monomial.GRevLex))
		requireGroup(t, G, func(images []int) bool { return must(firstOutside(ctx, basis, Permutation{Images: images})) < 0 })
		H, whole, err := OfIdeal(ctx, I, nil)
		require.True(t, err == nil && whole && H.Equal(G))
	}
}

func sum(ring *poly.Ring, coeffs []int64, terms ...monomial.Term) poly.Poly {
	var elements []field.Element
	for _, c := range coeffs {
		elements = append(elements, ring.Field().FromInt(c))
	}
	return ring.FromTerms(elements, terms)
}

func TestSignsAreFoundAndChecked(t *testing.T) {
	ring, ctx := ringOf(6), t.Context()
	plucker := sum(ring, []int64{1, -1, 1}, monomial.Term{1, 0, 0, 0, 0, 1}, monomial.Term{0, 1, 0, 0, 1, 0}, monomial.Term{0, 0, 1, 1, 0, 0})
	I := groebner.NewIdeal(ring, []poly.Poly{plucker})
	G, whole, err := OfIdeal(ctx, I, nil)
	require.True(t, err == nil && whole)
	require.EqualValues(t, 48, G.Order().Int64())
	require.NoError(t, G.Check(ctx, I))

	swap := Permutation{Images: []int{1, 0, 2, 3, 5, 4}}
	var notFixed *NotFixedError
	require.ErrorAs(t, must(NewGroup(ctx, 6, []Permutation{swap})).Check(ctx, I), &notFixed)
	swap.Signs = notFixed.Signs
	require.NoError(t, must(NewGroup(ctx, 6, []Permutation{swap})).Check(ctx, I))
}

func TestWhatIsFoundForOtherIdealsFixesThem(t *testing.T) {
	r, ring, ctx := rand.New(rand.NewPCG(9, 10)), ringOf(4), t.Context()
	for range 20 {
		var terms []monomial.Term
		for _, row := range randomRows(r, 3, 4, 2) {
			terms = append(terms, monomial.Term{int32(row[0]), int32(row[1]), int32(row[2]), int32(row[3])})
		}
		p, generators := Permutation{Images: r.Perm(4)}, []poly.Poly{sum(ring, []int64{1, 2, -1}, terms...)}
		for range 3 {
			generators = append(generators, p.Apply(generators[len(generators)-1]))
		}
		I := groebner.NewIdeal(ring, generators)
		G, _, err := OfIdeal(ctx, I, nil)
		require.NoError(t, err)
		require.True(t, G.Contains(p.Images))
		require.NoError(t, G.Check(ctx, I))
	}
}

func TestBadPermutations(t *testing.T) {
	for _, p := range []Permutation{{Images: []int{1, 2, 3}}, {Images: []int{0, 1}}, {[]int{0, 1, 2}, []int{1, 0, 1}}, {[]int{0, 1, 2}, []int{1}}} {
		_, err := NewGroup(t.Context(), 3, []Permutation{p})
		require.Error(t, err)
	}
}

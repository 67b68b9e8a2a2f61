package fan

import (
	"context"
	"errors"
	"math/big"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/binomial"
	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

func TestKnownFans(t *testing.T) {
	for name, c := range map[string]struct {
		ideal        *groebner.Ideal
		graded       bool
		bases, edges int
	}{
		"thesis":         {ideal(t, 3, thesisIdeal), false, 7, 8},
		"thesis, graded": {ideal(t, 3, thesisIdeal), true, 5, 5},
		"cyclic-4":       {ideal(t, 4, cyclic4), false, 40, 68},
		"quartic":        {normalCurve(t, 4), false, 42, 65},
		"tetracode":      {codeIdeal(t, 3, "1011 0112"), false, 36, 66},
		"Hamming":        {codeIdeal(t, 2, hamming), false, 218, 742},
		"Hamming graded": {codeIdeal(t, 2, hamming), true, 1, 0},
		"extended":       {codeIdeal(t, 2, extendedHamming), false, 6672, 29120},
		"sample run":     {codeIdeal(t, 2, "1000000011 0100001100 0010001111 0001000111 0000101000 0000010101"), true, 216, 792},
		"zero":           {ideal(t, 2, "0"), false, 1, 0},
		"unit":           {ideal(t, 2, "a, a-1"), false, 1, 0},
		"monomial":       {ideal(t, 2, "a^2, a*b"), true, 1, 0},
		"one variable":   {ideal(t, 1, "a^3-a+1"), false, 1, 0},
		"huge exponents": {ideal(t, 3, "a^2147483647-b^2147483646*c"), false, 2, 1},
	} {
		f := enumerate(t, c.ideal, Options{DegreeCompatible: c.graded})
		assert.Equal(t, [2]int{c.bases, c.edges}, [2]int{f.Len(), f.EdgeCount()}, name)
		assert.True(t, f.Statistics().Equal(survey(t, c.ideal, SurveyOptions{DegreeCompatible: c.graded})), name)
	}
}

func TestUniversalBasisOfTheSextic(t *testing.T) {
	f := enumerate(t, normalCurve(t, 6), Options{})
	universal, err := f.Universal(t.Context())
	require.NoError(t, err)
	assert.Equal(t, 3079, f.Len())
	assert.Len(t, universal, 123)
}

func assertSameFan(t *testing.T, want, got *Fan) {
	t.Helper()
	generators := want.root.Ideal().Generators()
	require.Equal(t, describeAll(t, want), describeAll(t, got), "%v", generators)
	require.Equal(t, want.Edges(), got.Edges(), "%v", generators)
	for i := range want.Len() {
		require.Equal(t, want.Parent(i), got.Parent(i), "%v", generators)
		require.Equal(t, want.Shape(i), got.Shape(i), "%v", generators)
	}
}

func TestSearchesAgree(t *testing.T) {
	for _, I := range randomIdeals(t, 2, 3) {
		for _, graded := range []bool{false, true} {
			f := enumerate(t, I, Options{DegreeCompatible: graded})
			assertSameFan(t, f, enumerate(t, I, Options{DegreeCompatible: graded, Method: BreadthFirst}))
			require.True(t, f.Statistics().Equal(survey(t, I, SurveyOptions{DegreeCompatible: graded})), "%v", I.Generators())
		}
	}
}

func TestRepresentationsAgree(t *testing.T) {
	packed := 0
	for _, I := range randomIdeals(t, 3, 3) {
		want := enumerate(t, I, Options{})
		ring, elements := I.Ring(), toElements(want.root)
		graphs, err := binomial.Graphs(t.Context(), ring.NumVars(), elements)
		require.NoError(t, err)
		for _, graph := range append(graphs, generalGraph(t, want.root)) {
			atlas, err := search.ByReverseSearch(t.Context(), graph, search.Tree{Mismarked: mismarkedByComparing(ring.Compare)})
			if errors.Is(err, binomial.ErrSharedFacet) {
				continue
			}
			require.NoError(t, err)
			assertSameFan(t, want, &Fan{root: want.root, graph: graph, atlas: atlas, elements: map[int32]Marked{}})
			packed++
		}
		packed--
	}
	assert.Greater(t, packed, 70)
}

func TestNarrowFieldsAndSharedFacetsFallBack(t *testing.T) {
	for _, c := range []struct {
		ideal *groebner.Ideal
		cause error
		bases int
	}{
		{ideal(t, 16, "a^3-b, b^3-c, c^3-d"), search.ErrNarrow, 0},
		{ideal(t, 3, "a*c-b*c, a^2-2*b^2"), binomial.ErrSharedFacet, 2},
	} {
		f := enumerate(t, c.ideal, Options{})
		graphs, err := binomial.Graphs(t.Context(), f.Ring().NumVars(), toElements(f.root))
		require.NoError(t, err)
		_, err = search.Count(t.Context(), graphs[0], search.Tree{}, search.Task{Parts: 1})
		assert.ErrorIs(t, err, c.cause)
		assertFanOfDefinition(t, f)
	}
}

// In 17 variables the fields start at 8 bits, and in 3 at 32.
func TestGeneralTermsWiden(t *testing.T) {
	for _, generators := range []string{"a^12-b-c, b^12-c", "a^200-b^40000-c"} {
		assert.ElementsMatch(t, describeAll(t, enumerate(t, ideal(t, 3, generators), Options{})), describeAll(t, enumerate(t, ideal(t, 17, generators), Options{})))
	}
}

// assertFanOfDefinition checks that each basis is the reduced one for a weight
// inside its cone, and that flipping across each facet stays within the list,
// along exactly the listed edges. So no cone is missing.
func assertFanOfDefinition(t *testing.T, f *Fan) {
	t.Helper()
	I, lines := f.root.Ideal(), describeAll(t, f)
	edges := map[[2]int]int{}
	for i, G := range bases(t, f) {
		c, err := Cone(t.Context(), G)
		require.NoError(t, err)
		direct, err := groebner.NewIdeal(I.Ring(), f.root.Polys()).Basis(t.Context(), monomial.Weight(c.Interior(), monomial.Lex))
		require.NoError(t, err)
		require.Equal(t, describe(direct), lines[i])
		require.Len(t, c.Facets(), f.Shape(i).Facets)
		require.Equal(t, c.Contains(slices.Repeat([]*big.Rat{big.NewRat(1, 1)}, I.Ring().NumVars())), f.DegreeCompatible(i))
		parent := -1
		for _, normal := range c.Facets() {
			neighbour, err := Flip(t.Context(), G, normal, nil)
			require.NoError(t, err)
			j := slices.Index(lines, describe(neighbour))
			edges[[2]int{min(i, j), max(i, j)}]++
			if parent < 0 && mismarkedByComparing(I.Ring().Compare)(normal) {
				parent = j
			}
		}
		require.Equal(t, parent, f.Parent(i))
		require.Less(t, parent, i)
	}
	require.Len(t, edges, f.EdgeCount())
	for _, edge := range f.Edges() {
		require.Equal(t, 2, edges[edge])
	}
}

func TestFansMeetTheDefinition(t *testing.T) {
	for _, I := range randomIdeals(t, 4, 2) {
		assertFanOfDefinition(t, enumerate(t, I, Options{}))
	}
}

func TestRootFollowsTheRingsOrderAndRanking(t *testing.T) {
	huge := new(big.Int).Lsh(big.NewInt(1), 80)
	for _, order := range []monomial.Order{monomial.Lex, monomial.Weight([]*big.Int{big.NewInt(3), huge, big.NewInt(0)}, monomial.GrLex)} {
		ring, err := poly.NewRing(newRing(t, 0, 3).Field(), []string{"a", "b", "c"}, poly.Ascending, order)
		require.NoError(t, err)
		I := idealIn(t, ring, thesisIdeal)
		assertFanOfDefinition(t, enumerate(t, I, Options{}))
		assert.Equal(t, 5, enumerate(t, I, Options{DegreeCompatible: true}).Len())
	}
}

func TestDegreeCompatibleFanIsPartOfTheWhole(t *testing.T) {
	for _, I := range randomIdeals(t, 5, 2) {
		whole := enumerate(t, I, Options{})
		var want []string
		for i, line := range describeAll(t, whole) {
			if whole.DegreeCompatible(i) {
				want = append(want, line)
			}
		}
		require.ElementsMatch(t, want, describeAll(t, enumerate(t, I, Options{DegreeCompatible: true})))
	}
}

func TestNumbersDoNotDependOnTheWorkers(t *testing.T) {
	I := codeIdeal(t, 2, hamming)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want := enumerate(t, I, Options{})
	runtime.GOMAXPROCS(7)
	assertSameFan(t, want, enumerate(t, I, Options{}))
	assertSameFan(t, want, enumerate(t, I, Options{Method: BreadthFirst}))
}

// endless has a fan that no test could finish.
const endless = "1000111010110 0100101101011 0010011100111"

func TestCancellationStopsEverySearch(t *testing.T) {
	stop := errors.New("stop")
	I := codeIdeal(t, 2, endless)
	_, err := I.AnyBasis(t.Context())
	require.NoError(t, err)
	for name, run := range map[string]func(context.Context) error{
		"reverse": func(ctx context.Context) error { _, err := Enumerate(ctx, I, Options{}); return err },
		"breadth": func(ctx context.Context) error {
			_, err := Enumerate(ctx, I, Options{Method: BreadthFirst})
			return err
		},
		"survey": func(ctx context.Context) error { _, err := Survey(ctx, I, SurveyOptions{}); return err },
		"share":  func(ctx context.Context) error { _, err := Survey(ctx, I, SurveyOptions{Parts: 500}); return err },
	} {
		ctx, cancel := context.WithCancelCause(t.Context())
		ctx = task.WithProgress(ctx, func(status string) {
			if strings.Contains(status, "cones") || strings.Contains(status, "shares") {
				cancel(stop)
			}
		})
		assert.ErrorIs(t, run(ctx), stop, name)
		cancel(nil)
	}
}

func TestOverflowIsAnError(t *testing.T) {
	_, err := Survey(t.Context(), ideal(t, 3, "a^2-b, b^2-c^2000000000"), SurveyOptions{})
	require.NoError(t, err)
	_, err = Survey(t.Context(), ideal(t, 3, "a^2-b, c^2000000000-a"), SurveyOptions{})
	assert.ErrorIs(t, err, monomial.ErrOverflow)
}

// colliding is a graph in which every basis has the same fingerprint.
type colliding struct{ search.Graph }

type collidingWalker struct{ search.Walker }

type collidingBasis struct{ search.Basis }

func (g colliding) NewWalker() search.Walker { return collidingWalker{g.Graph.NewWalker()} }

func (w collidingWalker) NewBasis() search.Basis { return collidingBasis{w.Walker.NewBasis()} }

func (b collidingBasis) Set(from search.Basis) { b.Basis.Set(from.(collidingBasis).Basis) }

func (b collidingBasis) Flip(ctx context.Context, i int, into search.Basis) error {
	return b.Basis.Flip(ctx, i, into.(collidingBasis).Basis)
}

func (collidingBasis) Fingerprint() uint64 { return 1 }

func (collidingBasis) FingerprintBeyond(context.Context, int) (uint64, error) { return 1, nil }

func TestEqualFingerprintsChangeNothing(t *testing.T) {
	want := enumerate(t, normalCurve(t, 4), Options{})
	atlas, err := search.ByReverseSearch(t.Context(), colliding{want.graph}, search.Tree{Mismarked: mismarkedByComparing(want.Ring().Compare)})
	require.NoError(t, err)
	assertSameFan(t, want, &Fan{root: want.root, graph: want.graph, atlas: atlas, elements: map[int32]Marked{}})
}

func TestFanPastTheBudgetIsRefused(t *testing.T) {
	for _, method := range []Method{ReverseSearch, BreadthFirst} {
		ctx, stop := task.WithBudget(t.Context(), 1<<20)
		_, err := Enumerate(ctx, codeIdeal(t, 2, endless), Options{Method: method})
		stop()
		assert.ErrorIs(t, err, task.ErrMemory)
	}
}

package fan

import (
	"math/big"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/toric"
)

func TestSharesAddUp(t *testing.T) {
	for _, I := range []*groebner.Ideal{ideal(t, 2, "0"), ideal(t, 3, thesisIdeal), codeIdeal(t, 2, "100010 010111 001010"), normalCurve(t, 5)} {
		for _, graded := range []bool{false, true} {
			for _, parts := range []int{2, 9} {
				var sum Statistics
				for part := range parts {
					sum = sum.Add(survey(t, I, SurveyOptions{DegreeCompatible: graded, Part: part, Parts: parts}))
				}
				require.True(t, sum.Equal(survey(t, I, SurveyOptions{DegreeCompatible: graded})), "%v", I.Generators())
			}
		}
	}
}

func TestTheBranchesThatAShareLeavesAddUpToIt(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	I := codeIdeal(t, 2, extendedHamming)
	for _, options := range []SurveyOptions{{}, {Part: 1, Parts: 3}, {DegreeCompatible: true, Parts: 2}} {
		sum, left, err := SurveyFor(t.Context(), I, options, time.Nanosecond, nil)
		require.NoError(t, err)
		require.NotEmpty(t, left)
		for _, wrong := range [][][]int{{left[0], left[0]}, {left[0], append(slices.Clone(left[0]), 0)}, {{}}, {{99}}} {
			_, _, err = SurveyFor(t.Context(), I, options, time.Nanosecond, wrong)
			require.ErrorIs(t, err, search.ErrPaths)
		}
		for len(left) > 0 {
			half := len(left) / 2
			report, more, err := SurveyFor(t.Context(), I, options, time.Millisecond, left[half:])
			require.NoError(t, err)
			sum, left = sum.Add(report), append(left[:half], more...)
		}
		assert.True(t, sum.Equal(survey(t, I, options)))
	}
}

// Users store finished shares and add later ones to them, so these sizes may never change.
func TestSharesAreRoughlyEqualAndStayTheSame(t *testing.T) {
	knapsack, err := toric.Ideal(t.Context(), newRing(t, 0, 4), [][]*big.Int{monomial.Weights(31, 71, 113, 197)})
	require.NoError(t, err)
	for _, c := range []struct {
		ideal  *groebner.Ideal
		graded bool
		sizes  []int64
	}{
		{codeIdeal(t, 2, extendedHamming), false, []int64{1274, 1394, 1267, 1481, 1256}},
		{codeIdeal(t, 2, extendedHamming), true, []int64{252, 275, 243, 250, 276}},
		{knapsack, false, []int64{762, 777, 769, 722, 776}},
		{normalCurve(t, 5), false, []int64{72, 71, 71, 71, 71}},
	} {
		for part, size := range c.sizes {
			assert.Equal(t, size, survey(t, c.ideal, SurveyOptions{DegreeCompatible: c.graded, Part: part, Parts: len(c.sizes)}).Count())
		}
	}
}

// Shares run on different machines, in any state of their ideal's memory.
func TestAShareDependsOnlyOnTheIdeal(t *testing.T) {
	options := SurveyOptions{Part: 1, Parts: 3}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want := survey(t, codeIdeal(t, 2, hamming), options)
	runtime.GOMAXPROCS(5)
	I := codeIdeal(t, 2, hamming)
	G, err := I.Basis(t.Context(), monomial.Weight(monomial.Weights(3, 1, 4, 1, 5, 9, 2), monomial.Lex))
	require.NoError(t, err)
	assert.True(t, want.Equal(survey(t, I, options)))

	census, err := search.Count(t.Context(), generalGraph(t, G), search.Tree{}, search.Task{Part: 1, Parts: 3})
	require.NoError(t, err)
	assert.Equal(t, want.EdgeCount(), census.Edges)
	for _, s := range want.Shapes() {
		assert.Equal(t, s.Count, census.Shapes[search.Shape(s.Shape)])
	}
}

func TestNoSuchShare(t *testing.T) {
	for _, options := range []SurveyOptions{{Part: 3, Parts: 3}, {Part: -1, Parts: 3}, {Parts: -1}, {Part: 1}} {
		_, err := Survey(t.Context(), ideal(t, 3, thesisIdeal), options)
		assert.ErrorContains(t, err, "there is no share")
	}
}

func TestExtremes(t *testing.T) {
	least, greatest, ok := survey(t, normalCurve(t, 3), SurveyOptions{}).Extremes()
	assert.True(t, ok)
	assert.Equal(t, Shape{Size: 3, Facets: 2, Degree: 2}, least)
	assert.Equal(t, Shape{Size: 4, Facets: 2, Degree: 3}, greatest)
	_, _, ok = Statistics{}.Extremes()
	assert.False(t, ok)
}

func TestSurveyDoesNotAllocateByTheCone(t *testing.T) {
	I := codeIdeal(t, 2, extendedHamming)
	allocations := testing.AllocsPerRun(1, func() { survey(t, I, SurveyOptions{}) })
	assert.Less(t, allocations, 6672.0/3)
}

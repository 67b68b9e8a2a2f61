package fan

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
)

func group(t testing.TB, generators ...[]int) *symmetry.Group {
	var permutations []symmetry.Permutation
	for _, images := range generators {
		permutations = append(permutations, symmetry.Permutation{Images: images})
	}
	G, err := symmetry.NewGroup(t.Context(), len(generators[0]), permutations)
	require.NoError(t, err)
	return G
}

// rowsAndColumns permutes those of a matrix of variables.
func rowsAndColumns(t testing.TB, rows, columns int) *symmetry.Group {
	generators := make([][]int, 4)
	swap := func(i int) int { return []int{1, 0, i}[min(i, 2)] }
	for i := range rows {
		for j := range columns {
			for k, to := range [][2]int{{swap(i), j}, {(i + 1) % rows, j}, {i, swap(j)}, {i, (j + 1) % columns}} {
				generators[k] = append(generators[k], to[0]*columns+to[1])
			}
		}
	}
	return group(t, generators...)
}

// cubicMinors returns the ideal of the 3×3 minors of a matrix of variables.
func cubicMinors(t testing.TB, rows, columns int) *groebner.Ideal {
	var generators []string
	for _, r := range triples(rows) {
		for _, c := range triples(columns) {
			minor := ""
			for k, p := range [][3]int{{0, 1, 2}, {1, 0, 2}, {1, 2, 0}, {2, 1, 0}, {2, 0, 1}, {0, 2, 1}} {
				minor += fmt.Sprintf("%c%c*%c*%c", "+-"[k%2], letters[r[0]*columns+c[p[0]]], letters[r[1]*columns+c[p[1]]], letters[r[2]*columns+c[p[2]]])
			}
			generators = append(generators, minor)
		}
	}
	return ideal(t, rows*columns, strings.Join(generators, ","))
}

func triples(n int) (all [][3]int) {
	for k := range n {
		for j := range k {
			for i := range j {
				all = append(all, [3]int{i, j, k})
			}
		}
	}
	return all
}

// symmetrised returns a random permutation, and the ideal of I's first generator and its images under the powers of that.
func symmetrised(t testing.TB, r *rand.Rand, I *groebner.Ideal) (*groebner.Ideal, *symmetry.Group) {
	G := group(t, r.Perm(I.Ring().NumVars()))
	generators := []poly.Poly{I.Generators()[0]}
	for range G.Order().Int64() - 1 {
		generators = append(generators, G.Generators()[0].Apply(generators[len(generators)-1]))
	}
	return groebner.NewIdeal(I.Ring(), generators), G
}

// orbitsOf labels the bases of a whole fan by the least basis of their orbits, from the definition.
func orbitsOf(t *testing.T, whole *Fan, G *symmetry.Group) map[string]string {
	labels := map[string]string{}
	var spread func(list []Marked, label string)
	spread = func(list []Marked, label string) {
		if _, seen := labels[describeList(list)]; seen {
			return
		}
		labels[describeList(list)] = label
		for _, p := range G.Generators() {
			image := make([]Marked, len(list))
			for i, g := range list {
				image[i] = Marked{p.Apply(g.Poly), p.Apply(whole.Ring().FromTerm(g.Lead)).Term(0)}
			}
			spread(image, label)
		}
	}
	for _, B := range bases(t, whole) {
		spread(toMarkedList(B.Ring(), toElements(B)), describe(B))
	}
	return labels
}

func checkOrbits(t *testing.T, I *groebner.Ideal, G *symmetry.Group, graded bool) {
	whole, quotient := enumerate(t, I, Options{DegreeCompatible: graded}), enumerate(t, I, Options{DegreeCompatible: graded, Symmetry: G})
	labels, all := orbitsOf(t, whole, G), describeAll(t, whole)
	sizes, numbers := map[string]int64{}, map[string]int{}
	for _, label := range labels {
		sizes[label]++
	}
	require.Len(t, sizes, quotient.Len(), "%v", I.Generators())
	for i, text := range describeAll(t, quotient) {
		require.Equal(t, sizes[labels[text]], quotient.OrbitSize(i))
		numbers[labels[text]] = i
	}
	edges := [][2]int{}
	for _, edge := range whole.Edges() {
		if i, j := numbers[labels[all[edge[0]]]], numbers[labels[all[edge[1]]]]; i != j {
			edges = append(edges, [2]int{min(i, j), max(i, j)})
		}
	}
	slices.SortFunc(edges, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	require.Equal(t, slices.Compact(edges), quotient.Edges())

	report := survey(t, I, SurveyOptions{DegreeCompatible: graded, Symmetry: G})
	require.True(t, report.Equal(whole.Statistics()) && report.Equal(quotient.Statistics()))
	require.EqualValues(t, quotient.Len(), report.OrbitCount())
	expected, err := whole.Universal(t.Context())
	require.NoError(t, err)
	universal, err := quotient.Universal(t.Context())
	require.NoError(t, err)
	require.Equal(t, fmt.Sprint(expected), fmt.Sprint(universal))
}

func TestOrbitsAreThoseOfTheDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 0))
	for round := range 24 {
		I, G := symmetrised(t, r, randomIdeal(t, r, newRing(t, []int64{0, 2, 7}[round%3], 3+round%2), 3, 3-round%2, 2))
		checkOrbits(t, I, G, round%4 == 0)
	}
	checkOrbits(t, minors(t, 9, "abc def ghi"), rowsAndColumns(t, 3, 3), false)
	checkOrbits(t, ideal(t, 4, cyclic4), group(t, []int{1, 2, 3, 0}, []int{3, 2, 1, 0}), false)
	checkOrbits(t, codeIdeal(t, 2, "11111"), group(t, []int{1, 2, 3, 4, 0}, []int{1, 0, 2, 3, 4}), true)
	checkOrbits(t, ideal(t, 2, "1"), group(t, []int{1, 0}), false)
	checkOrbits(t, ideal(t, 2, "0"), group(t, []int{1, 0}), false)
}

// The cones of a repetition code are the self-dual positive threshold functions.
func TestOrbitsOfARepetitionCode(t *testing.T) {
	report := survey(t, codeIdeal(t, 2, "1111111"), SurveyOptions{Symmetry: group(t, []int{1, 2, 3, 4, 5, 6, 0}, []int{1, 0, 2, 3, 4, 5, 6})})
	require.Equal(t, [2]int64{122921, 135}, [2]int64{report.Count(), report.OrbitCount()})
}

func TestAPermutationThatIsNoSymmetryIsRefused(t *testing.T) {
	_, err := Survey(t.Context(), ideal(t, 3, thesisIdeal), SurveyOptions{Symmetry: group(t, []int{0, 1, 2}, []int{1, 0, 2})})
	require.ErrorContains(t, err, "(1, 0, 2) does not fix the ideal")
}

func TestOrbitsDoNotDependOnThreads(t *testing.T) {
	orbits := func(threads int) []string {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
		return describeAll(t, enumerate(t, normalCurve(t, 5), Options{Symmetry: group(t, []int{5, 4, 3, 2, 1, 0})}))
	}
	require.Equal(t, orbits(1), orbits(4))
}

type memory struct{ state []byte }

func (m *memory) Load() ([]byte, error) { return m.state, nil }

func (m *memory) Save(state []byte) error {
	m.state = state
	return nil
}

func TestLevelsInSharesWithSomeLostOrRepeated(t *testing.T) {
	for _, I := range []*groebner.Ideal{normalCurve(t, 4), ideal(t, 5, "a*c-b^2+c*e, c*e-d^2+a*c, a+e-c")} {
		kept := new(memory)
		options := SurveyOptions{Symmetry: group(t, []int{4, 3, 2, 1, 0}), Checkpoint: kept}
		for waiting := 1; waiting > 0; {
			var err error
			waiting, err = Advance(t.Context(), I, options)
			require.NoError(t, err)
			start := kept.state
			for _, share := range [][2]int{{3, 4}, {0, 4}, {0, 2}, {2, 4}} {
				copied := &memory{start}
				_, err := Advance(t.Context(), I, SurveyOptions{Symmetry: options.Symmetry, Checkpoint: copied, Part: share[0], Parts: share[1]})
				require.NoError(t, err)
				kept.state = slices.Concat(kept.state, bytes.TrimPrefix(copied.state, start))
			}
		}
		require.True(t, survey(t, I, options).Equal(survey(t, I, SurveyOptions{})))
	}
}

// The sample stopped in the middle of level 3.
func TestACheckpointOfVersion1Resumes(t *testing.T) {
	sample, err := os.ReadFile("testdata/quartic.checkpoint")
	require.NoError(t, err)
	I, G := normalCurve(t, 4), group(t, []int{4, 3, 2, 1, 0})
	report := survey(t, I, SurveyOptions{Symmetry: G, Checkpoint: &memory{sample}})
	require.Equal(t, [3]int64{42, 65, 23}, [3]int64{report.Count(), report.EdgeCount(), report.OrbitCount()})

	for message, options := range map[string]SurveyOptions{
		"another group":     {Checkpoint: &memory{sample}},
		"degree_compatible": {Symmetry: G, DegreeCompatible: true, Checkpoint: &memory{sample}},
		"not a checkpoint":  {Symmetry: G, Checkpoint: &memory{sample[:len(sample)-9]}},
		"is damaged":        {Symmetry: G, Checkpoint: &memory{bytes.Replace(sample, []byte(`"data":"`), []byte(`"data":"AAAA`), 1)}},
		"version 2":         {Symmetry: G, Checkpoint: &memory{bytes.Replace(sample, []byte(`"version":1`), []byte(`"version":2`), 1)}},
	} {
		_, err := Survey(t.Context(), I, options)
		require.ErrorContains(t, err, message)
	}
	_, err = Survey(t.Context(), ideal(t, 5, "a-e"), SurveyOptions{Symmetry: G, Checkpoint: &memory{sample}})
	require.ErrorContains(t, err, "another ideal")
}

// fatal stops a search as soon as it has saved itself.
type fatal struct {
	memory
	stop context.CancelCauseFunc
}

func (f *fatal) Save(state []byte) error {
	f.stop(errors.ErrUnsupported)
	return f.memory.Save(state)
}

func TestAStoppedSearchResumes(t *testing.T) {
	ctx, stop := context.WithCancelCause(t.Context())
	I, checkpoint := codeIdeal(t, 2, hamming), &fatal{stop: stop}
	_, err := Survey(ctx, I, SurveyOptions{Checkpoint: checkpoint})
	require.ErrorIs(t, err, errors.ErrUnsupported)
	require.NotEmpty(t, checkpoint.state)
	require.True(t, survey(t, I, SurveyOptions{Checkpoint: &checkpoint.memory}).Equal(survey(t, I, SurveyOptions{})))
}

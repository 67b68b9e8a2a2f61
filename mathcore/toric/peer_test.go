package toric_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/peertest"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/toric"
)

func matrixFile[T any](rows [][]T) string {
	return fmt.Sprintln(len(rows), len(rows[0])) + strings.NewReplacer("[", "", "]", "\n").Replace(fmt.Sprint(rows))
}

// fourTiTwo runs one of 4ti2's commands on files by their extensions, and returns
// the vectors in the output file as monic binomials.
func fourTiTwo(t *testing.T, ring *poly.Ring, command, output string, files map[string]string) []string {
	return sortedMonic(fourTiTwoPolys(t, ring, command, output, files))
}

func fourTiTwoPolys(t *testing.T, ring *poly.Ring, command, output string, files map[string]string) []poly.Poly {
	dir := t.TempDir()
	for extension, content := range files {
		require.NoError(t, os.WriteFile(filepath.Join(dir, "a."+extension), []byte(content), 0o600))
	}
	peertest.RunIn(t, dir, "", command, "-q", "a")
	text, err := os.ReadFile(filepath.Join(dir, "a."+output))
	require.NoError(t, err)
	var entries []int64
	for _, word := range strings.Fields(string(text))[2:] {
		n, err := strconv.ParseInt(word, 10, 64)
		require.NoError(t, err)
		entries = append(entries, n)
	}
	var polys []poly.Poly
	for u := range slices.Chunk(entries, ring.NumVars()) {
		polys = append(polys, binomial(ring, u))
	}
	return polys
}

func sortedMonic(polys []poly.Poly) []string {
	var list []string
	for _, f := range polys {
		list = append(list, f.Monic().String())
	}
	slices.Sort(list)
	return list
}

func requireBasisOf4ti2(t *testing.T, I *groebner.Ideal, order monomial.Order, extension string, rows [][]int64) {
	G, err := I.Basis(t.Context(), order)
	require.NoError(t, err)
	files := map[string]string{extension: matrixFile(rows), "cost": matrixFile(order.Rows(I.Ring().Ranking()))}
	require.Equal(t, fourTiTwo(t, I.Ring(), "4ti2-groebner", "gro", files), sortedMonic(G.Polys()), "%v under %v", rows, order)
}

// variedMatrix is positively graded or not, at times with a zero column or a dependent row.
func variedMatrix(random *rand.Rand, d, n int, high int64) [][]int64 {
	A := randomMatrix(random, d, n, -random.Int64N(high), high)
	switch random.IntN(5) {
	case 0:
		A[0] = slices.Repeat([]int64{1}, n)
	case 1:
		A = append(A, A[0])
	case 2:
		j := random.IntN(n)
		for _, row := range A {
			row[j] = 0
		}
	}
	return A
}

func TestToricBasesAgreeWith4ti2(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for range 100 {
		d := 1 + random.IntN(3)
		n := d + 1 + random.IntN(5)
		A := variedMatrix(random, d, n, []int64{30, 6, 3}[d-1])
		I, err := toric.Ideal(t.Context(), newRing(t, n, poly.Direction(random.IntN(2)), monomial.GRevLex), exact(A))
		require.NoError(t, err)
		requireBasisOf4ti2(t, I, randomOrder(random, n), "mat", A)
	}
}

func TestLatticeBasesAgreeWith4ti2(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for range 50 {
		rank := 1 + random.IntN(4)
		n := rank + random.IntN(4)
		B := randomMatrix(random, rank, n, -3, 3)
		for i := range B {
			B[i][i] = 10 // a dominant diagonal makes the rows independent, as 4ti2 needs
		}
		I, err := toric.LatticeIdeal(t.Context(), standardRing(t, n), exact(B))
		require.NoError(t, err)
		requireBasisOf4ti2(t, I, randomOrder(random, n), "lat", B)
	}
}

func TestTablesAgreeWith4ti2(t *testing.T) {
	for _, A := range [][][]int64{tables(3, 3, 4), tables(2, 2, 17)} {
		I, err := toric.Ideal(t.Context(), standardRing(t, len(A[0])), exact(A))
		require.NoError(t, err)
		requireBasisOf4ti2(t, I, monomial.Lex, "mat", A)
	}
}

func TestGraverBasesAgreeWith4ti2(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for i := range 70 {
		d := 1 + random.IntN(3)
		n := d + 1 + random.IntN(4)
		A := variedMatrix(random, d, n, []int64{20, 5, 3}[d-1])
		if i >= 60 { // entries on both sides of what the sieve holds
			A, n = variedMatrix(random, 1, 4, 150), 4
		}
		ring := standardRing(t, n)
		basis, err := toric.GraverBasis(t.Context(), ring, exact(A))
		require.NoError(t, err)
		require.Equal(t, fourTiTwo(t, ring, "4ti2-graver", "gra", map[string]string{"mat": matrixFile(A)}), sortedMonic(basis), A)
	}
}

// Minimal Markov bases differ, but have the same degrees.
func TestMarkovBasesAgreeWith4ti2(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	matrices := [][][]int64{tables(3, 3, 3)}
	for range 15 {
		d := 1 + random.IntN(3)
		A := randomMatrix(random, d, d+1+random.IntN(5), -2, 3)
		A[0] = randomMatrix(random, 1, len(A[0]), 1, []int64{60, 5, 2}[d-1])[0]
		matrices = append(matrices, A)
	}
	for _, A := range matrices {
		ring := standardRing(t, len(A[0]))
		I, err := toric.Ideal(t.Context(), ring, exact(A))
		require.NoError(t, err)
		theirs := fourTiTwoPolys(t, ring, "4ti2-markov", "mar", map[string]string{"mat": matrixFile(A)})
		require.ElementsMatch(t, degrees(A, theirs), degrees(A, I.Generators()), A)
		if len(A[0]) < 10 {
			generates, err := groebner.NewIdeal(ring, I.Generators()).Includes(t.Context(), groebner.NewIdeal(ring, theirs))
			require.True(t, err == nil && generates, A)
		}
	}
}

func degrees(A [][]int64, binomials []poly.Poly) (list []string) {
	for _, f := range binomials {
		degree := make([]int64, len(A))
		for i, row := range A {
			for j, entry := range row {
				degree[i] += entry * int64(f.Term(0)[j])
			}
		}
		list = append(list, fmt.Sprint(degree))
	}
	return list
}

func TestCircuitsAgreeWith4ti2(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	matrices := [][][]int64{tables(2, 3, 4), {{1, 0}, {0, 1}}}
	for range 15 {
		d := 1 + random.IntN(4)
		matrices = append(matrices, variedMatrix(random, d, d+1+random.IntN(6), []int64{20, 5, 2, 2}[d-1]))
	}
	for _, A := range matrices {
		ring := standardRing(t, len(A[0]))
		circuits, err := toric.Circuits(t.Context(), ring, exact(A))
		require.NoError(t, err)
		require.Equal(t, fourTiTwo(t, ring, "4ti2-circuits", "cir", map[string]string{"mat": matrixFile(A)}), sortedMonic(circuits), A)
	}
}

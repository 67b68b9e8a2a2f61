package formats_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/peertest"
	"github.com/starbar-kernel/starbar/lang/internal/formats"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func monic(polys []poly.Poly) (texts []string) {
	for _, f := range polys {
		texts = append(texts, f.Monic().String())
	}
	return texts
}

func basisOf(t *testing.T, I formats.Ideal, order monomial.Order) *groebner.Basis {
	t.Helper()
	G, err := groebner.NewIdeal(I.Ring, I.Generators).Basis(t.Context(), order)
	require.NoError(t, err)
	return G
}

// gfanAnswer reads the ring and the list that a gfan command prints.
func gfanAnswer(t *testing.T, I formats.Ideal, command ...string) []poly.Poly {
	t.Helper()
	printed := peertest.Run(t, write(t, I, formats.Gfan), "gfan", command...)
	answer, err := read(t, "answer", printed, formats.Options{Ring: I.Ring})
	require.NoError(t, err, printed)
	return answer.(formats.Ideal).Generators
}

func TestGfanFindsTheSameBasis(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, names := range awkwardNames {
		for _, p := range []int64{0, 32749} {
			I := randomIdeal(t, random, newRing(t, p, names, poly.Descending, monomial.Lex))
			I.Generators = append(I.Generators, I.Ring.Zero())
			assert.ElementsMatch(t, monic(basisOf(t, I, monomial.Lex).Polys()), monic(gfanAnswer(t, I, "_buchberger")), names)
		}
	}
}

func TestGfanSeesTheMarks(t *testing.T) {
	I := ideal(t, newRing(t, 0, "x y", poly.Descending, monomial.GRevLex), "x - y^2", "y^5 - 1")
	G := basisOf(t, I, monomial.Lex)
	leading := gfanAnswer(t, formats.Ideal{Ring: I.Ring, Generators: G.Polys(), Marks: G.Leading()}, "_leadingterms")
	assert.ElementsMatch(t, []string{"x", "y^5"}, monic(leading))
}

func Test4ti2ReadsAndIsRead(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "a.mat"), []byte(write(t, matrix(t, "1,1,1,1\n-1,0,1,2"), formats.FourTiTwo)), 0o600))
	peertest.RunIn(t, dir, "", "4ti2-graver", "-q", "a")
	printed, err := os.ReadFile(filepath.Join(dir, "a.gra"))
	require.NoError(t, err)
	moves, err := read(t, "a.gra", string(printed), formats.Options{})
	require.NoError(t, err)
	var rows []string
	for _, row := range moves.(formats.Matrix) {
		rows = append(rows, fmt.Sprint(row))
	}
	assert.ElementsMatch(t, []string{"[1 -2 1 0]", "[0 1 -2 1]", "[1 -1 -1 1]", "[2 -3 0 1]", "[1 0 -3 2]"}, rows)
}

// TestEveryFileThat4ti2WritesIsAMatrix gives each command a problem whose answers have two columns or no rows,
// so that the line with their size could pass for a row.
func TestEveryFileThat4ti2WritesIsAMatrix(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"a.mat": "1 2\n2 -3\n", "b.mat": "1 2\n1 2\n", "b.zsol": "1 2\n2 1\n",
		"b.cost": "1 2\n1 1\n", "b.feas": "1 2\n2 1\n", "c.mat": "1 2\n1 1\n", "e.mat": "1 2\n1 2\n", "e.rhs": "1 1\n4\n", "e.sign": "1 2\n1 1\n",
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	for command := range strings.SplitSeq("circuits a; graver -m a; hilbert a; markov a; rays a; zbasis a; qsolve c; zsolve c; zsolve e; groebner b; "+
		"minimize b; normalform b; gensymm 2 1 1 1 d; output --0-1 a.gra; output --transpose a.gra; output --degree 1 a.gra; "+
		"output --support 1 a.gra; output --positive a.gra; output --nonzero-at 1 a.gra; output --dominated a.gra; output --initial-forms b", "; ") {
		words := strings.Fields(command)
		peertest.RunIn(t, dir, "", "4ti2-"+words[0], words[1:]...)
	}
	files, err := os.ReadDir(dir)
	require.NoError(t, err)
	require.Greater(t, len(files), 30)
	for _, file := range files {
		if filepath.Ext(file.Name()) == ".bin" { // binomials, for Maple
			continue
		}
		text, err := os.ReadFile(filepath.Join(dir, file.Name()))
		require.NoError(t, err)
		content, err := read(t, file.Name(), string(text), formats.Options{})
		require.NoError(t, err)
		if file.Name() == "b.min" {
			assert.Equal(t, "[[0 2]]", describe(content))
		} else {
			assert.Equal(t, strings.Fields(string(text))[0], fmt.Sprint(len(content.(formats.Matrix))), file.Name())
		}
	}
}

func TestGfanReadsSymmetriesAndListsAndIsRead(t *testing.T) {
	I := ideal(t, newRing(t, 0, "a b c", poly.Descending, monomial.GRevLex), "a^2 - b*c", "b^2 - a*c", "c^2 - a*b")
	count := func(printed string) int {
		lists, err := read(t, "a", printed, formats.Options{})
		require.NoError(t, err)
		assert.Contains(t, peertest.Run(t, write(t, lists, formats.Gfan), "gfan", "_stats"), fmt.Sprint("bases: ", len(lists.(formats.Ideals))))
		return len(lists.(formats.Ideals))
	}
	I.Symmetries = []formats.Symmetry{{Images: []int{1, 2, 0}}, {Images: []int{1, 0, 2}}}
	assert.Equal(t, 9, count(peertest.Run(t, write(t, I, formats.Gfan), "gfan", "_bases")))
	assert.Equal(t, 2, count(peertest.Run(t, write(t, I, formats.Gfan), "gfan", "_bases", "--symmetry")), "orbits")

	// gfan aborts unless the signed permutation, a → b, b → −c, c → −a, fixes the ideal.
	I = ideal(t, I.Ring, "a + b - c")
	I.Symmetries = []formats.Symmetry{{Images: []int{1, 2, 0}, Signs: []int{1, -1, -1}}}
	_, symmetries, _ := strings.Cut(write(t, I, formats.Gfan), "}")
	peertest.Run(t, "Q[a,b,c]{a+b}{a+b-c}"+symmetries, "gfan", "_tropicaltraverse", "--symmetry", "--symsigns")
}

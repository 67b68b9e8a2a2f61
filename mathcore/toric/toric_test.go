package toric_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
	"github.com/starbar-kernel/starbar/mathcore/toric"
)

// eliminated returns the relations among the first n variables that follow from
// some binomials in more variables, once all variables are invertible.
func eliminated(t *testing.T, ring *poly.Ring, vectors [][]int64, total int) *groebner.Ideal {
	n := ring.NumVars()
	large := standardRing(t, total+1)
	gens := []poly.Poly{binomial(large, slices.Repeat([]int64{1}, total+1))}
	for _, u := range vectors {
		gens = append(gens, binomial(large, append(slices.Clone(u), 0)))
	}
	var extra []int
	images := slices.Repeat([]poly.Poly{ring.Zero()}, total+1)
	for i := range images {
		if i < n {
			images[i] = ring.Variable(i)
		} else {
			extra = append(extra, i)
		}
	}
	I, err := groebner.NewIdeal(large, gens).Eliminate(t.Context(), extra)
	require.NoError(t, err)
	gens = nil
	for _, f := range I.Generators() {
		g, err := f.Substitute(t.Context(), images)
		require.NoError(t, err)
		gens = append(gens, g)
	}
	return groebner.NewIdeal(ring, gens)
}

func requireSameBasis(t *testing.T, want, got *groebner.Ideal, order monomial.Order, input any) {
	G, err := groebner.Buchberger(t.Context(), want, order, nil)
	require.NoError(t, err)
	H, err := got.Basis(t.Context(), order)
	require.NoError(t, err)
	require.Equal(t, texts(G.Polys()), texts(H.Polys()), "%v under %v", input, order)
}

func TestIdealIsTheKernelOfTheMonomialMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 120 {
		d, n := 1+random.IntN(2), 1+random.IntN(5)
		A := randomMatrix(random, d, n, -random.Int64N(3), 3)
		ring := newRing(t, n, poly.Direction(random.IntN(2)), randomOrder(random, n))
		graph := make([][]int64, n)
		for j := range graph {
			graph[j] = make([]int64, n+d)
			graph[j][j] = 1
			for i := range d {
				graph[j][n+i] = -A[i][j]
			}
		}
		I, err := toric.Ideal(t.Context(), ring, exact(A))
		require.NoError(t, err)
		requireSameBasis(t, eliminated(t, ring, graph, n+d), I, randomOrder(random, n), A)
	}
}

func TestLatticeIdealIsTheSaturation(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 120 {
		n := 1 + random.IntN(4)
		B := randomMatrix(random, 1+random.IntN(4), n, -3, 3)
		ring := newRing(t, n, poly.Direction(random.IntN(2)), randomOrder(random, n))
		I, err := toric.LatticeIdeal(t.Context(), ring, exact(B))
		require.NoError(t, err)
		requireSameBasis(t, eliminated(t, ring, B, n), I, randomOrder(random, n), B)
	}
}

// primitiveInBox tries every vector with entries up to the bound against every other.
func primitiveInBox(ring *poly.Ring, A [][]int64, bound int64) []string {
	vectors := [][]int64{nil}
	for range ring.NumVars() {
		var longer [][]int64
		for _, u := range vectors {
			for x := -bound; x <= bound; x++ {
				longer = append(longer, append(slices.Clone(u), x))
			}
		}
		vectors = longer
	}
	vectors = slices.DeleteFunc(vectors, func(u []int64) bool {
		return slices.ContainsFunc(A, func(row []int64) bool {
			var product int64
			for j := range u {
				product += row[j] * u[j]
			}
			return product != 0
		}) || binomial(ring, u).IsZero()
	})
	var primitive []poly.Poly
	for _, u := range vectors {
		below := func(v []int64) bool {
			for j := range u {
				if v[j] < min(u[j], 0) || v[j] > max(u[j], 0) {
					return false
				}
			}
			return !slices.Equal(u, v)
		}
		if f := binomial(ring, u); f.Coeff(0).IsOne() && !slices.ContainsFunc(vectors, below) {
			primitive = append(primitive, f)
		}
	}
	return texts(primitive)
}

func TestGraverBasisHasThePrimitiveBinomials(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 30 {
		// No entry of a primitive vector of one row passes the row's largest.
		n := 1 + random.IntN(4)
		A := randomMatrix(random, 1, n, -5, 5)
		ring := standardRing(t, n)
		basis, err := toric.GraverBasis(t.Context(), ring, exact(A))
		require.NoError(t, err)
		require.ElementsMatch(t, primitiveInBox(ring, A, 5), texts(basis), A)
	}
}

func TestKnownSizes(t *testing.T) {
	sextic := [][]int64{{1, 1, 1, 1, 1, 1, 1}, {0, 1, 2, 3, 4, 5, 6}}
	for _, c := range []struct {
		A               [][]int64
		grevlex, graver int
	}{
		{sextic, 15, 127},
		{tables(3, 3, 3), 110, 795},
		{[][]int64{{1, 0}, {0, 1}}, 0, 0},
		{[][]int64{{0, 0, 0}}, 3, 3},
		// Beyond 64 variables, where masks share their bits: the 2×2 minors.
		{tables(1, 2, 40)[:42], 780, 780},
	} {
		ring := standardRing(t, len(c.A[0]))
		I, err := toric.Ideal(t.Context(), ring, exact(c.A))
		require.NoError(t, err)
		G, err := I.Basis(t.Context(), monomial.GRevLex)
		require.NoError(t, err)
		assert.Equal(t, c.grevlex, G.Len())
		basis, err := toric.GraverBasis(t.Context(), ring, exact(c.A))
		require.NoError(t, err)
		assert.Len(t, basis, c.graver)
	}
}

func TestLargeEntries(t *testing.T) {
	huge := new(big.Int).Exp(big.NewInt(10), big.NewInt(100), nil)
	shifted := func(k int64) *big.Int { return new(big.Int).Add(huge, big.NewInt(k)) }
	ring := standardRing(t, 3)

	I, err := toric.Ideal(t.Context(), ring, [][]*big.Int{{huge, huge, huge}, {shifted(0), shifted(1), shifted(2)}})
	require.NoError(t, err)
	assert.Equal(t, []string{"x2^2 - x1*x3"}, texts(I.Generators()))

	G, err := I.Basis(t.Context(), monomial.Weight([]*big.Int{shifted(1), huge, huge}, monomial.GRevLex))
	require.NoError(t, err)
	assert.Equal(t, []monomial.Term{{1, 0, 1}}, G.Leading())

	I, err = toric.Ideal(t.Context(), ring, exact([][]int64{{1, 0, monomial.MaxExponent}}))
	require.NoError(t, err)
	assert.Equal(t, []string{"x2 - 1", "x1^2147483647 - x3"}, texts(I.Generators()))

	for _, large := range []*big.Int{big.NewInt(1 << 31), big.NewInt(1 << 62), huge} {
		A := [][]*big.Int{{big.NewInt(1), big.NewInt(0), large}}
		_, err = toric.Ideal(t.Context(), ring, A)
		assert.ErrorIs(t, err, monomial.ErrOverflow)
		_, err = toric.LatticeIdeal(t.Context(), ring, A)
		assert.ErrorIs(t, err, monomial.ErrOverflow)
		_, err = toric.GraverBasis(t.Context(), ring, A)
		assert.ErrorIs(t, err, monomial.ErrOverflow)
	}
}

func TestRaggedMatrixIsRefused(t *testing.T) {
	_, err := toric.Ideal(t.Context(), standardRing(t, 2), exact([][]int64{{1, 2}, {3}}))
	assert.EqualError(t, err, "row 2 has 1 entries, but needs one for each of the 2 variables")
}

func TestResultDoesNotDependOnThreads(t *testing.T) {
	var results [][]string
	for _, threads := range []int{1, 5} {
		previous := runtime.GOMAXPROCS(threads)
		I, err := toric.Ideal(t.Context(), standardRing(t, 36), exact(tables(3, 3, 4)))
		runtime.GOMAXPROCS(previous)
		require.NoError(t, err)
		results = append(results, texts(I.Generators()))
	}
	assert.NotEmpty(t, results[0])
	assert.Equal(t, results[0], results[1])
}

func TestEndlessWorkReportsProgressAndStops(t *testing.T) {
	A, ring := exact(tables(5, 5, 5)), standardRing(t, 125)
	for name, work := range map[string]func(context.Context) error{
		"lifting": func(ctx context.Context) error { _, err := toric.Ideal(ctx, ring, A); return err },
		"Graver":  func(ctx context.Context) error { _, err := toric.GraverBasis(ctx, ring, A); return err },
	} {
		ctx, cancel := context.WithCancel(t.Context())
		err := work(task.WithProgress(ctx, func(status string) {
			assert.Contains(t, status, name)
			time.AfterFunc(50*time.Millisecond, cancel)
		}))
		cancel()
		assert.ErrorIs(t, err, context.Canceled)
	}
}

func BenchmarkTables(b *testing.B) {
	for _, size := range [][3]int{{3, 3, 4}, {3, 3, 5}, {3, 4, 4}} {
		A := tables(size[0], size[1], size[2])
		b.Run(fmt.Sprintf("%dx%dx%d", size[0], size[1], size[2]), func(b *testing.B) {
			for b.Loop() {
				I, err := toric.Ideal(b.Context(), standardRing(b, len(A[0])), exact(A))
				require.NoError(b, err)
				_, err = I.Basis(b.Context(), monomial.GRevLex)
				require.NoError(b, err)
			}
		})
	}
}

// BenchmarkReduced finds a basis from a Markov basis, on vectors and by the general engine.
func BenchmarkReduced(b *testing.B) {
	ring := standardRing(b, 36)
	I, err := toric.Ideal(b.Context(), ring, exact(tables(3, 3, 4)))
	require.NoError(b, err)
	for name, solver := range map[string]groebner.Solver{"vectors": I.Solver(), "F4": nil} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := groebner.NewIdealWithSolver(ring, I.Generators(), solver).Basis(b.Context(), monomial.GrLex)
				require.NoError(b, err)
			}
		})
	}
}

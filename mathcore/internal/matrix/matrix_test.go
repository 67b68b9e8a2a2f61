package matrix

import (
	"cmp"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
)

// randomMatrix has about so many entries in a row, and rows that repeat.
func randomMatrix(r *rand.Rand, p uint32, pivots, free, rows, length int) (*Matrix, [][]uint32) {
	m := &Matrix{Free: free}
	var polys [][]uint32
	row := func(from int) Row {
		columns, coeffs := make([]uint32, r.IntN(2*length)), []uint32{1}
		for i := range columns {
			columns[i] = uint32(from + r.IntN(pivots+free-from))
		}
		slices.Sort(columns)
		columns = slices.Compact(columns)
		for range columns {
			coeffs = append(coeffs, r.Uint32N(p))
		}
		polys = append(polys, coeffs)
		return Row{columns, len(polys) - 1}
	}
	for c := range pivots {
		m.Pivots = append(m.Pivots, row(c+1))
	}
	for i := range rows {
		if m.Rows = append(m.Rows, row(0)); r.IntN(3) == 0 {
			m.Rows[i] = m.Rows[r.IntN(i+1)]
		}
	}
	return m, polys
}

func subtract(p uint32, row []uint32, factor uint32, columns, coeffs []uint32) {
	for i, c := range columns {
		row[c] = uint32((uint64(row[c]) + uint64(p-factor)*uint64(coeffs[i])) % uint64(p))
	}
}

func slowRemainders(p uint32, m *Matrix, polys [][]uint32) (remainders [][]uint32) {
	for i, r := range m.Rows {
		row := make([]uint32, m.Width())
		if k := i - (len(m.Rows) - len(m.Heads)); k >= 0 {
			row[m.Heads[k]] = polys[r.Poly][len(polys[r.Poly])-len(r.Columns)-1]
		}
		subtract(p, row, p-1, r.Columns, coefficients(r, polys))
		for c, pivot := range m.Pivots {
			subtract(p, row, row[c], pivot.Columns, coefficients(pivot, polys))
		}
		remainders = append(remainders, row[len(m.Pivots):])
	}
	return remainders
}

func slowEchelon(p uint32, rows [][]uint32) (form [][]uint32, independent []int) {
	lead := func(row []uint32) int { return slices.IndexFunc(row, func(a uint32) bool { return a != 0 }) }
	eliminate := func(row, pivot []uint32) {
		if a := row[lead(pivot)]; a != 0 {
			v := Compress(pivot)
			subtract(p, row, a, v.Columns, v.Coeffs)
		}
	}
	for i, row := range rows {
		row = slices.Clone(row)
		for _, pivot := range form {
			eliminate(row, pivot)
		}
		if lead(row) < 0 {
			continue
		}
		zp.New(p).Scale(row, zp.New(p).Inverse(row[lead(row)]))
		for _, old := range form {
			eliminate(old, row)
		}
		form, independent = append(form, row), append(independent, i)
	}
	slices.SortFunc(form, func(a, b []uint32) int { return lead(a) - lead(b) })
	return form, independent
}

func requireRows(t *testing.T, want [][]uint32, got []Vector) {
	t.Helper()
	require.Len(t, got, len(want))
	for i, row := range want {
		v := Compress(row)
		require.True(t, slices.Equal(v.Columns, got[i].Columns) && slices.Equal(v.Coeffs, got[i].Coeffs), "row %d", i)
	}
}

func TestEveryWayAgreesWithGauss(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	r, solver := rand.New(rand.NewPCG(1, 3)), Solver{}
	for _, size := range []struct{ pivots, free, rows, length int }{
		{0, 1, 1, 1}, {3, 4, 3, 2}, {40, 32, 33, 10}, {90, 70, 100, 15}, {200, 900, 40, 1},
		{tilePivots + 9, 20, 35, 4}, {1, 90_000, 6, 200},
	} {
		for _, p := range []uint32{2, 32003, 1<<31 - 1} {
			solver.Field = zp.New(p)
			m, polys := randomMatrix(r, p, size.pivots, size.free, size.rows, size.length)
			remainders := slowRemainders(p, m, polys)
			form, independent := slowEchelon(p, remainders)
			for _, m.rowWork = range []int{0, 1, math.MaxInt32} { // as measured, sparse, blocked
				got, err := solver.Remainders(t.Context(), m, polys)
				require.NoError(t, err)
				requireRows(t, remainders, got)
				got, rows, err := solver.Echelon(t.Context(), m, polys)
				require.NoError(t, err)
				requireRows(t, form, got)
				require.Equal(t, independent, rows)
			}
			part, err := m.Extract(t.Context(), independent)
			require.NoError(t, err)
			got, _, err := solver.Echelon(t.Context(), part, polys)
			require.NoError(t, err)
			requireRows(t, form, got)
		}
	}
}

// sharingMatrix has rows and pivots that are the ends of a few arrays of columns. Most rows have heads.
func sharingMatrix(r *rand.Rand, p uint32, pivots, free, rows, arrays int) (*Matrix, [][]uint32) {
	m, shared := &Matrix{Free: free, Shared: 1}, make([][]uint32, arrays)
	for k := range shared {
		for c := 1; c < pivots+free; c++ {
			if r.IntN(pivots+free) < 80 || c >= pivots && r.IntN(2) == 0 {
				shared[k] = append(shared[k], uint32(c))
			}
		}
	}
	var polys [][]uint32
	row := func(lead int) Row {
		columns := shared[r.IntN(arrays)]
		start, _ := slices.BinarySearch(columns, uint32(lead+1))
		columns = columns[min(len(columns), start+r.IntN(1+r.IntN(30))):]
		coeffs := []uint32{1}
		for range columns {
			coeffs = append(coeffs, r.Uint32N(p))
		}
		polys = append(polys, coeffs)
		return Row{columns, len(polys) - 1}
	}
	for c := range pivots {
		m.Pivots = append(m.Pivots, row(c))
	}
	for i := range rows {
		head := r.IntN(pivots)
		if m.Rows = append(m.Rows, row(head)); i >= 3 {
			m.Heads, polys[len(polys)-1][0] = append(m.Heads, uint32(head)), r.Uint32N(p)
		}
	}
	return m, polys
}

func TestSupernodesAgreeWithGauss(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	r, solver := rand.New(rand.NewPCG(6, 3)), Solver{}
	for _, size := range []struct{ pivots, free, rows, arrays int }{{30, 60, 20, 2}, {300, 90, 70, 1}, {200, 50, 40, 30}, {tilePivots + 500, 70, 35, 400}} {
		for _, p := range []uint32{2, 32003, 1<<31 - 1} {
			solver.Field = zp.New(p)
			m, polys := sharingMatrix(r, p, size.pivots, size.free, size.rows, size.arrays)
			form, independent := slowEchelon(p, slowRemainders(p, m, polys))
			for _, m.rowWork = range []int{1, math.MaxInt32} {
				part, err := m.Extract(t.Context(), independent)
				require.NoError(t, err)
				require.Positive(t, part.Shared)
				for _, m := range []*Matrix{part, m} {
					got, _, err := solver.Echelon(t.Context(), m, polys)
					require.NoError(t, err)
					requireRows(t, form, got)
				}
			}
			require.Less(t, solver.entries, solver.work)
			for _, likely := range []int{0, size.rows} {
				got, err := (&Solver{Field: zp.New(p), workers: make([]workspace, 3)}).combine(t.Context(), m, polys, likely, size.rows, r)
				require.NoError(t, err)
				requireRows(t, form, got)
			}
		}
	}
}

func TestBatchesOfWideRowsAreMerged(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	const p, free, rows = 7, 70_000, 40
	m, polys := randomMatrix(rand.New(rand.NewPCG(2, 3)), p, 0, 30, rows, 20)
	want, independent := slowEchelon(p, slowRemainders(p, m, polys))
	m.Free, m.rowWork = free, math.MaxInt32
	require.Greater(t, zp.Lanes*free*4, batchBytes)
	solver := Solver{Field: zp.New(p)}
	got, chosen, err := solver.Echelon(t.Context(), m, polys)
	require.NoError(t, err)
	requireRows(t, want, got)
	require.Equal(t, independent, chosen)
}

func TestExactRemaindersHaveTheModularOnesAsImages(t *testing.T) {
	const p = 1<<31 - 1
	r, f := rand.New(rand.NewPCG(3, 3)), zp.New(p)
	image := func(x *big.Int) uint32 { return uint32(new(big.Int).Mod(x, big.NewInt(p)).Uint64()) }
	m, polys := randomMatrix(r, 100, 30, 20, 10, 8)
	integers := make([][]*big.Int, len(polys))
	for i, coeffs := range polys {
		if i < len(m.Pivots) {
			coeffs[0] = 1 + r.Uint32N(12)
		}
		for _, a := range coeffs {
			integers[i] = append(integers[i], big.NewInt(int64(a)))
		}
		f.Scale(coeffs, f.Inverse(coeffs[0]))
	}
	exact, err := ExactRemainders(t.Context(), m, integers)
	require.NoError(t, err)
	images := make([]Vector, len(exact))
	for i, v := range exact {
		images[i].Columns = v.Columns
		for _, n := range v.Numerators {
			images[i].Coeffs = append(images[i].Coeffs, f.Mul(image(n), f.Inverse(image(v.Denominator))))
		}
	}
	requireRows(t, slowRemainders(p, m, polys), images)
}

func TestSpanFindsRelations(t *testing.T) {
	const p, dimension = 3, 70
	r := rand.New(rand.NewPCG(4, 3))
	span, err := NewSpan(t.Context(), zp.New(p), dimension)
	require.NoError(t, err)
	var kept [][]uint32
	for range 2 * dimension {
		v := make([]zp.Block, zp.BlocksFor(dimension))
		for range 4 {
			zp.Residues(v)[r.IntN(dimension)] = r.Uint32N(p)
		}
		relation, err := span.Add(t.Context(), v)
		require.NoError(t, err)
		sum := slices.Clone(zp.Residues(v))
		if relation == nil {
			kept = append(kept, sum)
			continue
		}
		for i, row := range kept {
			subtract(p, sum, p-relation[i], Compress(row).Columns, Compress(row).Coeffs)
		}
		require.Empty(t, Compress(sum).Columns)
	}
	form, _ := slowEchelon(p, kept)
	require.Len(t, form, len(kept))
	require.Greater(t, len(kept), 2*spanGroup)
}

func TestRandomCombinationsSpanTheRows(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 3))
	for _, p := range []uint32{2, 3, 32003, 1<<31 - 1} {
		for _, free := range []int{1, 31, 33, 90} {
			m, polys := randomMatrix(r, p, 40, free, 120, 1+free%3)
			want, _ := slowEchelon(p, slowRemainders(p, m, polys))
			solver := Solver{Field: zp.New(p), workers: make([]workspace, runtime.GOMAXPROCS(0))}
			for _, most := range []int{0, len(want), len(want) + 5} {
				got, err := solver.combine(t.Context(), m, polys, r.IntN(100), cmp.Or(most, len(m.Rows)), r)
				require.NoError(t, err)
				requireRows(t, want, got)
			}
		}
	}
	require.Equal(t, []int{66, 5, 3}, []int{surplus(2), surplus(32003), surplus(1<<31 - 1)})
}

func TestProfileTakesZerosAndColumnsInAnyOrder(t *testing.T) {
	vectors := []Vector{{[]uint32{0}, []uint32{0}}, {[]uint32{0, 1}, []uint32{0, 3}}, {[]uint32{3, 2}, []uint32{1, 5}}}
	rows, columns, err := (&Solver{Field: zp.New(7)}).Profile(t.Context(), vectors, 4)
	require.NoError(t, err)
	require.Equal(t, []int{1, 2}, rows)
	require.Equal(t, []int{1, 2}, columns)
}

package polymatrix

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Det returns the determinant of a square matrix.
func (m *Matrix) Det(ctx context.Context) (poly.Poly, error) {
	if err := m.checkSquare("a determinant"); err != nil {
		return poly.Poly{}, err
	}
	if !m.prefersElimination(m.rows) {
		minors, err := m.expand(ctx, m.rows)
		if err != nil || len(minors) == 0 {
			return m.ring.Zero(), err
		}
		return minors[0], nil
	}
	form, err := m.eliminate(ctx, m.columns, false)
	if err != nil || form.rank() < m.rows {
		return m.ring.Zero(), err
	}
	scale, err := m.ring.Field().Inv(form.scale)
	return form.at(m.rows-1, m.rows-1).Scale(scale), err
}

// Minors returns the non-zero minors of size k, in the lexicographic order of their rows and then
// of their columns. The one minor of size 0 is 1.
func (m *Matrix) Minors(ctx context.Context, k int) ([]poly.Poly, error) {
	if k < 0 {
		return nil, errors.New("the size of a minor cannot be negative")
	}
	if k > min(m.rows, m.columns) {
		return nil, nil
	}
	// Expansion passes through all smaller minors, which are more only if k is past half of the columns.
	if 2*k <= m.columns || !m.prefersElimination(k) {
		return m.expand(ctx, k)
	}
	var minors []poly.Poly
	for rows := range subsets(m.rows, k) {
		for columns := range subsets(m.columns, k) {
			minor, err := m.minor(ctx, rows, columns)
			if err != nil {
				return nil, err
			}
			if !minor.IsZero() {
				minors = append(minors, minor)
			}
		}
		task.Report(ctx, "minors: %d so far", len(minors))
	}
	return minors, nil
}

func (m *Matrix) minor(ctx context.Context, rows, columns []int) (poly.Poly, error) {
	sub, err := m.Submatrix(ctx, rows, columns)
	if err != nil {
		return poly.Poly{}, err
	}
	return sub.Det(task.Quiet(ctx))
}

// subsets yields the k-subsets of 0, …, n − 1 in lexicographic order, in one slice that it reuses.
func subsets(n, k int) func(yield func([]int) bool) {
	return func(yield func([]int) bool) {
		var extend func(subset []int, from int) bool
		extend = func(subset []int, from int) bool {
			if len(subset) == k {
				return yield(subset)
			}
			for next := from; next <= n-k+len(subset); next++ {
				if !extend(append(subset, next), next+1) {
					return false
				}
			}
			return true
		}
		extend(make([]int, 0, k), 0)
	}
}

// columnSet has a byte for each column, which is chosen or free. Its order as a string is that of the subsets.
type columnSet string

const (
	chosen = iota
	free
)

// laplace expands minors along their last row. It goes through the sets of rows depth first, and
// keeps the non-zero minors of each beginning, which all the sets that begin so then share.
type laplace struct {
	*Matrix
	size    int
	lastRow []int // of each column's non-zero entries, or −1
	found   []poly.Poly
	poll    task.Poll
}

func (m *Matrix) expand(ctx context.Context, size int) ([]poly.Poly, error) {
	l := laplace{Matrix: m, size: size}
	_, l.lastRow = m.profile()
	none := columnSet(slices.Repeat([]byte{free}, m.columns))
	err := l.descend(ctx, map[columnSet]poly.Poly{none: m.delta(0, 0)}, 0, 0)
	return l.found, err
}

// descend continues the minors of some size with the rows from first on.
func (l *laplace) descend(ctx context.Context, minors map[columnSet]poly.Poly, size, first int) error {
	if size == l.size {
		sets := slices.Collect(maps.Keys(minors))
		if err := task.Sort(ctx, sets, cmp.Compare[columnSet]); err != nil {
			return err
		}
		for _, set := range sets {
			l.found = append(l.found, minors[set])
		}
		return nil
	}
	for i := first; i <= l.rows-l.size+size && len(minors) > 0; i++ {
		larger, err := l.addRow(ctx, minors, size, i)
		if err == nil {
			err = l.descend(ctx, larger, size+1, i+1)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// addRow returns the minors that have row i below the rows of the given ones.
func (l *laplace) addRow(ctx context.Context, minors map[columnSet]poly.Poly, size, i int) (map[columnSet]poly.Poly, error) {
	larger := map[columnSet]poly.Poly{}
	for smaller := range minors {
		for j, entry := range l.Row(i) {
			if entry.IsZero() || smaller[j] == chosen {
				continue
			}
			set := smaller.with(j, chosen)
			if _, known := larger[set]; !known && l.canComplete(set, size+1, i) {
				minor, err := l.alongRow(ctx, minors, set, size, i)
				if err != nil {
					return nil, err
				}
				larger[set] = minor
			}
			if l.poll.Step(ctx, 1+l.columns/8) != nil {
				return nil, context.Cause(ctx)
			}
		}
	}
	if len(larger) >= 64 {
		task.Report(ctx, "minors: %d of size %d, and %d of size %d so far", len(larger), size+1, len(l.found), l.size)
	}
	maps.DeleteFunc(larger, func(_ columnSet, minor poly.Poly) bool { return minor.IsZero() })
	return larger, nil
}

// canComplete reports whether enough free columns have an entry below row i. It keeps band matrices cheap.
func (l *laplace) canComplete(set columnSet, size, i int) bool {
	for j, last := range l.lastRow {
		if set[j] == free && last > i {
			size++
		}
	}
	return size >= l.size
}

// alongRow expands a minor along row i, which is the last of its size + 1 rows.
func (l *laplace) alongRow(ctx context.Context, minors map[columnSet]poly.Poly, set columnSet, size, i int) (poly.Poly, error) {
	products := make([]poly.Poly, 0, size+1)
	negative := size%2 == 0
	for j, entry := range l.Row(i) {
		if set[j] == free {
			continue
		}
		negative = !negative
		cofactor, nonZero := minors[set.with(j, free)]
		if !nonZero || entry.IsZero() {
			continue
		}
		if negative {
			entry = entry.Neg()
		}
		product, err := entry.Mul(ctx, cofactor)
		if err != nil {
			return poly.Poly{}, err
		}
		if err := l.poll.Step(ctx, product.Len()); err != nil {
			return poly.Poly{}, err
		}
		products = append(products, product)
	}
	return l.ring.Sum(ctx, products)
}

func (s columnSet) with(j int, state byte) columnSet {
	return s[:j] + columnSet(rune(state)) + s[j+1:]
}

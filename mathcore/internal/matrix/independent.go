package matrix

import (
	"context"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
)

// panelRows are eliminated together: enough for the kernel's sums to be long.
const panelRows = 128

// Profile returns the rows and the columns of a largest invertible submatrix, and overwrites the vectors.
// On dense ones it takes half the work of Echelon, as it substitutes back only within panels and stops at full rank.
func (s *Solver) Profile(ctx context.Context, vectors []Vector, width int) (rows, columns []int, err error) {
	if workers := parallel.Workers(); len(s.workers) < workers {
		s.workers = make([]workspace, workers)
	}
	if !denseEnough(vectors, width) {
		form, rows, err := s.sparseEchelon(ctx, vectors, width)
		return rows, Leads(form), err
	}
	d := &s.dense
	d.start(width)
	if err := d.makeRoom(ctx, min(len(vectors), width)+panelRows); err != nil {
		return nil, nil, err
	}
	var panels [][]denseRow
	for first := 0; first < len(vectors) && len(rows) < width; first += panelRows {
		panel := make([]denseRow, min(panelRows, len(vectors)-first))
		for i := range panel {
			panel[i] = denseRow{place: len(rows) + i, origin: first + i}
			d.set(panel[i].place, vectors[first+i])
		}
		for _, earlier := range panels {
			if err := s.reduce(ctx, panel, earlier); err != nil {
				return nil, nil, err
			}
		}
		if panel, err = s.echelon(ctx, panel); err != nil {
			return nil, nil, err
		}
		for i, r := range panel {
			copy(d.row(len(rows)), d.row(r.place))
			panel[i].place = len(rows)
			rows, columns = append(rows, r.origin), append(columns, r.lead)
		}
		panels = append(panels, panel)
	}
	return rows, columns, nil
}

// Leads returns the first column of each vector.
func Leads[C any](form []VectorOf[C]) []int {
	leads := make([]int, len(form))
	for i, v := range form {
		leads[i] = int(v.Columns[0])
	}
	return leads
}

// EchelonInOrder is Echelon that takes the rows as they come, and so can also tell
// those whose remainders do not depend on earlier ones.
func (s *FieldSolver) EchelonInOrder(ctx context.Context, m *Matrix, polys [][]field.Element) (form []ElementVector, independent []int, err error) {
	remainders, err := s.Remainders(ctx, m, polys)
	if err != nil {
		return nil, nil, err
	}
	return gaussJordan(remainders, m.Free, func(v ElementVector, pivots []Row, polys [][]field.Element) (ElementVector, error) {
		if v, err = s.reduce(ctx, m.Free, v, pivots, polys); err == nil && len(v.Coeffs) > 0 {
			err = s.makeMonic(ctx, v.Coeffs)
		}
		return v, err
	})
}

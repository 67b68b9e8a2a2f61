package resolution

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/mathcore/internal/schreyer"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/polymatrix"
)

// Resolution is a free resolution. It is immutable, and writes out a map as a matrix when that is first asked for.
type Resolution struct {
	ring     *poly.Ring
	ranks    []int
	weights  []int64
	degrees  [][]int64
	packed   []schreyer.Map
	matrices []atomic.Pointer[polymatrix.Matrix]
}

func newResolution(ring *poly.Ring, weights []int64, degrees [][]int64, maps []schreyer.Map) *Resolution {
	C := &Resolution{ring: ring, weights: weights, degrees: degrees, packed: maps, matrices: make([]atomic.Pointer[polymatrix.Matrix], len(maps))}
	for _, list := range degrees {
		C.ranks = append(C.ranks, len(list))
	}
	return C
}

// Of returns a resolution of the quotient by M, with no more maps than the ring has variables.
//
// With weights it is the minimal one for them, or the error is a *NotGradedError. With nil it is the
// minimal one for the weights that M.FindGrading finds. If there are none, it has no constant entry but zero, and need not be the smallest.
func Of(ctx context.Context, M *module.Module, weights []int64) (*Resolution, error) {
	g, graded, err := gradingIfAny(ctx, M, weights)
	if err != nil {
		return nil, err
	}
	G, err := M.GradedBasis(ctx, g)
	if err != nil {
		return nil, err
	}
	if graded && swells(G) && !hasUnits(G) {
		return bySyzygies(ctx, M, g)
	}
	m, err := minimize(ctx, M, g)
	if err != nil {
		return nil, err
	}
	degrees := degreesOf(m)
	maps, err := m.Maps(ctx, len(degrees)-1)
	if err != nil {
		return nil, err
	}
	C := newResolution(M.Ring(), g.Weights, degrees, maps)
	if !graded {
		return C.withoutUnits(ctx)
	}
	return C, nil
}

func gradingIfAny(ctx context.Context, M *module.Module, weights []int64) (g module.Grading, graded bool, err error) {
	if weights == nil {
		return M.FindGrading(ctx)
	}
	g, err = grading(ctx, M, weights)
	return g, true, err
}

// Seiler returns the resolution that an involutive basis gives, which is seldom minimal. The first map has
// the basis, last element first within each component. Each later one has the non-multiplicative prolongations of the one before.
func Seiler(ctx context.Context, B *module.InvolutiveBasis) (*Resolution, error) {
	M := B.Reduced().Module()
	g, graded, err := M.FindGrading(ctx)
	if err != nil {
		return nil, err
	}
	basis := schreyerBasis(M.Ring(), B.Marked, g)
	basis.Involutive = true
	frame, err := schreyer.NewFrame(ctx, basis, schreyer.AllLevels)
	if err != nil {
		return nil, err
	}
	maps, err := frame.Maps(ctx)
	if err != nil {
		return nil, err
	}
	degrees := make([][]int64, frame.Levels())
	for level := range degrees {
		for i := range frame.Rank(level) {
			degrees[level] = append(degrees[level], frame.Degree(level, i))
		}
	}
	C := newResolution(M.Ring(), g.Weights, degrees, maps)
	if !graded {
		C.weights, C.degrees = nil, nil
	}
	return C, nil
}

// FromMaps wraps matrices that the caller knows to be a resolution that starts with a free module of some
// rank. The weights and the degrees of the generators are nil if it has no grading.
func FromMaps(ring *poly.Ring, rank int, maps []*polymatrix.Matrix, weights []int64, degrees [][]int64) (*Resolution, error) {
	C := &Resolution{ring: ring, ranks: []int{rank}, weights: weights, degrees: degrees, matrices: make([]atomic.Pointer[polymatrix.Matrix], len(maps))}
	for i, m := range maps {
		if err := ring.Check(m.Ring()); err != nil {
			return nil, err
		}
		if m.NumRows() != C.ranks[i] {
			return nil, errors.New("each map of a resolution needs a row for each column of the one before")
		}
		C.ranks = append(C.ranks, m.NumColumns())
		C.matrices[i].Store(m)
	}
	if (weights != nil || degrees != nil) && (len(weights) != ring.NumVars() ||
		!slices.EqualFunc(degrees, C.ranks, func(list []int64, rank int) bool { return len(list) == rank })) {
		return nil, errors.New("a graded resolution needs a weight for each variable and a degree for each generator")
	}
	return C, nil
}

// Ring returns the ring of the maps.
func (C *Resolution) Ring() *poly.Ring { return C.ring }

// Length returns the number of maps.
func (C *Resolution) Length() int { return len(C.matrices) }

// Ranks returns those of the free modules, which are one more than the maps; the slice must not be changed.
func (C *Resolution) Ranks() []int { return C.ranks }

// Weights returns the degrees of the variables, or nil if C has no grading; the slice must not be changed.
func (C *Resolution) Weights() []int64 { return C.weights }

// Degrees returns those of the generators of each free module, or nil if C has no grading; the slices must not be changed.
func (C *Resolution) Degrees() [][]int64 { return C.degrees }

// Betti counts the generators by degree. The error is a *NotGradedError.
func (C *Resolution) Betti() (Table, error) {
	if C.degrees == nil {
		return nil, &NotGradedError{}
	}
	return tableOf(C.degrees), nil
}

// Map returns the matrix that takes free module i + 1 to free module i.
func (C *Resolution) Map(ctx context.Context, i int) (*polymatrix.Matrix, error) {
	if m := C.matrices[i].Load(); m != nil {
		return m, nil
	}
	m, err := C.packed[i](ctx)
	if err == nil {
		C.matrices[i].Store(m)
	}
	return m, err
}

package module

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/polymatrix"
)

// remembered bounds the bases that a module keeps.
const remembered = 8

// Module is a submodule of R^n. It remembers the bases that were last asked of it, and is safe for concurrent use.
type Module struct {
	ring       *poly.Ring
	components int
	generators [][]poly.Poly
	ideal      *groebner.Ideal // if there is one component

	mu    sync.Mutex
	bases []*Basis

	knownGraph atomic.Pointer[graph]
}

// New returns the submodule that some vectors with so many components generate. Zero vectors are kept.
func New(ring *poly.Ring, components int, generators [][]poly.Poly) (*Module, error) {
	if components < 0 {
		return nil, fmt.Errorf("a vector cannot have %d entries", components)
	}
	M := &Module{ring: ring, components: components, generators: generators}
	for _, v := range generators {
		if err := M.check(v); err != nil {
			return nil, err
		}
	}
	if components == 1 {
		M.ideal = groebner.NewIdeal(ring, slices.Concat(generators...))
	}
	return M, nil
}

// OfIdeal returns an ideal as a submodule of R^1. The two share their bases.
func OfIdeal(I *groebner.Ideal) *Module {
	return &Module{ring: I.Ring(), components: 1, generators: singletons(I.Generators()), ideal: I}
}

func singletons(polys []poly.Poly) [][]poly.Poly { return slices.Collect(slices.Chunk(polys, 1)) }

func (M *Module) check(v []poly.Poly) error {
	if len(v) != M.components {
		return fmt.Errorf("the module's vectors have length %d, and this one has length %d", M.components, len(v))
	}
	for _, f := range v {
		if err := M.ring.Check(f.Ring()); err != nil {
			return err
		}
	}
	return nil
}

func (M *Module) checkAmbient(N *Module) error {
	if M.components != N.components {
		return fmt.Errorf("cannot mix submodules of R^%d and R^%d", M.components, N.components)
	}
	return M.ring.Check(N.ring)
}

// Ring returns the ring of the entries.
func (M *Module) Ring() *poly.Ring { return M.ring }

// Components returns the length of the vectors.
func (M *Module) Components() int { return M.components }

// Generators returns the vectors as given; the slice must not be changed.
func (M *Module) Generators() [][]poly.Poly { return M.generators }

// Matrix returns the one whose columns are the generators.
func (M *Module) Matrix(ctx context.Context) (*polymatrix.Matrix, error) {
	return polymatrix.Tabulate(ctx, M.ring, M.components, len(M.generators), func(i, j int) (poly.Poly, error) { return M.generators[j][i], nil })
}

// Ideal returns a submodule of R^1 as an ideal, and otherwise nil.
func (M *Module) Ideal() *groebner.Ideal { return M.ideal }

func isZero(v []poly.Poly) bool {
	return !slices.ContainsFunc(v, func(f poly.Poly) bool { return !f.IsZero() })
}

func zeros(ring *poly.Ring, n int) []poly.Poly { return slices.Repeat([]poly.Poly{ring.Zero()}, n) }

func unit(ring *poly.Ring, n, i int) []poly.Poly {
	v := zeros(ring, n)
	v[i] = ring.Constant(ring.Field().FromInt(1))
	return v
}

// anyBasis returns a basis that M already knows, or else a cheap one.
func (M *Module) anyBasis(ctx context.Context) (*Basis, error) {
	if known := M.KnownBases(); len(known) > 0 {
		return known[0], nil
	}
	return M.Basis(ctx, TermOverPosition(monomial.GRevLex))
}

// Contains reports whether v is a member of M.
func (M *Module) Contains(ctx context.Context, v []poly.Poly) (bool, error) {
	if err := M.check(v); err != nil {
		return false, err
	}
	return M.containsAll(ctx, [][]poly.Poly{v})
}

// Includes reports whether N is a subset of M.
func (M *Module) Includes(ctx context.Context, N *Module) (bool, error) {
	if err := M.checkAmbient(N); err != nil {
		return false, err
	}
	if slices.EqualFunc(M.generators, N.generators, equalVectors) {
		return true, nil
	}
	return M.containsAll(ctx, N.generators)
}

func equalVectors(v, w []poly.Poly) bool { return slices.EqualFunc(v, w, poly.Poly.Equal) }

func (M *Module) containsAll(ctx context.Context, vectors [][]poly.Poly) (bool, error) {
	if M.ideal != nil {
		return M.ideal.Includes(ctx, groebner.NewIdeal(M.ring, slices.Concat(vectors...)))
	}
	G, err := M.anyBasis(ctx)
	if err != nil {
		return false, err
	}
	encoded, err := G.encoding.encodeAll(ctx, vectors)
	if err != nil {
		return false, err
	}
	return G.encoded.Ideal().Includes(ctx, groebner.NewIdeal(G.encoding.ring, encoded))
}

// Equal reports whether M and N have the same members.
func (M *Module) Equal(ctx context.Context, N *Module) (bool, error) {
	if included, err := M.Includes(ctx, N); !included {
		return false, err
	}
	return N.Includes(ctx, M)
}

// Sum returns the module of the generators of both.
func (M *Module) Sum(N *Module) (*Module, error) {
	if err := M.checkAmbient(N); err != nil {
		return nil, err
	}
	return New(M.ring, M.components, slices.Concat(M.generators, N.generators))
}

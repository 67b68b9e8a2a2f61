package module

import (
	"cmp"
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Marked is some monic vectors with their leading terms: that of Vectors[i] is Leading[i], in
// the entry Components[i]. They are sorted by component, and then by increasing lex.
// The slices must not be changed.
type Marked struct {
	Vectors    [][]poly.Poly
	Leading    []monomial.Term
	Components []int
}

func (m *Marked) add(v []poly.Poly, t monomial.Term, component int) {
	m.Vectors, m.Leading, m.Components = append(m.Vectors, v), append(m.Leading, t), append(m.Components, component)
}

// Span returns the places of the vectors that lead in a component.
func (m *Marked) Span(component int) (first, end int) {
	first, _ = slices.BinarySearch(m.Components, component)
	end, _ = slices.BinarySearch(m.Components, component+1)
	return first, end
}

// Basis is an immutable reduced Gröbner basis of a module.
type Basis struct {
	Marked
	module   *Module
	order    Order
	encoding *encoding
	encoded  *groebner.Basis
}

// Basis returns the reduced Gröbner basis for the order.
func (M *Module) Basis(ctx context.Context, order Order) (*Basis, error) {
	for _, G := range M.KnownBases() {
		if G.order.Equal(order) {
			return G, nil
		}
	}
	e, err := newEncoding(M.ring, M.components, order)
	if err != nil {
		return nil, err
	}
	I := M.ideal
	if I == nil {
		generators, err := e.encodeAll(ctx, M.generators)
		if err != nil {
			return nil, err
		}
		I = groebner.NewIdeal(e.ring, append(generators, e.separators()...))
	}
	encoded, err := I.Basis(ctx, e.ring.Order())
	if err != nil {
		return nil, err
	}
	return M.adopt(ctx, order, e, encoded)
}

// NewBasis makes M remember vectors that the caller knows to be its reduced basis for the order.
func NewBasis(ctx context.Context, M *Module, order Order, vectors [][]poly.Poly) (*Basis, error) {
	for _, v := range vectors {
		if err := M.check(v); err != nil {
			return nil, err
		}
	}
	e, err := newEncoding(M.ring, M.components, order)
	if err != nil {
		return nil, err
	}
	polys, err := e.encodeAll(ctx, slices.DeleteFunc(slices.Clone(vectors), isZero))
	if err != nil {
		return nil, err
	}
	for i, f := range polys {
		polys[i] = f.Monic()
	}
	I := M.ideal
	if I == nil {
		// The separators that the basis divides are spare, and do no harm.
		polys = append(polys, e.separators()...)
		I = groebner.NewIdeal(e.ring, polys)
	}
	encoded := groebner.NewBasis(I, e.ring.Order(), polys)
	I.Remember(encoded)
	return M.adopt(ctx, order, e, encoded)
}

func (M *Module) adopt(ctx context.Context, order Order, e *encoding, encoded *groebner.Basis) (*Basis, error) {
	const bytesPerEntry = 56
	if err := task.Reserve(ctx, int64(encoded.Len())*int64(M.components)*bytesPerEntry); err != nil {
		return nil, err
	}
	var found Marked
	var places []int
	for i, t := range encoded.Leading() {
		if e.isVector(t) {
			v, err := e.decode(ctx, encoded.Polys()[i])
			if err != nil {
				return nil, err
			}
			lead, component := e.decodeTerm(t)
			found.add(v, lead, component)
			places = append(places, len(places))
		}
	}
	err := task.Sort(ctx, places, func(i, j int) int {
		return cmp.Or(found.Components[i]-found.Components[j], M.ring.Ranking().CompareLex(found.Leading[i], found.Leading[j]))
	})
	if err != nil {
		return nil, err
	}
	G := &Basis{module: M, order: order, encoding: e, encoded: encoded}
	for _, i := range places {
		G.add(found.Vectors[i], found.Leading[i], found.Components[i])
	}
	M.mu.Lock()
	defer M.mu.Unlock()
	M.bases = append(slices.Clip(M.bases[max(0, len(M.bases)-remembered+1):]), G)
	return G, nil
}

// KnownBases returns the bases that M remembers; the slice must not be changed.
func (M *Module) KnownBases() []*Basis {
	M.mu.Lock()
	defer M.mu.Unlock()
	return M.bases
}

// Module returns the module that G generates.
func (G *Basis) Module() *Module { return G.module }

// Order returns the order that chose the leading terms.
func (G *Basis) Order() Order { return G.order }

// NormalForm returns the one vector that differs from v by a member of the module and has no term that a leading term divides.
func (G *Basis) NormalForm(ctx context.Context, v []poly.Poly) ([]poly.Poly, error) {
	if err := G.module.check(v); err != nil {
		return nil, err
	}
	f, err := G.encoding.encode(ctx, v)
	if err != nil {
		return nil, err
	}
	if f, err = G.encoded.NormalForm(ctx, f.In(G.encoded.Ring())); err != nil {
		return nil, err
	}
	return G.encoding.decode(ctx, f)
}

// Dimension returns the Krull dimension of the quotient by M, or −1 if that is zero.
func (M *Module) Dimension(ctx context.Context) (int, error) {
	G, err := M.anyBasis(ctx)
	if err != nil {
		return 0, err
	}
	largest := -1
	for component := range M.components {
		first, end := G.Span(component)
		initial, err := monideal.New(ctx, G.Leading[first:end], M.ring.Ranking())
		if err != nil {
			return 0, err
		}
		dimension, err := initial.Dimension(ctx)
		if err != nil {
			return 0, err
		}
		largest = max(largest, dimension)
	}
	return largest, nil
}

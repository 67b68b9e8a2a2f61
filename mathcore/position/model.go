package position

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// ErrSmallField is wrapped by the errors that say that a field has too few elements.
var ErrSmallField = errors.New("the field is too small")

// model is an ideal whose initial ideals, for its ring's order, all have one Hilbert function and so can
// be compared. Where the order does not see to that, it is homogenised by one more variable, the last.
type model struct {
	ring       *poly.Ring
	generators []poly.Poly
	variables  int // those that changes act on
}

func newModel(ctx context.Context, I *groebner.Ideal, order monomial.Order) (model, error) {
	ring, err := I.Ring().WithOrder(order)
	if err != nil {
		return model{}, err
	}
	m := model{ring, I.Generators(), ring.NumVars()}
	if order.Equal(monomial.GRevLex) || order.Equal(monomial.GrLex) || !slices.ContainsFunc(m.generators, inhomogeneous) {
		return m.in(ctx, ring)
	}
	G, err := I.Basis(ctx, monomial.GRevLex)
	if err != nil {
		return model{}, err
	}
	rows := [][]*big.Int{monomial.Weights(slices.Repeat([]int64{1}, m.variables+1)...)}
	for _, row := range order.Rows(ring.Ranking()) {
		rows = append(rows, append(row, new(big.Int)))
	}
	if ring, err = poly.NewRing(ring.Field(), slices.Concat(ring.Names(), []string{"#"}), ring.Direction(), monomial.Matrix(rows)); err != nil {
		return model{}, err
	}
	m.generators = G.Polys()
	return m.in(ctx, ring)
}

func inhomogeneous(f poly.Poly) bool {
	for k := range f.Len() {
		if f.Term(k).Degree() != f.Term(0).Degree() {
			return true
		}
	}
	return false
}

// in moves the model to a ring with another order, with the homogenising variable, or from QQ to a prime field.
// The error wraps field.ErrDivisionByZero if the prime divides a denominator.
func (m model) in(ctx context.Context, ring *poly.Ring) (model, error) {
	moved := model{ring, make([]poly.Poly, len(m.generators)), m.variables}
	for i, f := range m.generators {
		coeffs, terms, degree := make([]field.Element, f.Len()), make([]monomial.Term, f.Len()), f.Degree()
		for k := range terms {
			coeffs[k], terms[k] = f.Coeff(k), f.Term(k)
			if len(terms[k]) < ring.NumVars() {
				if degree > monomial.MaxExponent {
					return m, monomial.ErrOverflow
				}
				terms[k] = append(slices.Clip(terms[k]), int32(degree-terms[k].Degree()))
			}
			if ring.Field() != m.ring.Field() {
				var err error
				if coeffs[k], err = ring.Field().FromRat(coeffs[k].Rat()); err != nil {
					return m, err
				}
			}
		}
		if moved.generators[i] = ring.FromTerms(coeffs, terms); ctx.Err() != nil {
			return m, context.Cause(ctx)
		}
	}
	return moved, nil
}

// modulo returns the image of a model over QQ modulo the first prime from start down that has one.
func (m model) modulo(ctx context.Context, start int64) (model, error) {
	for p := start; ; p-- {
		k, err := field.GF(p)
		if err != nil {
			continue
		}
		ring, err := poly.NewRing(k, m.ring.Names(), m.ring.Direction(), m.ring.Order())
		if err != nil {
			return m, err
		}
		if image, err := m.in(ctx, ring); !errors.Is(err, field.ErrDivisionByZero) {
			return image, err
		}
	}
}

// initial is an initial ideal of a model.
type initial struct {
	ring  *poly.Ring
	whole *monideal.Ideal
	plain *monideal.Ideal // without the homogenising variable
}

// initial returns that of the model after a change.
func (m model) initial(ctx context.Context, c change) (in initial, err error) {
	ctx, in.ring = task.Quiet(ctx), m.ring
	generators, err := substitute(ctx, m.generators, c.images(m.ring))
	if err != nil {
		return in, err
	}
	terms, err := groebner.NewIdeal(m.ring, generators).Initial(ctx, m.ring.Order())
	if err != nil {
		return in, err
	}
	if in.whole, err = monideal.New(ctx, terms, m.ring.Ranking()); err != nil {
		return in, err
	}
	plain := make([]monomial.Term, len(terms))
	for i, t := range terms {
		plain[i] = t[:m.variables]
	}
	in.plain, err = monideal.New(ctx, plain, m.ascending())
	return in, err
}

// compare is positive if a is the larger: in the first degree in which the two differ, it has the largest term that only one has.
func (a initial) compare(b initial) (sign int) {
	var decisive monomial.Term
	for side, pair := range [][2]*monideal.Ideal{{a.whole, b.whole}, {b.whole, a.whole}} {
		for _, t := range pair[0].Generators() {
			earlier := decisive == nil || t.Degree() < decisive.Degree() || t.Degree() == decisive.Degree() && a.ring.Compare(t, decisive) > 0
			if earlier && !pair[1].Contains(t) {
				decisive, sign = t, 1-2*side
			}
		}
	}
	return sign
}

// ascending returns the variables from the smallest to the largest under the ring's order.
func (m model) ascending() monomial.Ranking {
	n := m.ring.NumVars()
	return slices.SortedFunc(slices.Values(monomial.Ascending(m.variables)), func(v, w int) int {
		return m.ring.Compare(monomial.Variable(n, v), monomial.Variable(n, w))
	})
}

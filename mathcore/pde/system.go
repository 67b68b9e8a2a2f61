package pde

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// System is some equations under a ranking. It remembers its bases, and is safe for concurrent use.
type System struct {
	ring      *poly.Ring
	equations []Expression
	ranking   Ranking
	bases     sync.Map // by division
	orderly   func() *System
}

// UnknownsOf returns the names that occur in some expressions, in alphabetical order.
func UnknownsOf(expressions []Expression) []string {
	var names []string
	for _, e := range expressions {
		for _, s := range e.summands {
			if place, found := slices.BinarySearch(names, s.Unknown); !found {
				names = slices.Insert(names, place, s.Unknown)
			}
		}
	}
	return names
}

// NewSystem returns the system in the unknowns of the ranking, which must name each of the equations' own once.
func NewSystem(ring *poly.Ring, equations []Expression, ranking Ranking) (*System, error) {
	_, err := CoefficientField(ring)
	err = errors.Join(err, ranking.Order.Validate(ring.NumVars()))
	for _, e := range equations {
		if err == nil {
			err = ring.Check(e.ring)
		}
	}
	if err != nil {
		return nil, err
	}
	named := ranking.Unknowns()
	for i, name := range slices.Concat(named, UnknownsOf(equations)) {
		if place := slices.Index(named, name); place < 0 {
			return nil, fmt.Errorf("the ranking leaves out the unknown %s", name)
		} else if i < len(named) && place < i {
			return nil, fmt.Errorf("the ranking names the unknown %s twice", name)
		}
	}
	S := &System{ring: ring, equations: equations, ranking: ranking}
	S.orderly = sync.OnceValue(func() *System {
		if ranking.IsOrderly() {
			return S
		}
		other, _ := NewSystem(ring, equations, Ranking{[][]string{named}, monomial.GRevLex}) // it passes the same checks
		return other
	})
	return S, nil
}

// Ring returns the ring whose variables the unknowns depend on.
func (S *System) Ring() *poly.Ring { return S.ring }

// Equations returns them as given; the slice must not be changed.
func (S *System) Equations() []Expression { return S.equations }

// Ranking returns the ranking, whose blocks must not be changed.
func (S *System) Ranking() Ranking { return S.ranking }

// Orderly returns the same equations under an orderly ranking.
func (S *System) Orderly() *System { return S.orderly() }

// Basis returns the minimal basis for Janet or Janet-like division, monic and with reduced tails.
// If observe is not nil, it sees the steps until it returns false.
func (S *System) Basis(ctx context.Context, division involutive.Division, observe func(Step) bool) (_ *Basis, err error) {
	defer abort.Recover(&err)
	if division == involutive.Pommaret {
		return nil, errors.New("a system of equations has a Janet and a Janet-like basis, but not always a Pommaret basis")
	}
	if known, ok := S.bases.Load(division); ok && observe == nil {
		return known.(*Basis), nil
	}
	s := &completion{calculus: newCalculus(ctx, S.ring, S.ranking), division: division, unknowns: S.ranking.Unknowns(), basis: reducer{}, observe: observe}
	var given []row
	for _, e := range S.equations {
		given = append(given, s.sorted(e.summands))
		for _, summand := range e.summands {
			s.divisors = append(s.divisors, s.denominator(summand.Coeff))
		}
	}
	s.run(given)
	return S.adopt(s.calculus, division, s.basis, s.primeDivisors(slices.DeleteFunc(s.divisors, field.Element.IsNumber))), nil
}

// anyBasis returns a basis that S knows, or else the Janet-like one, which is never the larger.
func (S *System) anyBasis(ctx context.Context) *Basis {
	if known, ok := S.bases.Load(involutive.Janet); ok {
		return known.(*Basis)
	}
	return abort.Must(S.Basis(ctx, involutive.JanetLike, nil))
}

// NormalForm returns the one expression in parametric derivatives that equals e on all solutions.
func (S *System) NormalForm(ctx context.Context, e Expression) (_ Expression, err error) {
	defer abort.Recover(&err)
	abort.On(S.ring.Check(e.ring))
	c := newCalculus(ctx, S.ring, S.ranking)
	return c.expression(S.anyBasis(ctx).reducer.reduce(c, c.sorted(e.summands))), nil
}

// Restore returns the basis that Basis once returned, given its elements and denominators.
func (S *System) Restore(ctx context.Context, division involutive.Division, elements []Expression, denominators []poly.Poly) (_ *Basis, err error) {
	defer abort.Recover(&err)
	c, byUnknown, basis := newCalculus(ctx, S.ring, S.ranking), map[string][]*equation{}, reducer{}
	for _, element := range elements {
		e := newEquation(c.sorted(element.summands))
		if element.IsZero() || !e.row[0].Coeff.IsOne() || slices.ContainsFunc(byUnknown[e.leading().Unknown], func(f *equation) bool { return f.leading().Equal(e.leading()) }) {
			return nil, errors.New("the elements of a basis are monic, with distinct leading derivatives")
		}
		byUnknown[e.leading().Unknown] = append(byUnknown[e.leading().Unknown], e)
	}
	for unknown, equations := range byUnknown {
		basis.set(c, unknown, equations, division)
	}
	return S.adopt(c, division, basis, denominators), nil
}

func (S *System) adopt(c calculus, division involutive.Division, basis reducer, denominators []poly.Poly) *Basis {
	B := &Basis{system: S, division: division, reducer: basis, denominators: denominators}
	for _, unknown := range S.ranking.Unknowns() {
		for k, e := range basis[unknown].equations {
			B.elements = append(B.elements, Element{c.expression(e.row), e.leading(), basis[unknown].Cone(k).Powers})
		}
	}
	S.bases.Store(division, B)
	return B
}

// Basis is the immutable Janet or Janet-like basis of a system.
type Basis struct {
	system       *System
	division     involutive.Division
	reducer      reducer
	elements     []Element
	denominators []poly.Poly
}

// Element is an equation of a basis.
type Element struct {
	Expression
	Leading Derivative
	// Powers holds the exponent of each variable's non-multiplicative power, and 0 for a multiplicative variable.
	Powers monomial.Term
}

// System returns the system that B completes.
func (B *Basis) System() *System { return B.system }

// Division returns Janet or Janet-like division.
func (B *Basis) Division() involutive.Division { return B.division }

// Elements returns them unknown by unknown, in the order of the columns of the Bar Code; the slice must not be changed.
func (B *Basis) Elements() []Element { return B.elements }

// Leading returns the terms of an unknown's leading derivatives under the division, or nil if it has none.
func (B *Basis) Leading(unknown string) *involutive.Set { return B.reducer[unknown].Set }

// Denominators returns the irreducible polynomials that were divided by. Where none of them
// vanishes, the basis has the same solutions as the system. The slice must not be changed.
func (B *Basis) Denominators() []poly.Poly { return B.denominators }

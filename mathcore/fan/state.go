package fan

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/convex"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/polyhedra"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// ErrNotGraded says that an ideal is homogeneous for no positive weights.
var ErrNotGraded = errors.New("the ideal is homogeneous for no positive weights")

// StatePolytope returns a polytope whose fan of outer normals is the Gröbner fan of a
// homogeneous ideal. The vertex for an initial ideal is the sum of the exponent vectors of
// its terms, up to the largest degree in a universal basis (Bayer and Morrison, 1988).
func StatePolytope(ctx context.Context, I *groebner.Ideal) (p *polyhedra.Polytope, err error) {
	defer abort.Recover(&err)
	root, err := I.CertifiedBasis(ctx, I.Ring().Order())
	abort.On(err)
	weights, err := grading(ctx, root)
	if weights == nil {
		return nil, cmp.Or(err, ErrNotGraded)
	}
	f, err := Enumerate(ctx, I, Options{})
	abort.On(err)
	elements, err := f.Elements(ctx)
	abort.On(err)
	s, err := newStateSum(abort.NewMeter(ctx), convex.FromBig([][]*big.Int{weights})[0], elements)
	abort.On(err)
	vertices := make([][]*big.Int, f.Len())
	for i := range vertices {
		task.Report(ctx, "state polytope: %d of %d vertices", i, f.Len())
		G, err := f.Basis(ctx, i)
		abort.On(err)
		sum := slices.Clone(s.all)
		s.subtractStandard(sum, G.Leading(), make(monomial.Term, len(sum)), 0, s.degree)
		vertices[i] = sum.Big()
	}
	return polyhedra.NewPolytope(ctx, vertices)
}

// stateSum adds up terms of at most some degree.
type stateSum struct {
	*abort.Meter
	weights []int64
	degree  int64
	all     convex.Vector // the sum of them all
}

func newStateSum(m *abort.Meter, weights convex.Vector, elements []Marked) (*stateSum, error) {
	s := &stateSum{Meter: m, all: make(convex.Vector, len(weights))}
	for _, g := range elements {
		degree := convex.Difference(g.Lead, nil).Dot(weights)
		if degree.Bits() > 31 {
			return nil, monomial.ErrOverflow
		}
		s.degree = max(s.degree, degree.Big().Int64())
	}
	m.Reserve(int(s.degree), 64)
	upTo := slices.Repeat([]integer.Int{integer.One}, int(s.degree)+1) // how many terms have at most each degree
	for _, weight := range weights {
		w, isSmall := weight.Small()
		if !isSmall {
			w = s.degree + 1
		}
		s.weights = append(s.weights, w)
		for d := w; d <= s.degree; d++ {
			upTo[d] = upTo[d].Add(upTo[d-w])
			m.Step(1)
		}
	}
	for k, w := range s.weights {
		for d := s.degree - w; d >= 0; d -= w {
			s.all[k] = s.all[k].Add(upTo[d])
			m.Step(1)
		}
	}
	return s, nil
}

// subtractStandard takes from sum the standard terms that agree with t before variable k, and have at most room more degree.
func (s *stateSum) subtractStandard(sum convex.Vector, leads []monomial.Term, t monomial.Term, k int, room int64) {
	if k == len(t) {
		for v, exponent := range t {
			sum[v] = sum[v].Add(integer.New(int64(-exponent)))
		}
		return
	}
	isStandard := func() bool {
		return !slices.ContainsFunc(leads, func(lead monomial.Term) bool { return lead.Divides(t) })
	}
	for ; room >= 0 && (t[k] == 0 && k > 0 || isStandard()); t[k], room = t[k]+1, room-s.weights[k] {
		s.Step(len(leads) + len(t))
		s.subtractStandard(sum, leads, t, k+1, room)
	}
	t[k] = 0
}

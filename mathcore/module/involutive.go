package module

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/schreyer"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// InvolutiveBasis is the minimal Janet, Janet-like or Pommaret basis of a module. It is immutable.
// The vectors that lead in one component belong, in their order, to the columns of its Bar Code.
type InvolutiveBasis struct {
	Marked
	reduced     *Basis
	division    involutive.Division
	completions []*involutive.Completion
}

// Involutive extends G to the minimal basis for the division, by completing the leading
// terms of each component. The errors are those of involutive.Complete.
func (G *Basis) Involutive(ctx context.Context, division involutive.Division) (*InvolutiveBasis, error) {
	if G.module.ideal != nil {
		B, err := G.encoded.Involutive(ctx, division)
		if err != nil {
			return nil, err
		}
		return ofIdealBasis(G, B), nil
	}
	B := &InvolutiveBasis{reduced: G, division: division}
	for component := range G.module.components {
		if err := B.complete(ctx, component); err != nil {
			return nil, err
		}
	}
	return B, nil
}

// complete adds the elements of one component. A new term t leads t − NF(t).
func (B *InvolutiveBasis) complete(ctx context.Context, component int) error {
	G, ring := B.reduced, B.reduced.module.ring
	first, end := G.Span(component)
	code, err := barcode.New(ctx, G.Leading[first:end], ring.Ranking())
	if err != nil {
		return err
	}
	completion, err := involutive.Complete(ctx, code, B.division, nil)
	if err != nil {
		return err
	}
	B.completions = append(B.completions, completion)
	for k, t := range completion.Code().Terms() {
		if !completion.Added[k] {
			B.add(G.Vectors[first], t, component)
			first++
			continue
		}
		task.Report(ctx, "%v basis: component %d, element %d of %d", B.division, component+1, k+1, len(completion.Added))
		v := zeros(ring, G.module.components)
		v[component] = ring.FromTerm(t).Neg()
		if v, err = G.NormalForm(task.Quiet(ctx), v); err != nil {
			return err
		}
		v[component] = v[component].Add(ring.FromTerm(t))
		B.add(v, t, component)
	}
	return nil
}

// OfInvolutiveBasis returns the involutive basis of an ideal as one of a submodule of R^1.
func OfInvolutiveBasis(ctx context.Context, B *groebner.InvolutiveBasis) (*InvolutiveBasis, error) {
	terms, err := B.Reduced().Order(ctx)
	if err != nil {
		return nil, err
	}
	M, order := OfIdeal(B.Reduced().Ideal()), TermOverPosition(terms)
	e, err := newEncoding(M.ring, 1, order)
	if err != nil {
		return nil, err
	}
	G, err := M.adopt(ctx, order, e, B.Reduced())
	if err != nil {
		return nil, err
	}
	return ofIdealBasis(G, B), nil
}

func ofIdealBasis(G *Basis, B *groebner.InvolutiveBasis) *InvolutiveBasis {
	marked := Marked{singletons(B.Polys()), B.Leading(), make([]int, B.Len())}
	return &InvolutiveBasis{marked, G, B.Completion().Division(), []*involutive.Completion{B.Completion()}}
}

// Reduced returns the reduced Gröbner basis that B extends.
func (B *InvolutiveBasis) Reduced() *Basis { return B.reduced }

// Division returns the division for which B is complete.
func (B *InvolutiveBasis) Division() involutive.Division { return B.division }

// Completion returns the leading terms of one component under the division, with their Bar Code.
func (B *InvolutiveBasis) Completion(component int) *involutive.Completion {
	return B.completions[component]
}

// Syzygy is the relation that a non-multiplicative prolongation gives.
type Syzygy struct {
	Element int
	Power   monomial.Term // the non-multiplicative variable, or its power
	// Vector has an entry for each element: Power·e_Element, less the quotients of the involutive division.
	Vector []poly.Poly
}

// Syzygies returns one for each non-multiplicative prolongation, by element and then from the smallest variable up.
// They generate all syzygies of B, and are a Gröbner basis of them for Schreyer's order.
func (B *InvolutiveBasis) Syzygies(ctx context.Context) ([]Syzygy, error) {
	M := B.reduced.module
	basis := B.schreyerBasis(M.ring, standardGrading(M))
	basis.Involutive = true
	frame, err := schreyer.NewFrame(ctx, basis, 2)
	if err != nil || frame.Levels() < 3 {
		return nil, err
	}
	maps, err := frame.Maps(ctx)
	if err != nil {
		return nil, err
	}
	relations, err := maps[1](ctx)
	if err != nil {
		return nil, err
	}
	syzygies := make([]Syzygy, frame.Rank(2))
	var poll task.Poll
	for j := range syzygies {
		power, parent := frame.Lead(2, j)
		syzygies[j] = Syzygy{frame.Element(parent), power, make([]poly.Poly, len(B.Vectors))}
		for i := range B.Vectors {
			syzygies[j].Vector[frame.Element(i)] = relations.At(i, j)
		}
		if err := poll.Step(ctx, len(B.Vectors)); err != nil {
			return nil, err
		}
	}
	slices.Reverse(syzygies)
	slices.SortStableFunc(syzygies, func(a, b Syzygy) int { return a.Element - b.Element })
	return syzygies, nil
}

func (m *Marked) schreyerBasis(ring *poly.Ring, g Grading) schreyer.Basis {
	return schreyer.Basis{Ring: ring, Weights: g.Weights, Shifts: g.Shifts, Vectors: m.Vectors, Leading: m.Leading, Components: m.Components}
}

package groebner

import (
	"context"

	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// InvolutiveBasis is the minimal Janet, Janet-like or Pommaret basis of an ideal.
// It is immutable. Element k belongs to column k of its leading terms' Bar Code.
type InvolutiveBasis struct {
	reduced    *Basis
	completion *involutive.Completion
	leading    []monomial.Term
	polys      []poly.Poly
	reducers   reducers
}

// Involutive extends G to the minimal basis for the division. Its leading terms
// are the completion of G's, and a new term t leads t − NF(t), so no prolongation
// has to be reduced. The errors are those of involutive.Complete.
func (G *Basis) Involutive(ctx context.Context, division involutive.Division) (*InvolutiveBasis, error) {
	return G.involutive(ctx, division, func(B *InvolutiveBasis) ([]poly.Poly, error) { return B.elements(ctx) })
}

func (G *Basis) involutive(ctx context.Context, division involutive.Division, elements func(*InvolutiveBasis) ([]poly.Poly, error)) (*InvolutiveBasis, error) {
	code, err := barcode.New(ctx, G.leading, G.Ring().Ranking())
	if err != nil {
		return nil, err
	}
	completion, err := involutive.Complete(ctx, code, division, nil)
	if err != nil {
		return nil, err
	}
	const bytesPerElement = 3 * 64 // in the two rings, and as a term to reduce
	if err := task.Reserve(ctx, int64(len(completion.Added))*bytesPerElement); err != nil {
		return nil, err
	}
	B := &InvolutiveBasis{reduced: G, completion: completion, leading: completion.Code().Terms()}
	if B.polys, err = elements(B); err != nil {
		return nil, err
	}
	B.reducers.find = completion.Divisor
	if B.reducers.ring, err = G.orderedRing(ctx); err != nil {
		return nil, err
	}
	if B.reducers.divisors, err = allIn(ctx, B.reducers.ring, B.polys); err != nil {
		return nil, err
	}
	return B, nil
}

// elements relies on the reduced basis and the Bar Code both being sorted by lex.
func (B *InvolutiveBasis) elements(ctx context.Context) ([]poly.Poly, error) {
	G := B.reduced
	polys, err := fromTerms(ctx, G.Ring(), B.leading)
	if err != nil || allTerms(G.polys) {
		return polys, err
	}
	var added []poly.Poly
	for k, t := range polys {
		if B.completion.Added[k] {
			added = append(added, t)
		}
	}
	forms, err := G.normalForms(ctx, added)
	if err != nil {
		return nil, err
	}
	old := G.polys
	var poll task.Poll
	for k, t := range polys {
		if B.completion.Added[k] {
			polys[k], forms = t.Sub(forms[0]), forms[1:]
		} else {
			polys[k], old = old[0], old[1:]
		}
		if err := poll.Step(ctx, polys[k].Len()); err != nil {
			return nil, err
		}
	}
	return polys, nil
}

// Reduced returns the reduced Gröbner basis that B extends.
func (B *InvolutiveBasis) Reduced() *Basis { return B.reduced }

// Completion returns the leading terms under the division, which tells their multiplicative variables.
func (B *InvolutiveBasis) Completion() *involutive.Completion { return B.completion }

// Len returns the number of elements.
func (B *InvolutiveBasis) Len() int { return len(B.polys) }

// Polys returns the elements by increasing lex of their leading terms; the slice must not be changed.
func (B *InvolutiveBasis) Polys() []poly.Poly { return B.polys }

// Leading returns the leading term of each element; the slice must not be changed.
func (B *InvolutiveBasis) Leading() []monomial.Term { return B.leading }

// NormalForm reduces each term of f by its involutive divisor, which the Bar Code
// finds in one search a variable. The result equals the reduced basis's normal form,
// which is taken instead for high degrees, where squaring is far quicker than single steps.
func (B *InvolutiveBasis) NormalForm(ctx context.Context, f poly.Poly) (poly.Poly, error) {
	if err := B.reduced.Ring().Check(f.Ring()); err != nil {
		return poly.Poly{}, err
	}
	if f.Degree() >= leastHighDegree {
		return B.reduced.NormalForm(ctx, f)
	}
	forms, err := B.reducers.remainders(ctx, []poly.Poly{f})
	if err != nil {
		return poly.Poly{}, err
	}
	return forms[0], nil
}

// Divide is NormalForm with the quotients: the only ones whose terms are all
// multipliers of their elements. If observe is not nil it sees the steps, until it returns false.
func (B *InvolutiveBasis) Divide(ctx context.Context, f poly.Poly, observe func(DivisionStep) bool) (Division, error) {
	if err := B.reduced.Ring().Check(f.Ring()); err != nil {
		return Division{}, err
	}
	return B.reducers.divide(ctx, f, observe)
}

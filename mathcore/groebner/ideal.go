package groebner

import (
	"context"
	"slices"
	"sync"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// remembered bounds an ideal's bases, so that a loop over orders holds little memory.
const remembered = 16

// Solver finds the bases of an ideal whose structure allows a better way than F4.
type Solver interface {
	// Reduced returns the exact reduced basis in a ring that differs from the
	// ideal's at most in its order.
	Reduced(ctx context.Context, ring *poly.Ring) ([]poly.Poly, error)
}

// Ideal is an ideal of a polynomial ring. It remembers the bases that were last
// asked of it, and is safe for concurrent use.
type Ideal struct {
	ring       *poly.Ring
	generators []poly.Poly
	solver     Solver

	mu    sync.Mutex
	bases []knownBasis // the most recent last; entries are whole and never changed
}

type knownBasis struct {
	basis  *Basis
	proved bool
}

// NewIdeal returns the ideal of the generators, which must belong to the ring. Zeros are dropped.
func NewIdeal(ring *poly.Ring, generators []poly.Poly) *Ideal {
	return NewIdealWithSolver(ring, generators, nil)
}

// NewIdealWithSolver returns an ideal whose bases come from the solver.
func NewIdealWithSolver(ring *poly.Ring, generators []poly.Poly, solver Solver) *Ideal {
	return &Ideal{ring: ring, generators: withoutZeros(generators), solver: solver}
}

func withoutZeros(polys []poly.Poly) []poly.Poly {
	return slices.DeleteFunc(slices.Clone(polys), poly.Poly.IsZero)
}

// Ring returns the ring that I belongs to.
func (I *Ideal) Ring() *poly.Ring { return I.ring }

// Generators returns the non-zero generators as given; the slice must not be changed.
func (I *Ideal) Generators() []poly.Poly { return I.generators }

// Solver returns the solver that I was made with, or nil.
func (I *Ideal) Solver() Solver { return I.solver }

// Remember keeps a basis of I for later questions.
func (I *Ideal) Remember(G *Basis) { I.remember(knownBasis{basis: G}) }

func (I *Ideal) remember(known knownBasis) {
	I.mu.Lock()
	defer I.mu.Unlock()
	bases := make([]knownBasis, 0, len(I.bases)+1)
	for _, old := range I.bases[max(0, len(I.bases)-remembered+1):] {
		if !old.basis.sameMarks(known.basis) {
			bases = append(bases, old)
		} else if old.proved && !known.proved {
			known = old
		}
	}
	bases = append(bases, known)
	I.bases = bases
}

func (I *Ideal) knownBases() []knownBasis {
	I.mu.Lock()
	defer I.mu.Unlock()
	return I.bases
}

// recall finds a known basis whose marks lead in the ring's order, which makes
// it the reduced basis for that order too.
func (I *Ideal) recall(ctx context.Context, ordered *poly.Ring, needProof bool) (*Basis, error) {
	for _, known := range slices.Backward(I.knownBases()) {
		if needProof && !known.proved {
			continue
		}
		if G, err := known.basis.under(ctx, ordered); G != nil || err != nil {
			return G, err
		}
	}
	return nil, nil
}

// Basis returns the reduced Gröbner basis for the order. Over QQ it is found modulo several
// primes and checked modulo another. Over GF(p) each large matrix is reduced by random
// combinations of its rows, with a chance of error below 2^−64. See CertifiedBasis.
func (I *Ideal) Basis(ctx context.Context, order monomial.Order) (*Basis, error) {
	return I.basis(ctx, order, false)
}

// CertifiedBasis is Basis with nothing left to chance: over QQ it adds a proof in exact
// arithmetic, and over GF(p) it reduces every row.
func (I *Ideal) CertifiedBasis(ctx context.Context, order monomial.Order) (*Basis, error) {
	return I.basis(ctx, order, true)
}

// AnyBasis returns a basis that I already knows, or else the one for grevlex,
// which is usually the cheapest.
func (I *Ideal) AnyBasis(ctx context.Context) (*Basis, error) {
	if known := I.knownBases(); len(known) > 0 {
		return known[0].basis, nil
	}
	return I.Basis(ctx, monomial.GRevLex)
}

// Initial returns the minimal generators of the initial ideal for the order, by increasing lex.
func (I *Ideal) Initial(ctx context.Context, order monomial.Order) ([]monomial.Term, error) {
	G, err := I.Basis(ctx, order)
	if err != nil {
		return nil, err
	}
	return G.leading, nil
}

// Contains reports whether f is a member of I.
func (I *Ideal) Contains(ctx context.Context, f poly.Poly) (bool, error) {
	if err := I.ring.Check(f.Ring()); err != nil {
		return false, err
	}
	return I.Includes(ctx, NewIdeal(I.ring, []poly.Poly{f}))
}

// Includes reports whether J is a subset of I.
func (I *Ideal) Includes(ctx context.Context, J *Ideal) (bool, error) {
	if err := I.ring.Check(J.ring); err != nil {
		return false, err
	}
	if len(J.generators) == 0 || I.sameGenerators(J) {
		return true, nil
	}
	G, err := I.AnyBasis(ctx)
	if err != nil {
		return false, err
	}
	forms, err := G.normalForms(ctx, J.generators)
	return err == nil && len(withoutZeros(forms)) == 0, err
}

// Equal reports whether I and J have the same members.
func (I *Ideal) Equal(ctx context.Context, J *Ideal) (bool, error) {
	if err := I.ring.Check(J.ring); err != nil {
		return false, err
	}
	if I.sameGenerators(J) {
		return true, nil
	}
	G, err := I.AnyBasis(ctx)
	if err != nil {
		return false, err
	}
	H, err := J.AnyBasis(ctx)
	if err != nil {
		return false, err
	}
	// Equal initial ideals leave the same terms outside, so the reduced bases decide.
	if G.sameMarks(H) {
		return G.Equal(H), nil
	}
	if included, err := I.Includes(ctx, J); !included {
		return false, err
	}
	return J.Includes(ctx, I)
}

func (I *Ideal) sameGenerators(J *Ideal) bool {
	return I == J || slices.EqualFunc(I.generators, J.generators, poly.Poly.Equal)
}

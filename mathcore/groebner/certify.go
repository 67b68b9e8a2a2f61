package groebner

import (
	"cmp"
	"context"
	"errors"
	"math/big"

	"github.com/starbar-kernel/starbar/mathcore/internal/f4"
	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

var errRefuted = errors.New("the polynomials are not a basis of the ideal")

// provedBasis is f4Basis over QQ, with a proof. Buchberger's algorithm, which needs
// none, takes over if the primes were all unlucky or homogenising overflows.
func provedBasis(ctx context.Context, ring *poly.Ring, generators []poly.Poly, propose proposer) ([]poly.Poly, error) {
	polys, err := proveAny(ctx, ring, generators, propose)
	if !errors.Is(err, errRefuted) && !errors.Is(err, monomial.ErrOverflow) {
		return polys, err
	}
	if generators, err = allIn(ctx, ring, generators); err != nil {
		return nil, err
	}
	return buchberger(ctx, ring, generators, nil)
}

// proposer returns monic polynomials with the leading terms of the generators'
// reduced basis modulo some prime, and no other term that one of those divides.
type proposer func(ctx context.Context, ring *poly.Ring, generators []poly.Poly) ([]poly.Poly, error)

func proveAny(ctx context.Context, ring *poly.Ring, generators []poly.Poly, propose proposer) ([]poly.Poly, error) {
	supports, err := supportsOf(ctx, generators)
	switch {
	case err != nil:
		return nil, err
	case f4.Homogeneous(supports, ring.NumVars()):
		return proveHomogeneous(ctx, ring, generators, propose)
	case ring.Order().Equal(monomial.GRevLex):
		return proveByHomogenizing(ctx, ring, generators, propose)
	}
	return proveFromGRevLex(ctx, ring, generators, propose)
}

// proveHomogeneous shows that the proposal G is a Gröbner basis of an ideal that
// contains I. In each degree, I is at least as large as it is modulo the prime,
// where it has G's leading terms; so the two ideals are equal (Arnold, 2003).
func proveHomogeneous(ctx context.Context, ring *poly.Ring, generators []poly.Poly, propose proposer) ([]poly.Poly, error) {
	G, err := propose(ctx, ring, generators)
	if err != nil {
		return nil, err
	}
	return G, verifyBasis(ctx, ring, G, generators)
}

// proveByHomogenizing proves the basis of the homogenised generators, and sets the
// new variable to 1. The argument above fails for ideals that are not homogeneous.
func proveByHomogenizing(ctx context.Context, ring *poly.Ring, generators []poly.Poly, propose proposer) ([]poly.Poly, error) {
	x, err := extend(ring)
	if err != nil {
		return nil, err
	}
	homogeneous, err := mapPolys(ctx, generators, x.homogenize)
	if err != nil {
		return nil, err
	}
	H, err := proveHomogeneous(ctx, x.ring, homogeneous, propose)
	if err != nil {
		return nil, err
	}
	if H, err = mapPolys(ctx, H, x.dehomogenize); err != nil {
		return nil, err
	}
	n, err := newNormalizer(ctx, ring, H)
	if err != nil {
		return nil, err
	}
	return n.completeTerms(ctx, n.reducer.Leading())
}

// proveFromGRevLex shows, with the proved grevlex basis, that the proposal lies in
// the ideal. If both leave the same finite number of terms outside, that is all.
func proveFromGRevLex(ctx context.Context, ring *poly.Ring, generators []poly.Poly, propose proposer) ([]poly.Poly, error) {
	G, err := propose(ctx, ring, generators)
	if err != nil {
		return nil, err
	}
	graded, err := ring.WithOrder(monomial.GRevLex)
	if err != nil {
		return nil, err
	}
	known, err := proveAny(ctx, graded, generators, propose)
	if err != nil {
		return nil, err
	}
	n, err := newNormalizer(ctx, graded, known)
	if err != nil {
		return nil, err
	}
	if inside, err := n.annihilates(ctx, G); !inside {
		return nil, cmp.Or(err, errRefuted)
	}
	if same, err := sameFiniteEscalier(ctx, ring, G, known); same || err != nil {
		return G, err
	}
	return G, verifyBasis(ctx, ring, G, generators)
}

func sameFiniteEscalier(ctx context.Context, ring *poly.Ring, G, H []poly.Poly) (bool, error) {
	var sizes [2]*big.Int
	for i, polys := range [][]poly.Poly{G, H} {
		initial, err := monideal.New(ctx, leadingTerms(polys), ring.Ranking())
		if err != nil {
			return false, err
		}
		series, err := initial.HilbertSeries(ctx)
		if err != nil {
			return false, err
		}
		var dimension int
		if dimension, sizes[i], err = series.Pole(ctx); dimension > 0 || err != nil {
			return false, err
		}
	}
	return sizes[0].Cmp(sizes[1]) == 0, nil
}

// verifyBasis returns errRefuted unless the elements of G with minimal leading
// terms are a Gröbner basis of an ideal that has the members.
func verifyBasis(ctx context.Context, ring *poly.Ring, G, members []poly.Poly) error {
	n, err := newNormalizer(ctx, ring, G)
	if err != nil {
		return err
	}
	if inside, err := n.annihilates(ctx, members); !inside {
		return cmp.Or(err, errRefuted)
	}
	return n.reducer.PairMatrices(ctx, func(m *matrix.Matrix, pairsLeft int) error {
		task.Report(ctx, "criterion: %d pairs left, matrix %d × %d", pairsLeft, len(m.Pivots)+len(m.Rows), m.Width())
		if vanish, err := n.rowsVanish(ctx, m); !vanish {
			return cmp.Or(err, errRefuted)
		}
		return nil
	})
}

func isGroebnerByMatrices(ctx context.Context, ring *poly.Ring, polys []poly.Poly) (bool, error) {
	monic, err := mapPolys(ctx, polys, func(f poly.Poly) (poly.Poly, error) { return f.Monic(), nil })
	if err != nil {
		return false, err
	}
	if err = verifyBasis(ctx, ring, monic, polys); errors.Is(err, errRefuted) {
		return false, nil
	}
	return err == nil, err
}

package groebner

import (
	"context"
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// KnownBases returns the bases that I remembers, the most recent last.
func (I *Ideal) KnownBases() (bases []*Basis) {
	for _, known := range I.knownBases() {
		bases = append(bases, known.basis)
	}
	return bases
}

// NewInvolutiveBasis is G.Involutive for a caller that has the result's Polys already, so that nothing is reduced.
func NewInvolutiveBasis(ctx context.Context, G *Basis, division involutive.Division, polys []poly.Poly) (*InvolutiveBasis, error) {
	return G.involutive(ctx, division, func(B *InvolutiveBasis) ([]poly.Poly, error) {
		if len(polys) != len(B.leading) || slices.ContainsFunc(polys, poly.Poly.IsZero) {
			return nil, errors.New("an involutive basis needs one element for each term of the completion")
		}
		return polys, checkRing(G.Ring(), polys)
	})
}

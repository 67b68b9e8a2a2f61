package explore

import (
	"context"
	"math"

	"github.com/starbar-kernel/starbar/internal/scene"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// staircase is the view of a monomial ideal in two or three variables.
type staircase struct {
	now        scene.Staircase
	generators []monomial.Term
}

// NewStaircase returns the view of the ideal that has the Bar Code's terms as its minimal generators.
func NewStaircase(ctx context.Context, r *poly.Ring, code *barcode.BarCode, division involutive.Division) (View, error) {
	v := &staircase{scene.Staircase{Ring: r, Azimuth: 38, Elevation: 26}, code.Terms()}
	if r.NumVars() == 2 {
		v.now.Azimuth, v.now.Elevation = 14, 12
	}
	return v, v.cover(ctx, rules{code.Ranking(), division})
}

func (v *staircase) Scene() scene.Scene { return v.now }

// cover finds the cones, and lights the one that holds the vertex that was lit.
func (v *staircase) cover(ctx context.Context, r rules) error {
	code, err := barcode.New(ctx, v.generators, r.ranking)
	if err != nil {
		return err
	}
	basis, err := involutive.Complete(ctx, code, r.division, nil)
	if err != nil {
		return err
	}
	if old := v.now.Basis; old != nil && old.Code().Len() > 0 {
		v.now.Lit = basis.Divisor(old.Code().Term(v.now.Lit))
	}
	v.now.Basis = basis.Set
	return nil
}

func (v *staircase) Handle(ctx context.Context, event scene.Event) error {
	var lit int
	var err error
	switch count := v.now.Basis.Code().Len(); event.Do {
	case scene.Rank, scene.Divide:
		r, err := rulesOf(v.now.Basis).after(event)
		if err != nil {
			return err
		}
		return v.cover(ctx, r)
	case scene.Turn:
		return v.turn(event)
	case scene.Light:
		lit, err = indexIn(event, count)
	case scene.Cycle:
		lit, err = cycled(event, v.now.Lit, count)
	default:
		err = badEvent(event)
	}
	if err == nil {
		v.now.Lit = lit
	}
	return err
}

func (v *staircase) turn(event scene.Event) error {
	const degreesPerPixel = 0.5
	if len(event.Ints) != 2 {
		return badEvent(event)
	}
	azimuth, elevation := float64(event.Ints[0])-degreesPerPixel*event.DX, float64(event.Ints[1])+degreesPerPixel*event.DY
	v.now.Azimuth, v.now.Elevation = int(math.Round(math.Remainder(azimuth, 360))), int(math.Round(max(-90, min(90, elevation))))
	return nil
}

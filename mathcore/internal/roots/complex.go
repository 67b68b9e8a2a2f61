package roots

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"math/bits"
	"math/cmplx"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/zpoly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Complex returns the roots of p that are not real, each before its conjugate. p must have
// no multiple root and no rational one, and realCount real ones.
//
// Aberth's iteration moves all the approximations at once. It needs no proof: when each has
// a disk that holds a root, and the disks are disjoint, every disk holds exactly one.
func Complex(ctx context.Context, p zpoly.Poly, realCount int) []*Root {
	degree := len(p) - 1
	if realCount >= degree {
		return nil
	}
	a := newAberth(ctx, p)
	for {
		if moving := a.sweep(ctx); moving > 0 {
			task.Report(ctx, "%d of %d complex roots located", degree-moving, degree)
		} else if upper := a.certified(ctx); 2*len(upper) == degree-realCount {
			return a.roots(upper)
		} else {
			a.doublePrecision()
		}
	}
}

type aberth struct {
	p, derivative zpoly.Poly
	guesses       []guess
	exp           int // of every guess
	sweeps        int // at this precision
}

type guess struct {
	z, disk            Ball // the disk is known once z has settled
	values, derivative evaluator
}

// newAberth spreads the guesses on the circles that the Newton polygon of p gives (Bini, 1996).
func newAberth(ctx context.Context, p zpoly.Poly) *aberth {
	slope := func(i, j int) float64 { return float64(p[i].BitLen()-p[j].BitLen()) / float64(j-i) }
	var hull []int
	for i, c := range p {
		if c.Sign() == 0 {
			continue
		}
		for n := len(hull); n >= 2 && slope(hull[n-2], hull[n-1]) >= slope(hull[n-1], i); n-- {
			hull = hull[:n-1]
		}
		hull = append(hull, i)
	}
	a := &aberth{p: p, derivative: zpoly.NewRing(ctx).Derivative(p), exp: min(0, int(slope(hull[0], hull[1]))) - 64}
	for k, end := range hull[1:] {
		const tilt = 0.7 // no symmetry, which the iteration would keep
		whole, fraction := math.Modf(slope(hull[k], end))
		for i := hull[k]; i < end; i++ {
			m := cmplx.Rect(math.Exp2(fraction), 2*math.Pi*float64(i)/float64(end-hull[k])+tilt*float64(k+1))
			a.guesses = append(a.guesses, guess{z: a.fixed(m, int(whole)), values: evaluator{p: p}, derivative: evaluator{p: a.derivative}})
		}
	}
	return a
}

// fixed returns m·2^exp in the units of the guesses.
func (a *aberth) fixed(m complex128, exp int) Ball {
	const kept = 60
	_, scale := math.Frexp(cmplx.Abs(m))
	part := func(x float64) *big.Int {
		return shifted(big.NewInt(int64(math.Ldexp(x, kept-scale))), exp+scale-kept-a.exp)
	}
	return point(part(real(m)), part(imag(m)), a.exp)
}

// sweep moves each guess that has not settled, and returns how many those are.
func (a *aberth) sweep(ctx context.Context) (moving int) {
	const settledBits = 8
	// Guesses that cannot be told apart at this precision may never settle.
	if a.sweeps++; a.sweeps > 4*(len(a.p)-a.exp) {
		a.doublePrecision()
	}
	for i := range a.guesses {
		g := &a.guesses[i]
		if g.disk.Re != nil {
			continue
		}
		step := newtonStep(ctx, &g.values, &g.derivative, g.z, a.exp)
		if step.Re != nil && step.centreBits()+step.Exp <= a.exp+settledBits {
			g.disk = newtonDisk(g.z, step, a.p)
			continue
		}
		g.z = g.z.Sub(a.correction(i, step))
		moving++
	}
	return moving
}

// correction returns N/(1 − Σ N/(z − w)), for the Newton step N at guess i and the other guesses w. Where that is not defined, it is a nudge.
func (a *aberth) correction(i int, step Ball) Ball {
	nudge := a.fixed(complex(1, 0.5), a.exp+16)
	if step.Re == nil {
		return nudge
	}
	n, exp := step.leading()
	divisor, z := complex(1, 0), a.guesses[i].z
	for j := range a.guesses {
		if j != i {
			d, e := z.Sub(a.guesses[j].z).leading()
			divisor -= n / d * complex(math.Ldexp(1, min(exp-e, 500)), 0)
		}
	}
	if m := n / divisor; !cmplx.IsNaN(m) && !cmplx.IsInf(m) {
		return a.fixed(m, exp)
	}
	return nudge
}

func (a *aberth) doublePrecision() {
	for i := range a.guesses {
		g := &a.guesses[i]
		g.z, g.disk = point(shifted(g.z.Re, -a.exp), shifted(g.z.Im, -a.exp), 2*a.exp), Ball{}
	}
	a.exp, a.sweeps = 2*a.exp, 0
}

// certified returns the guesses above the real axis, or nil unless the disks are far apart:
// so far that Newton's method converges quadratically from anywhere in each.
func (a *aberth) certified(ctx context.Context) []guess {
	wide := make([]Ball, len(a.guesses))
	var upper []guess
	for i, g := range a.guesses {
		wide[i] = g.disk
		wide[i].Radius = shifted(g.disk.Radius, 2*bits.Len(uint(len(a.p)))+8)
		if slices.ContainsFunc(wide[:i], func(b Ball) bool { return !b.Apart(wide[i]) }) {
			return nil
		}
		if !g.disk.MeetsRealAxis() && g.disk.Im.Sign() > 0 {
			upper = append(upper, g)
		}
		abort.On(context.Cause(ctx))
	}
	return upper
}

func (a *aberth) roots(upper []guess) []*Root {
	slices.SortFunc(upper, func(g, h guess) int { return cmp.Or(g.z.Re.Cmp(h.z.Re), g.z.Im.Cmp(h.z.Im)) })
	var all []*Root
	for _, g := range upper {
		derivative := g.derivative
		above := &Root{values: g.values, derivative: &g.derivative, ball: g.disk}
		above.conjugate = &Root{values: g.values, derivative: &derivative, ball: g.disk.Conjugate(), conjugate: above}
		all = append(all, above, above.conjugate)
	}
	return all
}

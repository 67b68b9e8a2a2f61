package solve

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/mathcore/internal/roots"
	"github.com/starbar-kernel/starbar/mathcore/internal/ufactor"
	"github.com/starbar-kernel/starbar/mathcore/internal/zpoly"
)

// eagerDegree is the degree up to which a polynomial is factored at once, and fractions are kept reduced modulo its factors.
// Beyond it both cost more than solving does, so they wait for a question that needs them.
const eagerDegree = 100

// divisor is a squarefree polynomial, and how it has been found to split. All of its roots share it.
type divisor struct {
	zpoly.Poly
	irreducible bool
	parts       atomic.Pointer[[]*divisor]
}

// generator is an irrational root of a divisor. Numbers are rational functions of it.
type generator struct {
	*roots.Root
	divisor   atomic.Pointer[divisor]
	conjugate *generator
	lost      atomic.Int64 // how many bits the values of fractions have lost to cancellation

	lock sync.Mutex
	last evaluation // of a denominator, which all the coordinates of a point share
}

type evaluation struct {
	p         zpoly.Poly
	precision int
	value     roots.Ball
}

// divisorsOf returns coprime factors of a squarefree polynomial: the linear ones, and others with no rational root.
func divisorsOf(ctx context.Context, f zpoly.Poly) []*divisor {
	r := zpoly.NewRing(ctx)
	if f.Degree() < 1 {
		return nil
	}
	if f.Degree() <= eagerDegree {
		return irreducibles(ufactor.Integer(r, f))
	}
	linear, rest := ufactor.Linear(r, f)
	if rest.Degree() <= eagerDegree {
		return append(irreducibles(linear), divisorsOf(ctx, rest)...)
	}
	return append(irreducibles(linear), &divisor{Poly: rest})
}

func irreducibles(factors []zpoly.Poly) []*divisor {
	var all []*divisor
	for _, g := range factors {
		all = append(all, &divisor{Poly: g, irreducible: true})
	}
	return all
}

// generators returns the real roots of a divisor that is not linear, and after them the others if asked.
func (d *divisor) generators(ctx context.Context, complexToo bool) []*generator {
	found := roots.Real(ctx, d.Poly)
	if complexToo {
		found = append(found, roots.Complex(ctx, d.Poly, len(found))...)
	}
	all := make([]*generator, len(found))
	for i, root := range found {
		all[i] = &generator{Root: root}
		all[i].divisor.Store(d)
		if i > 0 && root.Conjugate() == found[i-1] {
			all[i].conjugate, all[i-1].conjugate = all[i-1], all[i]
		}
	}
	return all
}

// value returns a ball that holds p's value, found with that many bits of the root.
func (g *generator) value(ctx context.Context, p zpoly.Poly, precision int) roots.Ball {
	z := g.Enclose(ctx, precision)
	return roots.Evaluate(ctx, p, z, precision+max(0, z.Accuracy()-z.Precision()))
}

// sharedValue is value for a polynomial that is likely to be asked for again.
func (g *generator) sharedValue(ctx context.Context, p zpoly.Poly, precision int) roots.Ball {
	g.lock.Lock()
	defer g.lock.Unlock()
	if len(g.last.p) != len(p) || &g.last.p[0] != &p[0] || g.last.precision < precision {
		g.last = evaluation{p, precision, g.value(ctx, p, precision)}
	}
	return g.last.value
}

// least returns the least known divisor of which g is a root: of coprime parts, the one whose value stays near zero.
func (g *generator) least(ctx context.Context) *divisor {
	for {
		d := g.divisor.Load()
		parts := d.parts.Load()
		if parts == nil {
			return d
		}
		candidates := *parts
		for precision := int(g.lost.Load()) + 64; len(candidates) > 1; precision *= 2 {
			candidates = slices.DeleteFunc(slices.Clone(candidates), func(part *divisor) bool { return g.value(ctx, part.Poly, precision).Accuracy() > 0 })
		}
		g.divisor.CompareAndSwap(d, candidates[0])
	}
}

// minimal returns g's minimal polynomial.
func (g *generator) minimal(ctx context.Context) *divisor {
	for {
		d := g.least(ctx)
		if d.irreducible {
			return d
		}
		d.parts.CompareAndSwap(nil, new(irreducibles(ufactor.Integer(zpoly.NewRing(ctx), d.Poly))))
	}
}

// isRootOf reports whether p vanishes at g. A common factor splits the divisor for good (Della Dora, Dicrescenzo and Duval, 1985).
func (g *generator) isRootOf(ctx context.Context, p zpoly.Poly) bool {
	r := zpoly.NewRing(ctx)
	if len(p) == 0 || g.value(ctx, p, int(g.lost.Load())+64).Accuracy() > 0 {
		return len(p) == 0
	}
	for {
		d := g.least(ctx)
		if _, divides := r.DivExact(p, d.Poly); divides || d.irreducible {
			return divides
		}
		common := r.Primitive(r.GCD(d.Poly, p))
		if common.Degree() == 0 {
			return false
		}
		rest, _ := r.DivExact(d.Poly, common)
		d.parts.CompareAndSwap(nil, &[]*divisor{{Poly: common}, {Poly: rest}})
	}
}

package factor

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/domain"
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
	"github.com/starbar-kernel/starbar/mathcore/internal/mpoly"
	"github.com/starbar-kernel/starbar/mathcore/internal/ufactor"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// overFiniteField returns the likely factors from one random point, or nil.
func (a *arranged) overFiniteField(attempt int) []poly.Poly {
	k := a.source.Ring().Field()
	base, f := domain.Finite(k), &sparse{domain.Indices(k, a.Poly), len(a.variables)}
	var factors []*sparse
	if f.n == 1 {
		l := newLifter(upoly.NewRing(a.ctx, base), a.random, f, nil)
		for _, g := range ufactor.Finite(l.Ring, l.univariate()) {
			factors = append(factors, fromDense(g))
		}
	} else {
		wide := fieldOfPoints(base, f.n, attempt)
		factors = newLifter(upoly.NewRing(a.ctx, wide), a.random, f, randomPoint(a.random, f.n, wide.Size())).factorsOver(base)
	}
	var restored []poly.Poly
	for _, g := range factors {
		restored = append(restored, a.restored(domain.FromIndices(k, g.Poly)))
	}
	return restored
}

// fieldOfPoints returns the field itself or an extension: larger for later attempts, as arithmetic is faster in small ones.
// In two variables it takes only one good point, and in more it takes many.
func fieldOfPoints(base *gf.Field, variables, attempt int) *gf.Field {
	least := uint64(1) << min(12+3*attempt, 31)
	if variables == 2 {
		least = 1 << min(max(0, 4*(attempt-3)), 31)
	}
	degree, size := 1, uint64(base.Size())
	for size < least && size*uint64(base.Size()) < 1<<32 {
		degree, size = degree+1, size*uint64(base.Size())
	}
	return base.Extend(degree)
}

// factorsOver returns the factors with coefficients in a subfield, or nil if the point is a bad one.
func (l *lifter) factorsOver(base *gf.Field) []*sparse {
	image := l.univariate()
	if image == nil || !ufactor.Squarefree(l.Ring, image) {
		return nil
	}
	images := ufactor.Finite(l.Ring, image)
	if len(images) > 1 {
		images = l.inTwoVariables().recombine(images)
	}
	switch len(images) {
	case 0:
		return nil
	case 1:
		return l.images[len(l.images)-1:]
	}
	factors := l.lift(images)
	if orbits := l.conjugates(factors, base); len(orbits) < len(factors) {
		factors = l.lift(products(l.Ring, images, orbits))
	}
	if slices.ContainsFunc(factors, func(g *sparse) bool { return slices.Max(g.Coeffs) >= base.Size() }) {
		return nil
	}
	return factors
}

// conjugates returns the orbits of monic polynomials under the automorphisms that fix a subfield.
// The product of an orbit is irreducible over the subfield.
func (l *lifter) conjugates(factors []*sparse, base *gf.Field) [][]int {
	return ufactor.EqualColumns(len(factors), func(key []byte, i int) []byte {
		least := i
		for g, size := factors[i].Poly, uint64(base.Size()); size < uint64(l.Field.Size()); size *= uint64(base.Size()) {
			g = mpoly.Map(g, func(c uint32) uint32 { return l.Field.Pow(c, uint64(base.Size())) })
			if j := slices.IndexFunc(factors, func(h *sparse) bool {
				return slices.Equal(h.Coeffs, g.Coeffs) && slices.Equal(h.Exponents, g.Exponents)
			}); j >= 0 {
				least = min(least, j)
			}
		}
		return strconv.AppendInt(key, int64(least), 10)
	})
}

// Roots returns the distinct roots, in its own field, of a polynomial in at most one variable.
func Roots(ctx context.Context, f poly.Poly) (roots []field.Element, err error) {
	defer abort.Recover(&err)
	k := f.Ring().Field()
	switch {
	case f.IsZero():
		return nil, ErrZero
	case degrees(f).Degree() > f.Term(0).Degree() || int64(slices.Max(f.Term(0))) < f.Degree():
		return nil, errors.New("roots need a polynomial in one variable")
	case k.Order() == 0:
		for _, power := range abort.Must(Of(ctx, f)).Powers {
			if power.Base.Degree() == 1 {
				c, _ := power.Base.Tail().AsConstant()
				roots = append(roots, k.Neg(c))
			}
		}
		return roots, nil
	}
	r := upoly.NewRing(ctx, domain.Finite(k))
	r.Reserve(int(f.Degree()), 4)
	dense := make(upoly.Poly, f.Degree()+1)
	for i := range f.Len() {
		dense[f.Term(i).Degree()] = uint32(k.Index(f.Coeff(i)))
	}
	for _, root := range ufactor.Roots(r, dense) {
		roots = append(roots, k.At(int64(root)))
	}
	return roots, nil
}

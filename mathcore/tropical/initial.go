package tropical

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/convex"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/simplex"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

func weightVector(ring *poly.Ring, weights []*big.Int) convex.Vector {
	if len(weights) != ring.NumVars() {
		abort.On(fmt.Errorf("there must be a weight for each of the %d variables, not %d", ring.NumVars(), len(weights)))
	}
	return convex.FromBig([][]*big.Int{weights})[0]
}

// heaviest returns the places of the terms of largest weight, in increasing order.
func heaviest(m *abort.Meter, f poly.Poly, w convex.Vector) (places []int) {
	var largest integer.Int
	for k := range f.Len() {
		var weight integer.Int
		for v, exponent := range f.Term(k) {
			if exponent != 0 {
				weight = weight.Add(w[v].Mul(integer.New(int64(exponent))))
			}
		}
		if order := weight.Compare(largest); order > 0 || k == 0 {
			largest, places = weight, append(places[:0], k)
		} else if order == 0 {
			places = append(places, k)
		}
		m.Step(len(w))
	}
	return places
}

// image returns the sum of some of f's terms in a ring, each changed.
func image(ring *poly.Ring, f poly.Poly, places []int, change func(monomial.Term) monomial.Term) poly.Poly {
	coeffs, terms := make([]field.Element, len(places)), make([]monomial.Term, len(places))
	for i, k := range places {
		coeffs[i], terms[i] = f.Coeff(k), change(f.Term(k))
	}
	return ring.FromTerms(coeffs, terms)
}

func initialForm(m *abort.Meter, f poly.Poly, w convex.Vector) poly.Poly {
	return image(f.Ring(), f, heaviest(m, f, w), func(t monomial.Term) monomial.Term { return t })
}

// InitialForm returns the sum of the terms of f that have the largest weight.
func InitialForm(ctx context.Context, f poly.Poly, weights []*big.Int) (form poly.Poly, err error) {
	defer abort.Recover(&err)
	return initialForm(abort.NewMeter(ctx), f, weightVector(f.Ring(), weights)), nil
}

// InitialIdeal returns the ideal of the initial forms of all members of I. The weights may have any signs.
func InitialIdeal(ctx context.Context, I *groebner.Ideal, weights []*big.Int) (J *groebner.Ideal, err error) {
	defer abort.Recover(&err)
	m, w := abort.NewMeter(ctx), weightVector(I.Ring(), weights)
	var basis []poly.Poly
	if slices.ContainsFunc(weights, func(weight *big.Int) bool { return weight.Sign() < 0 }) {
		basis = newGraded(ctx, I).basis(ctx, w)
	} else {
		G, err := I.Basis(ctx, monomial.Weight(weights, monomial.GRevLex))
		abort.On(err)
		basis = G.Polys()
	}
	forms := make([]poly.Poly, len(basis))
	for i, g := range basis {
		forms[i] = initialForm(m, g, w)
	}
	return groebner.NewIdeal(I.Ring(), forms), nil
}

// graded is an ideal with a positive grading: the given one, or else its homogenisation by one
// more variable. Adding a multiple of the grading turns any weight vector into a term order's.
type graded struct {
	ring    *poly.Ring // of the given ideal
	ideal   *groebner.Ideal
	grading convex.Vector
}

// numberedRing has names that no parameter of the field can have.
func numberedRing(k field.Field, n int) *poly.Ring {
	names := make([]string, n)
	for v := range names {
		names[v] = "#" + strconv.Itoa(v)
	}
	ring, err := poly.NewRing(k, names, poly.Descending, monomial.GRevLex)
	abort.On(err)
	return ring
}

func newGraded(ctx context.Context, I *groebner.Ideal) graded {
	G, err := I.CertifiedBasis(ctx, monomial.GRevLex)
	abort.On(err)
	n := I.Ring().NumVars()
	var differences [][]int32
	for _, g := range G.Polys() {
		for k := 1; k < g.Len(); k++ {
			difference := slices.Clone(g.Term(k))
			for v, exponent := range g.Term(0) {
				difference[v] -= exponent
			}
			differences = append(differences, difference)
		}
	}
	weights, err := simplex.Grading(ctx, n, differences)
	if abort.On(err); weights != nil {
		return graded{I.Ring(), I, weightVector(I.Ring(), weights)}
	}
	ring := numberedRing(I.Ring().Field(), n+1)
	generators := make([]poly.Poly, G.Len())
	for i, g := range G.Polys() {
		wider := image(ring, g, monomial.Ascending(g.Len()), func(t monomial.Term) monomial.Term { return append(t[:n:n], 0) })
		generators[i], err = wider.Homogenize(ctx, n)
		abort.On(err)
	}
	return graded{I.Ring(), groebner.NewIdeal(ring, generators), slices.Repeat(convex.Vector{integer.One}, n+1)}
}

// basis returns members of the given ideal whose initial forms generate its initial ideal for w.
// The weight vectors that give them the same initial forms are the relative interior of w's Gröbner cone.
func (g graded) basis(ctx context.Context, w convex.Vector) []poly.Poly {
	shifted := append(slices.Clone(w), make(convex.Vector, len(g.grading)-len(w))...)
	if least := slices.MinFunc(shifted, integer.Int.Compare); least.Sign() < 0 {
		shifted = shifted.Plus(least.Neg(), g.grading)
	}
	G, err := g.ideal.CertifiedBasis(task.Quiet(ctx), monomial.Weight(shifted.Big(), monomial.GRevLex))
	abort.On(err)
	if g.ideal.Ring() == g.ring {
		return G.Polys()
	}
	polys := make([]poly.Poly, G.Len())
	for i, f := range G.Polys() {
		polys[i] = image(g.ring, f, monomial.Ascending(f.Len()), func(t monomial.Term) monomial.Term { return t[:len(w)] })
	}
	return polys
}

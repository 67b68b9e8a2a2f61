package solve

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// generic is an ideal seen over the field of rational functions in some free variables, where it has dimension zero.
// It is prime there exactly if some element has an irreducible minimal polynomial of the quotient's degree.
type generic struct {
	ctx          context.Context
	ideal        *groebner.Ideal
	free, bound  []int
	basis        []poly.Poly // a Gröbner basis over that field
	denominators []poly.Poly // its leading coefficients
	escalier     []monomial.Term
}

// newGeneric returns nil unless the free variables are a largest independent set.
func newGeneric(ctx context.Context, I *groebner.Ideal, free []int) *generic {
	ring := I.Ring()
	g := &generic{ctx: ctx, ideal: I, free: free, bound: slices.DeleteFunc(slices.Clone(ring.Ranking()), func(v int) bool { return slices.Contains(free, v) })}
	G := abort.Must(I.Basis(ctx, g.blockOrder()))
	var leading []monomial.Term
	for _, t := range G.Leading() {
		leading = append(leading, g.boundPart(t))
	}
	walls := slices.Clone(leading)
	for _, v := range free {
		walls = append(walls, monomial.Variable(ring.NumVars(), v))
	}
	initial := abort.Must(monideal.New(ctx, walls, ring.Ranking()))
	if abort.Must(initial.Dimension(ctx)) != 0 {
		return nil
	}
	g.escalier = abort.Must(initial.Escalier(ctx))
	for _, t := range initial.Generators() {
		var best, denominator poly.Poly
		for i, f := range G.Polys() {
			if !leading[i].Equal(t) {
				continue
			}
			if c := g.coefficient(f, t); best.IsZero() || c.Degree() < denominator.Degree() {
				best, denominator = f, c
			}
		}
		if !best.IsZero() {
			g.basis, g.denominators = append(g.basis, best), append(g.denominators, denominator)
		}
	}
	return g
}

// blockOrder compares the bound variables first, by grevlex.
func (g *generic) blockOrder() monomial.Order {
	order := monomial.GRevLex
	for first := len(g.bound) - 1; first >= 0 && len(g.free) > 0; first-- {
		weights := make([]int64, g.ideal.Ring().NumVars())
		for _, v := range g.bound[first:] {
			weights[v] = 1
		}
		order = monomial.Weight(monomial.Weights(weights...), order)
	}
	return order
}

func (g *generic) boundPart(t monomial.Term) monomial.Term {
	t = slices.Clone(t)
	for _, v := range g.free {
		t[v] = 0
	}
	return t
}

// coefficient returns that of a term in the bound variables, which is a polynomial in the free ones.
func (g *generic) coefficient(f poly.Poly, t monomial.Term) poly.Poly {
	var coeffs []field.Element
	var terms []monomial.Term
	for i := range f.Len() {
		if t.Divides(f.Term(i)) && g.boundPart(f.Term(i)).Equal(t) {
			coeffs, terms = append(coeffs, f.Coeff(i)), append(terms, f.Term(i).Div(t))
		}
	}
	return f.Ring().FromTerms(coeffs, terms)
}

// contraction returns the polynomials of the generic ideal: the saturation by the denominators.
func (g *generic) contraction() *groebner.Ideal {
	var factors []poly.Poly
	for _, denominator := range g.denominators {
		for _, f := range primeFactors(g.ctx, denominator) {
			if !slices.ContainsFunc(factors, f.Equal) {
				factors = append(factors, f)
			}
		}
	}
	J := g.ideal
	for _, f := range factors {
		J = abort.Must(J.Saturate(g.ctx, groebner.NewIdeal(J.Ring(), []poly.Poly{f})))
	}
	return reduced(g.ctx, J)
}

// splittingFactors returns polynomials outside the contraction J whose product is in its radical, or nil if J is prime.
// It is not settled if the quotient is inseparable, as it then need not have one generator.
func (g *generic) splittingFactors(J *groebner.Ideal, random *rand.Rand) (factors []poly.Poly, settled bool) {
	if len(g.escalier) == 1 || g.hasPrimeFibre(random) {
		return nil, true
	}
	separable := true
	for attempt := 0; attempt < len(g.bound) || separable; attempt++ {
		t := g.element(random, attempt)
		m, images := minimalPolynomial(g.ctx, J, t, g.free)
		variable := len(images) - 1
		if factors = primeFactors(g.ctx, m); len(factors) > 1 || factors[0].Degree() < m.Degree() {
			for i, f := range factors {
				factors[i] = abort.Must(f.Substitute(g.ctx, images))
			}
			return factors, true
		}
		if degreeIn(m, variable) == len(g.escalier) {
			return nil, true
		}
		separable = separable && !m.Derivative(variable).IsZero()
	}
	return nil, false
}

// hasPrimeFibre proves the generic ideal prime by a point at which its basis stays one, and generates a prime.
// Over QQ nearly every point does, if any; and no minimal polynomial in several variables has to be found.
func (g *generic) hasPrimeFibre(random *rand.Rand) bool {
	if len(g.free) == 0 {
		return false
	}
	ring := g.ideal.Ring()
	var generators []poly.Poly
	images := variables(ring)
	for _, v := range g.free {
		images[v] = ring.Constant(randomElement(random, ring.Field(), 1000))
		generators = append(generators, ring.Variable(v))
	}
	for i, f := range g.basis {
		if abort.Must(g.denominators[i].Substitute(g.ctx, images)).IsZero() {
			return false
		}
		generators = append(generators, abort.Must(f.Substitute(g.ctx, images)))
	}
	m, _ := minimalPolynomial(g.ctx, groebner.NewIdeal(ring, generators), g.element(random, len(g.bound)), nil)
	return primeFactors(g.ctx, m)[0].Degree() == int64(len(g.escalier))
}

// element returns the bound variables in turn, and then ever more general elements of the quotient.
// A small field has too few linear forms, so its later attempts take more terms, and powers of a free variable.
func (g *generic) element(random *rand.Rand, attempt int) poly.Poly {
	ring := g.ideal.Ring()
	if attempt < len(g.bound) {
		return ring.Variable(g.bound[attempt])
	}
	attempt -= len(g.bound)
	t := ring.Zero()
	for _, term := range g.escalier {
		if term.Degree() > 1 && (ring.Field().Order() == 0 || term.Degree() > int64(attempt)/2) {
			continue
		}
		if term = slices.Clone(term); len(g.free) > 0 && ring.Field().Order() != 0 {
			term[g.free[0]] = random.Int32N(1 + int32(attempt)/2)
		}
		t = t.Add(ring.FromTerm(term).Scale(randomElement(random, ring.Field(), 16<<min(attempt, 20))))
	}
	return t
}

// randomElement returns any element of a finite field, or else an integer up to the bound.
func randomElement(random *rand.Rand, k field.Field, bound int64) field.Element {
	if k.Order() == 0 {
		return k.FromInt(1 + random.Int64N(bound))
	}
	return k.At(random.Int64N(k.Order()))
}

func variables(ring *poly.Ring) []poly.Poly {
	all := make([]poly.Poly, ring.NumVars())
	for v := range all {
		all[v] = ring.Variable(v)
	}
	return all
}

func degreeIn(f poly.Poly, v int) (degree int) {
	for i := range f.Len() {
		degree = max(degree, int(f.Term(i)[v]))
	}
	return degree
}

// minimalPolynomial returns that of t modulo J, over the free variables. It lies in a ring with one more variable,
// the last, and the images take that ring back to J's.
func minimalPolynomial(ctx context.Context, J *groebner.Ideal, t poly.Poly, free []int) (m poly.Poly, images []poly.Poly) {
	ring := J.Ring()
	wider := abort.Must(poly.NewRing(ring.Field(), append(slices.Clip(ring.Names()), " "), ring.Direction(), monomial.GRevLex))
	inclusion := variables(wider)[:ring.NumVars()]
	generators := []poly.Poly{wider.Variable(ring.NumVars()).Sub(abort.Must(t.Substitute(ctx, inclusion)))}
	for _, f := range J.Generators() {
		generators = append(generators, abort.Must(f.Substitute(ctx, inclusion)))
	}
	return eliminant(ctx, groebner.NewIdeal(wider, generators), ring.NumVars(), free), append(variables(ring), t)
}

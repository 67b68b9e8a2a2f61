package factor

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/domain"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// mostAttempts is never reached unless the field, and every extension that fits a word, is too small for the number of terms.
const mostAttempts = 64

var errNoPoint = errors.New("no good evaluation point was found: the factors have too many terms for a field of this size")

// arranged is a polynomial in only the variables that it has, the main one first, under lex.
type arranged struct {
	domain.Poly
	ctx       context.Context
	random    *rand.Rand
	source    poly.Poly
	variables []int // their places in the source's ring
}

// irreducibleFactors takes a polynomial that is primitive in x, and coprime to its derivative by x.
func irreducibleFactors(ctx context.Context, f poly.Poly, x int) []poly.Poly {
	if degrees(f)[x] == 1 {
		return []poly.Poly{f}
	}
	a := arrange(ctx, f, x)
	attempt := a.overFiniteField
	if f.Ring().Field().Kind() == field.Rationals {
		attempt = a.overRationals
	}
	for n := range mostAttempts {
		// In one variable nothing is left to chance.
		if factors := attempt(n); len(factors) == 1 || factors != nil && (len(a.variables) == 1 || a.isProduct(factors)) {
			return factors
		}
	}
	abort.On(errNoPoint)
	return nil
}

// arrange puts variables of high degree early, while the factors have few terms.
func arrange(ctx context.Context, f poly.Poly, x int) *arranged {
	a, most := &arranged{ctx: ctx, random: rand.New(rand.NewPCG(1, 2)), source: f}, degrees(f)
	for v, degree := range most {
		if degree > 0 && v != x {
			a.variables = append(a.variables, v)
		}
	}
	slices.SortStableFunc(a.variables, func(v, w int) int { return int(most[w] - most[v]) })
	a.variables = slices.Insert(a.variables, 0, x)
	ranking := monomial.Ranking(slices.Clone(a.variables))
	slices.Reverse(ranking)
	order := make([]int, f.Len())
	for i := range order {
		order[i] = i
	}
	abort.On(task.Sort(ctx, order, func(i, j int) int { return ranking.CompareLex(f.Term(j), f.Term(i)) }))
	for _, i := range order {
		a.Coeffs = append(a.Coeffs, f.Coeff(i))
		for _, v := range a.variables {
			a.Exponents = append(a.Exponents, f.Term(i)[v])
		}
	}
	return a
}

// restored returns a polynomial in the arranged variables as one of the source's ring.
func (a *arranged) restored(g domain.Poly) poly.Poly {
	terms := make([]monomial.Term, g.Len())
	for i := range terms {
		terms[i] = make(monomial.Term, a.source.Ring().NumVars())
		for k, v := range a.variables {
			terms[i][v] = g.Exponents[i*len(a.variables)+k]
		}
	}
	return a.source.Ring().FromTerms(g.Coeffs, terms)
}

func (a *arranged) isProduct(factors []poly.Poly) bool {
	product := factors[0]
	for _, g := range factors[1:] {
		product = abort.Must(product.Mul(a.ctx, g))
	}
	return product.Scale(abort.Must(product.Ring().Field().Div(a.source.Coeff(0), product.Coeff(0)))).Equal(a.source)
}

package pde

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// ErrInfinite says that the parametric derivatives are infinitely many.
var ErrInfinite = errors.New("there are infinitely many parametric derivatives")

// principal returns the ideal of the terms of an unknown's principal derivatives.
func (B *Basis) principal(ctx context.Context, unknown string) *monideal.Ideal {
	return abort.Must(monideal.New(ctx, leadingTerms(B.reducer[unknown].equations), B.system.ring.Ranking()))
}

// HilbertSeries counts the parametric derivatives of each order, for an orderly ranking.
func (S *System) HilbertSeries(ctx context.Context) (_ *monideal.Series, err error) {
	defer abort.Recover(&err)
	return S.Orderly().anyBasis(ctx).hilbertSeries(ctx), nil
}

func (B *Basis) hilbertSeries(ctx context.Context) *monideal.Series {
	numerator := map[int64]*big.Int{}
	for _, unknown := range B.system.ranking.Unknowns() {
		series := abort.Must(B.principal(ctx, unknown).HilbertSeries(ctx))
		for i := range series.Len() {
			degree, c := series.Term(i)
			if numerator[degree] == nil {
				numerator[degree] = new(big.Int)
			}
			numerator[degree].Add(numerator[degree], c)
		}
	}
	return abort.Must(monideal.NewSeries(numerator, B.system.ring.NumVars()))
}

// Dimension returns that of the space of solutions near a general point, or nil if it is infinite.
func (S *System) Dimension(ctx context.Context) (_ *big.Int, err error) {
	defer abort.Recover(&err)
	poles, count, err := S.anyBasis(ctx).hilbertSeries(ctx).Pole(ctx)
	if poles > 0 {
		return nil, err
	}
	return count, err
}

// Parametric returns the parametric derivatives up to an order, from the lowest in the ranking.
// For a negative order it returns all, or ErrInfinite.
func (S *System) Parametric(ctx context.Context, order int64) (parametric []Derivative, err error) {
	defer abort.Recover(&err)
	if order < 0 && abort.Must(S.Dimension(ctx)) == nil {
		return nil, ErrInfinite
	}
	basis := S.anyBasis(ctx).reducer
	return S.derivatives(ctx, func(d Derivative) bool { return (order < 0 || d.Term.Degree() <= order) && basis.divisor(d) == nil }), nil
}

// derivatives lists a finite set that has every derivative of which it has a derivative, from the lowest in the ranking.
func (S *System) derivatives(ctx context.Context, has func(Derivative) bool) []Derivative {
	var all []Derivative
	meter, n := abort.NewMeter(ctx), S.ring.NumVars()
	add := func(d Derivative) {
		if meter.Step(n); has(d) {
			if len(all) == cap(all) {
				meter.Reserve(len(all), 80+4*n)
			}
			all = append(all, d)
		}
	}
	for _, unknown := range S.ranking.Unknowns() {
		add(Derivative{unknown, make(monomial.Term, n)})
	}
	for i := 0; i < len(all); i++ { //nolint:intrange // the loop lengthens the list
		for v := range n {
			if add(Derivative{all[i].Unknown, abort.Must(all[i].Term.Mul(monomial.Variable(n, v)))}); all[i].Term[v] > 0 {
				break
			}
		}
	}
	abort.On(task.Sort(ctx, all, S.ranking.comparer(S.ring)))
	return all
}

// Datum is a derivative that can be given as any function of some variables, where the others have their initial values.
type Datum struct {
	Derivative
	Free []int
}

// InitialData returns the data that determine exactly one formal solution: one for each cone of Janet's decomposition of the parametric derivatives.
func (S *System) InitialData(ctx context.Context) (data []Datum, err error) {
	defer abort.Recover(&err)
	B, compare := S.anyBasis(ctx), S.ranking.comparer(S.ring)
	for _, unknown := range S.ranking.Unknowns() {
		for _, cone := range abort.Must(B.principal(ctx, unknown).ComplementCones(ctx, involutive.Janet)) {
			free := slices.DeleteFunc(slices.Sorted(slices.Values(S.ring.Ranking())), func(v int) bool { return cone.Powers[v] > 0 })
			data = append(data, Datum{Derivative{unknown, cone.Vertex}, free})
		}
	}
	return data, task.Sort(ctx, data, func(a, b Datum) int { return compare(a.Derivative, b.Derivative) })
}

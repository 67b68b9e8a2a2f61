package roots

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/internal/zpoly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// interval is [low, low + 1]·2^exp.
type interval struct {
	low *big.Int
	exp int
}

// part returns the k-th of 2^depth equal parts.
func (v interval) part(k *big.Int, depth int) interval {
	low := shifted(v.low, depth)
	return interval{low.Add(low, k), v.exp - depth}
}

func (v interval) ball() Ball { return Ball{v.part(one, 1).low, zero, one, v.exp - 1} }

// Real returns the real roots of p in increasing order. p must have no multiple root and no rational one.
//
// It is Descartes' method in the Bernstein basis: the sign changes of the coefficients on an interval
// bound the number of roots in it, and de Casteljau's scheme gives those on its halves.
func Real(ctx context.Context, p zpoly.Poly) []*Root {
	if len(p) < 3 {
		return nil
	}
	var found []*Root
	var lock sync.Mutex
	level := make([]*piece, 2)
	abort.On(parallel.For(ctx, 2, func(ctx context.Context, _, side int) (err error) {
		defer abort.Recover(&err)
		level[side] = halfAxis(ctx, p, side == 0)
		return nil
	}))
	for len(level) > 0 {
		task.Report(ctx, "%d real roots isolated, %d intervals left", len(found), len(level))
		batch := level[max(0, len(level)-4*parallel.Workers()):] // the deepest, so that few are held
		halves := make([][]*piece, len(batch))
		abort.On(parallel.For(ctx, len(batch), func(ctx context.Context, _, i int) (err error) {
			defer abort.Recover(&err)
			isolated, settled := batch[i].isolate(ctx)
			if !settled {
				halves[i] = batch[i].halves(ctx)
			}
			lock.Lock()
			defer lock.Unlock()
			found = append(found, isolated...)
			return nil
		}))
		level = append(level[:len(level)-len(batch)], slices.Concat(halves...)...)
	}
	slices.SortFunc(found, func(a, b *Root) int { return a.ball.Sub(b.ball).Re.Sign() })
	return found
}

// piece is an interval with a positive multiple of the polynomial's Bernstein coefficients on it.
type piece struct {
	interval
	values    evaluator
	bernstein []big.Int
}

// positiveRootBound returns an n for which no root reaches 2^n (Kioustelidis, 1986). The constant term must not be zero.
func positiveRootBound(p zpoly.Poly) int {
	degree, bound := len(p)-1, 0
	for i, a := range p[:degree] {
		if a.Sign()*p[degree].Sign() < 0 {
			bound = max(bound, 2+(a.BitLen()-p[degree].BitLen()+1)/(degree-i))
		}
	}
	return bound
}

// halfAxis returns the piece that holds all the negative roots, or all the positive ones.
func halfAxis(ctx context.Context, p zpoly.Poly, negative bool) *piece {
	degree, mirrored := len(p)-1, slices.Clone(p)
	for i := 1; negative && i <= degree; i += 2 {
		mirrored[i] = new(big.Int).Neg(p[i])
	}
	exp := positiveRootBound(mirrored)
	abort.On(task.Reserve(ctx, int64(degree)*int64(degree)*int64(exp+3)/8))

	// On [0, 1] the coefficient b_k is the sum of C(k, i)·a_i/C(degree, i).
	binomials, common := make([]big.Int, degree+1), big.NewInt(1)
	var t big.Int
	binomials[0].SetInt64(1)
	for i := 1; i <= degree; i++ {
		binomials[i].Mul(&binomials[i-1], t.SetInt64(int64(degree-i+1))).Quo(&binomials[i], t.SetInt64(int64(i)))
		common.Mul(common, t.Quo(&binomials[i], t.GCD(nil, nil, common, &binomials[i])))
		abort.On(context.Cause(ctx))
	}
	b := make([]big.Int, degree+1)
	for i, a := range mirrored {
		b[i].Mul(a, t.Quo(common, &binomials[i])).Lsh(&b[i], uint(i*exp))
	}
	for round := 1; round <= degree; round++ {
		for k := degree; k >= round; k-- {
			b[k].Add(&b[k], &b[k-1])
		}
		abort.On(context.Cause(ctx))
	}
	whole := &piece{interval{zero, exp}, evaluator{p: p}, b}
	if negative {
		whole.low = big.NewInt(-1)
		slices.Reverse(b)
	}
	return whole
}

func (p *piece) signChanges() int {
	changes, last := 0, p.bernstein[0].Sign()
	for i := range p.bernstein {
		if p.bernstein[i].Sign() == -last {
			changes, last = changes+1, -last
		}
	}
	return changes
}

// isolate looks for as many changes of sign among some values as the coefficients have.
// A value costs one pass over the polynomial, and halving costs one for each degree.
func (p *piece) isolate(ctx context.Context) (found []*Root, settled bool) {
	most := p.signChanges()
	switch {
	case most == 0:
		return nil, true
	case most == 1:
		return []*Root{newReal(p.values, p.interval)}, true
	case 32*most > len(p.bernstein):
		return nil, false
	}
	depth, last := bits.Len(uint(most))+1, p.bernstein[0].Sign()
	for k := range int64(1) << depth {
		end := p.part(big.NewInt(k+1), depth)
		if p.values.atReal(ctx, end.low, end.exp, 1).Re.Sign() != last {
			found, last = append(found, newReal(p.values, p.part(big.NewInt(k), depth))), -last
		}
	}
	if len(found) < most {
		return nil, false
	}
	return found, true
}

// halves is de Casteljau's scheme without its divisions by two. It uses p up.
func (p *piece) halves(ctx context.Context) []*piece {
	degree, right := len(p.bernstein)-1, p.bernstein
	abort.On(task.Reserve(ctx, int64(degree)*int64(right[0].BitLen()+2*degree)/8))
	left := make([]big.Int, degree+1)
	for round := range left {
		left[round].Lsh(&right[0], uint(degree-round))
		for k := range degree - round {
			right[k].Add(&right[k], &right[k+1])
		}
		abort.On(context.Cause(ctx))
	}
	for k := range right {
		right[k].Lsh(&right[k], uint(k))
	}
	return []*piece{{p.part(zero, 1), p.values, left}, {p.part(one, 1), p.values, right}}
}

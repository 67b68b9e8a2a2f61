package lift

import (
	"cmp"
	"context"
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// reconstruction collects images of some monic polynomials, and finds their
// coefficients in order as the modulus comes to allow.
type reconstruction struct {
	fields   []*zp.Field
	residues [][][]uint32      // by polynomial, prime and term; nil once it is done
	coeffs   [][]field.Element // as many as are known
	terms    int
	lifters  []lifter
}

func newReconstruction(f *zp.Field, first [][]uint32) *reconstruction {
	r := &reconstruction{fields: []*zp.Field{f}, lifters: make([]lifter, parallel.Workers())}
	for _, image := range first {
		r.coeffs = append(r.coeffs, append(make([]field.Element, 0, len(image)), field.QQ.FromInt(1)))
		r.residues, r.terms = append(r.residues, [][]uint32{image}), r.terms+len(image)
	}
	return r
}

func (r *reconstruction) add(f *zp.Field, images [][]uint32) {
	r.fields = append(r.fields, f)
	for i, image := range images {
		if r.residues[i] != nil {
			r.residues[i] = append(r.residues[i], image)
		}
	}
}

// pending returns the number of polynomials that need more primes.
func (r *reconstruction) pending() int {
	count := 0
	for _, residues := range r.residues {
		count += min(1, len(residues))
	}
	return count
}

// advance goes on until a coefficient needs more primes.
func (r *reconstruction) advance(ctx context.Context) error {
	const workPerResidue = 50
	tree := newProductTree(r.fields)
	weights := tree.appendWeights(nil, one)
	var stuck atomic.Bool
	return matrix.Each(ctx, len(r.coeffs), r.terms*len(r.fields)*workPerResidue, func(ctx context.Context, worker, i int) (err error) {
		if r.residues[i] == nil || stuck.Load() {
			return nil
		}
		l := &r.lifters[worker]
		l.start(tree, weights)
		if r.coeffs[i], err = l.extend(ctx, r.coeffs[i], r.residues[i]); len(r.coeffs[i]) < cap(r.coeffs[i]) {
			stuck.Store(true)
		} else {
			r.residues[i] = nil
		}
		return err
	})
}

// lifter belongs to one worker. Neighbouring coefficients share most of their
// denominators, so it multiplies each by the denominator so far: mostly that
// leaves an integer, which takes no reconstruction and half as many primes.
type lifter struct {
	tree        *productTree
	weights     []uint32
	denominator *big.Int
	scaled      []uint32 // the weights times the denominator
	weighted    []uint32
	scratch     []big.Int
	poll        task.Poll
}

func (l *lifter) start(tree *productTree, weights []uint32) {
	if l.tree != tree {
		l.tree, l.weights = tree, weights
		l.scaled, l.weighted = make([]uint32, len(weights)), make([]uint32, len(weights))
		l.scratch = make([]big.Int, 2*bits.Len(uint(len(weights)))+2)
		l.setDenominator(cmp.Or(l.denominator, one))
	}
}

func (l *lifter) setDenominator(d *big.Int) {
	l.denominator = d
	for i, f := range l.tree.fields {
		l.scaled[i] = f.Mul(l.weights[i], residue(f, d))
	}
}

// integer returns the least number that has the residues of a term, scaled as the weights are.
func (l *lifter) integer(residues [][]uint32, term int, weights []uint32) *big.Int {
	for i, f := range l.tree.fields {
		l.weighted[i] = f.Mul(residues[i][term], weights[i])
	}
	m, x, other := &l.tree.product, &l.scratch[1], &l.scratch[0]
	l.scratch[2].QuoRem(l.tree.sum(l.weighted, l.scratch), m, x)
	if other.Sub(x, m).CmpAbs(x) < 0 {
		x = other
	}
	return new(big.Int).Set(x)
}

// extend appends coefficients up to the first that it cannot find.
func (l *lifter) extend(ctx context.Context, coeffs []field.Element, residues [][]uint32) ([]field.Element, error) {
	var numerators []*big.Int // over the present denominator
	flush := func() error {
		known, pending := len(coeffs), numerators
		coeffs, numerators = coeffs[:known+len(pending)], nil
		return Fractions(ctx, coeffs[known:], pending, l.denominator)
	}
	for term := len(coeffs); term < cap(coeffs); term++ {
		if err := l.poll.Step(ctx, 4*len(l.weights)); err != nil {
			return nil, err
		}
		n := l.integer(residues, term, l.scaled)
		if n.BitLen()+margin > l.tree.product.BitLen() {
			err := flush()
			if err == nil {
				n, err = l.changeDenominator(ctx, n, residues, term)
			}
			if n == nil || err != nil {
				return coeffs, err
			}
		}
		numerators = append(numerators, n)
	}
	if err := flush(); err != nil {
		return nil, err
	}
	l.trimDenominator(coeffs)
	return coeffs, nil
}

// changeDenominator looks for a further factor, given the scaled integer x, and
// then for a new denominator. It returns the numerator, or nil.
func (l *lifter) changeDenominator(ctx context.Context, x *big.Int, residues [][]uint32, term int) (*big.Int, error) {
	n, d, err := fraction(ctx, x, &l.tree.product)
	if n != nil {
		d.Mul(d, l.denominator)
	} else if err == nil && l.denominator.Cmp(one) != 0 {
		n, d, err = fraction(ctx, l.integer(residues, term, l.weights), &l.tree.product)
	}
	if n != nil {
		l.setDenominator(d)
	}
	return n, err
}

// trimDenominator keeps the denominator from gathering those of all earlier polynomials.
func (l *lifter) trimDenominator(coeffs []field.Element) {
	longest := one
	for _, a := range coeffs {
		if _, integer := a.Int64(); !integer && a.Rat().Denom().Cmp(longest) > 0 {
			longest = a.Rat().Denom()
		}
	}
	if longest.BitLen()+margin < l.denominator.BitLen() {
		l.setDenominator(longest)
	}
}

package lattice

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Graver returns the Graver basis of a lattice: one of ±u for each vector u that
// is minimal under v ⊑ u, which means v⁺ ≤ u⁺ and v⁻ ≤ u⁻. It consumes the basis.
//
// Every lattice vector is a sum of Graver vectors that are ⊑ it. This property is
// extended from some columns to one more (Hemmecke, On the positive sum property
// and the computation of Graver test sets, Math. Program. 96, 2003).
func Graver(ctx context.Context, ring *poly.Ring, basis Matrix) ([]poly.Poly, error) {
	n := ring.NumVars()
	columns, err := echelon(ctx, basis, n)
	if err != nil {
		return nil, err
	}
	for j := range n {
		if !slices.Contains(columns, j) {
			columns = append(columns, j)
		}
	}
	var vectors [][]int64
	for k := range columns {
		lift := newGraverLift(columns[:k+1], n)
		if k < len(basis) {
			if lift.period, err = machineVector(basis[k]); err != nil {
				return nil, err
			}
		}
		if vectors, err = lift.run(ctx, vectors); err != nil {
			return nil, err
		}
	}
	moves, active := make([]move, len(vectors)), everyVariable(n)
	for i, u := range vectors {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		moves[i] = newMove(u, active)
	}
	return binomials(ctx, ring, moves)
}

// graverLift turns the Graver basis of the projection to the old columns into the
// one with a column more. A new vector is a difference of two that are positive
// in that column and never share a sign in the old ones. Taken by increasing
// norm on the old columns, a difference is either minimal or can be dropped.
//
// One that is not minimal is a sum of at least two known vectors that are ⊑ it, so
// one of those has at most half its norm. Only such vectors are searched, and they are few.
type graverLift struct {
	progress
	old    []int
	column int
	// period, if the projection gains a dimension, is the least lattice vector
	// that is zero on the old columns and positive on the new one.
	period []int64

	vectors [][]int64
	seen    map[string]bool // by key
	short   trie            // both signs of the vectors of the first levels, as terms in twice the columns
	indexed int             // how many levels those are
	sieve   *sieve          // nil once an entry is too large for it
	levels  []*level        // by increasing norm
	workers []graverWorker
}

// level holds the vectors of one norm.
type level struct {
	norm    int64
	flat    [][]int64 // those that are zero in the new column
	vectors [][]int64 // those that are positive there
	signs   []signs
	terms   [2][]uint64 // of those and their negatives in the old columns, for the sieve
	next    int         // the first level, of no larger norm, that it has not been paired with
}

// signs has the masks of the positive and negative entries among the first 64 old columns.
type signs struct{ plus, minus uint64 }

type graverWorker struct {
	u, term []int64
	key     []byte
	recents recents
	poll    task.Poll
	_       [64]byte // keeps neighbours off one cache line
}

func newGraverLift(columns []int, n int) *graverLift {
	last := len(columns) - 1
	g := &graverLift{old: columns[:last], column: columns[last], seen: map[string]bool{}, sieve: newSieve(len(columns)), workers: make([]graverWorker, parallel.Workers())}
	g.label = fmt.Sprintf("Graver basis, column %d of %d", len(columns), n)
	for i := range g.workers {
		g.workers[i] = graverWorker{u: make([]int64, n), term: make([]int64, 2*len(columns))}
	}
	return g
}

func (g *graverLift) run(ctx context.Context, projected [][]int64) ([][]int64, error) {
	if g.period != nil {
		if err := g.add(ctx, g.period); err != nil {
			return nil, err
		}
		g.index(g.period)
	}
	for _, u := range projected {
		if err := g.addLeastLifts(ctx, u); err != nil {
			return nil, err
		}
	}
	for {
		norm, pairs := g.nextPairs()
		if pairs == nil {
			return g.vectors, nil
		}
		g.report(ctx, "%d vectors, norm %d", len(g.vectors), int(norm))
		for ; g.indexed < len(g.levels) && g.levels[g.indexed].norm <= norm/2; g.indexed++ {
			for _, u := range slices.Concat(g.levels[g.indexed].flat, g.levels[g.indexed].vectors) {
				if g.index(u); ctx.Err() != nil {
					return nil, context.Cause(ctx)
				}
			}
		}
		if err := g.combine(ctx, pairs); err != nil {
			return nil, err
		}
	}
}

// addLeastLifts adds u or, given a period, the nearest vectors on either side of
// zero in the new column that agree with u on the old ones, if they are minimal.
func (g *graverLift) addLeastLifts(ctx context.Context, u []int64) error {
	if g.period == nil {
		return g.add(ctx, u)
	}
	step := g.period[g.column]
	times := []int64{u[g.column] / step}
	if rest := u[g.column] % step; rest != 0 {
		times = append(times, times[0]+min(max(rest, -1), 1))
	}
	for _, k := range times {
		v, err := shifted(u, k, g.period)
		if err != nil {
			return err
		}
		if err := g.add(ctx, v); err != nil {
			return err
		}
	}
	return nil
}

// shifted returns u − k·step.
func shifted(u []int64, k int64, step []int64) ([]int64, error) {
	v := make([]int64, len(u))
	for j, n := range step {
		if k != 0 && max(n, -n) > maxEntry/max(k, -k) {
			return nil, monomial.ErrOverflow
		}
		v[j] = u[j] - k*n
	}
	return v, nil
}

// add keeps u, which it may negate, if no known vector is ⊑ u.
func (g *graverLift) add(ctx context.Context, u []int64) error {
	w := &g.workers[0]
	if err := w.poll.Step(ctx, 4*len(u)+len(g.levels)); err != nil || g.isReducible(w, u) {
		return err
	}
	v := vector{at: u}
	if err := v.measure(); err != nil {
		return err
	}
	// Each later column only extends a minimal vector, so this one is in the answer.
	if slices.Max(w.term) > monomial.MaxExponent {
		return monomial.ErrOverflow
	}
	if g.seen[string(w.key)] = true; slices.Max(w.term) > largestSieved {
		g.sieve = nil
	}
	if u[g.column] < 0 {
		v.negate()
	}
	g.vectors = append(g.vectors, u)
	g.file(u)
	return nil
}

// isReducible reports whether a known vector is ⊑ u. If none is, it leaves u in w.term and w.key.
func (g *graverLift) isReducible(w *graverWorker, u []int64) bool {
	if reducer := g.short.divisor(w.term, g.split(w.term, u)); reducer >= 0 {
		if g.sieve != nil {
			g.sieve.note(&w.recents, reducer)
		}
		return true
	}
	first := slices.IndexFunc(w.term, func(n int64) bool { return n > 0 })
	w.key = w.key[:0]
	for k := first % 2; k < len(w.term); k += 2 { // so that u and −u have one key
		w.key = binary.AppendVarint(w.key, w.term[k])
	}
	return g.seen[string(w.key)]
}

// split writes each entry of u and its negative, and returns the mask of the positive ones.
func (g *graverLift) split(term, u []int64) (mask uint64) {
	put := func(k int, n int64) {
		term[2*k], term[2*k+1] = n, -n
		mask |= (uint64(-n)>>63 | uint64(n)>>63<<1) << (uint(2*k) & 63)
	}
	for k, j := range g.old {
		put(k, u[j])
	}
	put(len(g.old), u[g.column])
	return mask
}

func (g *graverLift) index(u []int64) {
	var entries []entry
	term := g.workers[0].term
	g.split(term, u)
	for at, n := range term {
		if n > 0 {
			entries = append(entries, entry{int32(at), n})
		}
	}
	for negative := range 2 {
		var number int
		if s := g.sieve; s != nil {
			number, s.reducers = len(s.reducers)/s.Words(), s.appendTerm(s.reducers, term, negative, len(g.old)+1)
		}
		g.short.insert(entries, int32(number))
		for i := range entries {
			entries[i].at ^= 1
		}
	}
}

// file puts u in the level of its norm. The period needs none: addLeastLifts pairs with it.
func (g *graverLift) file(u []int64) {
	var norm int64
	var s signs
	for k, j := range g.old {
		norm += max(u[j], -u[j])
		s.plus |= uint64(-u[j]) >> 63 << uint(k)
		s.minus |= uint64(u[j]) >> 63 << uint(k)
	}
	if norm == 0 {
		return
	}
	i, found := slices.BinarySearchFunc(g.levels, norm, func(l *level, norm int64) int { return cmp.Compare(l.norm, norm) })
	if !found {
		g.levels = slices.Insert(g.levels, i, &level{norm: norm})
	}
	l, term := g.levels[i], g.workers[0].term
	if u[g.column] == 0 {
		l.flat = append(l.flat, u)
		return
	}
	if l.signs, l.vectors = append(l.signs, s), append(l.vectors, u); g.sieve != nil {
		g.split(term, u)
		for negative, list := range l.terms {
			l.terms[negative] = g.sieve.appendTerm(list, term, negative, len(g.old))
		}
	}
}

// nextPairs returns the pairs of levels with the least sum of norms not yet done.
// New vectors have that norm, above both of a pair, so a level that has been
// paired is complete, and none is ever inserted below it.
func (g *graverLift) nextPairs() (norm int64, pairs [][2]*level) {
	for i, high := range g.levels {
		if high.next > i {
			continue
		}
		low := g.levels[high.next]
		if sum := high.norm + low.norm; pairs == nil || sum < norm {
			norm, pairs = sum, append(pairs[:0], [2]*level{high, low})
		} else if sum == norm {
			pairs = append(pairs, [2]*level{high, low})
		}
	}
	for _, p := range pairs {
		p[0].next++
	}
	return norm, pairs
}

// combine adds the minimal differences between the vectors of pairs of levels.
func (g *graverLift) combine(ctx context.Context, pairs [][2]*level) error {
	for _, p := range pairs {
		high, low := p[0], p[1]
		found := make([][][]int64, len(high.vectors))
		err := inChunks(ctx, len(found), 1+8192/(1+len(low.vectors)), func(ctx context.Context, worker, i int) (err error) {
			found[i], err = g.differences(ctx, &g.workers[worker], high, i, low)
			return err
		})
		for i := 0; i < len(found) && err == nil; i++ {
			for k := 0; k < len(found[i]) && err == nil; k++ {
				err = g.addLeastLifts(ctx, found[i][k])
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// differences returns the irreducible differences between a vector of one level and those of another.
func (g *graverLift) differences(ctx context.Context, w *graverWorker, high *level, i int, low *level) ([][]int64, error) {
	u, s, partners := high.vectors[i], high.signs[i], low.signs
	if high == low {
		partners = partners[:i]
	}
	var found [][]int64
	for k, t := range partners {
		if s.plus&t.plus|s.minus&t.minus != 0 || g.shareLateSign(u, low.vectors[k]) {
			continue
		}
		if sieve := g.sieve; sieve != nil {
			words := sieve.Words()
			if sieve.reduces(&w.recents, high.terms[0][i*words:][:words], low.terms[1][k*words:][:words], u[g.column]-low.vectors[k][g.column]) {
				continue
			}
		}
		for j, n := range low.vectors[k] {
			w.u[j] = u[j] - n
		}
		if !g.isReducible(w, w.u) {
			found = append(found, slices.Clone(w.u))
		}
		if err := w.poll.Step(ctx, len(u)); err != nil {
			return nil, err
		}
	}
	return found, w.poll.Step(ctx, 1+len(partners)/2)
}

// shareLateSign covers the old columns that the masks have no room for.
func (g *graverLift) shareLateSign(u, v []int64) bool {
	for _, j := range g.old[min(64, len(g.old)):] {
		if u[j]*v[j] > 0 {
			return true
		}
	}
	return false
}

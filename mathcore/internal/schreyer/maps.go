package schreyer

import (
	"context"
	"math"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/polymatrix"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Map writes out a map of a resolution, which in packed form takes far less memory.
type Map func(ctx context.Context) (*polymatrix.Matrix, error)

// Maps returns the maps from each level above 0 to the one below.
func (f *Frame) Maps(ctx context.Context) ([]Map, error) {
	if k := f.basis.Ring.Field(); k.Kind() != field.PrimeField {
		return allMaps(ctx, newResolver(f, newElements(k)))
	}
	return allMaps(ctx, newResolver(f, newResidues(f.basis.Ring.Field())))
}

func allMaps[C any](ctx context.Context, r *resolver[C]) (maps []Map, err error) {
	err = r.run(ctx, slices.Repeat([]int64{math.MaxInt64}, r.Levels()), func(level int, found *images[C]) error {
		rows := make([]int, r.Rank(level-1))
		for i := range rows {
			rows[i] = i
		}
		maps = append(maps, r.mapOf(found, rows))
		return nil
	})
	return maps, err
}

// Maps returns the maps of the minimal resolution, between the Generators of its levels up to the last.
func (m *Minimal) Maps(ctx context.Context, last int) ([]Map, error) {
	if k := m.basis.Ring.Field(); k.Kind() != field.PrimeField {
		return minimalMaps(ctx, m, newResolver(m.Frame, newElements(k)), last)
	}
	return minimalMaps(ctx, m, newResolver(m.Frame, newResidues(m.basis.Ring.Field())), last)
}

func minimalMaps[C any](ctx context.Context, m *Minimal, r *resolver[C], last int) (maps []Map, err error) {
	wanted := slices.Repeat([]int64{noDegree}, last+1)
	for level := range wanted {
		for _, i := range m.Generators(level) {
			wanted[level] = m.Degree(level, i)
		}
	}
	err = r.run(ctx, wanted, func(level int, found *images[C]) error {
		pruned, err := r.prune(ctx, m, level, wanted[level], found)
		maps = append(maps, r.mapOf(pruned, m.Generators(level-1)))
		return err
	})
	return maps, err
}

// cancellation is the rule of prune. It ignores the components that cancel in the level
// below, and rewrites each cancelled one by the image that leads with it.
type cancellation struct {
	fates    []fate
	rewriter map[uint32]uint32
}

func (c *cancellation) ignores(t term, _ variables) bool { return c.fates[t.component] == cancels }

func (c *cancellation) classify(t term) (role, term) {
	if image, known := c.rewriter[t.component]; known {
		return reducible, term{t.monomial, image}
	}
	if c.fates[t.component] == cancelled {
		return preferred, term{}
	}
	return free, term{}
}

// prune returns the images of the generators that stay, in terms of those that stay
// below. It is Gaussian elimination on the complex, one degree at a time.
func (r *resolver[C]) prune(ctx context.Context, m *Minimal, level int, top int64, found *images[C]) (*images[C], error) {
	work := &images[C]{slices.Clip(found.terms), slices.Clip(found.vectors)}
	rule, pruned := &cancellation{m.fates[level-1], map[uint32]uint32{}}, &images[C]{}
	for _, p := range m.pieces(level) {
		if p.degree > top {
			break
		}
		task.Report(ctx, "resolution: level %d of %d, degree %d, cancelling", level, r.Levels()-1, p.degree)
		s, err := r.build(ctx, work, rule, unitTerms(m.having(cancels, p)))
		if err != nil {
			return nil, err
		}
		form, _, err := r.field.echelon(ctx, s.Matrix, s.polys)
		if err != nil {
			return nil, err
		}
		for k, v := range form {
			rule.rewriter[s.free[v.Columns[0]].term.component] = uint32(len(work.vectors) + k)
		}
		work.add(s, form)
		if s, err = r.build(ctx, work, rule, unitTerms(m.having(stays, p))); err != nil {
			return nil, err
		}
		remainders, err := r.field.remainders(ctx, s.Matrix, s.polys)
		if err != nil {
			return nil, err
		}
		pruned.add(s, remainders)
	}
	return pruned, nil
}

func unitTerms(components []uint32) []term {
	terms := make([]term, len(components))
	for i, c := range components {
		terms[i] = term{one, c}
	}
	return terms
}

// add takes over vectors whose columns are the free ones of a system.
func (im *images[C]) add(s system[C], vectors []vector[C]) {
	first := uint32(len(im.terms))
	for _, c := range s.free {
		im.terms = append(im.terms, c.term)
	}
	for _, v := range vectors {
		for i := range v.Columns {
			v.Columns[i] += first
		}
	}
	im.vectors = append(im.vectors, vectors...)
}

// mapOf has the images as its columns, and the given components as its rows.
func (r *resolver[C]) mapOf(im *images[C], rows []int) Map {
	ring, monomials, element := r.basis.Ring, r.builder.monomials, r.field.element
	return func(ctx context.Context) (*polymatrix.Matrix, error) {
		const bytesPerEntry, bytesPerCoefficient = 56, 16
		n, terms := ring.NumVars(), int64(0)
		for _, v := range im.vectors {
			terms += int64(len(v.Columns))
		}
		if err := task.Reserve(ctx, int64(len(rows))*int64(len(im.vectors))*bytesPerEntry+terms*int64(bytesPerCoefficient+4*n)); err != nil {
			return nil, err
		}
		sorted, err := sortTerms(ctx, ring, monomials, im.terms, rows)
		if err != nil {
			return nil, err
		}
		entries := slices.Repeat([]poly.Poly{ring.Zero()}, len(rows)*len(im.vectors))
		var poll task.Poll
		var keys []uint64 // the place of a term among the sorted ones, and then in its vector
		for column, v := range im.vectors {
			keys = keys[:0]
			for i, id := range v.Columns {
				keys = append(keys, uint64(sorted.places[id])<<32|uint64(i))
			}
			slices.Sort(keys)
			coeffs, exponents, start := make([]field.Element, len(keys)), make([]int32, 0, n*len(keys)), 0
			for k, key := range keys {
				t := sorted.terms[key>>32]
				coeffs[k], exponents = element(v.Coeffs[uint32(key)]), append(exponents, t.exponents...)
				if end := k + 1; end == len(keys) || sorted.terms[keys[end]>>32].row != t.row {
					entries[t.row*len(im.vectors)+column], start = ring.FromSorted(coeffs[start:end:end], exponents[n*start:n*end:n*end]), end
				}
			}
			if err := poll.Step(ctx, 1+4*len(keys)); err != nil {
				return nil, err
			}
		}
		return polymatrix.New(ring, len(rows), len(im.vectors), entries)
	}
}

// sortedTerms has terms by row, and within a row from the largest down.
type sortedTerms struct {
	terms  []rowTerm
	places []uint32 // of each term as it was given
}

type rowTerm struct {
	row       int
	exponents monomial.Term
	given     int
}

func sortTerms(ctx context.Context, ring *poly.Ring, m *monomials, terms []term, rows []int) (sortedTerms, error) {
	rowOf, exponents := make(map[uint32]int, len(rows)), map[uint32]monomial.Term{}
	for row, component := range rows {
		rowOf[uint32(component)] = row
	}
	s := sortedTerms{make([]rowTerm, len(terms)), make([]uint32, len(terms))}
	var poll task.Poll
	for i, t := range terms {
		if exponents[t.monomial] == nil {
			exponents[t.monomial] = m.unpack(t.monomial)
		}
		s.terms[i] = rowTerm{rowOf[t.component], exponents[t.monomial], i}
		if err := poll.Step(ctx, 4); err != nil {
			return s, err
		}
	}
	err := task.Sort(ctx, s.terms, func(a, b rowTerm) int {
		if a.row != b.row {
			return a.row - b.row
		}
		return ring.Compare(b.exponents, a.exponents)
	})
	for place, t := range s.terms {
		s.places[t.given] = uint32(place)
	}
	return s, err
}

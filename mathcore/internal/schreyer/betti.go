package schreyer

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// fate is what becomes of a generator in the minimal resolution.
type fate uint8

const (
	stays     fate = iota
	cancels        // its image has a constant on a generator of the level below
	cancelled      // it is such a generator
)

// Minimal tells which generators of a frame make a minimal resolution. If the frame was
// cut short, it says nothing of the last level. It is immutable.
//
// A basis that is not homogeneous must lead with terms of the highest degree. The result
// is then the minimal resolution of the homogenised basis, with the new variable set to 1.
type Minimal struct {
	*Frame
	fates [][]fate
}

// Generators returns those that stay in a level, by increasing degree.
func (m *Minimal) Generators(level int) []int {
	return m.selected(level, func(f fate) bool { return f == stays })
}

// Spanning returns the generators of level 1 that make a minimal set for the submodule,
// by increasing degree. Those with a constant entry are among them, though they do not stay.
func (m *Minimal) Spanning() []int {
	return m.selected(1, func(f fate) bool { return f != cancelled })
}

func (m *Minimal) selected(level int, wanted func(fate) bool) []int {
	if level >= m.Levels() {
		return nil
	}
	var generators []int
	for i, f := range m.fates[level] {
		if wanted(f) {
			generators = append(generators, i)
		}
	}
	slices.SortStableFunc(generators, func(i, j int) int { return cmp.Compare(m.Degree(level, i), m.Degree(level, j)) })
	return generators
}

func (m *Minimal) having(f fate, p piece) []uint32 {
	return slices.DeleteFunc(slices.Clone(p.members), func(i uint32) bool { return m.fates[p.level][i] != f })
}

// block is the constant part of a map in one degree.
type block struct{ rows, columns piece }

// blocks returns, by level, those that have both rows and columns.
func (f *Frame) blocks() []block {
	var blocks []block
	below := f.pieces(0)
	for level := 1; level < f.Levels(); level++ {
		pieces := f.pieces(level)
		for _, p := range pieces {
			for len(below) > 0 && below[0].degree < p.degree {
				below = below[1:]
			}
			if len(below) > 0 && below[0].degree == p.degree {
				blocks = append(blocks, block{p, below[0]})
			}
		}
		below = pieces
	}
	return blocks
}

// Minimize finds the generators of a minimal resolution.
func (f *Frame) Minimize(ctx context.Context) (*Minimal, error) {
	switch k := f.basis.Ring.Field(); k.Kind() {
	case field.PrimeField:
		return minimize(ctx, f, newResidues(k))
	case field.Rationals:
		return f.minimizeRational(ctx)
	default:
		return minimize(ctx, f, newElements(k))
	}
}

func minimize[C any](ctx context.Context, f *Frame, k arithmetic[C]) (*Minimal, error) {
	m := &Minimal{Frame: f}
	for _, level := range f.levels {
		m.fates = append(m.fates, make([]fate, len(level)))
	}
	return m, eliminate(ctx, m, k, f.blocks(), func(b block, rows, columns []uint32) {
		for i := range rows {
			m.fates[b.rows.level][rows[i]], m.fates[b.columns.level][columns[i]] = cancels, cancelled
		}
	})
}

// minimizeRational works modulo a prime, where ranks can only be lower. A block whose rows
// or columns all cancel there has its full rank; only the others are checked over QQ.
func (f *Frame) minimizeRational(ctx context.Context) (*Minimal, error) {
	modular, err := f.primeField(ctx)
	if err != nil {
		return nil, err
	}
	m, err := minimize(ctx, f, newResidues(modular))
	if err != nil {
		return nil, err
	}
	doubtful := slices.DeleteFunc(f.blocks(), func(b block) bool {
		return len(m.having(stays, b.rows)) == 0 || len(m.having(stays, b.columns)) == 0
	})
	lucky := true
	err = eliminate(ctx, m, newElements(field.QQ), doubtful, func(b block, rows, _ []uint32) {
		lucky = lucky && len(rows) == len(m.having(cancels, b.rows))
	})
	if lucky || err != nil {
		return m, err
	}
	return minimize(ctx, f, newElements(field.QQ))
}

// firstPrime is small enough for the fastest kernels.
const firstPrime = 65521

// primeField returns one whose prime divides no denominator of the basis.
func (f *Frame) primeField(ctx context.Context) (field.Field, error) {
	var poll task.Poll
	var rest big.Int
search:
	for p := int64(firstPrime); ; p += 2 {
		k, err := field.GF(p)
		if err != nil {
			continue
		}
		for _, v := range f.basis.Vectors {
			for _, entry := range v {
				for i := range entry.Len() {
					c := entry.Coeff(i)
					if err := poll.Step(ctx, 1+c.Bits()/64); err != nil {
						return k, err
					}
					if !c.IsInt() && rest.Rem(c.Rat().Denom(), big.NewInt(p)).Sign() == 0 {
						continue search
					}
				}
			}
		}
		return k, nil
	}
}

// eliminate gives to found, for each of the blocks in turn, the rows and columns of a largest invertible part.
func eliminate[C any](ctx context.Context, m *Minimal, k arithmetic[C], blocks []block, found func(b block, rows, columns []uint32)) error {
	if len(blocks) == 0 {
		return nil
	}
	wanted := slices.Repeat([]int64{noDegree}, blocks[len(blocks)-1].rows.level+1)
	for _, b := range blocks {
		wanted[b.rows.level] = b.rows.degree
	}
	r := newResolver(m.Frame, k)
	r.constantsOnly = true
	return r.run(ctx, wanted, func(level int, images *images[C]) error {
		for ; len(blocks) > 0 && blocks[0].rows.level == level; blocks = blocks[1:] {
			rows, columns, err := r.invertiblePart(ctx, blocks[0], m.fates[level-1], images)
			if err != nil {
				return err
			}
			found(blocks[0], rows, columns)
		}
		return nil
	})
}

// invertiblePart leaves out the columns that cancel in the level below. The rows lie in the
// kernel of that level's block, so their other entries determine those.
func (r *resolver[C]) invertiblePart(ctx context.Context, b block, below []fate, images *images[C]) (rows, columns []uint32, err error) {
	candidates := slices.DeleteFunc(slices.Clone(b.columns.members), func(i uint32) bool { return below[i] == cancels })
	if len(candidates) == 0 {
		return nil, nil, nil
	}
	task.Report(ctx, "Betti numbers: level %d of %d, degree %d, rank of %d × %d", b.rows.level, r.Levels()-1, b.rows.degree, len(b.rows.members), len(candidates))
	constants := make([]vector[C], len(b.rows.members))
	places := make([]uint32, len(below)) // among the candidates, plus 1
	for place, i := range candidates {
		places[i] = uint32(place + 1)
	}
	for k, i := range b.rows.members {
		row, v := &constants[k], images.vectors[i]
		for j, id := range v.Columns {
			if t := images.terms[id]; t.monomial == one && places[t.component] > 0 {
				row.Columns, row.Coeffs = append(row.Columns, places[t.component]-1), append(row.Coeffs, v.Coeffs[j])
			}
		}
		if err := r.poll.Step(ctx, len(v.Columns)); err != nil {
			return nil, nil, err
		}
	}
	independent, leads, err := r.field.profile(ctx, constants, len(candidates))
	for k, lead := range leads {
		rows, columns = append(rows, b.rows.members[independent[k]]), append(columns, candidates[lead])
	}
	return rows, columns, err
}

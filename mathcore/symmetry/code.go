package symmetry

import (
	"bytes"
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/code"
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// OfCode returns the group of all the permutations of the positions that take codewords to codewords.
func OfCode(ctx context.Context, C *code.Code) (*Group, error) {
	s, err := codeStructure(ctx, C, false)
	if err != nil {
		return nil, err
	}
	return automorphismsOf(ctx, s, C.Length())
}

// CanonicalCode returns a code that is the same for exactly those codes that differ from C by a permutation.
func CanonicalCode(ctx context.Context, C *code.Code) (*code.Code, error) {
	labeller, err := labelCode(ctx, C, false)
	if err != nil {
		return nil, err
	}
	return C.Permute(ctx, labeller.Labelling(), nil)
}

// Equivalence takes one code to another, as in code.Code.Permute.
type Equivalence struct {
	Images  []int
	Scalars []int64
}

// CodeEquivalence returns a permutation that takes C to D, or nil if there is
// none. A monomial equivalence may also multiply each position by a non-zero scalar.
func CodeEquivalence(ctx context.Context, C, D *code.Code, monomial bool) (*Equivalence, error) {
	n := C.Length()
	if C.Order() != D.Order() || n != D.Length() || C.Dimension() != D.Dimension() {
		return nil, nil
	}
	e := &Equivalence{permgroup.Identity(n), slices.Repeat([]int64{1}, n)}
	if C.Equal(D) {
		return e, nil
	}
	monomial = monomial && C.Order() > 2
	from, err := labelCode(ctx, C, monomial)
	if err != nil {
		return nil, err
	}
	to, err := labelCode(ctx, D, monomial)
	if err != nil || !bytes.Equal(from.Certificate(), to.Certificate()) {
		return nil, err
	}
	images := permgroup.Compose(permgroup.Inverse(to.Labelling()), from.Labelling())
	e.Images = images[:n]
	for j, f := 0, fieldOf(C); j < n && monomial; j++ {
		scalar := uint32(images[scaledPosition(n, j, 1)] / n)
		if throughDual(C) {
			scalar = f.Inv(scalar)
		}
		e.Scalars[j] = int64(scalar)
	}
	return e, nil
}

func labelCode(ctx context.Context, C *code.Code, monomial bool) (*permgroup.Labeller, error) {
	s, err := codeStructure(ctx, C, monomial)
	if err != nil {
		return nil, err
	}
	labeller := permgroup.NewLabeller(nil)
	return labeller, labeller.Search(ctx, s)
}

func fieldOf(C *code.Code) *gf.Field {
	degree := 1
	for size := C.Prime(); size < C.Order(); size *= C.Prime() {
		degree++
	}
	return gf.Prime(uint32(C.Prime())).Extend(degree)
}

// throughDual reports whether the dual, which has the same permutations, has fewer words.
func throughDual(C *code.Code) bool { return 2*C.Dimension() > C.Length() }

// codeStructure returns a structure whose first points are the positions, and whose isomorphisms are the code's.
func codeStructure(ctx context.Context, C *code.Code, monomial bool) (s *permgroup.Structure, err error) {
	if throughDual(C) {
		if C, err = C.Dual(ctx); err != nil {
			return nil, err
		}
	}
	words, err := C.SpanningWords(ctx)
	if err != nil {
		return nil, err
	}
	s, f := new(permgroup.Structure), fieldOf(C)
	if monomial {
		return s, addMultiples(ctx, s, f, C.Length(), words)
	}
	s.Reset(C.Length())
	var poll task.Poll
	for _, word := range words {
		// The multiples that have an entry 1 are the same whichever position comes first.
		for _, a := range slices.Compact(slices.Sorted(slices.Values(word))) {
			if a == 0 {
				continue
			}
			inverse := f.Inv(uint32(a))
			for j, b := range word {
				if b != 0 {
					s.Put(j, int32(f.Mul(uint32(b), inverse)))
				}
			}
			s.EndBlock()
			if err := poll.Step(ctx, len(word)); err != nil {
				return nil, err
			}
		}
	}
	return s, nil
}

// scaledPosition is the point for the entry a ≠ 0 at position j of n.
func scaledPosition(n, j int, a uint32) int { return int(a)*n + j }

// addMultiples makes every multiple of a word a set of scaled positions. Those of one
// position form a directed cycle, which only multiplication by a scalar keeps.
func addMultiples(ctx context.Context, s *permgroup.Structure, f *gf.Field, n int, words [][]int64) error {
	const inWord, position, before, after = 1, 2, 3, 4
	if err := task.Reserve(ctx, int64(min(float64(n)*float64(f.Size())*float64(100+24*len(words)), 1<<62))); err != nil {
		return err
	}
	s.Reset(n * int(f.Size()))
	var poll task.Poll
	for a := uint32(1); a < f.Size(); a++ {
		for j := range n {
			s.Put(j, position)
			s.Put(scaledPosition(n, j, a), before)
			s.Put(scaledPosition(n, j, f.Mul(a, f.Generator())), after)
			s.EndBlock()
		}
		for _, word := range words {
			for j, b := range word {
				if b != 0 {
					s.Put(scaledPosition(n, j, f.Mul(a, uint32(b))), inWord)
				}
			}
			s.EndBlock()
			if err := poll.Step(ctx, n); err != nil {
				return err
			}
		}
	}
	return nil
}

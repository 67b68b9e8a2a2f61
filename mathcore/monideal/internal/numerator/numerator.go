// Package numerator finds the numerator N(I) of the Hilbert series of a monomial
// ideal I, over (1 − t)^n. Three rules take an ideal apart:
//
//   - N(I + J) = N(I)·N(J) if no variable occurs in both.
//   - N(I) = N(I + ⟨p⟩) + t^deg(p)·N(I : p) for a power p of a variable, which is
//     Bigatti's pivot. This suits exponents that repeat.
//   - N(I + ⟨g⟩) = N(I) − t^deg(g)·N(I : g) for a generator g. Where exponents are
//     distinct, this makes hardly any terms that cancel.
package numerator

import (
	"context"
	"fmt"
	"math/bits"
	"slices"

	callstack "github.com/starbar-kernel/starbar/internal/stack"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Of returns the numerator, by increasing degree, for the ideal with these minimal generators.
func Of(ctx context.Context, generators []monomial.Term) ([]Term, error) {
	variables, width := occurringVariables(generators)
	perWord := 64 / width
	var solve func(context.Context, []monomial.Term, []int, int) ([]Term, error)
	switch words := (len(variables) + perWord - 1) / perWord; {
	case words <= 1:
		solve = run[[1]uint64]
	case words <= 2:
		solve = run[[2]uint64]
	case words <= 3:
		solve = run[[3]uint64]
	case words <= 5:
		solve = run[[5]uint64]
	case words <= 12:
		solve = run[[12]uint64]
	case words <= 48:
		solve = run[[48]uint64]
	case words <= 256:
		solve = run[[256]uint64]
	case words <= maxWords:
		solve = run[[maxWords]uint64]
	default:
		return nil, fmt.Errorf("with exponents this large, a Hilbert series can involve at most %d variables, not %d",
			maxWords*perWord, len(variables))
	}
	return solve(ctx, generators, variables, width)
}

// occurringVariables also returns the width of a field that holds every exponent and a guard.
func occurringVariables(generators []monomial.Term) (variables []int, width int) {
	if len(generators) == 0 {
		return nil, 2
	}
	used, all := make([]int32, len(generators[0])), int32(1)
	for _, g := range generators {
		for v, e := range g {
			used[v] |= e
		}
	}
	for v, e := range used {
		if e != 0 {
			variables, all = append(variables, v), all|e
		}
	}
	return variables, bits.Len32(uint32(all)) + 1
}

func run[T packed](ctx context.Context, generators []monomial.Term, variables []int, width int) ([]Term, error) {
	var t T
	if err := task.Reserve(ctx, 4*int64(len(generators))*int64(8*len(t))); err != nil {
		return nil, err
	}
	s := &solver[T]{layout: newLayout[T](width), ctx: ctx}
	ideal := make([]T, len(generators))
	for k := 0; k < len(ideal) && !s.stopped(len(t)); k++ {
		ideal[k] = s.pack(generators[k], variables)
	}
	if s.solve(ideal); s.err != nil {
		return nil, s.err
	}
	return slices.Clone(s.terms), nil
}

// solver's methods take the minimal generators of an ideal, which they may
// reorder and overwrite, and push its numerator.
type solver[T packed] struct {
	layout[T]
	stack
	memo   memo[T]
	spare  [][]T     // lists that are free to be reused
	counts [64]int32 // scratch, by the position of a guard
	keys   []uint64  // scratch
	sorted []T       // scratch
	pivots int

	ctx  context.Context
	poll task.Poll
	err  error // once set, every method returns soon, and its result means nothing
}

func (s *solver[T]) stopped(work int) bool {
	if s.err == nil {
		s.err = s.poll.Step(s.ctx, work)
	}
	return s.err != nil
}

func (s *solver[T]) takeSpare() []T {
	if len(s.spare) == 0 {
		return nil
	}
	list := s.spare[len(s.spare)-1]
	s.spare = s.spare[:len(s.spare)-1]
	return list[:0]
}

func (s *solver[T]) release(list []T) { s.spare = append(s.spare, list) }

func (s *solver[T]) solve(ideal []T) {
	start := s.top()
	if len(ideal) <= 2 {
		s.solveSmall(ideal)
		return
	}
	if s.stopped(len(ideal) * len(ideal[0])) {
		return
	}
	linked := s.moveIsolated(ideal)
	s.solveLinked(ideal[:linked])
	for k := linked; k < len(ideal) && !s.stopped(s.top()-start); k++ {
		s.timesBinomial(start, s.degree(&ideal[k]))
	}
}

func (s *solver[T]) solveSmall(ideal []T) {
	switch len(ideal) {
	case 0:
		s.pushOne()
	case 1:
		if degree := s.degree(&ideal[0]); degree > 0 {
			s.terms = append(s.terms, smallTerm(0, 1), smallTerm(degree, -1))
		}
	default:
		a, b := s.degree(&ideal[0]), s.degree(&ideal[1])
		s.colon(&ideal[1], &ideal[1], &ideal[0])
		lcm := smallTerm(a+s.degree(&ideal[1]), 1)
		if a == b {
			s.terms = append(s.terms, smallTerm(0, 1), smallTerm(a, -2), lcm)
		} else {
			s.terms = append(s.terms, smallTerm(0, 1), smallTerm(min(a, b), -1), smallTerm(max(a, b), -1), lcm)
		}
	}
}

// solveLinked is for generators that each share a variable with another.
func (s *solver[T]) solveLinked(ideal []T) {
	callstack.Step()
	if len(ideal) <= 2 {
		s.solveSmall(ideal)
		return
	}
	start := s.top()
	if size := s.gatherComponent(ideal); size < len(ideal) {
		s.solveLinked(ideal[:size])
		second := s.top()
		s.solveLinked(ideal[size:])
		s.multiplyTop(start, second)
		return
	}
	key, known, found := s.memo.find(ideal)
	if found {
		s.terms = append(s.terms, known...)
		return
	}
	s.split(ideal)
	s.memo.keep(key, s.terms[start:])
}

// multiplyTop replaces the top two polynomials by their product.
func (s *solver[T]) multiplyTop(p, q int) {
	end := s.top()
	s.pushProduct(p, q, q, end)
	s.terms = append(s.terms[:p], s.terms[end:]...)
}

// pushProduct multiplies the terms from first to end by those from low to high.
func (s *solver[T]) pushProduct(first, end, low, high int) {
	start := s.top()
	if high-low == 1 {
		s.pushMultiple(first, end, s.terms[low])
	} else if high > low && !s.stopped(end-first) {
		middle := (low + high) / 2
		s.pushProduct(first, end, low, middle)
		second := s.top()
		s.pushProduct(first, end, middle, high)
		s.add(start, second, 0, 1)
	}
}

// add is addTop that counts its work.
func (s *solver[T]) add(p, q int, shift, sign int64) {
	if !s.stopped(s.top() - p) {
		s.addTop(p, q, shift, sign)
	}
}

// moveIsolated moves the generators that share no variable with another to the
// end, and returns the number of the others.
func (s *solver[T]) moveIsolated(ideal []T) int {
	var once, twice T
	for k := range ideal {
		for w := range len(once) {
			occurring := s.occurring(ideal[k][w])
			twice[w] |= once[w] & occurring
			once[w] |= occurring
		}
	}
	if once == twice {
		return len(ideal)
	}
	linked := 0
	for k := range ideal {
		if s.meets(&ideal[k], &twice) {
			ideal[linked], ideal[k] = ideal[k], ideal[linked]
			linked++
		}
	}
	return linked
}

// gatherComponent moves to the front the generators that a chain of shared
// variables links to the first, and returns their number.
func (s *solver[T]) gatherComponent(ideal []T) int {
	var reached T
	size := 0
	for before := -1; before < size && size < len(ideal) && !s.stopped(len(ideal)-size); {
		before = size
		for k := size; k < len(ideal); k++ {
			if size > 0 && !s.meets(&ideal[k], &reached) {
				continue
			}
			for w := range len(reached) {
				reached[w] |= s.occurring(ideal[k][w])
			}
			ideal[size], ideal[k] = ideal[k], ideal[size]
			size++
		}
	}
	if s.err != nil {
		return len(ideal)
	}
	return size
}

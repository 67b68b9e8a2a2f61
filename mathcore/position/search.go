package position

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// ErrRanking says that no change of coordinates need give a Pommaret basis for an order.
var ErrRanking = errors.New("the order does not rank the variables as the ring does, and Pommaret division follows the ring")

// QuasiStable returns I in coordinates in which it has a finite Pommaret basis for the order, and the image of each
// variable. The change is linear and sparse, and nothing about it is left to chance. The error may wrap ErrSmallField or ErrRanking.
func QuasiStable(ctx context.Context, I *groebner.Ideal, order monomial.Order) (*groebner.Ideal, []poly.Poly, error) {
	return reach(ctx, I, order, quasiStable)
}

// Noether is QuasiStable for a weaker aim: that the quotient is a finite module over the smallest variables, as many as its dimension.
func Noether(ctx context.Context, I *groebner.Ideal) (*groebner.Ideal, []poly.Poly, error) {
	return reach(ctx, I, monomial.GRevLex, noether)
}

// obstruction tells the moves that work against it.
type obstruction func(move) bool

// goal returns an obstruction to some position, or nil if there is none.
type goal func(ctx context.Context, in *monideal.Ideal) (obstruction, error)

func quasiStable(ctx context.Context, in *monideal.Ideal) (obstruction, error) {
	err := involutive.CheckQuasiStable(ctx, in.Code())
	if witness, ok := errors.AsType[*involutive.NotQuasiStableError](err); ok {
		return func(m move) bool { return m.small == witness.Smallest }, nil
	}
	return nil, err
}

// noether wants a power of each variable but the smallest.
func noether(ctx context.Context, in *monideal.Ideal) (obstruction, error) {
	dimension, err := in.Dimension(ctx)
	if dimension < 0 || err != nil {
		return nil, err
	}
	ranking := in.Code().Ranking()
	for _, v := range slices.Backward(ranking[dimension:]) {
		power := make(monomial.Term, len(ranking))
		if power[v] = monomial.MaxExponent; !in.Contains(power) {
			return func(m move) bool { return m.large == v }, nil
		}
	}
	return nil, nil
}

// reach searches modulo a prime where the field is QQ, and searches over QQ only if that misleads.
func reach(ctx context.Context, I *groebner.Ideal, order monomial.Order, aim goal) (*groebner.Ideal, []poly.Poly, error) {
	if reached, err := holds(ctx, I, order, aim); reached || err != nil {
		return I, change{}.images(I.Ring()), err
	}
	m, err := newModel(ctx, I, order)
	if err != nil {
		return nil, nil, err
	}
	if !slices.Equal(m.ascending(), I.Ring().Ranking()) {
		return nil, nil, ErrRanking
	}
	if m.ring.Field().Kind() == field.Rationals {
		image, err := m.modulo(ctx, math.MaxInt32)
		if err != nil {
			return nil, nil, err
		}
		J, images, err := image.solve(ctx, I, aim)
		if err != nil {
			return nil, nil, err
		}
		if reached, err := holds(ctx, J, order, aim); reached || err != nil {
			return J, images, err
		}
	}
	return m.solve(ctx, I, aim)
}

func holds(ctx context.Context, I *groebner.Ideal, order monomial.Order, aim goal) (bool, error) {
	terms, err := I.Initial(ctx, order)
	if err != nil {
		return false, err
	}
	in, err := monideal.New(ctx, terms, I.Ring().Ranking())
	if err != nil {
		return false, err
	}
	o, err := aim(ctx, in)
	return o == nil && err == nil, err
}

// solve finds a change for the model, and applies it to I.
func (m model) solve(ctx context.Context, I *groebner.Ideal, aim goal) (*groebner.Ideal, []poly.Poly, error) {
	s := search{model: m, ranking: I.Ring().Ranking(), aim: aim}
	if err := s.run(ctx); err != nil {
		return nil, nil, err
	}
	images := s.change.images(I.Ring())
	generators, err := substitute(ctx, I.Generators(), images)
	return groebner.NewIdeal(I.Ring(), generators), images, err
}

// search raises the initial ideal by one move after another.
type search struct {
	model
	ranking monomial.Ranking
	aim     goal
	change  change
	current initial
}

func (s *search) run(ctx context.Context) (err error) {
	if s.current, err = s.initial(ctx, nil); err != nil {
		return err
	}
	for {
		o, err := s.aim(ctx, s.current.plain)
		if err != nil {
			return err
		}
		if o == nil {
			return s.simplify(ctx)
		}
		if err := s.raise(ctx, s.candidates(o)); err != nil {
			return err
		}
	}
}

// raise takes the first of the candidates that gives a larger initial ideal.
func (s *search) raise(ctx context.Context, candidates iter.Seq[change]) error {
	for candidate := range candidates {
		task.Report(ctx, "change of coordinates: %d moves so far", len(s.change))
		longer := slices.Concat(s.change, candidate)
		next, err := s.initial(ctx, longer)
		if err != nil {
			return err
		}
		if next.compare(s.current) > 0 {
			s.change, s.current = longer, next
			return nil
		}
	}
	return fmt.Errorf("%w: no linear change over %s that was tried removes an obstruction", ErrSmallField, s.ring.Field())
}

// simplify drops each move that later ones have made needless.
func (s *search) simplify(ctx context.Context) error {
	for i := 0; i < len(s.change) && len(s.change) > 1; {
		task.Report(ctx, "change of coordinates: checking the need for move %d of %d", i+1, len(s.change))
		shorter := slices.Delete(slices.Clone(s.change), i, i+1)
		in, err := s.initial(ctx, shorter)
		if err != nil {
			return err
		}
		o, err := s.aim(ctx, in.plain)
		if err != nil {
			return err
		}
		if o == nil {
			s.change = shorter
		} else {
			i++
		}
	}
	return nil
}

// denseTries is how many dense changes are tried where a finite field has no single move left.
const denseTries = 100

// candidates yields the moves for the obstruction, then those for other pairs of variables, and last some dense changes.
// In a large field one of the first few works, since all but finitely many factors do.
func (s *search) candidates(o obstruction) iter.Seq[change] {
	size := s.ring.Field().Order()
	if size == 0 {
		size = math.MaxInt64
	}
	return func(yield func(change) bool) {
		for _, m := range s.pairs(o) {
			if replaceable(s.current.plain, m.small, m.large) {
				continue // the move may fix the initial ideal
			}
			for m.factor = 0; m.factor < size; m.factor++ {
				if !yield(change{m}) {
					return
				}
			}
		}
		random := rand.New(rand.NewPCG(0, 0))
		for range denseTries {
			reversed := slices.Clone(s.ranking)
			slices.Reverse(reversed)
			if !yield(slices.Concat(triangular(random, reversed, size), triangular(random, s.ranking, size))) {
				return
			}
		}
	}
}

// pairs returns all pairs of variables, with those first that have the variable that an obstruction names. The larger the other, the more a move gains.
func (s *search) pairs(o obstruction) []move {
	var named, others []move
	for i, large := range slices.Backward(s.ranking) {
		for _, small := range s.ranking[:i] {
			if m := (move{small: small, large: large}); o(m) {
				named = append(named, m)
			} else {
				others = append(others, m)
			}
		}
	}
	return append(named, others...)
}

// replaceable reports whether each generator stays in the ideal when large replaces small.
func replaceable(in *monideal.Ideal, small, large int) bool {
	return !slices.ContainsFunc(in.Generators(), func(t monomial.Term) bool {
		moved := slices.Clone(t)
		moved[small], moved[large] = 0, int32(min(int64(t[large])+int64(t[small]), monomial.MaxExponent))
		return t[small] > 0 && !in.Contains(moved)
	})
}

// triangular adds to each variable a random combination of the later ones, with factors below a bound.
func triangular(random *rand.Rand, variables []int, bound int64) (c change) {
	for i, large := range slices.Backward(variables) {
		for _, small := range variables[:i] {
			if factor := random.Int64N(bound); factor != 0 {
				c = append(c, move{small, large, factor})
			}
		}
	}
	return c
}

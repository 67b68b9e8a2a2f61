// Package permgroup computes with permutation groups without listing them:
// stabiliser chains, and the canonical images and automorphisms of incidence
// structures.
//
// A permutation p of n points lists their images: it takes i to p[i].
package permgroup

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/internal/stack"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Chain is a stabiliser chain with the base 0, 1, …, n − 1. Once built, it is
// safe for concurrent use.
type Chain struct {
	levels []level
	poll   task.Poll
}

// level k is the subgroup that fixes each point below k.
type level struct {
	generators [][]int
	orbit      []int // of the point k
	// transversal has, for each other point of the orbit, an element that takes k there.
	transversal, inverses map[int][]int
}

// Trivial returns the chain of the group that fixes n points.
func Trivial(n int) *Chain {
	c := &Chain{levels: make([]level, n)}
	for k := range c.levels {
		c.levels[k].orbit = []int{k}
	}
	return c
}

// NewChain returns the chain of the group that some permutations of n points generate.
func NewChain(ctx context.Context, n int, generators [][]int) (*Chain, error) {
	c := Trivial(n)
	for _, g := range generators {
		if err := c.Add(ctx, g); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// Add enlarges the group by a generator. It is the Schreier-Sims algorithm as
// Knuth arranges it (Efficient representation of perm groups, 1991).
func (c *Chain) Add(ctx context.Context, g []int) error { return c.addGenerator(ctx, 0, g) }

func (c *Chain) addGenerator(ctx context.Context, k int, g []int) error {
	if err := c.poll.Step(ctx, len(g)*(1+len(g)/16)); err != nil || c.Contains(g) {
		return err
	}
	l := &c.levels[k]
	l.generators = append(l.generators, g)
	for _, point := range l.orbit {
		if err := c.addElement(ctx, k, Compose(g, l.transversal[point])); err != nil {
			return err
		}
	}
	return nil
}

// addElement extends the orbit by an element of level k, or else passes its Schreier generator down.
func (c *Chain) addElement(ctx context.Context, k int, g []int) error {
	stack.Step()
	l, point := &c.levels[k], g[k]
	if inverse := l.inverses[point]; point == k || inverse != nil {
		return c.addGenerator(ctx, k+1, Compose(inverse, g))
	}
	if err := cmp.Or(c.poll.Step(ctx, len(g)), task.Reserve(ctx, 16*int64(len(g)))); err != nil {
		return err
	}
	if l.transversal == nil {
		l.transversal, l.inverses = map[int][]int{}, map[int][]int{}
	}
	l.orbit, l.transversal[point], l.inverses[point] = append(l.orbit, point), g, Inverse(g)
	for _, generator := range l.generators {
		if err := c.addElement(ctx, k, Compose(generator, g)); err != nil {
			return err
		}
	}
	return nil
}

// Degree returns the number of points.
func (c *Chain) Degree() int { return len(c.levels) }

// Order returns the number of elements.
func (c *Chain) Order() *big.Int {
	order := big.NewInt(1)
	for _, l := range c.levels {
		order.Mul(order, big.NewInt(int64(len(l.orbit))))
	}
	return order
}

// BasicOrbit returns the images of k under the elements that fix each point below k; it starts with k.
func (c *Chain) BasicOrbit(k int) []int { return c.levels[k].orbit }

// Contains sifts a permutation of the chain's points.
func (c *Chain) Contains(g []int) bool {
	g = append([]int(nil), g...)
	for k, l := range c.levels {
		if g[k] == k {
			continue
		}
		inverse := l.inverses[g[k]]
		if inverse == nil {
			return false
		}
		for i := k; i < len(g); i++ {
			g[i] = inverse[g[i]]
		}
	}
	return true
}

// Digest is a hash of the group, whatever its generators were.
func (c *Chain) Digest() (hash uint64) {
	for k, l := range c.levels {
		for _, point := range slices.Sorted(slices.Values(l.orbit))[1:] {
			// The lexicographically least element of each coset stands for it.
			g := l.transversal[point]
			for _, below := range c.levels[k+1:] {
				least := slices.MinFunc(below.orbit, func(p, q int) int { return g[p] - g[q] })
				g = Compose(g, below.transversal[least])
			}
			for _, image := range g {
				hash = Mix(hash + uint64(image))
			}
		}
	}
	return hash
}

// Element returns element number i, from 0 up to the order.
func (c *Chain) Element(i int) []int {
	g := Identity(c.Degree())
	for _, l := range c.levels {
		g, i = Compose(g, l.transversal[l.orbit[i%len(l.orbit)]]), i/len(l.orbit)
	}
	return g
}

// Identity returns the permutation that fixes n points.
func Identity(n int) []int {
	g := make([]int, n)
	for i := range g {
		g[i] = i
	}
	return g
}

// Compose returns g after h. Nil stands for the identity.
func Compose(g, h []int) []int {
	if g == nil {
		return h
	} else if h == nil {
		return g
	}
	product := make([]int, len(h))
	for i, image := range h {
		product[i] = g[image]
	}
	return product
}

// Inverse returns the permutation that undoes g.
func Inverse(g []int) []int {
	inverse := make([]int, len(g))
	for i, image := range g {
		inverse[image] = i
	}
	return inverse
}

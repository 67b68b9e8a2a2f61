// Package symmetry has groups of permutations of variables, and finds the
// automorphism groups of ideals and matrices.
//
// A symmetry of an ideal renames the variables, and may change their signs, so
// that the ideal stays the same. It takes each initial ideal to another, and so
// acts on the Gröbner fan. The orbit of a cone is the set of its images, and its
// stabiliser is the subgroup that fixes it; the size of the orbit is the order of
// the group divided by that of the stabiliser. A canonical image is one member
// of an orbit, the same from wherever in the orbit it is sought, so that comparing
// canonical images tells whether two things are equivalent.
//
// No group is ever listed. It is kept as a stabiliser chain: the subgroups that
// fix the first 1, 2, 3, … variables, with one element from each coset of the next.
package symmetry

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Permutation takes variable i, counted from 0, to Signs[i] times variable
// Images[i]. A sign is 1 or −1, and nil Signs are all 1.
type Permutation struct{ Images, Signs []int }

// String writes the images as a tuple, or the images and the signs as a pair of tuples.
func (p Permutation) String() string {
	if p.Signs == nil {
		return tuple(p.Images)
	}
	return "(" + tuple(p.Images) + ", " + tuple(p.Signs) + ")"
}

func tuple(entries []int) string {
	texts := make([]string, len(entries))
	for i, entry := range entries {
		texts[i] = strconv.Itoa(entry)
	}
	if len(texts) == 1 {
		return "(" + texts[0] + ",)"
	}
	return "(" + strings.Join(texts, ", ") + ")"
}

// Validate returns an error unless p permutes n variables.
func (p Permutation) Validate(n int) error {
	if !slices.Equal(slices.Sorted(slices.Values(p.Images)), permgroup.Identity(n)) {
		return fmt.Errorf("%s is not a permutation: it must have each of 0 to %d once", tuple(p.Images), n-1)
	}
	if p.Signs != nil && (len(p.Signs) != n || slices.ContainsFunc(p.Signs, func(sign int) bool { return sign != 1 && sign != -1 })) {
		return fmt.Errorf("%s are not signs: there must be %d, each 1 or -1", tuple(p.Signs), n)
	}
	return nil
}

// Apply returns the image of a polynomial in as many variables as p permutes.
func (p Permutation) Apply(f poly.Poly) poly.Poly {
	coeffs, terms := make([]field.Element, f.Len()), make([]monomial.Term, f.Len())
	for k := range terms {
		coeffs[k], terms[k] = f.Coeff(k), make(monomial.Term, len(p.Images))
		for i, exponent := range f.Term(k) {
			terms[k][p.Images[i]] = exponent
			if p.Signs != nil && p.Signs[i] < 0 && exponent%2 == 1 {
				coeffs[k] = f.Ring().Field().Neg(coeffs[k])
			}
		}
	}
	return f.Ring().FromTerms(coeffs, terms)
}

// Group is an immutable group of permutations. Its generators may carry signs,
// but it is the group of their Images: signs do not move a weight vector.
type Group struct {
	generators []Permutation
	chain      *permgroup.Chain
}

// NewGroup returns the group that some permutations of n variables generate.
func NewGroup(ctx context.Context, n int, generators []Permutation) (*Group, error) {
	G := trivialGroup(n)
	for _, p := range generators {
		if err := p.Validate(n); err != nil {
			return nil, err
		}
		if err := G.add(ctx, p); err != nil {
			return nil, err
		}
	}
	return G, nil
}

func trivialGroup(n int) *Group { return &Group{chain: permgroup.Trivial(n)} }

func (G *Group) add(ctx context.Context, p Permutation) error {
	G.generators = append(G.generators, p)
	return G.chain.Add(ctx, p.Images)
}

// automorphismsOf returns the group of a structure, acting on its first n points.
func automorphismsOf(ctx context.Context, s *permgroup.Structure, n int) (*Group, error) {
	labeller := permgroup.NewLabeller(nil)
	if err := labeller.Search(ctx, s); err != nil {
		return nil, err
	}
	G := trivialGroup(n)
	// The last ones found move the most points, so that fewer are needed.
	for _, g := range slices.Backward(labeller.Automorphisms()) {
		if G.Contains(g[:n]) {
			continue
		}
		if err := G.add(ctx, Permutation{Images: g[:n:n]}); err != nil {
			return nil, err
		}
	}
	return G, nil
}

// Degree returns the number of variables.
func (G *Group) Degree() int { return G.chain.Degree() }

// Order returns the number of permutations in G.
func (G *Group) Order() *big.Int { return G.chain.Order() }

// Generators returns the permutations that G was made from; they must not be changed.
func (G *Group) Generators() []Permutation { return G.generators }

// Images returns the Images of each generator. A nil group has none.
func (G *Group) Images() (images [][]int) {
	for i := 0; G != nil && i < len(G.generators); i++ {
		images = append(images, G.generators[i].Images)
	}
	return images
}

// Contains reports whether the images are those of a permutation in G.
func (G *Group) Contains(images []int) bool {
	return Permutation{Images: images}.Validate(G.Degree()) == nil && G.chain.Contains(images)
}

// Equal reports whether G and H have the same permutations, whatever their signs.
func (G *Group) Equal(H *Group) bool {
	return G.Degree() == H.Degree() && G.Order().Cmp(H.Order()) == 0 &&
		!slices.ContainsFunc(H.generators, func(p Permutation) bool { return !G.Contains(p.Images) })
}

// CanonicalImage returns the canonical member of the orbit of a set of vectors,
// such as the generators of an initial ideal or the rays of a cone, and the size of
// that orbit. The vectors come in increasing order.
func (G *Group) CanonicalImage(ctx context.Context, vectors [][]int32) (image [][]int32, orbitSize *big.Int, err error) {
	var s permgroup.Structure
	s.Reset(G.Degree())
	for _, v := range vectors {
		if len(v) != G.Degree() {
			return nil, nil, fmt.Errorf("the vector %v needs %d entries", v, G.Degree())
		}
		s.AddVector(v)
	}
	labeller := permgroup.NewLabeller(G.chain)
	if err := labeller.Search(ctx, &s); err != nil {
		return nil, nil, err
	}
	for _, v := range vectors {
		moved := make([]int32, len(v))
		for i, position := range labeller.Labelling() {
			moved[position] = v[i]
		}
		image = append(image, moved)
	}
	slices.SortFunc(image, slices.Compare)
	return image, new(big.Int).Quo(G.Order(), labeller.StabiliserOrder()), nil
}

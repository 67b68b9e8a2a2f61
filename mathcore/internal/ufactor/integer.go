package ufactor

import (
	"iter"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/internal/zpoly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Integer returns the irreducible factors of a squarefree polynomial of positive degree.
// They are primitive, with positive leading coefficients.
func Integer(r zpoly.Ring, f zpoly.Poly) []zpoly.Poly {
	if f = r.Primitive(f); f.Degree() == 1 {
		return []zpoly.Poly{f}
	}
	if f[0].Sign() == 0 {
		return append(Integer(r, f[1:]), zpoly.Poly{f[0], big.NewInt(1)})
	}
	field, factors := fewestFactors(r, f)
	if factors == nil {
		return []zpoly.Poly{f}
	}
	tree, _ := newFactorTree(field, factors)
	c := recombination{adic{r, big.NewInt(int64(field.Field.Size()))}, f, tree, newKnapsack(r.Meter, len(factors))}
	return c.run()
}

// goodImages yields the images of a squarefree f that are squarefree too, and keep both its outer coefficients.
// Small primes make x^p cheap, but the smallest too often divide the discriminant.
func goodImages(r zpoly.Ring, f zpoly.Poly) iter.Seq2[upoly.Ring, upoly.Poly] {
	return func(yield func(upoly.Ring, upoly.Poly) bool) {
		for p := uint32(1<<13 + 1); ; p += 2 {
			if gf.PrimeDivisors(p)[0] != p {
				continue
			}
			field := upoly.NewRing(task.Quiet(r.Context()), gf.Prime(p))
			if image := r.Mod(f, field.Field); len(image) == len(f) && image[0] != 0 && Squarefree(field, image) && !yield(field, field.Monic(image)) {
				return
			}
			r.Step(len(f))
		}
	}
}

// fewestFactors factors f modulo the best of a few primes. It returns no factors
// if their degrees prove f irreducible, as no proper sum of them is common to all primes.
func fewestFactors(r zpoly.Ring, f zpoly.Poly) (best upoly.Ring, factors []upoly.Poly) {
	const tries = 3
	var parts degreeParts
	var possible *big.Int
	tried := 0
	for field, image := range goodImages(r, f) {
		task.Report(r.Context(), "factoring a polynomial of degree %d modulo %d", f.Degree(), field.Field.Size())
		found, sums := distinctDegrees(field, image), big.NewInt(1)
		for _, d := range found.degrees() {
			sums.Or(sums, new(big.Int).Lsh(sums, uint(d)))
		}
		if tried == 0 || len(found.degrees()) < len(parts.degrees()) {
			best, parts = field, found
		}
		if tried == 0 {
			possible = sums
		}
		if possible.And(possible, sums); new(big.Int).Rsh(possible, 1).TrailingZeroBits() == uint(f.Degree()-1) {
			return best, nil
		}
		// With few factors, lifting them is cheaper than another prime.
		if tried++; tried == tries || f.Degree() > 100 && len(parts.degrees()) <= 2*bits.Len(uint(f.Degree())) {
			break
		}
	}
	return best, parts.factors(best)
}

// recombination finds which products of the factors modulo a prime power are f's own.
type recombination struct {
	adic
	f       zpoly.Poly
	tree    *factorTree
	lattice *knapsack
}

func (c *recombination) run() []zpoly.Poly {
	const bitsPerFactor = 2
	for c.modulus.BitLen() < c.f.Lead().BitLen()+bitsPerFactor*c.lattice.factors+bitsPerFeed {
		c.square()
	}
	for patience := 2; ; patience *= 2 {
		task.Report(c.Context(), "recombining %d factors with %d bits, %d candidates left", c.lattice.factors, c.modulus.BitLen(), len(c.lattice.rows))
		leaves := c.tree.leaves()
		if found := c.try(leaves); found != nil {
			return found
		}
		idle, tried := 0, len(c.lattice.classes())
		for residues, bits := range c.congruences(leaves) {
			c.lattice.constrain(residues, c.modulus, bits)
			if classes := len(c.lattice.classes()); classes < tried {
				if found := c.try(leaves); found != nil {
					return found
				}
				idle, tried = 0, classes
			} else if classes == len(c.lattice.rows) {
				if idle++; idle >= patience {
					break // the classes may be right, and only too few digits of the factors known
				}
			}
		}
		c.square()
	}
}

func (c *recombination) square() {
	next := adic{c.Ring, new(big.Int).Mul(c.modulus, c.modulus)}
	c.tree.lift(c.adic, next.reduce(c.Scale(c.f, new(big.Int).ModInverse(c.f.Lead(), next.modulus))))
	c.adic = next
}

// try returns the factors, if each class of the lattice gives one. The largest is found by division, so it needs no precision.
func (c *recombination) try(leaves []zpoly.Poly) []zpoly.Poly {
	classes := c.lattice.classes()
	if len(classes) > len(c.lattice.rows) {
		return nil
	}
	degree := func(class []int) (sum int) {
		for _, i := range class {
			sum += leaves[i].Degree()
		}
		return sum
	}
	slices.SortStableFunc(classes, func(a, b []int) int { return degree(a) - degree(b) })
	var found []zpoly.Poly
	rest := c.f
	for _, class := range classes[:len(classes)-1] {
		g := zpoly.Poly{rest.Lead()}
		for _, i := range class {
			g = c.mul(g, leaves[i])
		}
		for i := range g {
			g[i] = c.symmetric(g[i])
		}
		if g = c.Primitive(g); new(big.Int).Rem(rest[0], g[0]).Sign() != 0 {
			return nil
		}
		var divides bool
		if rest, divides = c.DivExact(rest, g); !divides {
			return nil
		}
		found = append(found, g)
	}
	return append(found, rest)
}

// congruences yields, for each power of x, its coefficients in f·g′/g for the modular factors g, and by how many bits
// their sum over a true factor is below the modulus. The outer coefficients are the smallest, so it works inwards from both ends.
func (c *recombination) congruences(leaves []zpoly.Poly) iter.Seq2[[]*big.Int, int] {
	return func(yield func([]*big.Int, int) bool) {
		var reversed []zpoly.Poly
		for _, g := range leaves {
			reversed = append(reversed, c.reduce(c.Scale(reverse(g), new(big.Int).ModInverse(g[0], c.modulus))))
		}
		ends := []*logarithmicDerivatives{newLogarithmicDerivatives(c.adic, c.f, leaves), newLogarithmicDerivatives(c.adic, reverse(c.f), reversed)}
		for range c.f.Degree() - 1 {
			end := ends[0]
			if ends[1].bound < end.bound {
				end = ends[1]
			}
			spare := c.modulus.BitLen() - 1 - end.bound
			if spare < 2*bits.Len(uint(len(leaves))) || !yield(end.next(), spare) {
				return
			}
		}
	}
}

func reverse(a zpoly.Poly) zpoly.Poly {
	a = slices.Clone(a)
	slices.Reverse(a)
	return a
}

// logarithmicDerivatives gives the coefficients of f·g′/g from the second highest down, by g′/g = Σ p_k/x^(k+1),
// where p_k is the sum of the k-th powers of g's roots.
type logarithmicDerivatives struct {
	adic
	f         zpoly.Poly
	factors   []zpoly.Poly
	powerSums [][]*big.Int
	bound     int // in bits, on the next coefficient for any true factor
}

func newLogarithmicDerivatives(r adic, f zpoly.Poly, factors []zpoly.Poly) *logarithmicDerivatives {
	l := &logarithmicDerivatives{adic: r, f: f, factors: factors, bound: coefficientBound(f, 1)}
	for _, g := range factors {
		l.powerSums = append(l.powerSums, []*big.Int{big.NewInt(int64(g.Degree()))})
	}
	return l
}

func (l *logarithmicDerivatives) next() []*big.Int {
	k := len(l.powerSums[0])
	residues := make([]*big.Int, len(l.factors))
	var product big.Int
	for i, g := range l.factors {
		sum, sums := new(big.Int), l.powerSums[i]
		for j := 1; j <= min(k, g.Degree()); j++ { // Newton's identities
			earlier := big.NewInt(int64(k))
			if j < k {
				earlier = sums[k-j]
			}
			sum.Sub(sum, product.Mul(g[g.Degree()-j], earlier))
		}
		l.powerSums[i], residues[i] = append(sums, sum.Mod(sum, l.modulus)), new(big.Int)
		for j, p := range l.powerSums[i] {
			residues[i].Add(residues[i], product.Mul(l.f[l.f.Degree()-k+j], p))
		}
		residues[i].Mod(residues[i], l.modulus)
		l.Step(k * len(l.modulus.Bits()))
	}
	l.bound = coefficientBound(l.f, k+1)
	return residues
}

// coefficientBound returns the bits of coefficient k from the top of f·g′/g, for any factor g. That is a sum of one
// f/(x − α) for each root, whose coefficient is a polynomial in α by the top of f and one in 1/α by the rest.
// So any radius gives a bound: the first serves the roots within it, and the second the others.
func coefficientBound(f zpoly.Poly, k int) int {
	pivot, widest := f.Degree()-k, 1.0
	for _, a := range f {
		widest = max(widest, float64(a.BitLen()))
	}
	best, low, high := math.Inf(1), -widest-1, widest+1
	for high-low > 1/float64(len(f)) {
		logRadius, sides := (low+high)/2, [2]float64{}
		for i, a := range f {
			if side := min(1, max(0, pivot-i)); a.Sign() != 0 {
				sides[side] = max(sides[side], float64(a.BitLen())+float64(i-pivot)*logRadius)
			}
		}
		if best = min(best, max(sides[0], sides[1])); sides[0] > sides[1] {
			high = logRadius
		} else {
			low = logRadius
		}
	}
	return int(math.Ceil(best + 2*math.Log2(float64(len(f)))))
}

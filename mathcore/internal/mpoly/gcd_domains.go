package mpoly

import (
	"iter"
	"math/big"
	"slices"
	"sync"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

func (Finite) content(_ *abort.Meter, coeffs []uint32) uint32 { return coeffs[0] }

func (Finite) gcd(_, _ uint32) uint32 { return 1 }

// fewestPoints is the size of the least field in which random points are seldom unlucky.
const fewestPoints = 1 << 10

// extensionFor returns the least extension with that many points, or else the largest there is.
func (f Finite) extensionFor(points int64) *gf.Field {
	k := 1
	for size := int64(f.Size()); size < points && size*int64(f.Size()) < 1<<32; size *= int64(f.Size()) {
		k++
	}
	return f.Extend(k)
}

func (f Finite) sample(degree int32) (*gf.Field, func(uint32) uint32) {
	return f.extensionFor(max(fewestPoints, 4*int64(degree))), func(c uint32) uint32 { return c }
}

// guesses works in an extension if the field is small, and in ever larger ones if that does not do.
func (f Finite) guesses(p *problem[uint32]) iter.Seq[Poly[uint32]] {
	const attemptsPerField = 3
	return func(yield func(Poly[uint32]) bool) {
		field, last := f.Field, len(p.bounds)-1
		if last > 0 {
			degree := slices.Max(p.bounds[1:])
			if field, _ = f.sample(degree); int64(field.Size()) < 2*int64(degree) {
				abort.On(errDegreeTooHigh)
			}
		}
		for attempt := 1; ; attempt++ {
			s := newInterpolator(p.Meter, &p.shape, field)
			s.canGrow = int64(field.Size())*int64(f.Size()) < 1<<32
			solution, ok := s.image(last, p.coeffs, &precedent{})
			if ok && slices.Max(solution.Coeffs) < f.Size() && !yield(solution) {
				return
			}
			if s.crowded || attempt%attemptsPerField == 0 {
				field = f.extensionFor(16 * int64(field.Size()))
			}
		}
	}
}

func (Integers) content(m *abort.Meter, coeffs []integer.Int) integer.Int {
	content := coeffs[len(coeffs)-1]
	for _, c := range coeffs {
		m.Step(1 + c.Bits()/4)
		if content = content.GCD(c); content == integer.One {
			break
		}
	}
	if coeffs[0].Sign() < 0 {
		return content.Neg()
	}
	return content
}

func (Integers) gcd(a, b integer.Int) integer.Int { return a.GCD(b) }

func (Integers) sample(int32) (*gf.Field, func(integer.Int) uint32) {
	f := Prime(0)
	return f, func(c integer.Int) uint32 { return c.Mod(f.Residues()) }
}

var primes struct {
	sync.Mutex
	fields []*gf.Field
}

// Prime returns the field of the i-th prime below 2^31, counting down from 0. An
// answer that is proved afterwards needs no primes that the input cannot foresee.
func Prime(i int) *gf.Field {
	primes.Lock()
	defer primes.Unlock()
	for len(primes.fields) <= i {
		p := uint32(1<<31 - 1)
		if known := len(primes.fields); known > 0 {
			p = primes.fields[known-1].Size() - 2
		}
		for !big.NewInt(int64(p)).ProbablyPrime(0) {
			p -= 2
		}
		primes.fields = append(primes.fields, gf.Prime(p))
	}
	return primes.fields[i]
}

// guesses combines solutions modulo primes, and yields whenever the coefficients are well below the modulus.
func (Integers) guesses(p *problem[integer.Int]) iter.Seq[Poly[integer.Int]] {
	const spareBits = 6
	return func(yield func(Poly[integer.Int]) bool) {
		n := len(p.bounds)
		// Mignotte's bound: a modulus beyond it shows that some image was wrong.
		mostBits := min(integer.MostBits(p.coeffs[0]), integer.MostBits(p.coeffs[1])) + integer.MostBits(p.coeffs[2]) + 96
		for k := range n {
			mostBits += int(p.degreeIn(k))
		}
		var earlier precedent
		solution, modulus := Poly[integer.Int]{}, integer.One
		for i := 1; ; i++ {
			f, degree := Prime(i), p.bounds[0]
			var values operands
			for k, coeffs := range p.coeffs {
				values[k] = make([]uint32, len(coeffs))
				for j, c := range coeffs {
					values[k][j] = c.Mod(f.Residues())
					p.Step(1 + c.Bits()/256)
				}
			}
			earlier.system = nil
			image, ok := newInterpolator(p.Meter, &p.shape, f).image(n-1, values, &earlier)
			if p.bounds[0] < degree || modulus.Bits() > mostBits {
				earlier, solution, modulus = precedent{}, Poly[integer.Int]{}, integer.One
			}
			if !ok {
				continue
			}
			step := integer.NewCRT(modulus, f.Residues())
			solution, modulus = p.combine(solution, image, step), step.Product()
			if i%64 == 0 {
				task.Report(p.Context(), "gcd: %d primes", i)
			}
			if integer.MostBits(solution.Coeffs)+spareBits < modulus.Bits() && !yield(solution) {
				return
			}
		}
	}
}

// combine applies the Chinese remainder theorem to each term.
func (p *problem[C]) combine(known Poly[integer.Int], image Poly[uint32], step integer.CRT) Poly[integer.Int] {
	n := len(p.bounds)
	terms := union(known.Exponents, image.Exponents, n)
	coeffs := slices.Clone(align(known, terms, n))
	for i, residue := range align(image, terms, n) {
		coeffs[i] = step.Combine(coeffs[i], residue)
		p.Step(1 + coeffs[i].Bits()/64)
	}
	return Poly[integer.Int]{terms, coeffs}
}

package parametric

import (
	"math/big"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/lift"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// lifted is a vectorPoly modulo a product of primes.
type lifted struct {
	terms   []monomial.Term
	coeffs  [][]integer.Int
	modulus integer.Int
	primes  int
}

func (l *lifted) add(p prime, image vectorPoly) {
	if l.primes++; l.primes == 1 {
		l.terms, l.modulus = image.terms, integer.One
		for _, vector := range image.coeffs {
			l.coeffs = append(l.coeffs, make([]integer.Int, len(vector)))
		}
	}
	step := integer.NewCRT(l.modulus, p.Field.Residues())
	for i, vector := range image.coeffs {
		for j, residue := range vector {
			l.coeffs[i][j] = step.Combine(l.coeffs[i][j], residue)
		}
		p.Step(len(vector) * l.primes)
	}
	l.modulus = step.Product()
}

// polynomials returns the entries of the vector, if all their numbers can be reconstructed.
func (l *lifted) polynomials(m *abort.Meter, r *poly.Ring) (entries []poly.Poly, complete bool) {
	for j := 0; len(l.coeffs) > 0 && j < len(l.coeffs[0]); j++ {
		var coeffs []field.Element
		var terms []monomial.Term
		for i, t := range l.terms {
			if m.Step(1); l.coeffs[i][j].IsZero() {
				continue
			}
			c, found := l.number(m, r.Field(), l.coeffs[i][j])
			if !found {
				return nil, false
			}
			coeffs, terms = append(coeffs, c), append(terms, t)
		}
		entries = append(entries, r.FromTerms(coeffs, terms))
	}
	return entries, true
}

// A number is accepted if it is shorter than the modulus by a margin, in bits. The result is verified, so
// one prime is tried with a narrow margin. With more, it must be so wide that none of a million fractions passes for an integer.
const margin, wideMargin = 9, 28

func (l *lifted) number(m *abort.Meter, k field.Field, residue integer.Int) (c field.Element, found bool) {
	if k != field.QQ || residue.Bits()+wideMargin < l.modulus.Bits() {
		return k.FromBigInt(residue.Big()), true
	}
	if l.primes > 1 {
		n, d, err := lift.Fraction(m.Context(), new(big.Int).Mod(residue.Big(), l.modulus.Big()), l.modulus.Big())
		if abort.On(err); n == nil {
			return c, false
		}
		return abort.Must(k.FromRat(new(big.Rat).SetFrac(n, d))), true
	}
	r0, _ := l.modulus.Small()
	r1, _ := residue.Small()
	for t0, t1 := int64(0), int64(1); r1 != 0; r0, r1, t0, t1 = r1, r0%r1, t1, t0-r0/r1*t1 {
		if quotient := r0 / r1; max(quotient, -quotient)>>margin != 0 {
			return abort.Must(k.FromRat(big.NewRat(r1, t1))), true
		}
	}
	return c, false
}

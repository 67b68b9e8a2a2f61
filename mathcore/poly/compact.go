package poly

import "github.com/starbar-kernel/starbar/mathcore/field"

// compact is a long polynomial over GF(p) whose terms are in a list that it shares with others,
// as the elements of a reduced basis do. A term then takes 8 bytes, and not 16 and 4 for each variable.
type compact struct{ places, residues []uint32 }

const fewestCompactTerms = 32

// FromResidues is FromSorted over GF(p) for the terms at some places of a list, which many
// polynomials may share. The residues lie from 1 to p − 1. It keeps all three slices.
func (r *Ring) FromResidues(terms []int32, places, residues []uint32) Poly {
	p := Poly{ring: r, exponents: terms, compact: &compact{places, residues}}
	if len(places) < fewestCompactTerms {
		return p.plain()
	}
	return p
}

func (c *compact) coeff(i int) field.Element { return field.QQ.FromInt(int64(c.residues[i])) }

// plain returns p with exponents and coefficients of its own, which arithmetic needs.
func (p Poly) plain() Poly {
	if p.compact == nil {
		return p
	}
	return p.expanded()
}

func (p Poly) expanded() Poly {
	q := p.ring.withRoom(p.Len())
	for i := range p.Len() {
		q.push(p.Coeff(i), p.Term(i))
	}
	return q
}

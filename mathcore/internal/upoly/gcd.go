package upoly

import "slices"

// halfGCDBase is the length below which the recursion of the half-gcd takes plain steps.
const halfGCDBase = 256

// GCD returns the monic greatest common divisor, or zero if both are zero.
func (r Ring) GCD(a, b Poly) Poly { return r.GCDInPlace(slices.Clone(a), slices.Clone(b)) }

// GCDInPlace is GCD that overwrites its operands, and for short ones allocates nothing.
func (r Ring) GCDInPlace(a, b Poly) Poly {
	if len(a) < len(b) {
		a, b = b, a
	}
	for len(b) >= r.from().halfGCD {
		a, b = b, r.Rem(a, b)
		a, b = r.apply(r.halfGCD(a, b), a, b)
	}
	return r.euclid(a, b)
}

func (r Ring) euclid(a, b Poly) Poly {
	for len(b) > 0 {
		a, b = b, r.divideInPlace(a, b)
	}
	if len(a) > 0 {
		r.Field.Scale(a, r.Field.Inv(a.Lead()))
	}
	return a
}

// ExtendedGCD returns the monic greatest common divisor g = s·a + t·b, with s and t of the least degrees.
func (r Ring) ExtendedGCD(a, b Poly) (g, s, t Poly) {
	steps := identity
	for len(b) > 0 {
		if steps, a, b = r.step(steps, a, b); len(a) >= halfGCDBase {
			half := r.halfGCD(a, b)
			a, b = r.apply(half, a, b)
			steps = r.compose(half, steps)
		}
	}
	if len(a) == 0 {
		return nil, nil, nil
	}
	inverse := r.Field.Inv(a.Lead())
	return r.Scale(a, inverse), r.Scale(steps[0][0], inverse), r.Scale(steps[0][1], inverse)
}

// transition takes two successive remainders of Euclid's algorithm to two later ones.
type transition [2][2]Poly

var identity = transition{{{1}, nil}, {nil, {1}}}

func (r Ring) apply(m transition, a, b Poly) (Poly, Poly) {
	return r.Add(r.Mul(m[0][0], a), r.Mul(m[0][1], b)), r.Add(r.Mul(m[1][0], a), r.Mul(m[1][1], b))
}

func (r Ring) compose(second, first transition) (m transition) {
	for column := range 2 {
		m[0][column], m[1][column] = r.apply(second, first[0][column], first[1][column])
	}
	return m
}

// step divides once, and adds that to the transition.
func (r Ring) step(m transition, a, b Poly) (transition, Poly, Poly) {
	quotient, remainder := r.DivMod(a, b)
	return transition{m[1], {r.Sub(m[0][0], r.Mul(quotient, m[1][0])), r.Sub(m[0][1], r.Mul(quotient, m[1][1]))}}, b, remainder
}

// halfGCD returns the transition from a and b, of lower degree, to the two remainders whose degrees
// lie on either side of half that of a. The quotients up to there depend only on the upper halves.
func (r Ring) halfGCD(a, b Poly) transition {
	half, m := len(a)/2, identity
	if len(a) < halfGCDBase || len(b) <= half {
		for len(b) > half {
			m, a, b = r.step(m, a, b)
		}
		return m
	}
	m = r.halfGCD(a.High(half), b.High(half))
	if a, b = r.apply(m, a, b); len(b) <= half {
		return m
	}
	m, a, b = r.step(m, a, b)
	shift := 2*half - a.Degree()
	return r.compose(r.halfGCD(a.High(shift), b.High(shift)), m)
}

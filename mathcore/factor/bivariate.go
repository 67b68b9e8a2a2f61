package factor

import (
	"encoding/binary"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/ufactor"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
)

// series is a polynomial or a truncated power series in y, whose coefficients are polynomials in x.
type series []upoly.Poly

// transposed exchanges x and y.
func (s series) transposed() series {
	width := 0
	for _, a := range s {
		width = max(width, len(a))
	}
	all, t := make([]uint32, width*len(s)), make(series, width)
	for k, a := range s {
		for i, c := range a {
			all[i*len(s)+k] = c
		}
	}
	for i := range t {
		t[i] = upoly.Trim(all[i*len(s) : (i+1)*len(s) : (i+1)*len(s)])
	}
	return t
}

func (s series) mapped(f func(upoly.Poly) upoly.Poly) series {
	image := make(series, len(s))
	for i, a := range s {
		image[i] = f(a)
	}
	return image
}

// convolution returns the coefficient of y^k in s·t, of which missing coefficients count as zero.
func convolution(r upoly.Ring, s, t series, k int) upoly.Poly {
	var sum []uint32
	for i := max(0, k-len(t)+1); i <= min(k, len(s)-1); i++ {
		a, b := s[i], t[k-i]
		if len(a) > len(b) {
			a, b = b, a
		}
		if len(a) == 0 {
			continue
		}
		sum = append(sum, make([]uint32, max(0, len(a)+len(b)-1-len(sum)))...)
		const short = 4
		if len(a) > short && r.Field.Degree() == 1 { // only there is a product faster than its rows
			a, b = upoly.Poly{1}, r.Mul(a, b)
		}
		for j, c := range a {
			r.Field.AddMul(sum[j:], b, c)
		}
		r.Step(len(b))
	}
	return upoly.Trim(sum)
}

// translated returns a(y + c).
func translated(r upoly.Ring, a upoly.Poly, c uint32) upoly.Poly {
	sum, previous := make([]uint32, len(a)), make([]uint32, len(a))
	for i, coefficient := range slices.Backward(a) {
		sum, previous = previous, sum
		known := previous[:len(a)-1-i]
		sum[0] = coefficient
		copy(sum[1:], known)
		r.Field.AddMul(sum, known, c)
		r.Step(len(known))
	}
	return sum
}

// bivariate is a polynomial in x and y, moved so that the point at which its factors are known is y = 0.
type bivariate struct {
	upoly.Ring
	point   uint32
	byX     series // the coefficients of the powers of x, as polynomials in y
	leading upoly.Poly
	degree  int // in y
}

func newBivariate(r upoly.Ring, byX series, point uint32) *bivariate {
	b := &bivariate{Ring: r, point: point, byX: byX.mapped(func(a upoly.Poly) upoly.Poly { return translated(r, a, point) })}
	for _, a := range byX {
		b.degree = max(b.degree, a.Degree())
	}
	b.leading = b.byX[len(byX)-1]
	return b
}

// lift is Hensel's lemma, one power of y at a time. It returns the monic factors modulo y^precision that
// begin with the given ones, or nil if those have a common root or the leading coefficient vanishes.
func (b *bivariate) lift(factors []upoly.Poly, precision int) []series {
	if len(b.leading) == 0 || b.leading[0] == 0 {
		return nil
	}
	b.Reserve(precision*len(b.byX), 4*(len(factors)+2))
	inverse := upoly.Trim(b.InverseSeries(b.leading, precision))
	monic := b.byX.mapped(func(a upoly.Poly) upoly.Poly { return b.Mul(a, inverse).Low(precision) }).transposed()
	monic = append(monic, make(series, precision-len(monic))...)

	lifted, products := make([]series, len(factors)), make([]series, len(factors)) // products[i] is that of lifted[:i+1]
	moduli, partialFractions := make([]*upoly.Modulus, len(factors)), make([]upoly.Poly, len(factors))
	product := upoly.Poly{1}
	for i, g := range factors {
		g = b.Monic(g)
		product, moduli[i] = b.Mul(product, g), b.Modulus(g)
		lifted[i], products[i] = series{g}, series{product}
		var common upoly.Poly
		if common, partialFractions[i], _ = b.ExtendedGCD(moduli[i].Rem(b.Quo(monic[0], g)), g); common.Degree() != 0 {
			return nil
		}
	}
	for k := 1; k < precision; k++ {
		products[0] = append(products[0], nil)
		for i := 1; i < len(factors); i++ {
			products[i] = append(products[i], convolution(b.Ring, products[i-1], lifted[i], k))
		}
		defect := b.Sub(monic[k], products[len(factors)-1][k])
		var change upoly.Poly
		for i, m := range moduli {
			step := m.Mul(m.Rem(defect), partialFractions[i])
			lifted[i] = append(lifted[i], step)
			if i == 0 {
				change = step
			} else if i < len(factors)-1 {
				change = b.Add(b.Mul(change, lifted[i][0]), b.Mul(products[i-1][0], step))
			}
			products[i][k] = b.Add(products[i][k], change) // the last product is not read again
		}
	}
	return lifted
}

// polynomials returns the primitive polynomials, by powers of x and in the first coordinates, that the monic
// series are multiples of. If the series come from no polynomials, their degrees all but surely show it: then it returns nil.
func (b *bivariate) polynomials(lifted []series) []series {
	var factors []series
	degrees := 0
	for _, g := range lifted {
		byX := g.transposed().mapped(func(a upoly.Poly) upoly.Poly { return b.Mul(a, b.leading).Low(b.degree + 1) })
		content, degree := b.leading, 0
		for _, a := range byX {
			if degree = max(degree, a.Degree()); content.Degree() > 0 {
				content = b.GCD(content, a)
			}
		}
		degrees += degree - content.Degree()
		factors = append(factors, byX.mapped(func(a upoly.Poly) upoly.Poly { return translated(b.Ring, b.Quo(a, content), b.Field.Neg(b.point)) }))
	}
	if len(lifted) == 0 || degrees != b.degree {
		return nil
	}
	return factors
}

// recombine groups the irreducible factors at y = 0 into the images of b's own factors, or returns nil if b has a content.
//
// For a true factor g, the logarithmic derivative b·g′/g is the sum of those of its series, and has no higher degree
// in y than b. These linear equations leave only the true factors (Belabas, van Hoeij, Klüners and Steel, 2009).
func (b *bivariate) recombine(factors []upoly.Poly) []upoly.Poly {
	whole := b.byX.transposed()
	for extra := 2; extra <= 4*len(b.byX)*(b.degree+1); extra *= 2 {
		lifted := b.lift(factors, b.degree+1+extra)
		solutions := identity(len(factors))
		tails := make([]series, len(lifted))
		for i, g := range lifted {
			tails[i] = b.logarithmicTail(whole, g)
		}
		for k := range extra {
			for j := range b.byX {
				equation := make([]uint32, len(tails))
				for i, tail := range tails {
					if j < len(tail[k]) {
						equation[i] = tail[k][j]
					}
				}
				solutions = b.satisfying(solutions, equation)
			}
		}
		if merged := b.merged(factors, solutions); len(merged) == 1 || merged != nil && b.polynomials(b.lift(merged, b.degree+1)) != nil {
			return merged
		}
	}
	return nil
}

// logarithmicTail returns the coefficients of whole·g′/g beyond the degree of whole.
func (b *bivariate) logarithmicTail(whole, g series) series {
	var cofactor, tail series
	derivative := g.mapped(b.Derivative)
	for k := range g {
		var coefficient upoly.Poly
		if k < len(whole) {
			coefficient = whole[k]
		}
		cofactor = append(cofactor, b.Quo(b.Sub(coefficient, convolution(b.Ring, cofactor, g, k)), g[0]))
		if k > b.degree {
			tail = append(tail, convolution(b.Ring, cofactor, derivative, k))
		}
	}
	return tail
}

func identity(n int) [][]uint32 {
	rows := make([][]uint32, n)
	for i := range rows {
		rows[i] = make([]uint32, n)
		rows[i][i] = 1
	}
	return rows
}

// satisfying returns a basis of those combinations of the rows that satisfy one more equation.
func (b *bivariate) satisfying(rows [][]uint32, equation []uint32) [][]uint32 {
	b.Step(len(rows) * len(equation))
	i := slices.IndexFunc(rows, func(row []uint32) bool { return b.Field.Dot(row, equation) != 0 })
	if i < 0 {
		return rows
	}
	pivot := rows[i]
	b.Field.Scale(pivot, b.Field.Inv(b.Field.Dot(pivot, equation)))
	rows = slices.Delete(rows, i, i+1)
	for _, row := range rows[i:] {
		b.Field.AddMul(row, pivot, b.Field.Neg(b.Field.Dot(row, equation)))
	}
	return rows
}

// merged multiplies the factors that no solution tells apart, or returns nil while that leaves more than there are solutions.
func (b *bivariate) merged(factors []upoly.Poly, solutions [][]uint32) []upoly.Poly {
	classes := ufactor.EqualColumns(len(factors), func(key []byte, i int) []byte {
		for _, row := range solutions {
			key = binary.LittleEndian.AppendUint32(key, row[i])
		}
		return key
	})
	if len(classes) > len(solutions) {
		return nil
	}
	return products(b.Ring, factors, classes)
}

func products(r upoly.Ring, factors []upoly.Poly, classes [][]int) []upoly.Poly {
	all := make([]upoly.Poly, len(classes))
	for k, class := range classes {
		all[k] = upoly.Poly{1}
		for _, i := range class {
			all[k] = r.Mul(all[k], factors[i])
		}
	}
	return all
}

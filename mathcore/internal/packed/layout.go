// Package packed has the terms of the engine: exponent vectors packed into
// machine words, so that one operation acts on many variables, and hash tables
// that number them.
package packed

import (
	"math/big"
	"math/bits"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Term is a packed exponent vector. Each variable has a field of 8, 16 or 32
// bits whose top bit, the guard, is zero: a product that sets it has overflowed,
// and a subtraction borrows it instead of disturbing the next field.
type Term []uint64

// Layout says where the exponents are, and how terms compare. The variable that
// breaks ties first has the highest field of the first word.
type Layout struct {
	variables []int // by field
	width     int   // of a field
	words     int
	guards    uint64

	weights  []int64 // the order's first row by field, if it has one that cannot overflow
	graded   bool
	reversed bool
	general  func(t, u monomial.Term) int // only for orders that the three above do not describe
}

const (
	narrowest = 8
	widest    = 32
	// shortWords is the least length of a term, and the one that the loops are unrolled for.
	shortWords = 2
)

// NewLayout returns the narrowest layout for the order.
func NewLayout(ranking monomial.Ranking, order monomial.Order) *Layout {
	rows, tie := order.Split()
	n := len(ranking)
	l := &Layout{variables: make([]int, n)}
	l.graded, l.reversed = !tie.Equal(monomial.Lex), tie.Equal(monomial.GRevLex)
	for k, v := range ranking {
		if !l.reversed {
			k = n - 1 - k
		}
		l.variables[k] = v
	}
	if len(rows) > 0 {
		l.weights = l.smallWeights(rows[0])
		if len(rows) > 1 || l.weights == nil {
			l.general = order.Comparer(ranking)
		}
	}
	l.setWidth(narrowest)
	return l
}

func (l *Layout) smallWeights(row []*big.Int) []int64 {
	weights := make([]int64, len(row))
	for k, v := range l.variables {
		if row[v].BitLen()+bits.Len(uint(len(row))) > 32 {
			return nil
		}
		weights[k] = row[v].Int64()
	}
	return weights
}

func (l *Layout) setWidth(width int) {
	l.width, l.words, l.guards = width, max(shortWords, (len(l.variables)*width+63)/64), 0
	for bit := width - 1; bit < 64; bit += width {
		l.guards |= 1 << bit
	}
}

// Wider returns the layout with fields twice as wide, or monomial.ErrOverflow.
func (l *Layout) Wider() (*Layout, error) {
	if l.width == widest {
		return nil, monomial.ErrOverflow
	}
	wider := *l
	wider.setWidth(2 * l.width)
	return &wider, nil
}

// NumVars returns the number of variables.
func (l *Layout) NumVars() int { return len(l.variables) }

// Words returns the length of a term.
func (l *Layout) Words() int { return l.words }

// One returns a new term, equal to 1.
func (l *Layout) One() Term { return make(Term, l.words) }

// Pack writes the exponents into t, and reports whether they fit.
func (l *Layout) Pack(t Term, exponents monomial.Term) bool {
	clear(t)
	var all int32
	for k, v := range l.variables {
		bit := k * l.width
		t[bit>>6] |= uint64(exponents[v]) << (64 - l.width - bit&63)
		all |= exponents[v]
	}
	return all>>(l.width-1) == 0
}

// Unpack is the inverse of Pack.
func (l *Layout) Unpack(exponents monomial.Term, t Term) {
	for k, v := range l.variables {
		exponents[v] = int32(l.field(t, k))
	}
}

func (l *Layout) field(t Term, k int) int64 {
	bit := k * l.width
	return int64(t[bit>>6] << (bit & 63) >> ((64 - l.width) & 63))
}

// Degree returns the sum of the exponents.
func (l *Layout) Degree(t Term) int64 {
	const evenBytes, evenPairs = 0x00ff00ff00ff00ff, 0x0000ffff0000ffff
	var degree uint64
	for _, word := range t {
		if l.width <= 8 {
			word = word&evenBytes + word>>8&evenBytes
		}
		if l.width <= 16 {
			word = word&evenPairs + word>>16&evenPairs
		}
		degree += word&(1<<32-1) + word>>32
	}
	return int64(degree)
}

// Mask has, for a divisor of t, no bit that it lacks for t. Each variable's share
// of the bits counts its exponent in unary. It is the same at every width.
func (l *Layout) Mask(t Term) uint64 {
	share := max(1, 64/len(l.variables))
	var mask uint64
	for k := range l.variables {
		mask |= (1<<min(l.field(t, k), int64(share)) - 1) << (k * share & 63)
	}
	return mask
}

// Divides reports whether u is a multiple of t.
func (l *Layout) Divides(t, u Term) bool {
	for i, word := range t {
		if (u[i]-word)&l.guards != 0 {
			return false
		}
	}
	return true
}

// excess is max(a − b, 0) in each field.
func (l *Layout) excess(a, b uint64) uint64 {
	difference := (a | l.guards) - b
	kept := difference & l.guards
	return difference & (kept - kept>>((l.width-1)&63))
}

// Quotient sets q to t / gcd(t, u).
func (l *Layout) Quotient(q, t, u Term) {
	for i := range q {
		q[i] = l.excess(t[i], u[i])
	}
}

// LCM sets m to the least common multiple of t and u.
func (l *Layout) LCM(m, t, u Term) {
	for i := range m {
		m[i] = u[i] + l.excess(t[i], u[i])
	}
}

// IsLCM reports whether m is the least common multiple of t and u.
func (l *Layout) IsLCM(m, t, u Term) bool {
	for i, word := range m {
		if word != u[i]+l.excess(t[i], u[i]) {
			return false
		}
	}
	return true
}

// MarkVariables fills, in marks, the field of each variable of a squarefree term.
func (l *Layout) MarkVariables(marks, t Term) {
	for i, word := range t {
		marks[i] |= word<<(l.width-1) - word
	}
}

// Meets reports whether t has a variable that is marked.
func (t Term) Meets(marks Term) bool {
	var common uint64
	for i, word := range t {
		common |= word & marks[i]
	}
	return common != 0
}

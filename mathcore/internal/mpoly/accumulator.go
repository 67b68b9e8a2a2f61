package mpoly

import (
	"math"
	"math/big"

	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
)

// accumulator is an array of cells, each a sum of products a[i]·b[j] of the
// coefficients of two factors. It is the only part of a product, a quotient or a
// power that depends on how coefficients are stored.
type accumulator[C any] interface {
	// addTile adds each product to the cell at the sum of its factors' places.
	addTile(a, b strip)
	// addPairs adds the products to cell 0.
	addPairs(pairs []pair)
	// take returns the sum in a cell, and empties it.
	take(cell int) C
}

// pair stands for the product of the i-th term of one factor and the j-th of the other.
type pair struct{ i, j int32 }

// strip is at least one of the consecutive terms of a factor, with their places in an array, which descend.
type strip struct {
	first  int
	places []uint32
}

// precision says how an accumulator keeps its sums. Each holds whatever those before it do.
type precision int

const (
	oneWord precision = iota
	twoWords
	bigIntegers
	anyCoefficients
)

// factor is the coefficients of a polynomial, in the forms that accumulators read.
type factor[C any] struct {
	domain    Domain[C]
	coeffs    []C
	precision precision // the least that can take them; oneWord if each is in words
	words     []int64
	squares   float64 // the sum of the squares of the words
	bits      int     // of the largest coefficient
}

func newFactor[C any](d Domain[C], coeffs []C) *factor[C] {
	f := &factor[C]{domain: d, coeffs: coeffs, words: make([]int64, 0, len(coeffs))}
	for _, c := range coeffs {
		f.note(c)
	}
	return f
}

// push adds a coefficient to a factor that is being found.
func (f *factor[C]) push(c C) {
	f.coeffs = append(f.coeffs, c)
	f.note(c)
}

func (f *factor[C]) note(c C) {
	n, lifts := f.domain.Lift(c)
	word, small := n.Small()
	switch {
	case !lifts:
		f.precision, f.bits = anyCoefficients, max(f.bits, f.domain.Bits(c))
	case !small:
		f.precision = max(f.precision, bigIntegers)
	}
	f.words, f.squares, f.bits = append(f.words, word), f.squares+float64(word)*float64(word), max(f.bits, n.Bits())
}

func (f *factor[C]) big(i int, room *big.Int) *big.Int {
	n, _ := f.domain.Lift(f.coeffs[i])
	return n.View(room)
}

// precisionFor bounds each sum by the Cauchy–Schwarz inequality, with a bit to spare for rounding.
func precisionFor[C any](a, b *factor[C]) precision {
	switch bound := math.Sqrt(a.squares * b.squares); {
	case a.precision != oneWord || b.precision != oneWord:
		return max(a.precision, b.precision)
	case bound < 1<<62:
		return oneWord
	case bound < 1<<126:
		return twoWords
	}
	return bigIntegers
}

// productCost is about how many nanoseconds an accumulator takes for one product.
func productCost[C any](p precision, a, b *factor[C]) float64 {
	return [...]float64{0.5, 1, 20, 20}[p] + float64(a.bits/64)*float64(b.bits/64) + float64((a.bits+b.bits)/128)
}

func newAccumulator[C any](p precision, a, b *factor[C], cells int) accumulator[C] {
	switch p {
	case oneWord:
		return &wordSums[C]{a, b, make([]int64, cells)}
	case twoWords:
		return &wideSums[C]{a, b, make([]wide, cells)}
	case bigIntegers:
		return &bigSums[C]{a: a, b: b, cells: make([]big.Int, cells)}
	}
	return &plainSums[C]{a, b, make([]C, cells)}
}

type wordSums[C any] struct {
	a, b  *factor[C]
	cells []int64
}

func (s *wordSums[C]) addTile(a, b strip) {
	scatter(scatterWords, s.cells, a.places, b.places, s.a.words[a.first:], s.b.words[b.first:])
}

func (s *wordSums[C]) addPairs(pairs []pair) {
	for _, p := range pairs {
		s.cells[0] += s.a.words[p.i] * s.b.words[p.j]
	}
}

func (s *wordSums[C]) take(cell int) (sum C) {
	if s.cells[cell] != 0 {
		sum, s.cells[cell] = s.a.domain.FromInteger(integer.New(s.cells[cell])), 0
	}
	return sum
}

type wideSums[C any] struct {
	a, b  *factor[C]
	cells []wide
}

func (s *wideSums[C]) addTile(a, b strip) {
	scatter(scatterWide, s.cells, a.places, b.places, s.a.words[a.first:], s.b.words[b.first:])
}

func (s *wideSums[C]) addPairs(pairs []pair) {
	for _, p := range pairs {
		s.cells[0].addProduct(s.a.words[p.i], s.b.words[p.j])
	}
}

func (s *wideSums[C]) take(cell int) (sum C) {
	if w := s.cells[cell]; w != (wide{}) {
		sum, s.cells[cell] = s.a.domain.FromInteger(integer.FromWide(int64(w.high), w.low)), wide{}
	}
	return sum
}

type bigSums[C any] struct {
	a, b          *factor[C]
	cells         []big.Int
	x, y, product big.Int
}

func (s *bigSums[C]) add(cell *big.Int, i, j int) {
	cell.Add(cell, s.product.Mul(s.a.big(i, &s.x), s.b.big(j, &s.y)))
}

func (s *bigSums[C]) addTile(a, b strip) {
	for i, offset := range a.places {
		for j, place := range b.places {
			s.add(&s.cells[offset+place], a.first+i, b.first+j)
		}
	}
}

func (s *bigSums[C]) addPairs(pairs []pair) {
	for _, p := range pairs {
		s.add(&s.cells[0], int(p.i), int(p.j))
	}
}

func (s *bigSums[C]) take(cell int) (sum C) {
	if n := &s.cells[cell]; n.Sign() != 0 {
		sum = s.a.domain.FromInteger(integer.FromBig(new(big.Int).Set(n)))
		n.SetInt64(0)
	}
	return sum
}

type plainSums[C any] struct {
	a, b  *factor[C]
	cells []C
}

func (s *plainSums[C]) add(cell *C, i, j int) {
	*cell = s.a.domain.Add(*cell, s.a.domain.Mul(s.a.coeffs[i], s.b.coeffs[j]))
}

func (s *plainSums[C]) addTile(a, b strip) {
	for i, offset := range a.places {
		for j, place := range b.places {
			s.add(&s.cells[offset+place], a.first+i, b.first+j)
		}
	}
}

func (s *plainSums[C]) addPairs(pairs []pair) {
	for _, p := range pairs {
		s.add(&s.cells[0], int(p.i), int(p.j))
	}
}

func (s *plainSums[C]) take(cell int) (sum C) {
	sum, s.cells[cell] = s.cells[cell], sum
	return sum
}

package formats

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// system is what Singular and Macaulay2, whose files are programs, ask of names.
type system struct {
	name, comment string
	allowed       func() *regexp.Regexp
	reserved      func() []string
	// suffix makes a reserved name an ordinary one.
	suffix string
}

// spell gives each name that the system reserves a free one.
func (s system) spell(ring *poly.Ring) (names spelling, changes []string) {
	all := slices.Concat(ring.Names(), ring.Field().Names())
	for i, name := range all {
		if slices.Contains(s.reserved(), name) {
			free := name + s.suffix
			for slices.Contains(all, free) {
				free += s.suffix
			}
			all[i], changes = free, append(changes, name+" as "+free)
		}
	}
	return spelling{all[:ring.NumVars()], all[ring.NumVars():]}, changes
}

// Respelt says which of a ring's names a file of the format must write otherwise, each as in "gcd as gcd_".
func Respelt(ring *poly.Ring, format Format) (changes []string) {
	if s, ok := map[Format]system{Singular: singularSystem, Macaulay2: macaulay2System}[format]; ok {
		_, changes = s.spell(ring)
	}
	return changes
}

// namesFor returns the ring's names in the system, and notes in the file those that differ.
func (w *writer) namesFor(s system, ring *poly.Ring) (spelling, error) {
	names, changes := s.spell(ring)
	if changes != nil {
		w.printf("%s %s reserves some names, so this file writes %s.\n", s.comment, s.name, strings.Join(changes, ", "))
	}
	return names, checkNames(slices.Concat(names.variables, names.parameters), s.allowed(), s.name)
}

// unused returns a name for the ring, the ideal or the matrix that is none of the ring's own.
func (s spelling) unused(letter string) string {
	name := letter
	for i := 0; slices.Contains(s.variables, name) || slices.Contains(s.parameters, name); i++ {
		name = fmt.Sprint(letter, i)
	}
	return name
}

// orderSpelling is how a system writes the blocks of a term order.
type orderSpelling struct{ weights, lex, grevlex string }

// blocks writes a ring's order as rows of weights and a tie-break.
func (s orderSpelling) blocks(ring *poly.Ring) (string, error) {
	var blocks []string
	for _, row := range weightsOf(ring) {
		var entries []string
		for _, weight := range largestFirst(ring, row) {
			if weight.BitLen() > 31 {
				return "", errors.New("the order's weights must be below 2^31 for Singular and Macaulay2")
			}
			entries = append(entries, weight.String())
		}
		blocks = append(blocks, fmt.Sprintf(s.weights, strings.Join(entries, ",")))
	}
	switch _, tie := ring.Order().Split(); {
	case tie.Equal(monomial.GRevLex):
		blocks = append(blocks, s.grevlex)
	case tie.Equal(monomial.GrLex):
		blocks = append(blocks, fmt.Sprintf(s.weights, strings.Repeat("1,", ring.NumVars()-1)+"1"), s.lex)
	default:
		blocks = append(blocks, s.lex)
	}
	return strings.Join(blocks, ", "), nil
}

// weightsOf returns the rows of weights of a ring's order, each divided by its greatest common divisor.
func weightsOf(ring *poly.Ring) (rows [][]*big.Int) {
	weights, _ := ring.Order().Split()
	for _, row := range weights {
		divisor, primitive := new(big.Int), make([]*big.Int, len(row))
		for _, weight := range row {
			divisor.GCD(nil, nil, divisor, weight)
		}
		if divisor.Sign() == 0 {
			continue
		}
		for v, weight := range row {
			primitive[v] = new(big.Int).Quo(weight, divisor)
		}
		rows = append(rows, primitive)
	}
	return rows
}

// heaviest returns the largest degree or weight, in size, of a variable or of a term of the polynomials.
// Both systems keep those in a machine word with the exponents. The weights must be below 2^31.
func heaviest(ring *poly.Ring, polys []poly.Poly) float64 {
	rows := append(weightsOf(ring), monomial.Weights(slices.Repeat([]int64{1}, ring.NumVars())...))
	var largest float64
	for _, row := range rows {
		for _, weight := range row {
			largest = max(largest, math.Abs(float64(weight.Int64())))
		}
		for _, f := range polys {
			for i := range f.Len() {
				var above, below float64
				for v, e := range f.Term(i) {
					product := float64(e) * float64(row[v].Int64())
					above, below = above+max(product, 0), below+max(-product, 0)
				}
				largest = max(largest, above, below)
			}
		}
	}
	return largest
}

// entries writes the rows of a matrix with a text between them.
func (w *writer) entries(m PolyMatrix, names spelling, betweenRows string) {
	for k, entry := range m.Entries() {
		switch {
		case k%m.NumColumns() > 0:
			w.print(",")
		case k > 0:
			w.print(betweenRows)
		}
		w.polynomial(entry, 0, names)
	}
}

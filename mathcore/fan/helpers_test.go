package fan

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/marked"
	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

const letters = "abcdefghijklmnopqrstuvwxyz"

// newRing returns a ring in the first n letters; p = 0 is QQ.
func newRing(t testing.TB, p int64, n int) *poly.Ring {
	k := field.QQ
	if p != 0 {
		var err error
		k, err = field.GF(p)
		require.NoError(t, err)
	}
	ring, err := poly.NewRing(k, strings.Split(letters[:n], ""), poly.Descending, monomial.GRevLex)
	require.NoError(t, err)
	return ring
}

var summand = regexp.MustCompile(`([+-]?)([^+-]+)`)

// parse reads a sum of products, and marks the first.
func parse(t testing.TB, ring *poly.Ring, text string) Marked {
	var coeffs []field.Element
	var terms []monomial.Term
	for _, match := range summand.FindAllStringSubmatch(strings.Join(strings.Fields(text), ""), -1) {
		c, _ := new(big.Rat).SetString(match[1] + "1")
		term := make(monomial.Term, ring.NumVars())
		for factor := range strings.SplitSeq(match[2], "*") {
			if number, ok := new(big.Rat).SetString(factor); ok {
				c.Mul(c, number)
				continue
			}
			name, power, _ := strings.Cut(factor, "^")
			exponent, err := strconv.Atoi(power)
			if err != nil {
				exponent = 1
			}
			term[slices.Index(ring.Names(), name)] += int32(exponent)
		}
		coeff, err := ring.Field().FromRat(c)
		require.NoError(t, err)
		coeffs, terms = append(coeffs, coeff), append(terms, term)
	}
	return Marked{ring.FromTerms(coeffs, terms), terms[0]}
}

func idealIn(t testing.TB, ring *poly.Ring, generators string) *groebner.Ideal {
	var polys []poly.Poly
	for text := range strings.SplitSeq(generators, ",") {
		polys = append(polys, parse(t, ring, text).Poly)
	}
	return groebner.NewIdeal(ring, polys)
}

func ideal(t testing.TB, n int, generators string) *groebner.Ideal {
	return idealIn(t, newRing(t, 0, n), generators)
}

// codeIdeal takes the rows of a generator matrix over GF(p) as words of digits.
func codeIdeal(t testing.TB, p int, rows string) *groebner.Ideal {
	words := strings.Fields(rows)
	var generators []string
	for k := range words[0] {
		generators = append(generators, fmt.Sprintf("%c^%d-1", letters[k], p))
	}
	for _, word := range words {
		product := "1"
		for k, digit := range word {
			product += fmt.Sprintf("*%c^%c", letters[k], digit)
		}
		generators = append(generators, product+"-1")
	}
	return ideal(t, len(words[0]), strings.Join(generators, ","))
}

// minors returns the ideal of the 2×2 minors of a matrix of variables, given by rows.
func minors(t testing.TB, n int, matrix string) *groebner.Ideal {
	var generators []string
	rows := strings.Fields(matrix)
	for i, upper := range rows {
		for _, lower := range rows[:i] {
			for k := range upper {
				for l := range k {
					generators = append(generators, fmt.Sprintf("%c*%c-%c*%c", upper[k], lower[l], upper[l], lower[k]))
				}
			}
		}
	}
	return ideal(t, n, strings.Join(generators, ","))
}

// grassmannian returns the ideal of the Plücker relations among the 2×2 minors of a 2×n matrix.
func grassmannian(t testing.TB, n int) *groebner.Ideal {
	p := func(i, j int) byte { return letters[j*(j-1)/2+i] }
	var generators []string
	for l := range n {
		for _, triple := range triples(l) {
			i, j, k := triple[0], triple[1], triple[2]
			generators = append(generators, fmt.Sprintf("%c*%c-%c*%c+%c*%c", p(i, j), p(k, l), p(i, k), p(j, l), p(i, l), p(j, k)))
		}
	}
	return ideal(t, n*(n-1)/2, strings.Join(generators, ","))
}

func normalCurve(t testing.TB, degree int) *groebner.Ideal {
	return minors(t, degree+1, letters[:degree]+" "+letters[1:degree+1])
}

const (
	thesisIdeal     = "a^2-b, a*c-b^2+b*c"
	sturmfelsIdeal  = "a^5+b^3+c^2-1, a^2+b^2+c-1, a^6+b^5+c^3-1"
	katsura3        = "a+2*b+2*c+2*d-1, a^2+2*b^2+2*c^2+2*d^2-a, 2*a*b+2*b*c+2*c*d-b, b^2+2*a*c+2*b*d-c"
	cyclic4         = "a+b+c+d, a*b+b*c+c*d+d*a, a*b*c+b*c*d+c*d*a+d*a*b, a*b*c*d-1"
	hamming         = "1000110 0100101 0010111 0001011"
	extendedHamming = "10001101 01001011 00101110 00010111"
)

// randomIdeal has count generators of up to the given number of terms, with
// exponents up to largest.
func randomIdeal(t testing.TB, r *rand.Rand, ring *poly.Ring, count, terms, largest int) *groebner.Ideal {
	generators := make([]string, count)
	for i := range generators {
		for range max(terms-r.IntN(8)/7, 1) {
			generators[i] += []string{"+1", "-1", "+2", "-3"}[r.IntN(4)]
			for _, name := range ring.Names() {
				generators[i] += fmt.Sprintf("*%s^%d", name, max(0, r.IntN(largest+2)-1))
			}
		}
	}
	return idealIn(t, ring, strings.Join(generators, ","))
}

func randomCode(t testing.TB, r *rand.Rand, p, k, n int) *groebner.Ideal {
	var rows string
	for range k {
		for range n {
			rows += strconv.Itoa(r.IntN(p))
		}
		rows += " "
	}
	return codeIdeal(t, p, rows)
}

// randomLattice returns the ideal of a random lattice, graded or not, by saturation.
func randomLattice(t testing.TB, r *rand.Rand, rank, n int) *groebner.Ideal {
	generators := make([]string, rank)
	for i := range generators {
		positive, negative := "1", "-1"
		for _, name := range letters[:n] {
			entry := r.IntN(7) - 3
			positive += fmt.Sprintf("*%c^%d", name, max(entry, 0))
			negative += fmt.Sprintf("*%c^%d", name, max(-entry, 0))
		}
		generators[i] = positive + negative
	}
	I := ideal(t, n, strings.Join(generators, ","))
	I, err := I.Saturate(t.Context(), idealIn(t, I.Ring(), strings.Join(I.Ring().Names(), "*")))
	require.NoError(t, err)
	return I
}

// randomIdeals returns rounds of small ideals of every kind that the paths tell apart.
func randomIdeals(t testing.TB, seed uint64, rounds int) (ideals []*groebner.Ideal) {
	r := rand.New(rand.NewPCG(seed, 0))
	for range rounds {
		ideals = append(ideals,
			randomCode(t, r, 2, 3, 6), randomCode(t, r, 3, 2, 4), randomCode(t, r, 5, 2, 4), randomCode(t, r, 5, 1, 3),
			randomLattice(t, r, 2, 4), randomLattice(t, r, 3, 3),
			randomIdeal(t, r, newRing(t, 0, 4), 2, 2, 2), randomIdeal(t, r, newRing(t, 7, 3), 3, 2, 3),
			randomIdeal(t, r, newRing(t, 0, 3), 2, 3, 2), randomIdeal(t, r, newRing(t, 2, 3), 2, 3, 2),
			randomIdeal(t, r, newRing(t, 32003, 2), 2, 4, 3))
	}
	return ideals
}

func describeList(list []Marked) string {
	lines := make([]string, len(list))
	for i, g := range list {
		lines[i] = g.Lead.Format(g.Poly.Ring().Names()) + ": " + g.Poly.String()
	}
	slices.Sort(lines)
	return strings.Join(lines, "; ")
}

func describe(G *groebner.Basis) string {
	list := make([]Marked, G.Len())
	for i, g := range G.Polys() {
		list[i] = Marked{g, G.Leading()[i]}
	}
	return describeList(list)
}

func bases(t testing.TB, f *Fan) []*groebner.Basis {
	all := make([]*groebner.Basis, f.Len())
	for i := range all {
		var err error
		all[i], err = f.Basis(t.Context(), i)
		require.NoError(t, err)
	}
	return all
}

func describeAll(t testing.TB, f *Fan) (lines []string) {
	for _, G := range bases(t, f) {
		lines = append(lines, describe(G))
	}
	return lines
}

// generalGraph returns the graph of polynomials, even for a basis of binomials.
func generalGraph(t testing.TB, G *groebner.Basis) (graph search.Graph) {
	require.NoError(t, marked.OnGraph(t.Context(), G.Ring().Field(), G.Ring().NumVars(), toElements(G), func(g search.Graph) error {
		graph = g
		return nil
	}))
	return graph
}

func enumerate(t testing.TB, I *groebner.Ideal, options Options) *Fan {
	f, err := Enumerate(t.Context(), I, options)
	require.NoError(t, err, "%v", I.Generators())
	return f
}

func survey(t testing.TB, I *groebner.Ideal, options SurveyOptions) Statistics {
	s, err := Survey(t.Context(), I, options)
	require.NoError(t, err, "%v", I.Generators())
	return s
}

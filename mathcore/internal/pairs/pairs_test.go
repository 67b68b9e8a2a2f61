package pairs

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/internal/termtest"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// The pairs suffice when, for any two terms, a path of pairs joins them whose lcms all divide theirs.
func TestPairsGenerateTheSyzygies(t *testing.T) {
	const n = 5
	r := termtest.New(1)
	for range 100 {
		s := Set{Divisors: Divisors{Terms: packed.NewTable(packed.NewLayout(monomial.Descending(n), monomial.Lex))}}
		var leads []monomial.Term
		for _, term := range r.Terms(12, n, 2) {
			id := s.Terms.AddExponents(term)
			divisor := s.Find(s.Terms.At(id))
			require.Equal(t, termtest.InIdeal(leads, term), divisor >= 0)
			if divisor < 0 {
				s.Update(Element{Poly: len(leads), Lead: id, Length: 2 + r.IntN(3)})
				leads = append(leads, term)
			}
		}
		var kept []Pair
		for s.Lowest() < math.MaxInt64 {
			kept = append(kept, s.Take(s.Lowest())...)
		}
		for i, a := range leads {
			for j, b := range leads[:i] {
				require.Contains(t, joined(leads, kept, i, a.LCM(b)), j, termtest.Format(leads))
			}
		}
	}
}

// joined lists the terms that pairs, or coprime terms, join to the first below a bound.
func joined(leads []monomial.Term, pairs []Pair, first int, bound monomial.Term) []int {
	reached := []int{first}
	for k := 0; k < len(reached); k++ {
		i := reached[k]
		for j, u := range leads {
			paired := slices.ContainsFunc(pairs, func(p Pair) bool { return int(p.I) == min(i, j) && int(p.J) == max(i, j) })
			if (paired || leads[i].GCD(u).IsOne()) && u.Divides(bound) && !slices.Contains(reached, j) {
				reached = append(reached, j)
			}
		}
	}
	return reached
}

func TestPrepareChangesNoAnswer(t *testing.T) {
	r := termtest.New(2)
	for _, n := range []int{9, 20, 70} {
		d := Divisors{Terms: packed.NewTable(packed.NewLayout(monomial.Descending(n), monomial.Lex))}
		terms := r.Terms(400, n, 5)
		for i, term := range terms {
			if id := d.Terms.AddExponents(term); d.Find(d.Terms.At(id)) < 0 {
				d.Insert(Element{Poly: i, Lead: id, Length: r.IntN(9)})
			}
			if i%100 == 0 {
				d.Prepare()
			}
		}
		prepared := d
		prepared.Prepare()
		require.NotNil(t, prepared.excluded)
		for i, term := range r.Terms(400, n, 5) {
			for _, u := range []monomial.Term{term, term.LCM(terms[i])} {
				id := d.Terms.AddExponents(u)
				require.Equal(t, d.Find(d.Terms.At(id)), prepared.Find(d.Terms.At(id)))
			}
		}
	}
}

// Package polytest makes rings and seeded polynomials for tests, and writes them for Macaulay2.
package polytest

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/termtest"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Characteristics are those that tests try: QQ, the smallest field, and a usual one.
var Characteristics = []int64{0, 2, 32003}

// Ring returns the ring in x1 > … > xn under grevlex, over QQ or GF(p). It panics if there is none.
func Ring(p int64, n int) *poly.Ring {
	k, err := field.QQ, error(nil)
	if p != 0 {
		k, err = field.GF(p)
	}
	if err != nil {
		panic(err)
	}
	ring, err := poly.NewRing(k, termtest.Names(n), poly.Descending, monomial.GRevLex)
	if err != nil {
		panic(err)
	}
	return ring
}

// Parse reads a coefficient and a term in turn, as termtest.Parse does: "1 101 -2 020" is x1·x3 − 2·x2².
func Parse(ring *poly.Ring, text string) poly.Poly {
	f := ring.Zero()
	for words := strings.Fields(text); len(words) > 0; words = words[2:] {
		c, err := strconv.ParseInt(words[0], 10, 64)
		if err != nil {
			panic(err)
		}
		f = f.Add(ring.FromTerm(termtest.Parse(words[1])[0]).Scale(ring.Field().FromInt(c)))
	}
	return f
}

// Form returns a sum of so many terms of one degree, with small coefficients. It may be zero.
func Form(random *rand.Rand, ring *poly.Ring, degree, terms int) poly.Poly {
	f := ring.Zero()
	for range terms {
		t := make(monomial.Term, ring.NumVars())
		for range degree {
			t[random.IntN(len(t))]++
		}
		f = f.Add(ring.FromTerm(t).Scale(ring.Field().FromInt([]int64{1, -1, 1, 2, -3}[random.IntN(5)])))
	}
	return f
}

// Macaulay2 writes the ring as R, and the matrix whose columns are some vectors of one length as m.
func Macaulay2(ring *poly.Ring, rows int, columns [][]poly.Poly) string {
	k := "QQ"
	if p := ring.Field().Characteristic(); p != 0 {
		k = fmt.Sprint("ZZ/", p)
	}
	lines := make([]string, rows)
	for i := range lines {
		entries := []string{"0"}
		for _, v := range columns {
			entries = append(entries, v[i].String())
		}
		lines[i] = "{" + strings.Join(entries, ",") + "}"
	}
	// Making a ring takes Macaulay2 longer than all else, so each is made once.
	const script = `if not instance(rings, MutableHashTable) then rings = new MutableHashTable;
if not rings#?%[1]q then rings#%[1]q = %[1]s; R = rings#%[1]q; use R; m = compress matrix(R, {%[2]s});
`
	return fmt.Sprintf(script, fmt.Sprintf("%s[%s]", k, strings.Join(ring.Names(), ",")), strings.Join(lines, ","))
}

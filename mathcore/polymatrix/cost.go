package polymatrix

import (
	"math"
	"slices"
)

// prefersElimination chooses the algorithm for a determinant of size k, by counting products of terms. Expansion
// multiplies very many minors by an entry each; elimination multiplies few, but by other minors. So
// elimination wins only where minors stay short, which is in few variables.
func (m *Matrix) prefersElimination(k int) bool {
	variables, degree, terms := m.measure()
	first, last := m.profile()
	expansion, elimination, minor := 0.0, 0.0, 1.0
	for j := 1; j <= k; j++ {
		// Sets of columns differ only in those that have entries on both sides of row j.
		open := 0
		for c := range first {
			if first[c] < j && j <= last[c] {
				open++
			}
		}
		sets := min(binomial(float64(m.columns), float64(j)), math.Exp2(float64(open)))
		products := minor * max(1, float64(j)*terms)
		expansion += sets * products
		minor = min(products, binomial(variables+float64(j)*degree, variables))
		elimination += 3 * float64(k-j) * float64(k-j) * minor * minor
	}
	return elimination < expansion
}

// measure returns how many variables occur, the largest degree, and the mean number of terms in an entry.
func (m *Matrix) measure() (variables, degree, terms float64) {
	occurs := make([]bool, m.ring.NumVars())
	for _, f := range m.entries {
		degree, terms = max(degree, float64(f.Degree())), terms+float64(f.Len())/float64(len(m.entries))
		for i := range f.Len() {
			for v, e := range f.Term(i) {
				if e > 0 && !occurs[v] {
					occurs[v] = true
					variables++
				}
			}
		}
	}
	return variables, degree, terms
}

// profile returns the rows of the first and the last non-zero entry of each column; −1 if it has none.
func (m *Matrix) profile() (first, last []int) {
	first, last = slices.Repeat([]int{-1}, m.columns), slices.Repeat([]int{-1}, m.columns)
	for k, f := range m.entries {
		if i, j := k/m.columns, k%m.columns; !f.IsZero() {
			if last[j] = i; first[j] < 0 {
				first[j] = i
			}
		}
	}
	return first, last
}

func binomial(n, k float64) float64 {
	logFactorial := func(x float64) float64 { y, _ := math.Lgamma(x + 1); return y }
	return math.Exp(logFactorial(n) - logFactorial(k) - logFactorial(n-k))
}

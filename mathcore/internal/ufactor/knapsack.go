package ufactor

import (
	"encoding/binary"
	"math"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
)

// knapsack is van Hoeij's lattice (2002). It holds a short vector for each true factor, whose first
// entries tell which modular factors it is the product of. Each further column is a congruence that
// these vectors satisfy, fed in a few bits at a time (van Hoeij and Novocin, 2010). So all entries are
// integers that a float64 holds exactly, and floating point only steers the reduction.
type knapsack struct {
	*abort.Meter
	factors int
	weight  float64 // of the first entries: about the rounding error of the others
	rows    [][]float64
	r       [][]float64 // the rows in an orthonormal basis, lower triangular
}

const bitsPerFeed = 20

func newKnapsack(meter *abort.Meter, factors int) *knapsack {
	meter.Reserve(factors*factors, 32)
	k := &knapsack{Meter: meter, factors: factors, weight: float64(factors/2 + 1)}
	for i := range factors {
		row := make([]float64, factors)
		row[i] = k.weight
		k.rows = append(k.rows, row)
	}
	return k
}

// constrain uses that the sum of a true factor's residues, over the modulus, is within 2^−bits of an
// integer. It stops early once the classes are as few as the rows.
func (k *knapsack) constrain(residues []*big.Int, modulus *big.Int, bits int) {
	column, before := len(k.rows[0]), len(k.rows)
	for i := range k.rows {
		k.rows[i] = append(k.rows[i], 0)
	}
	k.rows = append(k.rows, make([]float64, column+1))
	k.rows[before][column] = 1

	rests, digits, half := make([]big.Int, k.factors), make([]float64, k.factors), new(big.Int).Rsh(modulus, 1)
	for i, a := range residues {
		rests[i].Set(a)
	}
	var digit big.Int
	for left := bits + int(math.Log2(k.weight)); left > 0; left -= bitsPerFeed {
		feed := min(left, bitsPerFeed)
		for i := range rests {
			rest := &rests[i]
			digit.DivMod(rest.Add(rest.Lsh(rest, uint(feed)), half), modulus, rest)
			rest.Sub(rest, half)
			digits[i] = float64(digit.Int64())
		}
		informative := false
		for _, row := range k.rows {
			row[column] = math.Ldexp(row[column], feed)
			for i, d := range digits {
				row[column] += row[i] / k.weight * d
			}
			informative = informative || math.Abs(row[column]) > 2*k.weight
		}
		if informative {
			k.reduce()
		}
		if len(k.rows) < before && len(k.classes()) <= len(k.rows) {
			return
		}
	}
}

// reduce is LLL, and then drops the last rows while no short vector can involve them.
func (k *knapsack) reduce() {
	for k.orthogonalise(); k.improve(); {
		k.orthogonalise()
	}
	// An entry of a true factor's vector is at most twice the weight in a congruence, half of it from rounding.
	const safety = 1.05
	bound := safety * k.weight * math.Sqrt(float64(k.factors+4*(len(k.rows[0])-k.factors)))
	for last := len(k.rows) - 1; last > 0 && math.Abs(k.r[last][last]) > bound; last-- {
		k.rows = k.rows[:last]
	}
}

// orthogonalise is the modified Gram–Schmidt process, which is backward stable.
func (k *knapsack) orthogonalise() {
	n, size := len(k.rows), len(k.rows[0])
	k.r = k.r[:0]
	var units [][]float64
	for i, row := range k.rows {
		v, r := slices.Clone(row), make([]float64, n)
		for j, unit := range units {
			r[j] = dot(v, unit)
			subtract(v, unit, r[j])
		}
		if r[i] = math.Sqrt(dot(v, v)); r[i] > 0 {
			for j := range v {
				v[j] /= r[i]
			}
		}
		k.r, units = append(k.r, r), append(units, v)
		k.Step(i * size / 4)
	}
}

// improve runs LLL with Givens rotations, and reports whether it swapped any rows.
// It stops before rounding errors can have piled up.
func (k *knapsack) improve() (swapped bool) {
	const lovasz = 0.95
	n := len(k.rows)
	for i, swaps := 1, 0; i < n && swaps < 100*n; {
		row := k.r[i]
		for j := i - 1; j >= 0; j-- {
			if pivot := k.r[j][j]; math.Abs(row[j]) > 0.51*math.Abs(pivot) {
				q := math.Round(row[j] / pivot)
				subtract(row[:j+1], k.r[j], q)
				subtract(k.rows[i], k.rows[j], q)
			}
		}
		k.Step(n)
		a, b, previous := row[i-1], row[i], k.r[i-1][i-1]
		if a*a+b*b >= lovasz*previous*previous {
			i++
			continue
		}
		k.rows[i-1], k.rows[i], k.r[i-1], k.r[i] = k.rows[i], k.rows[i-1], k.r[i], k.r[i-1]
		norm := math.Sqrt(a*a + b*b)
		cos, sin := a/norm, b/norm
		for _, r := range k.r[i-1:] {
			r[i-1], r[i] = cos*r[i-1]+sin*r[i], cos*r[i]-sin*r[i-1]
		}
		i, swaps, swapped = max(1, i-1), swaps+1, true
	}
	return swapped
}

func dot(u, v []float64) (sum float64) {
	for i, a := range u {
		sum += a * v[i]
	}
	return sum
}

func subtract(u, v []float64, c float64) {
	v = v[:len(u)]
	for i := range u {
		u[i] -= c * v[i]
	}
}

// classes groups the modular factors that no row tells apart. Each true factor is a union of classes.
func (k *knapsack) classes() [][]int {
	return EqualColumns(k.factors, func(key []byte, i int) []byte {
		for _, row := range k.rows {
			key = binary.AppendVarint(key, int64(row[i]))
		}
		return key
	})
}

// EqualColumns groups the numbers below count by the key that column appends for each.
func EqualColumns(count int, column func(key []byte, i int) []byte) [][]int {
	var classes [][]int
	places := map[string]int{}
	for i := range count {
		key := string(column(nil, i))
		if _, seen := places[key]; !seen {
			places[key], classes = len(classes), append(classes, nil)
		}
		classes[places[key]] = append(classes[places[key]], i)
	}
	return classes
}

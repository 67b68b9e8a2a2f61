package numerator

import (
	"math/bits"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Peeling is quadratic in the number of generators, so pivots come first in a
// large ideal. In a tiny one, it is always the quicker rule.
const mostToPeel, alwaysPeeled = 128, 4

// split takes apart an ideal that is no sum of independent ones.
func (s *solver[T]) split(ideal []T) {
	if s.err != nil {
		return
	}
	v := s.commonestVariable(ideal)
	free, distinct := s.sortBy(ideal, v)
	if mostlyDistinct := 3*distinct > 2*(len(ideal)-free); len(ideal) <= alwaysPeeled || len(ideal) <= mostToPeel && mostlyDistinct {
		s.peel(ideal)
	} else {
		s.pivot(ideal, v, free)
	}
}

func (s *solver[T]) commonestVariable(ideal []T) place {
	best, bestCount := 0, int32(0)
	for w := range len(ideal[0]) {
		counts, seen := &s.counts, uint64(0)
		for k := range ideal {
			occurring := s.occurring(ideal[k][w])
			for seen |= occurring; occurring != 0; occurring &= occurring - 1 {
				counts[bits.TrailingZeros64(occurring)&63]++
			}
		}
		for ; seen != 0; seen &= seen - 1 {
			at := bits.TrailingZeros64(seen) & 63
			if counts[at] > bestCount {
				best, bestCount = 64*w+at, counts[at]
			}
			counts[at] = 0
		}
	}
	return place{word: best / 64, shift: uint(best%64) - s.guardAt}
}

// sortBy sorts stably by the exponent of v. It returns the number of generators
// that are free of v, and the number of distinct exponents among the others.
func (s *solver[T]) sortBy(ideal []T, v place) (free, distinct int) {
	keys, sorted := s.keys[:0], s.sorted[:0]
	for k := range ideal {
		if e := s.exponent(&ideal[k], v); e > 0 {
			keys, sorted = append(keys, e<<32|uint64(len(sorted))), append(sorted, ideal[k])
		} else {
			ideal[free] = ideal[k]
			free++
		}
	}
	slices.Sort(keys)
	for k, key := range keys {
		ideal[free+k] = sorted[uint32(key)]
		if k == 0 || key>>32 != keys[k-1]>>32 {
			distinct++
		}
	}
	s.keys, s.sorted = keys, sorted
	return free, distinct
}

// peel adds the generators one by one. They are sorted by a variable, which so occurs in no colon ideal.
func (s *solver[T]) peel(ideal []T) {
	start, colon := s.top(), s.takeSpare()
	colon = append(colon, ideal[:2]...)
	s.solveSmall(colon)
	for k := 2; k < len(ideal) && s.err == nil; k++ {
		colon = s.colonByTerm(colon[:0], ideal[:k], &ideal[k])
		second := s.top()
		s.solve(colon)
		s.add(start, second, s.degree(&ideal[k]), -1)
	}
	s.release(colon)
}

// colonByTerm appends the minimal generators of ideal : g to an empty list.
func (s *solver[T]) colonByTerm(colon, ideal []T, g *T) []T {
	var quotient [1]T
	for k := len(ideal) - 1; k >= 0; k-- {
		if s.colon(&quotient[0], &ideal[k], g); s.firstDivisor(colon, &quotient[0]) < 0 {
			colon = append(s.withoutMultiples(colon, &quotient[0]), quotient[0])
		}
	}
	return colon
}

// pivot splits on the median power of v, by which the generators are sorted.
func (s *solver[T]) pivot(ideal []T, v place, free int) {
	if s.pivots++; s.pivots%(1<<12) == 0 {
		task.Report(s.ctx, "Hilbert series: %d pivots", s.pivots)
	}
	mixed := len(ideal)
	if s.isPower(&ideal[mixed-1], v) {
		mixed--
	}
	below := (free + mixed) / 2
	e := s.exponent(&ideal[below], v)
	for below > free && s.exponent(&ideal[below-1], v) == e {
		below--
	}
	start, colon := s.top(), s.colonByPower(s.takeSpare(), ideal, v, e)
	var power T
	power[v.word] = e << v.shift
	ideal[below] = power
	s.solve(ideal[:below+1])
	second := s.top()
	s.solve(colon)
	s.add(start, second, int64(e), 1)
	s.release(colon)
}

// colonByPower appends the minimal generators of ideal : v^e to an empty list.
// The ideal is sorted by v. Only a generator that loses all of v can come to
// divide another, and only one that had less of v.
func (s *solver[T]) colonByPower(colon, ideal []T, v place, e uint64) []T {
	k := len(ideal) - 1
	for ; k >= 0 && s.exponent(&ideal[k], v) > e; k-- {
		colon = append(colon, ideal[k])
		colon[len(colon)-1][v.word] -= e << v.shift
	}
	first, end := len(colon), len(colon) // of the possible divisors
	for previous := e; k >= 0 && !s.stopped(1+(end-first)/8); k-- {
		t := ideal[k]
		if own := s.exponent(&t, v); own != previous {
			previous, end = own, len(colon)
		}
		if t[v.word] -= previous << v.shift; s.firstDivisor(colon[first:end], &t) < 0 {
			colon = append(colon, t)
		}
	}
	return colon
}

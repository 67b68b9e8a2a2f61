package f4

import (
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
)

// The rows of an echelon form of a dense system have nearly the same terms. Polynomials whose
// tails end in the same terms make a class. Their multiples by one term then share their columns,
// which are looked up and stored once, and the solver takes them together as a supernode.

// support has the terms of a polynomial, as numbers in a table.
type support struct {
	lead  uint32
	class int32 // plus 1; 0 if the polynomial is alone
	tail  []uint32
}

// supports are by polynomial.
type supports struct {
	of      []support
	longest [][]uint32 // the tail of each class
	recent  []int      // polynomials that the next may join, the latest first
}

// recentClasses is how many classes may interleave, as those of a multigraded ideal do.
const recentClasses = 8

// add copies the terms, unless a class has them.
func (s *supports) add(terms []uint32) {
	next := support{lead: terms[0], tail: terms[1:]}
	if len(next.tail) < matrix.FewestShared {
		next.tail = slices.Clone(next.tail)
	} else if place := slices.IndexFunc(s.recent, func(poly int) bool { return s.join(&next, &s.of[poly]) }); place < 0 {
		next.tail, s.recent = slices.Clone(next.tail), promote(s.recent, place, len(s.of))
	} else {
		s.recent = promote(s.recent, place, len(s.of))
	}
	s.of = append(s.of, next)
}

// promote puts an item first, in place of that at a place, or else of the oldest.
func promote[T any](recent []T, place int, item T) []T {
	if place < 0 {
		place = min(len(recent), recentClasses-1)
		recent = append(recent[:place], item)
	}
	copy(recent[1:], recent[:place])
	recent[0] = item
	return recent
}

// join puts a support in the class of another, if one tail is the end of the other and not much shorter.
func (s *supports) join(next, other *support) bool {
	known := other.tail
	if other.class > 0 {
		known = s.longest[other.class-1]
	}
	n := min(len(known), len(next.tail))
	if 2*n < max(len(known), len(next.tail)) || !slices.Equal(known[len(known)-n:], next.tail[len(next.tail)-n:]) {
		return false
	}
	if other.class == 0 {
		s.longest = append(s.longest, known)
		other.class = int32(len(s.longest))
	}
	if next.class = other.class; n < len(next.tail) {
		known = slices.Clone(next.tail)
		s.longest[next.class-1] = known
	}
	next.tail = known[len(known)-len(next.tail):]
	return true
}

// align pads the rows of an echelon form with a few zeros where that puts them in one class.
func align(form []matrix.Vector, width int) {
	if len(form) < 2 {
		return
	}
	used := make([]bool, width)
	for _, v := range form {
		for _, c := range v.Columns[1:] {
			used[c] = true
		}
	}
	var union []uint32
	for c, isUsed := range used {
		if isUsed {
			union = append(union, uint32(c))
		}
	}
	var recent [][]uint32
	for i := range form {
		if v := &form[i]; len(v.Columns) > matrix.FewestShared && !pad(v, union) {
			if place := slices.IndexFunc(recent, func(pattern []uint32) bool { return pad(v, pattern) }); place >= 0 {
				recent = promote(recent, place, recent[place])
			} else {
				recent = promote(recent, place, v.Columns[1:])
			}
		}
	}
}

// pad makes v's tail the end of a pattern, if that has all its columns and not many more.
func pad(v *matrix.Vector, pattern []uint32) bool {
	start, found := slices.BinarySearch(pattern, v.Columns[1])
	pattern = pattern[start:]
	if tail := v.Columns[1:]; !found || len(pattern) < len(tail) || 2*len(pattern) > 3*len(tail) {
		return false
	} else if len(pattern) == len(tail) {
		return slices.Equal(pattern, tail)
	}
	columns := withLead(v.Columns[0], pattern)
	coeffs, ok := fit(*v, columns)
	if ok {
		*v = matrix.Vector{Columns: columns, Coeffs: coeffs}
	}
	return ok
}

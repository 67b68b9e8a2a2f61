// Package solve finds the zeros of an ideal: its points if they are finitely many, and its components in any case.
//
// An ideal is zero-dimensional if it has finitely many zeros over the algebraic
// closure of its field. A linear form t separates them if it takes a different
// value at each. Those values are then the roots of one polynomial f, and each
// coordinate is g(t)/f′(t) for some polynomial g: a rational univariate
// representation (Rouillier, 1999). Over QQ it is found modulo primes and checked
// modulo another, like a Gröbner basis. From there on everything is proved: the
// roots of f are isolated, and a coordinate is an exact algebraic [Number].
//
// The radical of an ideal holds every polynomial that vanishes on its zeros. It
// is the intersection of the minimal primes over the ideal, which are the ideals
// of the irreducible components of the zeros.
package solve

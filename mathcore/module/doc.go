// Package module has submodules of free modules over a polynomial ring.
//
// The free module R^n holds the vectors of n polynomials, and a submodule every
// combination of some of them with polynomial coefficients. An ideal is the case n = 1.
//
// A term of R^n is a term of R times a unit vector, its component. An order on them
// may look at the term first (term over position), at the component first (position
// over term), or at where a map sends them (Schreyer's order). Gröbner bases and normal
// forms are then as for ideals, with a term dividing only terms of its own component.
// So an involutive basis has one Bar Code for each component.
//
// A syzygy of f1, …, fs is a vector (h1, …, hs) with h1·f1 + … + hs·fs = 0; together
// they are the kernel of the matrix whose columns are the f. Cofactors of a member f
// are a vector for which that sum is f. The syzygies of an involutive basis can be
// read off: each non-multiplicative prolongation, written by its involutive divisors, is one.
//
// A vector is a []poly.Poly, and like a polynomial must not be changed once it is shared.
package module

// Package stable has monomial ideals that are closed under moves to larger variables, and counts them.
//
// A monomial ideal is stable if, in each of its terms, the smallest variable can be replaced once
// by any larger one, and strongly stable if every variable can. It is Borel-fixed if adding larger
// variables to smaller ones keeps it, which in characteristic 0 is the same as strongly stable.
// The lex ideal with a given Hilbert function has the largest terms in lex of each degree; it is strongly stable.
//
// The terms outside an ideal are an order ideal, and their number is its colength. In two variables
// the lengths of the bars in its Bar Code are a partition of the colength, and in three a plane partition.
// The ideal is stable when that decreases strictly along its rows, down its columns and in the
// lengths of its rows (Ceria, Bar code for monomial ideals, arXiv:1701.01781).
//
// A Stanley decomposition splits the terms of an ideal, or those outside it, into disjoint cones: a term
// times all terms in some variables. Its depth is the least number of variables in a cone, and the
// Stanley depth is the largest depth of a decomposition.
package stable

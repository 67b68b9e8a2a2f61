// Package position finds coordinates in which an ideal has a good initial ideal.
//
// A linear change of the variables keeps all that is geometric about an ideal, but
// not its leading terms. Almost every change gives the same initial ideal, the generic
// one or gin. It is the largest of them, and is fixed by every change that adds
// larger variables to smaller ones (Galligo; Bayer and Stillman).
//
// A generic change makes every polynomial dense, and far less is often enough. An ideal
// is in quasi-stable position when it has a finite Pommaret basis. It is in Noether position
// when the quotient is a finite module over the smallest variables, as many as its dimension;
// the first implies the second. An obstruction to either names two variables, and adding a multiple
// of the larger to the smaller raises the initial ideal. As there are only finitely many
// initial ideals, such steps end (Hashemi, Schweinfurter and Seiler, 2018).
//
// A finite field may have no multiple that works, or no generic change at all.
package position

// Package schreyer finds free resolutions from Gröbner bases.
//
// By Schreyer's theorem the leading terms of a basis determine those of a Gröbner
// basis of its syzygies, and so on: the frame of a resolution (La Scala and Stillman,
// 1998). A generator of one level of the frame is a term, its multiplier, times a
// generator of the level below, its parent. Its image is the syzygy that leads with
// that term. All images of one level and one degree come from one triangular matrix,
// as in F4.
//
// This resolution is seldom minimal. The constant entries of its maps pair off the
// generators that a minimal one lacks, so Betti numbers need only ranks of constant
// matrices, and only those terms of the images that can lead to a constant.
//
// No terms are ever compared in Schreyer's order. Dividing by the first child that
// fits gives the same syzygies, and any topological order of the pivots will do.
package schreyer

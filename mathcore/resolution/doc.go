// Package resolution has free resolutions and the invariants that come from them.
//
// A free resolution of the quotient F0/M, for a submodule M such as an ideal, is a chain of
// matrices F0 ← F1 ← F2 ← … in which the columns of the first generate M, and those of each
// later one generate the syzygies of the one before. Hilbert showed that n variables need at most n matrices.
//
// If M is homogeneous there is a minimal resolution, with no constant entry but zero. The Betti number
// β(i, j) counts the generators of degree j in its Fi, and the Betti table has it in column i and row j − i.
// The last column is the projective dimension of the quotient, and the number of variables less
// that is its depth (Auslander and Buchsbaum). The quotient is Cohen–Macaulay when its depth is its dimension.
// The regularity of an ideal is one more than the last row.
//
// A Pommaret basis for grevlex, where the coordinates allow one, shows these without a resolution:
// its largest degree is the regularity, and its least class is one more than the depth. Its
// non-multiplicative prolongations also give a resolution of the least length (Seiler, 2009).
package resolution

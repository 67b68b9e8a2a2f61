package display

import (
	"github.com/starbar-kernel/starbar/display/internal/codes"
	"github.com/starbar-kernel/starbar/display/internal/groups"
	"github.com/starbar-kernel/starbar/mathcore/code"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
)

// Code is the view of a linear code: its parameters, and its generator matrix
// under the numbers of the positions, from 1.
func Code(c *code.Code) View {
	return page(codes.Code(c))
}

// Equivalence is the view of the permutation, and the scalars, that take a code to another.
func Equivalence(from *code.Code, e symmetry.Equivalence) View {
	return page(codes.Equivalence(from, e))
}

// Group is the view of a permutation group: its order, and its generators as images and as cycles.
func Group(G *symmetry.Group) View {
	return page(groups.Group(G))
}

package display

import (
	"github.com/starbar-kernel/starbar/display/internal/codes"
	"github.com/starbar-kernel/starbar/mathcore/code"
)

// Code is the view of a linear code: its parameters, and its generator matrix
// under the numbers of the positions, from 1.
func Code(c *code.Code) View {
	return page(codes.Code(c))
}

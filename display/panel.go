package display

import (
	"context"

	"github.com/starbar-kernel/starbar/display/internal/barcodes"
	"github.com/starbar-kernel/starbar/display/internal/fans"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/monideals"
	"github.com/starbar-kernel/starbar/internal/scene"
)

// Panel is the HTML of a view of explore, which the kernel's script brings to life.
// Only the cell language can make a scene. If ctx ends, the result is unfinished.
func Panel(ctx context.Context, s scene.Scene) string {
	lim := layout.OnScreen
	lim.Halt = ctx.Done()
	switch s := s.(type) {
	case scene.Terms:
		return barcodes.Panel(lim, s)
	case scene.Staircase:
		return monideals.Panel(lim, s)
	case scene.Fan:
		return fans.Panel(lim, s)
	}
	return ""
}

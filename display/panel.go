package display

import (
	"cmp"
	"context"

	"github.com/starbar-kernel/starbar/display/internal/barcodes"
	"github.com/starbar-kernel/starbar/display/internal/doc"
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

// LiveBundle is [View.Bundle] for a widget's output area, which is neither saved
// nor exported. A page has no PNG and no LaTeX, which take most of the time.
func (v View) LiveBundle() Bundle {
	if v.bundle != nil || !v.IsPage() {
		return v.Bundle()
	}
	blocks := v.layOut(v.within(layout.OnScreen))
	data := map[string]string{MIMEText: cmp.Or(v.text, doc.Text(blocks))}
	if pictures := drawings(blocks); len(blocks) == 1 && len(pictures) == 1 {
		data[MIMESVG] = pictures[0].ThemedSVG()
	} else {
		data[MIMEHTML] = doc.HTML(blocks)
	}
	return Bundle{Data: data}
}

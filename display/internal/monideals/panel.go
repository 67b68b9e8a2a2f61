package monideals

import (
	"strconv"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/display/internal/panel"
	"github.com/starbar-kernel/starbar/internal/scene"
)

func coneName(k int) string { return "c" + strconv.Itoa(k) }

// Panel is the live view of a staircase: a picture that can be turned, beside the list of the cones.
func Panel(lim layout.Limits, s scene.Staircase) string {
	const keyStep = 15
	turn := func(left, up int) *scene.Event {
		return scene.On(scene.Turn, s.Azimuth+left*keyStep, s.Elevation-up*keyStep)
	}
	surface := panel.Part{Drag: turn(0, 0), Arrows: []*scene.Event{turn(1, 0), turn(-1, 0), turn(0, 1), turn(0, -1)}}
	solid, story := newTurnedSolid(s), []string{litSentence(lim, s)}
	for _, note := range axisNotes(s.Ring, solid.axes) {
		story = append(story, panel.Prose(note))
	}
	count := s.Basis.Code().Len()
	controls := []string{
		panel.Ranking(s.Ring, s.Basis.Code().Ranking()),
		panel.Divisions(s.Basis.Division()),
		panel.Field("Cones", panel.Box("sb-joined",
			panel.Button("Back", "Light the cone before.", panel.If(count > 1, scene.On(scene.Cycle, -1))),
			panel.Button("Next", "Light the next cone.", panel.If(count > 1, scene.On(scene.Cycle, 1)))),
			panel.PlayButton("Light each cone in turn.", scene.On(scene.Cycle, 1))),
	}
	return panel.Layout(controls, "Drag the picture to turn it, or use the arrow keys. Click a cone to light it.",
		panel.Box("sb-body",
			panel.Box("sb-picture", solid.drawing().InlineSVG(surface.Attributes()+` tabindex="0"`)),
			panel.Box("sb-scroll", conesTable(lim, s))),
		panel.Box("sb-story", story...))
}

func litSentence(lim layout.Limits, s scene.Staircase) string {
	count := s.Basis.Code().Len()
	if count == 0 {
		return panel.Prose(inline.Words("The zero ideal has no cones."))
	}
	return panel.Prose(inline.Sentence("The blue cubes are the terms outside the ideal. It is the union of {}; the lit one is {}.",
		layout.Counted(count, s.Basis.Division().String()+" cone"), involutiveCone(lim.Cell(), s.Ring, s.Basis.Cone(s.Lit))))
}

func conesTable(lim layout.Limits, s scene.Staircase) string {
	var rows []string
	first, end := panel.Window(s.Lit, s.Basis.Code().Len(), lim.Rows)
	for k := first; k < end; k++ {
		row, cone := panel.Part{Name: coneName(k), Lights: []string{coneName(k)}, Click: scene.On(scene.Light, k)}, s.Basis.Cone(k)
		if k == s.Lit {
			row.Class = "sb-chosen"
		}
		vertex := notation.Term(s.Ring, cone.Vertex)
		item := panel.Part{Class: "sb-term", Item: true, Label: "the cone of " + vertex.String()}
		rows = append(rows, panel.Row(row, strconv.Itoa(k), item.Span(vertex.HTML()), involutiveCone(lim.Cell(), s.Ring, cone).HTML()))
	}
	return panel.Table(doc.WordsRow("", "vertex", "cone"), rows)
}

package fans

import (
	"strconv"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/display/internal/panel"
	"github.com/starbar-kernel/starbar/internal/scene"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// fanPanel draws a scene of a fan. Its parts are named cI for cone I, and wI for wall I of the current cone.
type fanPanel struct {
	scene.Fan
	lim  layout.Limits
	ring *poly.Ring
}

// Panel is the live view of a fan: its known cones beside the basis and the walls of the current one.
func Panel(lim layout.Limits, s scene.Fan) string {
	p := fanPanel{s, lim, s.Basis.Ring()}
	picture, hint := p.graph, "Click a cone for its basis, or a wall to flip."
	if s.Cones[0].Corners != nil {
		picture, hint = p.slice, "Click a cone for its basis, or a wall to flip. Drag to move the weight vector."
	}
	count := len(s.Cones)
	controls := []string{
		panel.Field("Weights", p.weightBoxes()...),
		panel.Field("Cones", panel.Box("sb-joined",
			panel.Button("Back", "Go to the cone with the number before.", panel.If(count > 1, scene.On(scene.Cycle, -1))),
			panel.Button("Next", "Go to the cone with the next number.", panel.If(count > 1, scene.On(scene.Cycle, 1))))),
	}
	summary := inline.Sentence("This is cone {}. The fan has {}.", s.Current, layout.Counted(count, "cone"))
	if !s.Listed {
		summary = inline.Sentence("This is cone {}. Known so far: {}; the others are computed as you reach them.", s.Current, layout.Counted(count, "cone"))
	}
	return panel.Layout(controls, hint,
		panel.Box("sb-body", panel.Box("sb-picture", picture()), panel.Box("sb-scroll", p.basisTable(), p.wallsTable())),
		panel.Element("div", ` class="sb-story" role="status"`, panel.Prose(summary)))
}

func (p fanPanel) weightBoxes() (boxes []string) {
	for v, weight := range p.Weights {
		name := weightOf(p.ring, v)
		box := panel.Part{
			Class: "sb-weight", Label: name.String(), Note: "Type a weight, or change it with the up and down arrow keys.",
			Input: scene.On(scene.Weigh, v), Arrows: []*scene.Event{nil, nil, scene.On(scene.Nudge, v, 1), scene.On(scene.Nudge, v, -1)},
		}
		boxes = append(boxes, panel.Element("label", "", panel.Math(notation.Variable(p.ring, v)), panel.Input(box, weight.String(), "")))
	}
	return boxes
}

func (p fanPanel) basisTable() string {
	var rows []string
	shown := min(p.Basis.Len(), p.lim.Rows)
	for i, g := range p.Basis.Polys()[:shown] {
		rows = append(rows, panel.Row(panel.Part{}, notation.Polynomial(p.lim.Cell(), g, p.Basis.Leading()[i]).HTML()))
	}
	return panel.Table(doc.WordsRow("marked basis"), rows) + cutNote(shown, p.Basis.Len(), "elements")
}

func (p fanPanel) wallsTable() string {
	var rows []string
	shown := min(len(p.Walls), p.lim.Rows)
	for i, wall := range p.Walls[:shown] {
		item := panel.Part{Class: "sb-term", Item: true, Label: p.wallPart(i, "").Note}
		rows = append(rows, panel.Row(p.wallPart(i, ""),
			item.Span(notation.Polynomial(p.lim.Cell(), wall.Binomial.Poly, wall.Binomial.Lead).HTML()), inequality(p.lim.Cell(), p.ring, wall.Normal).HTML()))
	}
	return panel.Table(doc.WordsRow("wall to flip", "inequality"), rows) + cutNote(shown, len(p.Walls), "walls")
}

func cutNote(shown, count int, unit string) string {
	if shown == count {
		return ""
	}
	return panel.Prose(layout.CutNote(shown, count, unit))
}

func (p fanPanel) wallPart(i int, class string) panel.Part {
	name, normal := "w"+strconv.Itoa(i), p.Walls[i].Normal
	note := inline.Sentence("Flip across the wall of {}.", inequality(p.lim.Cell(), p.ring, normal))
	return panel.Part{Class: class, Name: name, Lights: []string{name}, Note: note.String(), Click: scene.On(scene.Flip, normal...)}
}

func (p fanPanel) conePart(i int) string {
	name := "c" + strconv.Itoa(i)
	part := panel.Part{Class: "sb-cone", Name: name, Lights: []string{name}, Note: "Cone " + strconv.Itoa(i) + ".", Click: scene.On(scene.Light, i)}
	if i == p.Current {
		part.Class += " sb-chosen"
	}
	return part.Attributes()
}

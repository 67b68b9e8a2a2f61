package panel

import (
	"html"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/internal/scene"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Layout stacks the controls, a line for notes, and the rest. The hint stands in that line while nothing is pointed at.
func Layout(controls []string, hint string, rest ...string) string {
	return Box("sb-controls", controls...) +
		Element("div", ` class="sb-note" aria-live="polite"`+attribute("data-hint", hint), html.EscapeString(hint)) +
		strings.Join(rest, "")
}

func attribute(name, text string) string { return " " + name + `="` + html.EscapeString(text) + `"` }

// Field is some controls under one title.
func Field(title string, markup ...string) string {
	return Element("div", ` class="sb-field" role="group"`+attribute("aria-label", title),
		Part{Class: "sb-title"}.Span(html.EscapeString(title)), Box("sb-row", markup...))
}

// Button is dimmed if it has no event. It is never disabled, which would take the focus from it.
func Button(text, note string, event *scene.Event) string {
	return button(text, Part{Note: note, Click: event}.Attributes()+attribute("aria-disabled", strconv.FormatBool(event == nil)))
}

func button(text, attributes string) string {
	return Element("button", ` type="button"`+attributes, html.EscapeString(text))
}

// PlayButton makes the script send an event again and again, until it is pressed once more.
func PlayButton(note string, event *scene.Event) string {
	return button("Play", Part{Note: note, Click: event}.Attributes()+` data-repeat aria-pressed="false"`)
}

// If returns the event or nil.
func If(possible bool, event *scene.Event) *scene.Event {
	if possible {
		return event
	}
	return nil
}

// Input is a box for text.
func Input(p Part, text, placeholder string) string {
	return `<input type="text" spellcheck="false" autocomplete="off"` + p.Attributes() + attribute("value", text) + attribute("placeholder", placeholder) + ">"
}

// Ranking is the variables, smallest first, which can be dragged or moved by the arrow keys.
func Ranking(r *poly.Ring, ranking monomial.Ranking) string {
	var chips []string
	for _, v := range ranking {
		name := notation.Variable(r, v)
		chip := Part{
			Class: "sb-chip sb-math", Name: "v" + strconv.Itoa(v), Label: name.String(),
			Note: "Drag " + name.String() + " to rank it anew, or move it with the left and right arrow keys.",
		}
		chips = append(chips, Element("button", ` type="button"`+chip.Attributes()+attribute("data-variable", strconv.Itoa(v)), name.HTML()))
	}
	return Field("Ranking", Element("div", ` class="sb-ranking"`+attribute("data-ranking", string(scene.Rank)), strings.Join(chips, `<span aria-hidden="true">&lt;</span>`)))
}

// Divisions is a button for each division.
func Divisions(chosen involutive.Division) string {
	var buttons []string
	for _, d := range []involutive.Division{involutive.Janet, involutive.JanetLike, involutive.Pommaret} {
		buttons = append(buttons, button(d.String(), Part{Click: scene.On(scene.Divide, d)}.Attributes()+attribute("aria-pressed", strconv.FormatBool(d == chosen))))
	}
	return Field("Division", Box("sb-joined", buttons...))
}

// Window returns the first and the end of at most size rows out of count, among which is the chosen one.
// They change a page at a time.
func Window(chosen, count, size int) (first, end int) {
	first = chosen / size * size
	return first, min(count, first+size)
}

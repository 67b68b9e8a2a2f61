// Package panel writes the HTML of the views of explore. What a part does is said by
// its data attributes, which web/explore.js reads; web/explore.css has the classes.
package panel

import (
	"cmp"
	"encoding/json"
	"html"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/internal/scene"
)

// Part is the behaviour of an element, or of a group of shapes.
type Part struct {
	Class string
	// Name is how other parts refer to it. Pointing at it lights the parts
	// named in Lights, marks those in Targets in another colour, and shows Note.
	Name            string
	Lights, Targets []string
	Note            string
	// Label names it for those who cannot see it. It defaults to Note.
	Label string
	// Item makes it a stop of the arrow keys.
	Item bool
	// Click is sent by a click, Enter or Space; Drag as it is dragged; Input as its text changes.
	Click, Drag, Input *scene.Event
	// Arrows are sent by the left, right, up and down keys.
	Arrows []*scene.Event
}

// Attributes writes p for a start tag.
func (p Part) Attributes() string {
	var out strings.Builder
	write := func(name, text string) {
		if text != "" {
			out.WriteString(" " + name + `="` + html.EscapeString(text) + `"`)
		}
	}
	writeEvents := func(name string, present bool, events any) {
		if present {
			text, _ := json.Marshal(events) // an event has only strings and finite numbers
			write(name, string(text))
		}
	}
	write("class", p.Class)
	write("data-name", p.Name)
	write("data-lights", strings.Join(p.Lights, " "))
	write("data-targets", strings.Join(p.Targets, " "))
	write("data-note", p.Note)
	if p.Item {
		write("role", "button")
		write("tabindex", "-1")
		out.WriteString(" data-item")
		p.Label = cmp.Or(p.Label, p.Note)
	}
	write("aria-label", p.Label)
	writeEvents("data-click", p.Click != nil, p.Click)
	writeEvents("data-drag", p.Drag != nil, p.Drag)
	writeEvents("data-input", p.Input != nil, p.Input)
	writeEvents("data-arrows", p.Arrows != nil, p.Arrows)
	return out.String()
}

// Span wraps markup in an element with the behaviour.
func (p Part) Span(markup ...string) string { return Element("span", p.Attributes(), markup...) }

// Element joins markup inside a tag. Attributes start with a space.
func Element(tag, attributes string, markup ...string) string {
	return "<" + tag + attributes + ">" + strings.Join(markup, "") + "</" + tag + ">"
}

// Box is a div of a class.
func Box(class string, markup ...string) string {
	return Element("div", Part{Class: class}.Attributes(), markup...)
}

// Math typesets a formula.
func Math(text inline.Text) string { return Part{Class: "sb-math"}.Span(text.HTML()) }

// Prose is a paragraph.
func Prose(text inline.Text) string { return Element("p", ` class="sb-math"`, text.HTML()) }

// Table has a header, and rows from Row. The arrow keys move among its items.
func Table(header doc.Row, rows []string) string {
	var titles []string
	for _, title := range header {
		titles = append(titles, Element("th", ` scope="col"`, title.HTML()))
	}
	return Element("table", ` class="sb-math" data-group`, Element("thead", "", Element("tr", "", titles...)), Element("tbody", "", rows...))
}

// Row is a row of a table.
func Row(p Part, cells ...string) string {
	return Element("tr", p.Attributes(), "<td>", strings.Join(cells, "</td><td>"), "</td>")
}

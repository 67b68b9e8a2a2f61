package barcodes

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/halt"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/display/internal/panel"
	"github.com/starbar-kernel/starbar/internal/scene"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
)

// panelWidth leaves room for the table beside the Bar Code.
const panelWidth = 470

// termsPanel draws a scene of terms. Its parts are named tK for the term of column K, and bI.J for bar J of row I.
type termsPanel struct {
	scene.Terms
	lim   layout.Limits
	code  *barcode.BarCode
	parts []panel.Part // of the columns that are shown
}

func termName(k int) string   { return "t" + strconv.Itoa(k) }
func barPart(i, j int) string { return "b" + strconv.Itoa(i) + "." + strconv.Itoa(j) }

// Panel is the live view of a set of terms: its Bar Code beside its table.
func Panel(lim layout.Limits, s scene.Terms) string {
	p := termsPanel{Terms: s, lim: lim, code: s.Table.Code()}
	d := newBarDiagram(lim, s.Ring, p.code)
	for k := range d.columns {
		p.parts = append(p.parts, p.termPart(k, len(d.rows)))
	}
	p.tag(d)
	return panel.Layout(p.controls(), "Point at a term or a power. Drag a variable to rank it anew.",
		panel.Box("sb-body",
			panel.Box("sb-scroll sb-picture", d.drawingWithin(panelWidth).InlineSVG("")),
			panel.Box("sb-scroll", p.table())),
		panel.Box("sb-story", p.verdict(), p.descent(), p.search()))
}

func (p termsPanel) controls() []string {
	incomplete, searching := p.Table.Unmatched > 0, p.Search != nil
	add := panel.If(p.Descent != nil && p.code.Index(p.Descent.Term) < 0, &scene.Event{Do: scene.Add})
	box := panel.Part{
		Label: "a term", Note: "Type a term to follow the descent to its divisor. Enter adds it to the set.",
		Input: &scene.Event{Do: scene.Type}, Click: &scene.Event{Do: scene.Add},
	}
	example := ""
	if p.code.Len() > 0 {
		example = p.code.Term(p.code.Len() / 2).Format(p.Ring.Names())
	}
	return []string{
		panel.Ranking(p.Ring, p.code.Ranking()),
		panel.Divisions(p.Table.Division()),
		panel.Field("Term", panel.Input(box, p.Typed, example), panel.Button("Add", "Add the typed term to the set.", add)),
		panel.Field("Completion", panel.Box("sb-joined",
			panel.Button("Step", "Add the lowest product that has no divisor.", panel.If(incomplete, &scene.Event{Do: scene.Prolong})),
			panel.Button("All", "Complete the set.", panel.If(incomplete, &scene.Event{Do: scene.Complete})))),
		panel.Field("Greedy ordering", panel.Box("sb-joined",
			panel.Button("Back", "Go back one step of the search.", panel.If(searching, scene.On(scene.Order, -1))),
			panel.Button("Step", "Search, step by step, for a ranking that makes the set Janet complete.", panel.If(!searching || !p.Search.Ended(), scene.On(scene.Order, 1))),
			panel.Button("All", "Go to the end of the search.", panel.If(!searching || !p.Search.Ended(), scene.On(scene.Order, math.MaxInt32))))),
		panel.Field("History", panel.Button("Undo", "Take back the last change.", panel.If(p.CanUndo, &scene.Event{Do: scene.Undo}))),
	}
}

// tag names the parts of the diagram, and marks the added terms and the path of the descent.
func (p termsPanel) tag(d *barDiagram) {
	for k, part := range p.parts {
		if part.Name = termName(k); p.Descent != nil && p.Descent.Divisor == k {
			part.Class = "sb-reached"
		}
		d.columns[k].tag = part.Attributes()
	}
	for _, t := range p.Added {
		if k := p.code.Index(t); 0 <= k && k < len(d.columns) {
			d.columns[k].marked = true
		}
	}
	for i, row := range d.rows {
		for j, b := range row.bars {
			part := panel.Part{Name: barPart(i, j)}
			if b.starred {
				part.Class = "sb-starred"
			}
			row.bars[j].tag = part.Attributes()
		}
	}
	if p.Descent == nil {
		return
	}
	for step, probe := range p.Descent.Probes {
		if probe.Row < len(d.rows) && 0 <= probe.Bar && probe.Bar < len(d.rows[probe.Row].bars) {
			b := &d.rows[probe.Row].bars[probe.Bar]
			b.taken, b.tag = true, b.tag+fmt.Sprintf(` data-step style="--step:%d"`, step)
		}
	}
}

// termPart lights a term, its row in the table, and its bars with their stars.
func (p termsPanel) termPart(k, rows int) panel.Part {
	lights := []string{termName(k)}
	for i := range rows {
		lights = append(lights, barPart(i, p.code.Under(i, k)))
	}
	var free []int
	powers := p.Table.Cone(k).Powers
	for _, v := range p.code.Ranking() {
		if powers[v] == 0 {
			free = append(free, v)
		}
	}
	note := inline.Sentence("The multiplicative variables of {} are {}.", termLabel(p.Ring, p.code.Term(k)), notation.VariableSet(p.lim.Cell(), p.Ring, free))
	return panel.Part{Lights: lights, Note: note.String()}
}

func (p termsPanel) table() string {
	title := inline.Name("NMP")
	if division := p.Table.Division(); division != involutive.JanetLike {
		title = inline.Name("NM").Sub(inline.Var(division.String()[:1]))
	}
	rows := make([]string, len(p.parts))
	for k, term := range halt.Each(p.lim.Halt, p.parts) {
		t := p.code.Term(k)
		label := termLabel(p.Ring, t)
		term.Class, term.Item = "sb-term", true
		remove := panel.Part{Class: "sb-remove", Item: true, Lights: term.Lights[:1], Note: "Remove " + label.String() + " from the set.", Click: scene.On(scene.Remove, t...)}
		rows[k] = panel.Row(panel.Part{Name: termName(k)}, term.Span(label.HTML()), p.powers(k), remove.Span("×"))
	}
	return panel.Table(doc.Row{inline.Var("t"), inline.Sentence("{} → divisor", ofTermAndSet(title)), nil}, rows)
}

func (p termsPanel) powers(k int) string {
	prolongations := p.Table.Prolongations(k)
	if len(prolongations) == 0 {
		return inline.Set().HTML()
	}
	var cell strings.Builder
	for i, prolongation := range prolongations {
		if i == p.lim.Columns {
			cell.WriteString(layout.More(len(prolongations)-i, "").HTML())
			break
		}
		cell.WriteString(p.power(prolongation))
	}
	return cell.String()
}

// power is one non-multiplicative power. It lights the bars that give it, and points at the divisor of its product.
func (p termsPanel) power(q involutive.Prolongation) string {
	power := prolongationPower(p.Ring, p.code, q)
	part := panel.Part{Class: "sb-power", Item: true, Lights: []string{termName(q.Column), barPart(q.Row, q.Bar), barPart(q.Row, q.Bar+1)}}
	var why inline.Text
	switch p.Table.Division() {
	case involutive.JanetLike:
		why = inline.Sentence("The two bars have the degrees {} and {}, which gives {}.", p.code.Degree(q.Row, q.Bar), p.code.Degree(q.Row, q.Bar+1), power)
	case involutive.Janet:
		why = inline.Sentence("Another bar follows in the block, so {} is not multiplicative.", power)
	default:
		why, part.Lights = inline.Sentence("{} is larger than the smallest variable of the term.", power), part.Lights[:2]
	}
	product := inline.Concat(termLabel(p.Ring, p.code.Term(q.Column)), inline.Op("·"), power)
	divisor := inline.Words("none")
	if q.Divisor >= 0 {
		divisor, part.Targets = termLabel(p.Ring, p.code.Term(q.Divisor)), []string{termName(q.Divisor)}
		part.Note = inline.Sentence("{} The {} divisor of {} is {}.", why, p.Table.Division(), product, divisor).String()
	} else {
		part.Class, part.Note = "sb-power sb-missing", inline.Sentence("{} {} has no divisor.", why, product).String()
		if t, err := p.Table.Product(q); err == nil {
			part.Click, part.Note = scene.On(scene.Add, t...), part.Note+" Click to add it."
		}
	}
	return part.Span(power.HTML(), panel.Part{Class: "sb-arrow"}.Span("→"), divisor.HTML())
}

func (p termsPanel) verdict() string {
	text := completenessVerdict(p.Table)
	if len(p.Added) > 0 {
		text = inline.Sentence("{} The completion has added {} (boxed), last {}.", text, layout.Counted(len(p.Added), "term"), termLabel(p.Ring, p.Added[len(p.Added)-1]))
	}
	return panel.Element("div", ` class="sb-verdict" role="status"`, panel.Prose(text))
}

func (p termsPanel) descent() string {
	switch d := p.Descent; {
	case p.Problem != "":
		return panel.Box("sb-aside", panel.Prose(inline.Words(p.Problem)))
	case d != nil:
		return panel.Box("sb-aside", doc.HTML([]doc.Block{descentTable(p.lim, p.Ring, p.Table.Set, d.Term, d.Probes, d.Divisor)}))
	}
	return ""
}

func (p termsPanel) search() string {
	s := p.Search
	if s == nil {
		return ""
	}
	report := newOrderingReport(p.lim, p.Ring)
	report.add(doc.Heading(inline.Sentence("Greedy ordering, step {} of {}", s.At+1, len(s.Steps))))
	report.step(s.Steps[s.At])
	if s.Ended() {
		report.conclude(s.Found)
	}
	return panel.Box("sb-aside", doc.HTML(report.blocks))
}

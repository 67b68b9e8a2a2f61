package builtin

import (
	"context"
	"errors"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/internal/live"
	"github.com/starbar-kernel/starbar/internal/scene"
	"github.com/starbar-kernel/starbar/lang/internal/explore"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Exploration is a live view of a set of terms, a staircase or a fan.
type Exploration struct {
	widget
	view   explore.View
	panel  live.Panel
	ring   *poly.Ring
	source value.Value // the ideal or the fan
	// still is the picture for clients without widgets.
	still func(c *call) display.View
}

func (*Exploration) Type() string { return "exploration" }

// Repr is the call that opens the view as it is now.
func (w *Exploration) Repr(th *value.Thread) string {
	return w.code(th, func(subject value.Value) string { return subject.Repr(th) })
}

// code is Repr with any spelling of the first argument.
func (w *Exploration) code(th *value.Thread, spell func(subject value.Value) string) string {
	subject, names, values := w.source, []string(nil), []value.Value(nil)
	state := w.state(th)
	for _, key := range state.Keys() {
		switch name, v := string(key.(value.String)), state.Get(th, key); {
		case name == "terms":
			subject = v
		case name == "cone" && v != value.None:
			names, values = append(names, name), append(values, v.(*InvolutiveCone).vertex())
		case name != "ideal" && name != "basis" && v != value.None:
			names, values = append(names, name), append(values, v)
		}
	}
	return "explore(" + spell(subject) + keywordsText(th, names, values) + ")"
}

func (w *Exploration) View(th *value.Thread) display.View {
	still := w.still(&call{th: th, ctx: th.Ctx, inferred: w.ring})
	if id := w.open(th, &w.panel); id != "" {
		return withWidget(still, value.Render(th, still, display.View.Bundle), id)
	}
	return still
}

// state is the dict of .value. Its keys, but for the subject's, are keywords of explore.
func (w *Exploration) state(th *value.Thread) *value.Dict {
	rules := func(set *involutive.Set) (ordering, division value.Value) {
		names := [...]string{involutive.Janet: "janet", involutive.JanetLike: "janet_like", involutive.Pommaret: "pommaret"}
		return variableList(th, w.ring, set.Code().Ranking()), globals[names[set.Division()]].value
	}
	switch s := w.view.Scene().(type) {
	case scene.Terms:
		ordering, division := rules(s.Table.Set)
		typed := value.None
		if s.Descent != nil {
			typed = value.Term(w.ring, s.Descent.Term)
		}
		return namedValues(th, []string{"terms", "ordering", "division", "term"},
			[]value.Value{value.TermSet(th, w.ring, s.Table.Code().Terms()), ordering, division, typed})
	case scene.Staircase:
		ordering, division := rules(s.Basis)
		lit := value.None
		if s.Basis.Code().Len() > 0 {
			lit = &InvolutiveCone{s.Basis.Cone(s.Lit), w.ring}
		}
		return namedValues(th, []string{"ideal", "ordering", "division", "cone", "angles"},
			[]value.Value{w.source, ordering, division, lit, value.Tuple{value.Int(s.Azimuth), value.Int(s.Elevation)}})
	case scene.Fan:
		return namedValues(th, []string{"basis", "weights"}, []value.Value{&Basis{s.Basis}, value.Tuple(value.Map(th, s.Weights, value.BigInt))})
	}
	return nil
}

func (w *Exploration) handle(ctx context.Context, out live.Output, data []byte) error {
	var problem error
	err := w.reenter(ctx, out, func(th *value.Thread) {
		var event scene.Event
		if event, problem = explore.Decode(data); problem == nil {
			problem = w.view.Handle(th.Ctx, event)
		}
		checkCompletion(&call{th: th, ctx: th.Ctx, inferred: w.ring}, problem)
	})
	if errors.Is(problem, live.ErrBadEvent) {
		return problem
	}
	return err
}

func (w *Exploration) draw(ctx context.Context, out live.Output) (html, code string, err error) {
	err = w.reenter(ctx, out, func(th *value.Thread) {
		const mostTerms = 2000 // that are spelt out at each redraw
		html = display.Panel(th.Ctx, w.view.Scene())
		code = w.code(th, func(subject value.Value) string {
			if terms, ok := subject.(*value.Set); ok && terms.Len() > mostTerms {
				return `w.value["terms"]`
			}
			return subject.Repr(th)
		})
		th.Poll()
	})
	return html, code, err
}

func init() {
	declare(onWidgets, function{
		signature: "explore(v, *, ordering=None, division=None, term=None, cone=None, angles=None, weights=None)",
		summary: "Opens a live view: of a set of terms, its Bar Code and table; of a monomial ideal in two or three variables, its staircase; " +
			"of a fan, its cones; of any other ideal or basis, a walk through its fan. The keywords set the state in which it opens.",
		example: example52 + `w = explore(U, ordering=[x1, x3, x2])` + "\n" + `w.value["ordering"]`,
		run:     openExploration,
	})
	attribute("value", "A dict of the present state: terms, ordering, division and term; or ideal, ordering, division, cone and angles; or basis and weights.",
		func(th *value.Thread, w *Exploration) value.Value { return w.state(th) })
}

func openExploration(c *call) value.Value {
	v := c.arg("v").settled()
	w := &Exploration{source: v.value}
	w.attach(c)
	w.panel = live.Panel{Handle: w.handle, Draw: w.draw}
	switch subject := v.value.(type) {
	case *Fan:
		w.exploreFan(c, must(subject.Basis(c.ctx, 0)), subject.Fan)
	case *Ideal, *Basis:
		switch n := c.ring().NumVars(); {
		case c.arg("weights").given() || !isMonomial(c, v.ideal()):
			w.exploreFan(c, v.basis(), nil)
		case n == 2 || n == 3:
			w.exploreStaircase(c, v)
		default:
			w.exploreTerms(c, v)
		}
	case *BarCode:
		w.exploreTerms(c, v)
	default:
		if _, isString := subject.(value.String); isString || value.IsArithmetic(subject) || !value.CanIterate(subject) {
			panic(v.mustBe("a set of terms, an ideal, a basis or a fan").WithHint("interact(f, …) gives any function controls"))
		}
		w.exploreTerms(c, v)
	}
	return w.show(c.th, w)
}

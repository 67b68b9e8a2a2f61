package builtin

import (
	"context"
	"maps"
	"strings"
	"weak"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/internal/live"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Interaction is a function with a control for each of some keywords.
type Interaction struct {
	widget
	f        value.Callable
	form     live.Form
	meanings []meaning      // of the controls' values
	result   value.Value    // of the last call that did not fail
	still    display.Bundle // of all that the last call showed
}

func (*Interaction) Type() string { return "interaction" }

// Repr is the call that the controls stand for.
func (w *Interaction) Repr(th *value.Thread) string {
	args := w.args()
	return w.f.Signature().Name + "(" + strings.TrimPrefix(keywordsText(th, args.Names, args.Values), ", ") + ")"
}

// Held names what code can reach through the attributes.
func (w *Interaction) Held() []value.Value { return append(w.args().Values, w.result) }

func (w *Interaction) View(th *value.Thread) display.View {
	id, view := w.open(th, &w.form), display.Plain(w.Repr(th))
	if w.result != value.None {
		view = stillView(th, w.result)
	}
	if id == "" {
		return view
	}
	if w.still.Data == nil {
		return withWidget(view, value.Render(th, view, display.View.Bundle), id)
	}
	return withWidget(view, w.still, id)
}

// stillView opens none of the widgets in v, which belong to the callback that made them.
func stillView(th *value.Thread, v value.Value) display.View {
	defer func(ctx context.Context) { th.Ctx = ctx }(th.Ctx)
	th.Ctx = live.WithStage(th.Ctx, nil)
	return value.View(th, v)
}

func (w *Interaction) args() (args value.Args) {
	for i, control := range w.form.Controls {
		args.Names, args.Values = append(args.Names, control.Name), append(args.Values, w.meanings[i](control.Value))
	}
	return args
}

func (w *Interaction) draw(ctx context.Context, out live.Output) error {
	recorder := &stillRecorder{Output: out, outer: ctx}
	err := w.reenter(ctx, recorder, func(th *value.Thread) {
		result := w.f.Call(th, w.args())
		if w.result = result; result != value.None && !IsShown(th, result) {
			th.Display(value.View(th, result))
		}
	})
	if w.still = recorder.bundle(err); live.IsRedraw(ctx) && err == nil && w.result != value.None {
		w.still = display.Bundle{} // it lacks the forms for a saved notebook, which View can make of the result
	}
	return err
}

// stillRecorder makes one bundle of what a callback shows: its last picture or table, and all its text.
type stillRecorder struct {
	live.Output
	outer context.Context
	text  strings.Builder
	last  display.Bundle
}

// Progress also goes to the cell, as the first call is over before the widget is shown.
func (r *stillRecorder) Progress(status string) {
	task.Report(r.outer, "%s", status)
	r.Output.Progress(status)
}

func (r *stillRecorder) Print(text string) {
	r.text.WriteString(text)
	r.Output.Print(text)
}

func (r *stillRecorder) Display(bundle display.Bundle) {
	r.text.WriteString(bundle.Data[display.MIMEText] + "\n")
	r.last = bundle
	r.Output.Display(bundle)
}

func (r *stillRecorder) bundle(err error) display.Bundle {
	if err != nil {
		r.text.WriteString(err.Error())
		r.last = display.Bundle{}
	}
	if r.text.Len() == 0 {
		return display.Bundle{}
	}
	data := map[string]string{}
	maps.Copy(data, r.last.Data)
	data[display.MIMEText] = strings.TrimSuffix(r.text.String(), "\n")
	return display.Bundle{Data: data, Metadata: r.last.Metadata}
}

func init() {
	declare(onWidgets, function{
		signature: "interact(f, **controls)",
		summary: "Shows a control for each keyword of f, and below them what f prints and returns, anew at each change. " +
			"A range, an integer or a tuple (least, greatest, step=1) gives a slider; a list, a set or a dict a dropdown; " +
			"True or False a checkbox; a string a text box.",
		example: "ring QQ[x, y]\nw = interact(lambda n: (x + y)^n, n=range(2, 9))\nw.value",
		run:     interact,
	})
	attribute("value", "A dict of the present value of each control.", func(th *value.Thread, w *Interaction) value.Value {
		args := w.args()
		return namedValues(th, args.Names, args.Values)
	})
	attribute("result", "What the function last returned.", func(_ *value.Thread, w *Interaction) value.Value { return w.result })
}

func interact(c *call) value.Value {
	w := &Interaction{f: c.arg("f").callable(), result: value.None}
	w.attach(c)
	w.form.Draw = w.draw
	controls := c.arg("controls").value.(*value.Dict)
	for _, name := range controls.Keys() {
		a := argument{c: c, param: string(name.(value.String)), value: controls.Get(c.th, name)}
		control, meaning := a.control()
		control.Name = a.param
		w.form.Controls, w.meanings = append(w.form.Controls, control), append(w.meanings, meaning)
	}
	if w.reenter != nil {
		return w.show(c.th, w)
	}
	if w.result = w.f.Call(c.th, w.args()); w.result == value.None {
		w.shownBy = weak.Make(c.th) // by its own prints and displays
		return w
	}
	return w.show(c.th, w)
}

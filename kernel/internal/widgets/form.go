package widgets

import (
	"context"
	"encoding/json"
	"fmt"
	"unicode/utf8"

	"github.com/starbar-kernel/starbar/internal/live"
)

// buildForm makes a form of ipywidgets' stock models.
func (m *Manager) buildForm(w *widget, form *live.Form) {
	longest := 0
	for _, control := range form.Controls {
		longest = max(longest, utf8.RuneCountInString(control.Name))
	}
	layout := w.add(baseModule, "Layout", nil).reference()
	var children []string
	for _, control := range form.Controls {
		children = append(children, w.addControl(control, layout, fmt.Sprintf("max(80px, %dch)", longest+1)).reference())
	}
	output := w.add(outputModule, "Output", state{"layout": layout, "msg_id": "", "outputs": []state{}})
	w.add(controlsModule, "VBox", state{"layout": layout, "children": append(children, output.reference()), "_dom_classes": []string{"widget-interact"}})

	w.draw = func(ctx context.Context) {
		m.release(w)
		show := m.transient(output)
		out := newArea(output.state["outputs"].([]state), func(outputs []state) { show(state{"outputs": outputs}) })
		err := form.Draw(live.WithStage(ctx, stage{m, w}), out)
		m.update(output, state{"outputs": out.finish(err)})
	}
}

func (w *widget) addControl(c *live.Control, layout, labelWidth string) *model {
	values := state{"description": c.Name, "description_allow_html": false, "disabled": false, "layout": layout}
	var class, style string
	var read func(json.RawMessage) (any, bool)
	input := "value"
	switch c.Kind {
	case live.Slider:
		class, style = "IntSlider", "SliderStyle"
		values["min"], values["max"], values["step"], values["continuous_update"] = c.Min, c.Max, c.Step, true
		read = reader(func(n int64) bool { return c.Min <= n && n <= c.Max && (n-c.Min)%c.Step == 0 })
	case live.Dropdown:
		class, style, input = "Dropdown", "DescriptionStyle", "index"
		values["_options_labels"] = c.Labels
		read = reader(func(i int64) bool { return 0 <= i && i < int64(len(c.Labels)) })
	case live.Checkbox:
		class, style, read = "Checkbox", "CheckboxStyle", reader(func(bool) bool { return true })
	case live.TextBox:
		class, style, read = "Text", "TextStyle", reader(func(string) bool { return true })
		values["continuous_update"] = true
	}
	values[input], values["style"] = c.Value, w.add(controlsModule, style, state{"description_width": labelWidth}).reference()
	control := w.add(controlsModule, class, values)
	control.input = input
	control.accept = func(raw json.RawMessage) (any, error) {
		value, ok := read(raw)
		if !ok {
			return nil, fmt.Errorf("%.80q is not a value of %s", raw, c.Name)
		}
		c.Value = value
		return value, nil
	}
	return control
}

// reader returns a function that decodes a T and tests it.
func reader[T any](allowed func(T) bool) func(json.RawMessage) (any, bool) {
	return func(raw json.RawMessage) (any, bool) {
		var value *T // nil for null
		if json.Unmarshal(raw, &value) != nil || value == nil {
			return nil, false
		}
		return *value, allowed(*value)
	}
}

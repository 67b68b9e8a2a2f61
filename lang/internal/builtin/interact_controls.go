package builtin

import (
	"fmt"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/internal/live"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// meaning turns the value of a control into the argument that it stands for.
type meaning func(position any) value.Value

const (
	// largestSliderValue is the last integer that a browser tells from the next.
	largestSliderValue = 1<<53 - 1
	mostOptions        = 10_000
	longestLabel       = 120
)

// control returns the control that a keyword of interact asks for, by ipywidgets' conventions.
func (a argument) control() (*live.Control, meaning) {
	switch v := a.value.(type) {
	case value.Bool:
		return &live.Control{Kind: live.Checkbox, Value: bool(v)}, func(b any) value.Value { return value.Bool(b.(bool)) }
	case value.String:
		return &live.Control{Kind: live.TextBox, Value: string(v)}, func(s any) value.Value { return value.String(s.(string)) }
	case value.Range:
		if last := v.From + int64(v.Len()-1)*v.Step; v.Len() > 0 {
			return a.slider(min(v.From, last), max(v.From, last), max(v.Step, -v.Step), v.From)
		}
	case value.Number:
		n := a.intIn(-largestSliderValue/3, largestSliderValue/3)
		return a.slider(min(-n, 3*n), max(-n, 3*n, 1), 1, n)
	case value.Tuple:
		if (len(v) == 2 || len(v) == 3) && !slices.ContainsFunc(v, isNoInteger) {
			ends := append(each(a, argument.int), 1)
			return a.slider(ends[0], ends[1], ends[2], ends[0])
		}
	case *value.Dict:
		return a.dropdown(v.Keys(), v.Values())
	}
	if !value.CanIterate(a.value) || value.IsArithmetic(a.value) {
		panic(a.mustBe("a range, a list, a truth value or a string").WithHint("to hold an argument fixed, wrap the function: interact(lambda n: f(U, n), n=range(9))"))
	}
	var options []value.Value
	for option := range value.Each(a.c.th, a.value) {
		if options = append(options, option); len(options) > mostOptions {
			break
		}
	}
	return a.dropdown(options, options)
}

func isNoInteger(v value.Value) bool {
	n, ok := v.(value.Number)
	return !ok || !n.IsInt()
}

func (a argument) slider(least, greatest, step, start int64) (*live.Control, meaning) {
	if least > greatest || step < 1 || least < -largestSliderValue || greatest > largestSliderValue {
		panic(a.fail(value.ValueError, "interact: the slider for %s must run upwards, between -2^53 and 2^53", a.param))
	}
	control := &live.Control{Kind: live.Slider, Min: least, Max: greatest - (greatest-least)%step, Step: step, Value: start}
	return control, func(n any) value.Value { return value.Int(n.(int64)) }
}

func (a argument) dropdown(labels, options []value.Value) (*live.Control, meaning) {
	if len(options) == 0 {
		panic(a.fail(value.ValueError, "interact: %s has no value to choose", a.param))
	}
	if len(options) > mostOptions {
		panic(a.fail(value.LimitError, "interact: a dropdown may have at most %d options", mostOptions).WithHint("a slider over a range can index a longer list"))
	}
	control, seen := &live.Control{Kind: live.Dropdown, Value: int64(0)}, map[string]int{}
	for _, v := range labels {
		label := value.Str(a.c.th, v)
		if len(label) > longestLabel {
			label = strings.ToValidUTF8(label[:longestLabel], "") + "…"
		}
		// The front end finds an option by its label.
		for base := label; seen[label] > 0; {
			seen[base]++
			label = fmt.Sprintf("%s (%d)", base, seen[base])
		}
		seen[label], control.Labels = 1, append(control.Labels, label)
	}
	return control, func(i any) value.Value { return options[i.(int64)] }
}

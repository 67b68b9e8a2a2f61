package builtin

import (
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/memory"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

func init() {
	declare(onOutput, function{
		signature: `print(*values, sep=" ", end="\n")`,
		summary:   "Writes the values as text.",
		example:   "ring QQ[x, y]\nprint(\"square:\", (x + y)^2)",
		run: func(c *call) value.Value {
			c.th.Print(joinText(c.arg("values"), c.arg("sep").text()) + c.arg("end").text())
			return value.None
		},
	}, function{
		signature: "display(*values)",
		summary:   "Shows each value as the end of a cell would: typeset, as a table or as a picture.",
		example:   "ring QQ[x < y]\ndisplay(barcode({x^2, x*y, y^3}))",
		run: func(c *call) value.Value {
			for _, v := range c.arg("values").items() {
				c.th.Display(value.View(c.th, v))
			}
			return value.None
		},
	}, function{
		signature: `str(v="")`,
		summary:   "The text that print writes. That of a mathematical value reads back as an equal value.",
		example:   "ring QQ[x, y]\nstr({y, x/2})",
		run:       func(c *call) value.Value { return value.String(value.Str(c.th, c.arg("v").value)) },
	}, function{
		signature: "repr(v)",
		summary:   "As str, but a string keeps its quotes.",
		example:   `print(repr("a"))`,
		run:       func(c *call) value.Value { return value.String(c.arg("v").value.Repr(c.th)) },
	}, function{
		signature: "help(v=None)",
		summary:   "Describes a function or a value, as ?name does. Without one it lists the built-ins.",
		example:   "help(divides)",
		run:       help,
	}, function{
		signature: "latex(v)",
		summary:   "LaTeX to paste into a paper: a formula for math mode, a tabular for a table, a tikzpicture for a picture.",
		example:   "ring QQ[x1, x2]\nlatex((x1 - x2/2)^2)",
		run: func(c *call) value.Value {
			return value.String(value.Render(c.th, value.FileView(c.th, c.arg("v").value), display.View.LaTeX))
		},
	}, function{
		signature: "tikz(v)",
		summary:   "A picture as a tikzpicture, which needs only the package tikz.",
		example:   "ring QQ[x < y]\ntikz(barcode({x, y})).split()[0]",
		run: func(c *call) value.Value {
			view := value.FileView(c.th, c.arg("v").value)
			return value.String(value.Render(c.th, view, func(view display.View) string { return must(view.TikZ()) }))
		},
	}, function{
		signature: "type(v)",
		summary:   "The name of a value's type, as a string.",
		example:   "type(1/2)",
		run:       func(c *call) value.Value { return value.String(c.arg("v").value.Type()) },
	}, function{
		signature: "memory_budget(size=None)",
		summary: "The bytes of memory that the session may hold; a cell that needs more stops, and the variables survive. " +
			`A size, such as 4*10^9 or "4GB", sets the budget. It starts as STARBAR_MEMORY, or else as half of the machine's or the cgroup's memory.`,
		example: `memory_budget("2GB")`,
		run:     memoryBudget,
	})
}

func joinText(a argument, separator string) string {
	size := 0
	return strings.Join(each(a, func(item argument) string {
		text := value.Str(a.c.th, item.value)
		if size += len(text) + len(separator); size > value.MaxText {
			a.c.th.ReserveText(int64(size))
		}
		return text
	}), separator)
}

func help(c *call) value.Value {
	name, v := "it", c.arg("v").value
	if text, ok := v.(value.String); ok && (globals[string(text)] != nil || statements[string(text)] != "") {
		name, v = string(text), Library{}.Lookup(string(text))
	} else if i := slices.IndexFunc(declared, func(g *global) bool { return g.value.Type() == v.Type() && value.Equal(c.th, g.value, v) }); i >= 0 {
		name = declared[i].name
	} else if v == value.None {
		name = ""
	}
	text, _ := Library{}.Help(c.th, name, v)
	c.th.Display(display.Plain(text))
	return value.None
}

func memoryBudget(c *call) value.Value {
	if size := c.arg("size"); size.given() {
		bytes, err := memory.Parse(value.Str(c.th, size.value))
		size.check(err)
		c.th.SetBudget(bytes)
	}
	return value.Int(task.Budget(c.th.Ctx))
}

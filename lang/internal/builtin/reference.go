package builtin

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/value"
)

const referenceIntroduction = `# Functions

<!-- Made from the declarations in lang/internal/builtin by "make docs". -->

` + "`?name` shows the same in a cell. `U` is a set or list of terms, `I` an ideal and `G` a marked reduced Gröbner basis." + `
Each example is followed by what a terminal shows; JupyterLab typesets and draws it.

`

// Reference returns docs/functions.md. run returns the output of an example.
func Reference(run func(name, example string) string) string {
	var page strings.Builder
	page.WriteString(referenceIntroduction + "| subject | names |\n| --- | --- |\n")
	for s, title := range subjects {
		var links []string
		for _, g := range about(subject(s)) {
			links = append(links, fmt.Sprintf("[`%s`](#%s)", g.name, strings.ToLower(g.name)))
		}
		fmt.Fprintf(&page, "| %s | %s |\n", title, strings.Join(links, " "))
	}
	for s, title := range subjects {
		fmt.Fprintf(&page, "\n## %s\n", title)
		for _, g := range about(subject(s)) {
			fmt.Fprintf(&page, "\n### %s\n", g.name)
			for _, meaning := range g.meanings() {
				meaning.writeReference(&page, run)
			}
		}
	}
	page.WriteString("\n## Attributes and methods\n\nEvery value that belongs to a ring also has `.ring`, and every function is a method of its first argument: `I.groebner()`.\n\n| of | name | meaning |\n| --- | --- | --- |\n")
	for _, kind := range slices.SortedFunc(maps.Keys(members), func(a, b reflect.Type) int { return strings.Compare(typeName(a), typeName(b)) }) {
		for _, name := range slices.Sorted(maps.Keys(members[kind])) {
			m := members[kind][name]
			fmt.Fprintf(&page, "| %s | `.%s` | %s |\n", typeName(kind), m.signature, markdown(m.summary))
		}
	}
	return page.String()
}

func (g *global) writeReference(page *strings.Builder, run func(name, example string) string) {
	if _, isFunction := g.value.(value.Callable); !isFunction || g.example == "" {
		fmt.Fprintf(page, "\n%s\n", markdown(g.summary))
		return
	}
	fmt.Fprintf(page, "\n`%s`\n\n%s\n\n```python\n%s\n```\n", g.heading(), markdown(g.description()), strings.TrimSpace(g.example))
	const mostLines = 24
	lines := strings.Split(strings.TrimRight(run(g.name, g.example), "\n"), "\n")
	if len(lines) > mostLines {
		lines = append(lines[:mostLines], "…")
	}
	if output := strings.Join(lines, "\n"); output != "" {
		fmt.Fprintf(page, "\n```text\n%s\n```\n", output)
	}
}

func markdown(text string) string {
	return strings.NewReplacer("*", `\*`, "|", `\|`, "<", `\<`, `\`, `\\`).Replace(text)
}

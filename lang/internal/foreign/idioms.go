package foreign

import (
	"regexp"
	"strings"

	"github.com/starbar-kernel/starbar/internal/lazy"
)

// idioms are bits of other systems' syntax, none of which is valid here, with what to write for them.
var idioms = []struct {
	pattern func() *regexp.Regexp
	here    string
}{
	{lazy.Regexp(`^(?:--\s|//)\s*(.*)`), "# $1"},
	{lazy.Regexp(`^(?:time|elapsedTime)\s+(\w.*)`), "%time $1"},
	{lazy.Regexp(`^(\w+\s*=\s*)?([A-Z]\w*)\s*:\s*(\w[^=]*)$`), "${1}quotient($2, $3)"},
	{lazy.Regexp(`^for (\w+) from (\S+) to (\S+) list (.+)`), "[$4 for $1 in range($2, $3 + 1)]"},
	{lazy.Regexp(`^for (\w+) from (\S+) to (\S+) do (.+)`), "for $1 in range($2, $3 + 1): $4"},
	{lazy.Regexp(`\bif (.+) then (.+) else (.+)`), "$2 if $1 else $3"},
	{lazy.Regexp(`(^|[=,(]\s*|in\s+)[\[(](\d+)\s*\.\.\s*(\w+)[\])]`), "${1}range($2, $3 + 1)"},
	{lazy.Regexp(`(^|[=,(]\s*)(\d+)\s*\.\.\s*(\w+)(\s*,|$)`), "${1}range($2, $3 + 1)$4"},
	{lazy.Regexp(`\bapply\((\d+),`), "apply(range($1),"},
	{lazy.Regexp(`([=,]\s*)(?:\(([\w, ]*)\)|(\w+))\s*->\s*`), "${1}lambda $2$3: "},
	{lazy.Regexp(`\b(\w+)_\*`), "gens($1)"},
	{lazy.Regexp(`\b([A-Z]\w*)\.(\d+)\b`), "gens($1)[$2]"},
	{lazy.Regexp(`\b(\w+)!($|[^=])`), "factorial($1)$2"},
	{lazy.Regexp(`\bideal vars (\w+)`), "ideal(gens($1))"},
}

var (
	braceRows   = lazy.Regexp(`\bmatrix\s*\{(.*)\}`)
	printLine   = lazy.Regexp(`^print\s+(["'\d].*)`)
	idealString = lazy.Regexp(`\bideal\s*"([^"]*)"`)
)

// respell rewrites the idioms of a line.
func respell(line string, session Session) string {
	if m := idealString().FindStringSubmatch(line); m != nil {
		long, _ := LongForm(m[1], session.Variables(), func(string) bool { return false })
		return strings.Replace(line, m[0], "ideal("+long+")", 1)
	}
	if line = printLine().ReplaceAllString(line, "print($1)"); strings.ContainsAny(line, `"'`) {
		return line
	}
	if m := braceRows().FindStringSubmatch(line); m != nil {
		line = strings.Replace(line, m[0], "matrix(["+strings.NewReplacer("{", "[", "}", "]").Replace(m[1])+"])", 1)
	}
	for _, idiom := range idioms {
		line = idiom.pattern().ReplaceAllString(line, idiom.here)
	}
	return line
}

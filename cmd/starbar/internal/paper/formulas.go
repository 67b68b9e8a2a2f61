package paper

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// formulas are the mathematics of a Markdown cell. As in Jupyter, they are taken out before the
// Markdown is read, so that no _ or * in them is emphasis, and a numbered mark keeps the place of each.
type formulas []string

var (
	formulaMark = regexp.MustCompile("\uE000([0-9]+)\uE001")
	opening     = regexp.MustCompile("`+|~~~+|" + `\$\$?|\\\\[(\[]|\\begin\{[A-Za-z]+\*?\}|\\.`)
	blankLine   = regexp.MustCompile(`\n[ \t]*\n`)
)

func takeFormulas(source string) (marked string, taken formulas) {
	var out strings.Builder
	for source = strings.ReplaceAll(source, "\uE000", ""); ; {
		at := opening.FindStringIndex(source)
		if at == nil {
			return out.String() + source, taken
		}
		open, rest := source[at[0]:at[1]], source[at[1]:]
		length := max(0, lengthToClose(open, rest))
		if isCode := open[0] == '`' || open[0] == '~'; isCode || length == 0 {
			out.WriteString(source[:at[1]+length])
		} else {
			fmt.Fprintf(&out, "%s\uE000%d\uE001", source[:at[0]], len(taken))
			taken = append(taken, open+rest[:length])
		}
		source = rest[length:]
	}
}

// lengthToClose is how much of rest belongs to what open began, or −1. Only a fenced block of code holds an empty line.
func lengthToClose(open, rest string) int {
	closing := strings.NewReplacer("(", ")", "[", "]", `\begin`, `\end`).Replace(open)
	isCode := open[0] == '`' || open[0] == '~'
	if open[0] == '\\' && utf8.RuneCountInString(open) == 2 {
		return -1 // an escaped character
	}
	if end := blankLine.FindStringIndex(rest); end != nil && (!isCode || len(open) < len("```")) {
		rest = rest[:end[0]]
	}
	depth := 0 // of braces, within which \text may hold another $
	for i := 0; i < len(rest); i++ {
		switch {
		case depth <= 0 && strings.HasPrefix(rest[i:], closing):
			return i + len(closing)
		case isCode:
		case rest[i] == '\\':
			i++
		case rest[i] == '{':
			depth++
		case rest[i] == '}':
			depth--
		}
	}
	return -1
}

// restore puts each formula back in place of its mark, as write gives it.
func (f formulas) restore(text string, write func(formula string) string) string {
	return formulaMark.ReplaceAllStringFunc(text, func(mark string) string {
		if i, err := strconv.Atoi(formulaMark.FindStringSubmatch(mark)[1]); err == nil && i < len(f) {
			return write(f[i])
		}
		return ""
	})
}

func asTyped(formula string) string { return formula }

var (
	displayEnvironment = regexp.MustCompile(`^\\begin\{(align|alignat|equation|eqnarray|flalign|gather|multline)\*?\}`)
	definition         = regexp.MustCompile(`^\\(newcommand|renewcommand|def)\b`)
)

// asLaTeX turns what MathJax takes into what LaTeX does. In a table or a heading, nothing can be displayed.
func asLaTeX(formula string, inLine bool) string {
	inner, displayed := formula, true
	for _, d := range []struct {
		open      string
		displayed bool
	}{{"$$", true}, {"$", false}, {`\\[`, true}, {`\\(`, false}} {
		if strings.HasPrefix(formula, d.open) {
			inner, displayed = strings.TrimSpace(formula[len(d.open):len(formula)-len(d.open)]), d.displayed
			break
		}
	}
	switch {
	case displayEnvironment.MatchString(inner):
		return inner
	case definition.MatchString(inner): // MathJax keeps it for later formulas
		return inner
	case displayed && !inLine:
		return "\\[\n" + inner + "\n\\]"
	}
	return `\(` + inner + `\)`
}

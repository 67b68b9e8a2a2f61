package inline

import (
	"strings"
	"unicode"

	"github.com/starbar-kernel/starbar/internal/tex"
)

// LaTeX writes t for text mode, with its mathematics between dollar signs.
// Forced breaks become spaces: split at them first, with Wrap.
func (t Text) LaTeX() string {
	var out strings.Builder
	for len(t) > 0 {
		formula := 0
		for formula < len(t) && !t[formula].isProse() {
			formula++
		}
		if formula > 0 {
			out.WriteString("$" + t[:formula].Math() + "$")
		} else {
			out.WriteString(t[0].prose())
		}
		t = t[max(formula, 1):]
	}
	return out.String()
}

func (s Span) isProse() bool {
	scripted := s.Sub != nil || s.Sup != nil
	return s.Kind == KindWords || s.Kind == KindBreak || s.Kind == KindGroup && !scripted && (s.isBold() || s.Body.Contains(KindWords))
}

func (s Span) isBold() bool { return s.Style == StyleStrong || s.Style == StyleAlert }

func (s Span) prose() string {
	switch {
	case s.Kind == KindBreak:
		return " "
	case s.Kind == KindWords:
		return EscapeLaTeX(s.Value)
	case s.isBold():
		return `\textbf{\boldmath ` + s.Body.LaTeX() + "}"
	case s.Style == StyleUnderline:
		return `\underline{` + s.Body.LaTeX() + "}"
	case s.Style == StyleStruck:
		return "{[}" + s.Body.LaTeX() + "]"
	}
	return s.Body.LaTeX()
}

// Math writes t for math mode, in commands that both LaTeX and MathJax know.
func (t Text) Math() string {
	var out strings.Builder
	for i, span := range t {
		if i == 0 && span.Kind == KindOperator {
			out.WriteString("{}") // keeps the operator binary at the start of a line
		}
		out.WriteString(span.math())
	}
	return strings.TrimSpace(out.String())
}

func (s Span) math() string {
	var base string
	switch s.Kind {
	case KindBreak:
		return `\quad `
	case KindWords:
		return `\mbox{` + EscapeLaTeX(s.Value) + "}"
	case KindFraction:
		return `\frac{` + s.Sup.Math() + "}{" + s.Sub.Math() + "}"
	case KindOperator:
		return " " + escapeMath(s.Value) + " "
	case KindComma:
		return strings.Replace(s.Value, ":", `\colon`, 1) + " "
	case KindMatrix:
		base = s.mathMatrix()
	case KindName:
		base = `\mathrm{` + escapeMath(s.Value) + "}"
	case KindGroup:
		base = s.mathGroup()
	default:
		base = escapeMath(s.Value)
		switch {
		case s.Kind == KindVariable && !s.IsLetter():
			base = `\mathit{` + base + "}"
		case strings.HasSuffix(s.Value, prime) && s.Sub != nil && s.Sup != nil:
			base = "{" + base + "}" // TeX takes x'_1^2 for a double superscript
		case s.Value == "·":
			base = `{\cdot}` // within a term, so without the space of an operator
		}
	}
	return base + mathScript("_", s.Sub) + mathScript("^", s.Sup)
}

func (s Span) mathGroup() string {
	switch s.Style {
	case StyleUnderline:
		return `\underline{` + s.Body.Math() + "}"
	case StyleStruck:
		return "{[" + s.Body.Math() + "]}"
	default:
		return "{" + s.Body.Math() + "}"
	}
}

func mathScript(marker string, t Text) string {
	if t == nil {
		return ""
	}
	return marker + "{" + t.Math() + "}"
}

func escapeMath(s string) string {
	var out strings.Builder
	for _, r := range Printable(s) {
		command, known := tex.MathCommand(r)
		switch {
		case known:
			out.WriteString(command)
			if unicode.IsLetter(rune(command[len(command)-1])) {
				out.WriteByte(' ')
			}
		case r == ' ':
			out.WriteString(`\ `)
		case r > unicode.MaxASCII:
			out.WriteString(`\mbox{` + tex.Escape(string(r)) + "}")
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

// EscapeLaTeX makes s show as it stands in LaTeX's text mode.
func EscapeLaTeX(s string) string { return tex.Escape(Printable(s)) }

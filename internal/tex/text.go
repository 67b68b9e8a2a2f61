package tex

import (
	"strings"
	"unicode"
)

// Escape makes a line of printable text show as it stands in text mode. Characters that
// [TextCommand] does not know are left for LaTeX to read as UTF-8.
func Escape(s string) string {
	var out strings.Builder
	for _, r := range s {
		if command, ok := TextCommand(r); ok {
			out.WriteString(command)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// TextCommand spells a sign or a script character that cannot stand in text mode as it is.
func TextCommand(r rune) (string, bool) {
	switch r {
	case '{', '}', '#', '$', '%', '&', '_':
		return `\` + string(r), true
	case '[', '*': // after \\, LaTeX would take these for its options
		return "{" + string(r) + "}", true
	case '\\':
		return `\textbackslash{}`, true
	case '^':
		return `\textasciicircum{}`, true
	case '~':
		return `\textasciitilde{}`, true
	case '<', '>', '|':
		return `\ensuremath{` + string(r) + "}", true
	case '—':
		return "---", true
	case '–':
		return "--", true
	case '…':
		return `\ldots{}`, true
	}
	if r <= unicode.MaxASCII {
		return "", false
	}
	command, ok := MathCommand(r)
	if !ok {
		command, ok = scriptCommand(r)
	}
	if !ok {
		return "", false
	}
	return `\ensuremath{` + command + "}", true
}

func scriptCommand(r rune) (string, bool) {
	const ordinary = "0123456789+-=()ijkn"
	for marker, small := range map[string]string{"_": "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ᵢⱼₖₙ", "^": "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱʲᵏⁿ"} {
		for i, char := range []rune(small) {
			if char == r {
				return "{}" + marker + "{" + ordinary[i:i+1] + "}", true
			}
		}
	}
	return "", false
}

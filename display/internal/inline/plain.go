package inline

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// String writes t in Unicode, with its subscript and superscript characters.
func (t Text) String() string {
	var out strings.Builder
	for i, span := range t {
		if span.Kind == KindFraction && i+1 < len(t) && t[i+1].Kind == KindVariable {
			out.WriteString("(" + span.plain() + ")")
		} else {
			out.WriteString(span.plain())
		}
	}
	return out.String()
}

func (s Span) plain() string {
	base := Printable(s.Value)
	switch s.Kind {
	case KindBreak:
		return "\n"
	case KindMatrix:
		base = s.plainMatrix()
	case KindFraction:
		return s.Slashed().String()
	case KindOperator:
		return " " + base + " "
	case KindComma:
		return base + " "
	case KindGroup:
		base = s.Body.String()
		if s.Style == StyleStruck {
			base = "[" + base + "]"
		}
	default:
	}
	return base + s.plainScripts()
}

func (s Span) plainScripts() string {
	return script(s.Sub, "_", "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ᵢ") + script(s.Sup, "^", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁱ")
}

// script writes t in the given small characters, or after marker if some are lacking.
func script(t Text, marker, small string) string {
	if len(t) == 0 {
		return ""
	}
	text := t.String()
	var out strings.Builder
	for _, r := range text {
		const ordinary = "0123456789+-()i"
		if r == '−' {
			r = '-'
		}
		at := strings.IndexRune(ordinary, r)
		switch {
		case at >= 0:
			out.WriteRune([]rune(small)[at])
		case Width(text) == 1:
			return marker + text
		default:
			return marker + "{" + text + "}"
		}
	}
	return out.String()
}

// Printable replaces control characters, which XML forbids and terminals obey.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\t':
			return ' '
		case unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF:
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// Width is the number of terminal columns that s takes.
func Width(s string) int {
	columns := 0
	for _, r := range s {
		if r < unicode.MaxASCII {
			columns++
			continue
		}
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			columns += 2
		default:
			columns++
		}
	}
	return columns
}

// Pad fills s with spaces on the right, up to the given number of columns.
func Pad(s string, columns int) string {
	return s + strings.Repeat(" ", max(0, columns-Width(s)))
}

// PadLeft is Pad with the spaces on the left.
func PadLeft(s string, columns int) string {
	return strings.Repeat(" ", max(0, columns-Width(s))) + s
}

package syntax

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// operators has the longer spellings first.
var operators = []string{
	"**=", "//=", "...", "**", "//", "==", "!=", "<=", ">=", "+=", "-=", "*=", "/=", "%=", "^=", "|=", "&=", "..",
	"+", "-", "*", "/", "%", "^", "|", "&", "<", ">", "=", "(", ")", "[", "]", "{", "}", ",", ":", ";", ".", "?", "@",
}

// respelled maps what papers print, and the LaTeX behind it, to a symbol. The empty one is space.
var respelled = map[string]string{
	"**": "^", "**=": "^=", "...": "..",
	"−": "-", "–": "-", "‐": "-", "·": "*", "⋅": "*", "×": "*", "∗": "*", "∙": "*", "⁄": "/", "ˆ": "^",
	"≤": "<=", "≥": ">=", "≠": "!=", "∈": "in", "∪": "|", "∩": "&", "⊆": "<=", "…": "..", "⋯": "..",
	"⟨": "⟨", "⟩": "⟩", "\u3008": "⟨", "\u3009": "⟩", "∅": "∅", "∞": "∞", "∂": "∂", `\partial`: "∂", "$": "",
	`\{`: "{", `\}`: "}", `\lbrace`: "{", `\rbrace`: "}", `\langle`: "⟨", `\rangle`: "⟩",
	`\cdot`: "*", `\times`: "*", `\ast`: "*", `\frac`: `\frac`, `\tfrac`: `\frac`, `\dfrac`: `\frac`,
	`\le`: "<=", `\leq`: "<=", `\ge`: ">=", `\geq`: ">=", `\ne`: "!=", `\neq`: "!=", `\in`: "in",
	`\cup`: "|", `\cap`: "&", `\setminus`: "-", `\subseteq`: "<=", `\emptyset`: "∅", `\infty`: "∞",
	`\dots`: "..", `\ldots`: "..", `\cdots`: "..",
	`\left`: "", `\right`: "", `\big`: "", `\bigl`: "", `\bigr`: "", `\displaystyle`: "",
	`\quad`: "", `\qquad`: "", `\,`: "", `\;`: "", `\:`: "", `\!`: "", `\ `: "",
}

var greek = map[string]string{
	`\alpha`: "α", `\beta`: "β", `\gamma`: "γ", `\delta`: "δ", `\epsilon`: "ε", `\zeta`: "ζ", `\eta`: "η",
	`\theta`: "θ", `\kappa`: "κ", `\lambda`: "λ", `\mu`: "μ", `\nu`: "ν", `\xi`: "ξ", `\pi`: "π", `\rho`: "ρ",
	`\sigma`: "σ", `\tau`: "τ", `\phi`: "φ", `\chi`: "χ", `\psi`: "ψ", `\omega`: "ω",
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}", "⟨": "⟩"}

const (
	superscriptDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	subscriptDigits   = "₀₁₂₃₄₅₆₇₈₉"
)

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isASCIILetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

// startsName leaves out modifier letters: xⁿ must not become the name xn.
func startsName(r rune) bool {
	return r == '_' || isASCIILetter(r) || r >= utf8.RuneSelf && unicode.IsLetter(r) && !unicode.Is(unicode.Lm, r)
}

// InName reports whether r can be part of a name.
func InName(r rune) bool {
	return startsName(r) || isDigit(r) || r >= utf8.RuneSelf && ('₀' <= r && r <= '₉' || unicode.Is(unicode.Mn, r))
}

// isSpace includes the invisible characters that come along from PDFs and web pages.
func isSpace(r rune) bool {
	return r == ' ' || r != '\n' && (unicode.IsSpace(r) || r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r))
}

// NormalName returns the one spelling of a name: x_1, x₁ and an italic 𝑥1 are all x1.
func NormalName(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return r == '_' || r >= utf8.RuneSelf }) {
		return name
	}
	if name == "ℚ" {
		return "QQ"
	}
	name = norm.NFKC.String(name)
	if !strings.Contains(name, "_") {
		return name
	}
	var normal strings.Builder
	var previous rune
	for i, r := range name {
		if r != '_' || !unicode.IsLetter(previous) && previous != '\'' || i+1 == len(name) || !isDigit(rune(name[i+1])) {
			normal.WriteRune(r)
		}
		previous = r
	}
	return normal.String()
}

// IsName reports whether text is one name in its normal form.
func IsName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return startsName(first) && strings.TrimFunc(strings.ReplaceAll(text, "'", ""), InName) == "" && !keywords[text] && NormalName(text) == text
}

// IndexedName returns the name that x[1, 2] and x_(1,2) stand for: x1_2.
func IndexedName(stem string, indices []int64) string {
	name := strings.TrimSuffix(stem, "_")
	for _, index := range indices {
		name += "_" + strconv.FormatInt(index, 10)
	}
	return NormalName(name)
}

// primes are the spellings of the mark in x', with what each adds to the name.
var primes = [][2]string{{"'", "'"}, {"′", "'"}, {"’", "'"}, {"″", "''"}, {`^\prime`, "'"}, {`^{\prime}`, "'"}, {`^{\prime\prime}`, "''"}}

// leading returns the characters of the set with which text starts.
func leading(text, set string) string { return text[:len(text)-len(strings.TrimLeft(text, set))] }

func leadingDigits(text string) string {
	end := 0
	for end < len(text) && isDigit(rune(text[end])) {
		end++
	}
	return text[:end]
}

// script reads an index or an exponent that starts text, written as mark and
// digits, as mark and digits in braces, or in small digits. Its size is 0 if there is none.
func script(text string, mark byte, small string) (digits string, size int) {
	switch {
	case text == "":
	case text[0] >= utf8.RuneSelf:
		run := leading(text, small)
		return norm.NFKC.String(run), len(run)
	case text[0] == mark:
		if digits = leadingDigits(text[1:]); digits != "" {
			return digits, 1 + len(digits)
		}
		if inside, ok := strings.CutPrefix(text[1:], "{"); ok {
			if digits = leadingDigits(inside); digits != "" && strings.HasPrefix(inside[len(digits):], "}") {
				return digits, 3 + len(digits)
			}
		}
	}
	return "", 0
}

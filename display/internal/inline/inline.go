// Package inline models a line of prose and mathematics, and writes it as
// Unicode text, HTML or LaTeX. Package draw typesets the same model in pictures.
//
// No constructor takes markup: whatever a string holds is shown as it stands.
package inline

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/starbar-kernel/starbar/internal/tex"
)

// Text is a run of spans. Functions in this package never change their arguments.
type Text []Span

// Kind says how a span is set.
type Kind uint8

// The kinds of span.
const (
	KindWords    Kind = iota // prose
	KindVariable             // italic letters
	KindName                 // upright letters in a formula, such as deg
	KindSymbol               // digits, brackets and signs, with no space around them
	KindOperator             // a spaced operator or relation; a line may break before it
	KindComma                // a separator followed by a space; a line may break after it
	KindFraction             // Sup over Sub
	KindGroup                // Body, in a Style; never broken
	KindBreak                // a forced new line
	KindMatrix               // Body has a group for each row, and that one for each entry
)

// Style is the emphasis of a group.
type Style uint8

// The styles of a group.
const (
	StyleNone Style = iota
	StyleUnderline
	StyleStrong
	StyleAlert
	StyleStruck
)

// Span is one piece of a Text, with its subscript and superscript.
type Span struct {
	Kind     Kind
	Style    Style
	Tight    bool // no line breaks at this comma
	Value    string
	Sub, Sup Text
	Body     Text
}

// Words is prose.
func Words(s string) Text { return Text{{Kind: KindWords, Value: s}} }

// Name is an upright name in a formula, such as deg or NMP.
func Name(s string) Text { return Text{{Kind: KindName, Value: s}} }

// Symbol is digits, brackets or signs such as ∅, ∞ and ⟨.
func Symbol(s string) Text { return Text{{Kind: KindSymbol, Value: s}} }

// Op is a spaced operator or relation, such as +, −, =, <, ∈ or →.
func Op(s string) Text { return Text{{Kind: KindOperator, Value: s}} }

// Comma separates the items of a list.
func Comma() Text { return Text{{Kind: KindComma, Value: ","}} }

// Colon separates a key from its value.
func Colon() Text { return Text{{Kind: KindComma, Value: ":"}} }

// Break starts a new line.
func Break() Text { return Text{{Kind: KindBreak}} }

// Int is an integer.
func Int[T ~int | ~int32 | ~int64](n T) Text {
	return Symbol(strings.Replace(strconv.FormatInt(int64(n), 10), "-", "−", 1))
}

// Fraction is a quotient, stacked where the format can.
func Fraction(numerator, denominator Text) Text {
	return Text{{Kind: KindFraction, Sup: numerator, Sub: denominator}}
}

// Slashed returns a fraction for a format that cannot stack it.
func (s Span) Slashed() Text { return Concat(s.Sup.operand(), Symbol("/"), s.Sub.divisor()) }

// operand brackets a sum, to stand beside a slash.
func (t Text) operand() Text {
	if slices.ContainsFunc(t, func(s Span) bool { return s.Kind == KindOperator }) {
		return Tuple(t)
	}
	return t
}

// divisor brackets a product as well, to stand after a slash.
func (t Text) divisor() Text {
	if len(t) > 1 {
		return Tuple(t)
	}
	return t
}

// Var is a variable. Its final digits, or what follows an underscore, become a
// subscript, its final apostrophes primes, and the name of a Greek letter that letter.
func Var(name string) Text {
	if bare := strings.TrimRight(name, "'"); bare != name && bare != "" {
		text := Var(bare)
		text[0].Value += strings.Repeat(prime, len(name)-len(bare))
		return text
	}
	stem, index, found := strings.Cut(name, "_")
	if !found || stem == "" || index == "" {
		stem = strings.TrimRight(name, "0123456789")
		index = name[len(stem):]
	}
	if letter, ok := tex.GreekLetter(stem); ok {
		stem = letter
	}
	text := Text{{Kind: KindVariable, Value: stem}}
	switch {
	case index == "":
		return text
	case strings.Trim(index, "0123456789") == "":
		return text.Sub(Symbol(index))
	default:
		return text.Sub(Text{{Kind: KindVariable, Value: index}})
	}
}

const prime = "′"

// IsLetter reports whether s is a variable with a name of one letter, apart from primes and scripts.
func (s Span) IsLetter() bool {
	return s.Kind == KindVariable && utf8.RuneCountInString(strings.TrimRight(s.Value, prime)) == 1
}

// Sub returns t with a subscript.
func (t Text) Sub(index Text) Text {
	span := t.atom(len(t) == 1 && t[0].Sub == nil)
	span.Sub = index
	return Text{span}
}

// Sup returns t with a superscript.
func (t Text) Sup(exponent Text) Text {
	span := t.atom(len(t) == 1 && t[0].Sup == nil)
	span.Sup = exponent
	return Text{span}
}

func (t Text) atom(hasRoom bool) Span {
	if hasRoom && t[0].Kind != KindWords {
		return t[0]
	}
	return Span{Kind: KindGroup, Body: t}
}

func (t Text) styled(style Style) Text { return Text{{Kind: KindGroup, Style: style, Body: t}} }

// Underline marks t as a leading term is marked. Plain text does not show it.
func (t Text) Underline() Text { return t.styled(StyleUnderline) }

// Strong sets t in bold. Plain text does not show it.
func (t Text) Strong() Text { return t.styled(StyleStrong) }

// Alert makes t stand out as a failure. Plain text does not show it.
func (t Text) Alert() Text { return t.styled(StyleAlert) }

// Struck crosses t out. Plain text and LaTeX put it in square brackets.
func (t Text) Struck() Text { return t.styled(StyleStruck) }

// Concat puts texts one after another.
func Concat(parts ...Text) Text { return slices.Concat(parts...) }

// Join puts separator between the parts.
func Join(parts []Text, separator Text) Text {
	var joined Text
	for i, part := range parts {
		if i > 0 {
			joined = append(joined, separator...)
		}
		joined = append(joined, part...)
	}
	return joined
}

// List separates items with commas.
func List(items ...Text) Text { return Join(items, Comma()) }

// Lines puts each item on a line of its own.
func Lines(items ...Text) Text { return Join(items, Break()) }

// Enclose lists items between two brackets. A short list is kept on one line.
func Enclose(left, right string, items ...Text) Text {
	const short = 12
	text := Concat(Symbol(left), List(items...), Symbol(right))
	if len(text) <= short {
		for i := range text {
			text[i].Tight = text[i].Kind == KindComma
		}
	}
	return text
}

// Tuple lists items in round brackets.
func Tuple(items ...Text) Text { return Enclose("(", ")", items...) }

// Set lists items in braces, and is ∅ when there are none.
func Set(items ...Text) Text {
	if len(items) == 0 {
		return Symbol("∅")
	}
	return Enclose("{", "}", items...)
}

// Call applies a function to arguments.
func Call(function Text, arguments ...Text) Text { return Concat(function, Tuple(arguments...)) }

// Sentence is prose in which each {} stands for the next argument. An argument
// that is not a Text is set as prose, as fmt.Sprint writes it.
func Sentence(pattern string, arguments ...any) Text {
	var text Text
	for i, words := range strings.SplitN(pattern, "{}", len(arguments)+1) {
		if i > 0 {
			argument, ok := arguments[i-1].(Text)
			if !ok {
				argument = Words(fmt.Sprint(arguments[i-1]))
			}
			text = text.extend(argument)
		}
		if words != "" {
			text = text.extend(Words(words))
		}
	}
	return text
}

// extend appends more to a text under construction, and keeps prose in one span.
func (t Text) extend(more Text) Text {
	if last := len(t) - 1; last >= 0 && len(more) > 0 && t[last].Kind == KindWords && more[0].Kind == KindWords {
		t[last].Value += more[0].Value
		more = more[1:]
	}
	return append(t, more...)
}

// Size counts the spans of t, with those in its fractions and matrices.
func (t Text) Size() int {
	size := len(t)
	for _, span := range t {
		switch span.Kind {
		case KindFraction:
			size += span.Sup.Size() + span.Sub.Size() - 2
		case KindMatrix:
			for _, row := range span.Body {
				for _, entry := range row.Body {
					size += entry.Body.Size()
				}
			}
		default:
		}
	}
	return size
}

// Contains reports whether some span of t, at any depth, is of the given kind.
func (t Text) Contains(kind Kind) bool {
	return slices.ContainsFunc(t, func(s Span) bool {
		return s.Kind == kind || s.Body.Contains(kind) || s.Sub.Contains(kind) || s.Sup.Contains(kind)
	})
}

package value

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// String is text. Its items are code points.
type String string

func (String) Type() string          { return "string" }
func (s String) Repr(*Thread) string { return strconv.Quote(string(s)) }
func (s String) Len() int            { return utf8.RuneCountInString(string(s)) }

func (s String) At(th *Thread, i int) Value {
	for _, character := range string(s) {
		if i--; i < 0 {
			return oneCharacter(character)
		}
	}
	panic(MissingKey(th, Int(i)))
}

func (s String) Each(_ *Thread, yield func(Value) bool) {
	for _, character := range string(s) {
		if !yield(oneCharacter(character)) {
			return
		}
	}
}

func (s String) Contains(_ *Thread, item Value) bool {
	part, ok := item.(String)
	if !ok {
		Fail(TypeError, "only a string can be in a string, not %s", Article(item))
	}
	return strings.Contains(string(s), string(part))
}

// Brief is Repr cut to a length that suits a message.
func Brief(th *Thread, v Value) string {
	const most = 60
	if !isSmall(v, 500) {
		return "the " + v.Type()
	}
	text := []rune(v.Repr(th))
	if len(text) > most {
		return string(text[:most]) + "…"
	}
	return string(text)
}

// characters is what a loop has left of a string.
type characters struct{ String }

func (c *characters) Next(*Thread) Value {
	character, size := utf8.DecodeRuneInString(string(c.String))
	if size == 0 {
		return nil
	}
	c.String = c.String[size:]
	return oneCharacter(character)
}

var asciiCharacters = func() (boxed [utf8.RuneSelf]Value) {
	for i := range boxed {
		boxed[i] = String(rune(i))
	}
	return boxed
}()

func oneCharacter(character rune) Value {
	if character < utf8.RuneSelf {
		return asciiCharacters[character]
	}
	return String(character)
}

// Package syntax turns the text of a cell into a tree. It knows nothing of
// evaluation. docs/language.md specifies what it accepts.
package syntax

import (
	"fmt"
	"maps"
	"slices"
)

// Span is a stretch of the source, in bytes.
type Span struct{ Start, End int }

// Where returns the span itself, which makes every struct that embeds one a Node.
func (s Span) Where() Span { return s }

// Kind is the class of a token.
type Kind uint8

// The kinds of token.
const (
	EOF Kind = iota
	Newline
	Indent
	Dedent
	Word        // a name; Text is its normal form
	Digits      // an integer or a decimal
	Quoted      // a string; Text is what stands between its quotes
	Symbol      // an operator, a bracket or a keyword, in its ASCII spelling
	Superscript // an exponent such as ²; Text is in ASCII
	Terms       // all of an Expanded
	Magic       // %time, %%time, or %run with the rest of its line
)

// Token is one word of the source.
type Token struct {
	Span
	Text string
	Kind Kind
	// StartsLine says that a line break inside brackets comes before the token.
	StartsLine bool
}

// Is reports whether t is the given operator, bracket or keyword.
func (t Token) Is(symbol string) bool { return t.Kind == Symbol && t.Text == symbol }

// Error is a fault in the source.
type Error struct {
	Span
	Message, Hint string
	// Unfinished says that more lines could mend it.
	Unfinished bool
}

func (e *Error) Error() string { return e.Message }

func errorAt(span Span, format string, args ...any) *Error {
	return &Error{Span: span, Message: fmt.Sprintf(format, args...)}
}

func (e *Error) withHint(hint string) *Error {
	e.Hint = hint
	return e
}

func (e *Error) unfinished() *Error {
	e.Unfinished = true
	return e
}

// aborted carries the cause of a cancellation out of the scanner and the parser.
type aborted struct{ error }

// catch ends the unwinding by which the scanner and the parser report an error.
func catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case *Error:
		*err = cause
	case aborted:
		*err = cause.error
	default:
		panic(cause)
	}
}

var keywords = map[string]bool{
	"and": true, "assert": true, "break": true, "continue": true, "def": true, "del": true, "elif": true,
	"else": true, "for": true, "global": true, "if": true, "in": true, "is": true, "lambda": true,
	"nonlocal": true, "not": true, "or": true, "pass": true, "return": true, "while": true,
	"True": true, "False": true, "None": true,
}

// softKeywords are keywords only where a name could not stand.
var softKeywords = []string{"as", "except", "finally", "from", "import", "order", "raise", "ring", "try", "yield"}

// Keywords lists the words of the grammar, including those that are also free as names.
func Keywords() []string { return append(slices.Sorted(maps.Keys(keywords)), softKeywords...) }

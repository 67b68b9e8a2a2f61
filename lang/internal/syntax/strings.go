package syntax

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

func isStringPrefix(name string) bool {
	switch strings.ToLower(name) {
	case "f", "r", "fr", "rf":
		return true
	}
	return false
}

// opensString tells the quote of f'…' from the prime of f', which no quote follows in its line.
func opensString(text string) bool {
	after, single := strings.CutPrefix(text, "'")
	if !single {
		return strings.HasPrefix(text, `"`)
	}
	next, _ := utf8.DecodeRuneInString(after)
	end := strings.IndexAny(after, "'\\\n")
	return InName(next) || next == '{' || end >= 0 && after[end] != '\n'
}

// endsInName reports whether a ' after text is a prime.
func endsInName(text string) bool {
	text = strings.TrimRight(text, "'")
	word := strings.TrimLeft(text[len(strings.TrimRightFunc(text, InName)):], "0123456789")
	return word != "" && !keywords[word] && !isStringPrefix(word)
}

// Unclosed is the message of the Error for a string without its closing quote.
const Unclosed = "this string is never closed"

// quoted scans a string whose prefix, if it has one, starts at start.
func (s *scanner) quoted(start int) {
	quote := s.rest()[:1]
	if triple := strings.Repeat(quote, 3); strings.HasPrefix(s.rest(), triple) {
		quote = triple
	}
	s.at += len(quote)
	body := s.at
	for ; !strings.HasPrefix(s.rest(), quote); s.at++ {
		if s.at == len(s.text) || s.text[s.at] == '\n' && len(quote) == 1 {
			err := errorAt(Span{start, body}, Unclosed).withHint("end it with " + quote)
			err.Unfinished = len(quote) == 3
			panic(err)
		}
		if s.text[s.at] == '\\' && s.at+1 < len(s.text) {
			s.at++
		}
	}
	text := s.text[body:s.at]
	s.at += len(quote)
	s.emit(Quoted, text, start)
}

// text parses strings that stand side by side as one.
func (p *parser) text() Expr {
	joined := &Text{Span: p.token().Span}
	for p.token().Kind == Quoted {
		token := p.next()
		prefix := strings.ToLower(leading(p.source[token.Start:], "fFrR"))
		quotes := (token.End - token.Start - len(prefix) - len(token.Text)) / 2
		body := Span{token.End - quotes - len(token.Text), token.End - quotes}
		joined.Parts = append(joined.Parts, p.parts(body, strings.Contains(prefix, "r"), strings.Contains(prefix, "f"))...)
		joined.End = token.End
	}
	return joined
}

// parts splits the body of a string into its literal text and, in an f-string, its fields.
func (p *parser) parts(body Span, raw, formatted bool) []Part {
	var parts []Part
	var literal strings.Builder
	for at := body.Start; at < body.End; {
		rest := p.source[at:body.End]
		switch c := rest[0]; {
		case c == '\\' && !raw:
			text, size := unescape(rest)
			literal.WriteString(text)
			at += size
		case !formatted || c != '{' && c != '}':
			literal.WriteByte(c)
			at++
		case len(rest) > 1 && rest[1] == c:
			literal.WriteByte(c)
			at += 2
		case c == '}':
			panic(errorAt(Span{at, at + 1}, "a single } in an f-string").withHint("write }} for a brace"))
		default:
			var field Part
			field, at = p.field(at, body.End)
			parts = append(parts, Part{Literal: literal.String()}, field)
			literal.Reset()
		}
	}
	return append(parts, Part{Literal: literal.String()})
}

// unescape reads the escape that starts text. As in Python, an unknown one keeps its backslash.
func unescape(text string) (meaning string, size int) {
	if len(text) > 1 && text[1] == '\n' {
		return "", 2
	}
	if len(text) > 1 && (text[1] == '"' || text[1] == '\'') {
		return text[1:2], 2
	}
	r, _, tail, err := strconv.UnquoteChar(text, 0)
	if err != nil || !utf8.ValidRune(r) {
		return `\`, 1
	}
	return string(r), len(text) - len(tail)
}

// field parses {expression=!r:spec}, which opens at start, and returns where it ends.
func (p *parser) field(start, limit int) (Part, int) {
	defer p.nest()()
	end := p.fieldEnd(start, start+1, limit, ":!}")
	var field Part
	code := strings.TrimRight(p.source[start+1:end], " ")
	if cut, ok := strings.CutSuffix(code, "="); ok {
		code, field.Literal, field.Repr = cut, p.source[start+1:end], true
	}
	inner := newParser(scanner{ctx: p.ctx, text: p.source[:start+1+len(code)], at: start + 1, inline: true})
	inner.depth, inner.scope = p.depth, p.scope
	field.Value = inner.whole()
	if p.source[end] == '!' {
		conversion := p.source[end:p.fieldEnd(start, end, limit, ":}")]
		if conversion != "!r" && conversion != "!s" {
			panic(errorAt(Span{end, end + len(conversion)}, "the conversions are !r and !s"))
		}
		field.Repr, end = conversion == "!r", end+2
	}
	if p.source[end] == ':' {
		spec := Span{end + 1, p.fieldEnd(start, end, limit, "}")}
		field.Spec, end = &Text{Span: spec, Parts: p.parts(spec, true, true)}, spec.End
	}
	return field, end + 1
}

// fieldEnd finds the first of the stops that is outside brackets and quotes.
func (p *parser) fieldEnd(opening, from, limit int, stops string) int {
	depth, quote, code := 0, byte(0), from // code is where the last string ended
	for at := from; at < limit; at++ {
		switch c := p.source[at]; {
		case quote != 0:
			if c == quote {
				quote, code = 0, at+1
			}
		case c == '"' || c == '\'' && !endsInName(p.source[code:at]):
			quote = c
		case depth == 0 && strings.IndexByte(stops, c) >= 0 && !strings.HasPrefix(p.source[at:], "!="):
			return at
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		}
	}
	panic(errorAt(Span{opening, opening + 1}, "this { is never closed").withHint("write {{ for a brace"))
}

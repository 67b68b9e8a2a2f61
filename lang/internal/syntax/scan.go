package syntax

import (
	"context"
	"slices"
	"strings"
	"unicode/utf8"
)

// MaxNesting is how deep brackets, operators and blocks may lie inside one another.
const MaxNesting = 500

const tabWidth = 8

type scanner struct {
	ctx      context.Context
	text     string // cut at the end of what is to be scanned
	at       int
	tokens   []Token
	open     []Token // brackets
	indents  []int
	inline   bool // line breaks are space, as inside brackets
	lineEnds bool // a line break was skipped since the last token
	// sums has each Expanded by its start, unless every token is wanted.
	sums       map[int]*Expanded
	everyToken bool
}

// Tokens returns the tokens of text up to its first fault, for completion and help.
func Tokens(text string) (tokens []Token, err error) {
	s := scanner{ctx: context.Background(), text: text, everyToken: true}
	defer func() { tokens = s.tokens }()
	defer catch(&err)
	s.run()
	return nil, nil
}

func (s *scanner) rest() string { return s.text[s.at:] }

func (s *scanner) peek() rune {
	r, _ := utf8.DecodeRuneInString(s.rest())
	return r
}

func (s *scanner) skipWhile(in func(rune) bool) string {
	start := s.at
	for s.at < len(s.text) {
		r, size := utf8.DecodeRuneInString(s.rest())
		if !in(r) {
			break
		}
		s.at += size
	}
	return s.text[start:s.at]
}

func (s *scanner) skipLine() string { return s.skipWhile(func(r rune) bool { return r != '\n' }) }

func (s *scanner) emit(kind Kind, text string, start int) {
	if len(s.tokens)%4096 == 4095 && s.ctx.Err() != nil {
		panic(aborted{context.Cause(s.ctx)})
	}
	if len(s.tokens) == cap(s.tokens) {
		s.tokens = slices.Grow(s.tokens, s.likelyTokens())
	}
	s.tokens = append(s.tokens, Token{Span{start, s.at}, text, kind, s.lineEnds})
	s.lineEnds = false
}

// likelyTokens is about how many the rest has, if it is made of formulas.
func (s *scanner) likelyTokens() int { return min(len(s.rest())*3/4, 1<<20) + 4 }

func (s *scanner) last() Token {
	if len(s.tokens) == 0 {
		return Token{Kind: Newline}
	}
	return s.tokens[len(s.tokens)-1]
}

func (s *scanner) startsStatement() bool {
	kind := s.last().Kind
	return !s.inline && (kind == Newline || kind == Indent || kind == Dedent)
}

func (s *scanner) run() {
	if !s.inline {
		s.indentation()
	}
	for s.skipWhile(isSpace); s.at < len(s.text); s.skipWhile(isSpace) {
		s.token()
	}
	if len(s.open) > 0 {
		bracket := s.open[len(s.open)-1]
		panic(errorAt(bracket.Span, "this %s is never closed", bracket.Text).withHint("add the missing " + closers[bracket.Text]).unfinished())
	}
	if !s.inline && !s.startsStatement() {
		s.emit(Newline, "", s.at)
	}
	for range len(s.indents) - 1 {
		s.emit(Dedent, "", s.at)
	}
	s.emit(EOF, "", s.at)
}

func (s *scanner) token() {
	start, r := s.at, s.peek()
	switch {
	case r == '#':
		s.skipLine()
	case r == '\n':
		s.lineBreak()
	case s.expanded():
	case isDigit(r) || r == '.' && leadingDigits(s.rest()[1:]) != "":
		s.number()
	case r == '"' || r == '\'':
		s.quoted(start)
	case startsName(r):
		s.name(start, "")
	case r == '\\':
		s.command()
	case r == '%' && s.startsStatement():
		s.magic()
	case r == '⁻' || r >= utf8.RuneSelf && strings.ContainsRune(superscriptDigits, r):
		s.superscript()
	default:
		s.operator()
	}
}

func (s *scanner) lineBreak() {
	if s.inline || len(s.open) > 0 {
		s.at++
		s.lineEnds = true
		return
	}
	if !s.startsStatement() {
		s.emit(Newline, "", s.at)
	}
	s.at++
	s.indentation()
}

// indentation opens and closes blocks. The first line may be indented, as pasted code often is.
func (s *scanner) indentation() {
	width := 0
	for _, r := range s.skipWhile(isSpace) {
		if r == '\t' {
			width += tabWidth - width%tabWidth
		} else if r != '\ufeff' && r != '\u200b' {
			width++
		}
	}
	switch {
	case s.at == len(s.text) || s.peek() == '\n' || s.peek() == '#':
	case len(s.indents) == 0:
		s.indents = []int{width}
	case width > s.indents[len(s.indents)-1]:
		s.indents = append(s.indents, width)
		s.emit(Indent, "", s.at)
	default:
		for len(s.indents) > 1 && width < s.indents[len(s.indents)-1] {
			s.indents = s.indents[:len(s.indents)-1]
			s.emit(Dedent, "", s.at)
		}
		if width != s.indents[len(s.indents)-1] {
			panic(errorAt(Span{s.at, s.at}, "this indentation matches no block above").withHint("line it up with the block that it belongs to"))
		}
	}
}

func (s *scanner) number() {
	start := s.at
	s.skipWhile(isDigit)
	// After ^, an underscore starts an index and groups no digits.
	for s.peek() == '_' && !s.last().Is("^") && leadingDigits(s.rest()[1:]) != "" {
		s.at++
		s.skipWhile(isDigit)
	}
	if s.peek() == '.' && leadingDigits(s.rest()[1:]) != "" {
		s.at++
		s.skipWhile(isDigit)
	}
	s.emit(Digits, strings.ReplaceAll(s.text[start:s.at], "_", ""), start)
}

// name scans the rest of a name that starts at start and has so far been read as prefix.
func (s *scanner) name(start int, prefix string) {
	name := prefix + s.skipWhile(InName)
	if isStringPrefix(name) && opensString(s.rest()) {
		s.quoted(start)
		return
	}
	if !keywords[name] {
		name += s.decorations(name)
	}
	if !isDigit(rune(name[len(name)-1])) && keywords[name] {
		s.emit(Symbol, name, start)
		return
	}
	// LaTeX allows the exponent before the index: x^2_1.
	if exponent, size := script(s.rest(), '^', superscriptDigits); size > 0 {
		if index, more := script(s.rest()[size:], '_', subscriptDigits); more > 0 {
			s.at += size + more
			s.emit(Word, NormalName(name+index), start)
			s.emit(Superscript, exponent, start)
			return
		}
	}
	s.emit(Word, NormalName(name), start)
}

// decorations scans the primes and the indices in braces that continue a name.
func (s *scanner) decorations(name string) string {
	var more strings.Builder
	for piece := name; ; more.WriteString(piece) {
		if strings.HasSuffix(piece, "_") && s.peek() == '{' {
			piece = s.bracedIndex()
		} else if piece = s.prime(); piece == "" {
			return more.String()
		}
		piece += s.skipWhile(InName)
	}
}

func (s *scanner) prime() string {
	if rest := s.rest(); rest != "" && (rest[0] == '\'' || rest[0] >= utf8.RuneSelf || strings.HasPrefix(rest, `^\`) || strings.HasPrefix(rest, `^{\`)) {
		for _, prime := range primes {
			if strings.HasPrefix(rest, prime[0]) {
				s.at += len(prime[0])
				return prime[1]
			}
		}
	}
	return ""
}

// bracedIndex reads {10} as 10 and {1,2} as 1_2.
func (s *scanner) bracedIndex() string {
	start := s.at
	s.at++
	index := s.skipWhile(func(r rune) bool { return InName(r) || r == ',' || r == ' ' })
	if index = strings.ReplaceAll(index, " ", ""); s.peek() != '}' || index == "" {
		panic(errorAt(Span{start, s.at}, "an index in braces holds digits or letters, as in x_{10}"))
	}
	s.at++
	return strings.ReplaceAll(index, ",", "_")
}

func (s *scanner) superscript() {
	start, sign := s.at, ""
	if s.peek() == '⁻' {
		s.at, sign = s.at+len("⁻"), "-"
	}
	digits, size := script(s.rest(), 0, superscriptDigits)
	if size == 0 {
		panic(errorAt(Span{start, s.at}, "an exponent needs digits"))
	}
	s.at += size
	s.emit(Superscript, sign+digits, start)
}

// command scans what starts with a backslash: LaTeX, or the joining of two lines.
func (s *scanner) command() {
	start := s.at
	s.at++
	if after := strings.TrimLeft(s.rest(), " \t\r"); after == "" || after[0] == '\n' {
		if len(after) <= 1 {
			panic(errorAt(Span{start, s.at}, "the line after this \\ is missing").unfinished())
		}
		s.at = len(s.text) - len(after) + 1
		return
	}
	if strings.HasPrefix(s.rest(), "mathbb{Q}") {
		s.at += len("mathbb{Q}")
		s.emit(Word, "QQ", start)
		return
	}
	if s.skipWhile(isASCIILetter) == "" {
		_, size := utf8.DecodeRuneInString(s.rest())
		s.at += size
	}
	command := s.text[start:s.at]
	if letter, ok := greek[command]; ok {
		s.name(start, letter)
	} else if symbol, ok := respelled[command]; ok {
		s.symbol(symbol, start)
	} else {
		panic(errorAt(Span{start, s.at}, "%s is not part of the language", command).
			withHint(`LaTeX that is understood includes x_{1}^{10}, \{ \}, \cdot, \frac and \langle \rangle`))
	}
}

func (s *scanner) magic() {
	start := s.at
	s.skipWhile(func(r rune) bool { return r == '%' })
	s.skipWhile(InName)
	if s.text[start:s.at] == "%run" {
		s.skipLine()
	}
	s.emit(Magic, s.text[start:s.at], start)
}

func (s *scanner) operator() {
	start := s.at
	if rest := s.rest(); len(rest) > 1 && strings.IndexByte("*^,+-", rest[0]) >= 0 && strings.IndexByte("*=", rest[1]) < 0 {
		s.at++ // what polynomials are made of skips the search
		s.emit(Symbol, rest[:1], start)
		return
	}
	for _, operator := range operators {
		if operator[0] == s.text[start] && strings.HasPrefix(s.rest(), operator) {
			s.at += len(operator)
			if symbol, ok := respelled[operator]; ok {
				operator = symbol
			}
			s.symbol(operator, start)
			return
		}
	}
	r, size := utf8.DecodeRuneInString(s.rest())
	s.at += size
	symbol, ok := respelled[string(r)]
	if !ok {
		err := errorAt(Span{start, s.at}, "the character %q (%U) has no meaning here", r, r)
		if strings.ContainsRune("“”‘’", r) {
			err.Hint = `strings take straight quotes: "text"`
		}
		panic(err)
	}
	s.symbol(symbol, start)
}

func (s *scanner) symbol(text string, start int) {
	span := Span{start, s.at}
	switch text {
	case "":
		return
	case "(", "[", "{", "⟨":
		if s.open = append(s.open, Token{Span: span, Text: text}); len(s.open) > MaxNesting {
			panic(tooDeep(span))
		}
	case ")", "]", "}", "⟩":
		if len(s.open) == 0 {
			panic(errorAt(span, "this %s closes no bracket", text))
		}
		if opener := s.open[len(s.open)-1].Text; closers[opener] != text {
			panic(errorAt(span, "this %s does not match the %s before it", text, opener).withHint("close that with " + closers[opener]))
		}
		s.open = s.open[:len(s.open)-1]
	}
	s.emit(Symbol, text, start)
}

func tooDeep(span Span) *Error {
	return errorAt(span, "the code is nested more than %d deep", MaxNesting).withHint("give the inner parts names of their own")
}

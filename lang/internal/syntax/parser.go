package syntax

import (
	"context"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/internal/stack"
)

type parser struct {
	ctx      context.Context
	source   string
	tokens   []Token
	sums     map[int]*Expanded
	at       int
	depth    int
	loops    int
	handlers int    // except blocks, which no older program has
	scope    *scope // nil at the top level
	// isBound says whether earlier cells have bound a name. Its answers for yield and raise are kept in usedAsName.
	isBound    func(name string) bool
	usedAsName map[string]bool
	stopWord   string      // ends an expression, where it would otherwise be a factor
	generators []Variables // of the R.<x, y> = … that is being parsed
}

// scope collects the names that a function binds.
type scope struct {
	locals, globals, nonlocals []string
	yields                     bool
}

// Parse parses a cell or a script. Its error is an *Error, or the cause of a cancellation.
func Parse(ctx context.Context, text string) ([]Stmt, error) {
	return ParseAfter(ctx, text, func(string) bool { return false })
}

// ParseAfter is Parse after cells that have bound some names: yield(1) calls a function named yield, if there is one.
func ParseAfter(ctx context.Context, text string, isBound func(name string) bool) (statements []Stmt, err error) {
	defer catch(&err)
	p := newParser(scanner{ctx: ctx, text: text})
	p.isBound, p.usedAsName = isBound, map[string]bool{}
	return p.statements(EOF), nil
}

// ParseExpr parses one expression, which may run over several lines.
func ParseExpr(ctx context.Context, text string) (x Expr, err error) {
	defer catch(&err)
	return newParser(scanner{ctx: ctx, text: text, inline: true}).whole(), nil
}

func newParser(s scanner) *parser {
	s.tokens = make([]Token, 0, min(s.likelyTokens(), 256))
	s.run()
	return &parser{ctx: s.ctx, source: s.text, tokens: s.tokens, sums: s.sums}
}

func (p *parser) whole() Expr {
	x := p.expressions()
	if p.skipFullStop(); p.token().Kind != EOF {
		panic(p.unexpected("an operator"))
	}
	return x
}

func (p *parser) token() *Token { return &p.tokens[p.at] }

func (p *parser) ahead() Token { return p.tokens[min(p.at+1, len(p.tokens)-1)] }

func (p *parser) next() *Token {
	token := p.token()
	if token.Kind != EOF {
		p.at++
	}
	if p.at%4096 == 4095 && p.ctx.Err() != nil {
		panic(aborted{context.Cause(p.ctx)})
	}
	return token
}

func (p *parser) accept(symbol string) bool {
	found := p.token().Is(symbol)
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(symbol string) {
	if !p.accept(symbol) {
		panic(p.unexpected("'" + symbol + "'"))
	}
}

func (p *parser) atWord(word string) bool { return p.token().Kind == Word && p.token().Text == word }

func (p *parser) acceptWord(word string) bool {
	found := p.atWord(word)
	if found {
		p.next()
	}
	return found
}

// atFullStop reports whether the sentence from which a formula was pasted ends here.
func (p *parser) atFullStop() bool {
	return p.token().Is(".") && (p.ahead().Kind == Newline || p.ahead().Kind == EOF)
}

func (p *parser) skipFullStop() {
	if p.atFullStop() {
		p.next()
	}
}

// acceptDoubleStar takes a **, which the scanner has read as the power.
func (p *parser) acceptDoubleStar() bool {
	return p.source[p.token().Start:p.token().End] == "**" && p.accept("^")
}

func (p *parser) name() *Name {
	if p.token().Kind != Word {
		panic(p.unexpected("a name"))
	}
	token := p.next()
	return &Name{token.Span, token.Text}
}

// since returns the span from start to the last token taken.
func (p *parser) since(start int) Span { return Span{start, max(start, p.tokens[max(p.at-1, 0)].End)} }

func (p *parser) unexpected(wanted string) *Error {
	token := p.token()
	switch token.Kind {
	case Indent:
		return errorAt(token.Span, "this line is indented, but no block starts here").withHint("line it up with the line above")
	case Newline, Dedent, EOF:
		return errorAt(token.Span, "expected %s before the end of the line", wanted)
	}
	err := errorAt(token.Span, "expected %s, not '%.20s'", wanted, p.source[token.Start:token.End])
	switch {
	case token.Is("="):
		err.Hint = "to compare, write =="
	case token.Is(".."):
		err.Hint = "dots stand only among the variables of a ring; for a run of values use range or gens()"
	case token.Kind == Digits || token.StartsLine:
		err.Hint = "is a comma or an operator missing before it?"
	}
	return err
}

// nest counts a level of recursion until the returned function is called.
func (p *parser) nest() func() {
	p.deepen()
	return func() { p.depth-- }
}

func (p *parser) deepen() {
	if p.depth++; p.depth > MaxNesting {
		panic(tooDeep(p.token().Span))
	}
	stack.Grow(p.depth-1, p.depth)
}

// bind checks that x can be assigned to, and notes its names as local.
func (p *parser) bind(x Expr) Expr {
	switch x := x.(type) {
	case *Name:
		if p.scope != nil && !slices.Contains(p.scope.locals, x.Text) {
			p.scope.locals = append(p.scope.locals, x.Text)
		}
		return x
	case *Index:
		return x
	case *Paren:
		return p.bind(x.X)
	case *Call:
		if name := SubscriptedName(x); name != nil {
			return p.bind(name)
		}
	case *Collection:
		if x.Bracket == "(" || x.Bracket == "[" {
			p.bindItems(x.Items)
			return x
		}
	}
	panic(errorAt(x.Where(), "this cannot be assigned to").withHint("assign to a name, an item or a tuple of them; to compare, write =="))
}

func (p *parser) bindItems(items []Expr) {
	gathered := false
	for i, item := range items {
		star, ok := Starred(item)
		switch {
		case !ok:
			items[i] = p.bind(item)
		case gathered:
			panic(errorAt(star.Span, "only one target can have a *"))
		default:
			star.X, gathered = p.bind(star.X), true
		}
	}
}

// Starred returns x if it is *X.
func Starred(x Expr) (*Unary, bool) {
	star, ok := x.(*Unary)
	return star, ok && star.Op == "*"
}

// SubscriptedName returns the name x1_2 if call is Macaulay2's x_(1,2), and otherwise nil.
func SubscriptedName(call *Call) *Name {
	stem, ok := call.Function.(*Name)
	if !ok || !strings.HasSuffix(stem.Text, "_") || len(call.Args) == 0 || len(call.Names) > 0 {
		return nil
	}
	indices := make([]int64, len(call.Args))
	for i, argument := range call.Args {
		n, ok := argument.(*Number)
		if !ok || n.Large != nil {
			return nil
		}
		indices[i] = n.Small
	}
	return &Name{call.Span, IndexedName(stem.Text, indices)}
}

package syntax

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// maxDigits keeps the reading of a literal quick; a longer one would pass the limit on numbers.
const maxDigits = 600_000

// expressions parses one expression, or a tuple without brackets.
func (p *parser) expressions() Expr { return p.tuple(p.item) }

func (p *parser) tuple(item func() Expr) Expr {
	start := p.token().Start
	items := []Expr{item()}
	if !p.token().Is(",") {
		return unstarred(items[0])
	}
	for p.accept(",") && p.startsExpression() {
		items = append(items, item())
	}
	return &Collection{p.since(start), "(", items}
}

func unstarred(x Expr) Expr {
	if star, ok := Starred(x); ok {
		panic(errorAt(star.Span, "* spreads values only among other items or arguments"))
	}
	return x
}

func (p *parser) startsExpression() bool {
	switch token := p.token(); token.Kind {
	case Word, Digits, Quoted, Terms:
		return true
	case Symbol:
		switch token.Text {
		case "(", "[", "{", "⟨", "-", "+", "*", "not", "lambda", "True", "False", "None", "∞", "∅", `\frac`, "∂":
			return true
		}
	}
	return false
}

func (p *parser) item() Expr { return p.spread(p.expression) }

func (p *parser) spread(operand func() Expr) Expr {
	if p.token().Is("*") {
		return p.prefixed(operand)
	}
	return operand()
}

func (p *parser) prefixed(operand func() Expr) Expr {
	defer p.nest()()
	token := p.next()
	x := operand()
	return &Unary{p.since(token.Start), token.Text, x}
}

func (p *parser) expression() Expr {
	start := p.token().Start
	if p.accept("lambda") {
		return p.lambda(start)
	}
	x := p.chain(Or)
	if !p.accept("if") {
		return x
	}
	defer p.nest()()
	test := p.chain(Or)
	p.expect("else")
	otherwise := p.expression()
	return &Conditional{p.since(start), test, x, otherwise}
}

func (p *parser) lambda(start int) Expr {
	defer p.nest()()
	function := &Function{Name: "lambda", Params: p.params(":")}
	function.Signature = strings.TrimSuffix(p.source[start:p.since(start).End], ":")
	p.functionBody(function, func() []Stmt {
		x := p.expression()
		return []Stmt{&Jump{x.Where(), "return", x}}
	})
	function.Span = p.since(start)
	function.Source = p.source[start:function.End]
	return function
}

func (p *parser) chain(level Level) Expr {
	if level == Comparison && p.token().Is("not") {
		return p.prefixed(func() Expr { return p.chain(Comparison) })
	}
	start := p.token().Start
	first := p.operand(level)
	op, ok := p.operator(level)
	if !ok {
		return first
	}
	return p.finishChain(level, start, first, op)
}

// finishChain gathers a short chain on the stack, so that each term of a long polynomial takes no more memory than it needs.
func (p *parser) finishChain(level Level, start int, first Expr, op string) Expr {
	operands, ops := append(make([]Expr, 0, 12), first), make([]string, 0, 11)
	for ok := true; ok; op, ok = p.operator(level) {
		ops, operands = append(ops, op), append(operands, p.operand(level))
	}
	chain := &Chain{p.since(start), level, append([]Expr(nil), operands...), nil}
	if n := len(ops); n <= len(stars) && slices.Equal(ops, stars[:n]) {
		chain.Ops = stars[:n:n]
	} else {
		chain.Ops = append(chain.Ops, ops...)
	}
	return chain
}

// stars are the operators of nearly every term.
var stars = slices.Repeat([]string{"*"}, 32)

func (p *parser) operand(level Level) Expr {
	if level == Product {
		return p.signed()
	}
	return p.chain(level + 1)
}

// levelOf returns the level of the operator that starts with a token, or −1.
func levelOf(token *Token) Level {
	if token.Kind == Symbol {
		switch token.Text {
		case "or":
			return Or
		case "and":
			return And
		case "==", "!=", "<", "<=", ">", ">=", "in", "is", "not":
			return Comparison
		case "|":
			return Union
		case "&":
			return Intersection
		case "+", "-":
			return Sum
		case "*", "/", "//", "%", "@":
			return Product
		}
	}
	return -1
}

// operator takes an operator of the level, if one comes next.
func (p *parser) operator(level Level) (string, bool) {
	token := p.token()
	if level == Product && p.atFactor() {
		return Juxtaposed, true
	}
	if levelOf(token) != level {
		return "", false
	}
	p.next()
	switch {
	case token.Text == "not":
		p.expect("in")
		return "not in", true
	case token.Text == "is" && p.accept("not"):
		return "is not", true
	case token.Text == "@":
		return "*", true
	}
	return token.Text, true
}

// atFactor reports whether a factor follows with no operator. Across lines, that is far more likely a forgotten comma.
func (p *parser) atFactor() bool {
	token := p.token()
	return !token.StartsLine && (token.Kind == Word && token.Text != p.stopWord || token.Is("(") || token.Is(`\frac`) || token.Is("∂"))
}

func (p *parser) signed() Expr {
	if p.token().Is("-") || p.token().Is("+") {
		return p.prefixed(p.signed)
	}
	start := p.token().Start
	base := p.postfix()
	var exponent Expr
	switch {
	case p.token().Kind == Superscript:
		exponent = p.number()
	case !p.accept("^"):
		return base
	case p.token().Is("{"):
		exponent = p.group()
	default:
		p.deepen()
		exponent = p.signed()
		p.depth--
	}
	return &Power{p.since(start), base, exponent}
}

// group parses LaTeX's braces.
func (p *parser) group() Expr {
	defer p.nest()()
	p.expect("{")
	x := p.expression()
	p.expect("}")
	return x
}

func (p *parser) number() Expr {
	token := p.next()
	if len(token.Text) > maxDigits {
		panic(errorAt(token.Span, "a number may have at most %d digits", maxDigits))
	}
	if small, err := strconv.ParseInt(token.Text, 10, 64); err == nil {
		return &Number{token.Span, small, nil}
	}
	large, _ := new(big.Rat).SetString(token.Text) // the scanner let only digits through
	return &Number{token.Span, 0, large}
}

func (p *parser) postfix() Expr {
	start, depth := p.token().Start, p.depth
	x := p.atom()
	for ; ; p.deepen() {
		switch token := p.token(); {
		case token.Is("(") && !isArithmetic(x):
			x = p.call(x)
		case token.Is("[") && (isField(x) || p.generators != nil && p.ahead().Is("]")):
			x = p.ring(x)
		case p.accept("["):
			at := p.subscript()
			p.expect("]")
			x = &Index{p.since(start), x, at}
		case !p.atFullStop() && p.accept("."):
			name := p.name()
			x = &Attribute{p.since(start), x, name}
		default:
			p.depth = depth
			return x
		}
	}
}

// isArithmetic reports whether x cannot be a function, so that a bracket after it is a factor.
func isArithmetic(x Expr) bool {
	switch x := x.(type) {
	case *Number, *Power, *Unary, *Expanded:
		return true
	case *Chain:
		return x.Level >= Sum
	case *Paren:
		return isArithmetic(x.X)
	}
	return false
}

func (p *parser) call(function Expr) Expr {
	defer p.nest()()
	p.next()
	call := &Call{Function: function}
	for !p.accept(")") {
		p.argument(call)
		p.separator(")")
	}
	call.Span = p.since(function.Where().Start)
	return call
}

func (p *parser) argument(call *Call) {
	if p.token().Kind == Word && p.ahead().Is("=") {
		call.Names = append(call.Names, p.next().Text)
		p.next()
		call.Args = append(call.Args, p.expression())
		return
	}
	if p.acceptDoubleStar() {
		call.Names, call.Args = append(call.Names, ""), append(call.Args, p.expression())
		return
	}
	x := p.item()
	if p.token().Is("for") {
		x = p.comprehension(x.Where().Start, "(", nil, x)
	}
	if len(call.Names) > 0 {
		panic(errorAt(x.Where(), "an argument without a name follows one with a name").withHint("put the named arguments last"))
	}
	call.Args = append(call.Args, x)
}

func (p *parser) separator(closer string) {
	if !p.token().Is(closer) && !p.accept(",") {
		panic(p.unexpected("',' or '" + closer + "'"))
	}
}

func (p *parser) subscript() Expr {
	defer p.nest()()
	start := p.token().Start
	items := []Expr{p.itemOrSlice()}
	if !p.token().Is(",") {
		return unstarred(items[0])
	}
	for p.accept(",") && !p.token().Is("]") {
		items = append(items, p.itemOrSlice())
	}
	return &Collection{p.since(start), "(", items}
}

func (p *parser) itemOrSlice() Expr {
	start := p.token().Start
	var from Expr
	if !p.token().Is(":") {
		from = p.item()
	}
	if !p.accept(":") {
		return from
	}
	slice := &Slice{From: unstarred(from)}
	if p.startsExpression() {
		slice.To = p.expression()
	}
	if p.accept(":") && p.startsExpression() {
		slice.Step = p.expression()
	}
	slice.Span = p.since(start)
	return slice
}

func (p *parser) atom() Expr {
	token := p.token()
	switch token.Kind {
	case Word:
		return p.name()
	case Digits:
		return p.number()
	case Terms:
		x := p.sums[p.next().Start]
		if len(x.Ends) > 1 {
			return &Unary{x.Span, "*", x}
		}
		return x
	case Quoted:
		return p.text()
	case Symbol:
		switch token.Text {
		case "True", "False", "None", "∞", "∅":
			return &Constant{p.next().Span, token.Text}
		case "(", "[", "{", "⟨":
			return p.bracketed()
		case "∂":
			return p.derivative()
		case `\frac`:
			if p.next(); p.token().Is("{") && p.ahead().Is("∂") {
				return p.leibnizFraction(token.Start)
			}
			operands := []Expr{p.group(), p.group()}
			span := p.since(token.Start)
			return &Paren{span, &Chain{span, Product, operands, []string{"/"}}}
		}
	}
	panic(p.unexpected("a value"))
}

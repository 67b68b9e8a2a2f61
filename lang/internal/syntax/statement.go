package syntax

import (
	"slices"
	"strings"
)

// absent says what to do without the statements of Python that the language lacks.
var absent = map[string]string{
	"class": "use tuples and dicts",
	"with":  "load and save open and close files themselves",
}

func (p *parser) statements(until Kind) []Stmt {
	var statements []Stmt
	for p.token().Kind != until {
		statements = append(statements, p.line(until)...)
	}
	p.next()
	return statements
}

// line parses one compound statement, or simple ones up to the end of the line.
func (p *parser) line(until Kind) []Stmt {
	switch token := p.token(); {
	case token.Is("if"):
		return []Stmt{p.branch()}
	case token.Is("for"), token.Is("while"):
		return []Stmt{p.loop()}
	case token.Is("def"):
		return []Stmt{p.def()}
	case p.atWord("try") && p.ahead().Is(":"):
		return []Stmt{p.try()}
	case token.Kind == Magic:
		return []Stmt{p.magic(until)}
	}
	return p.simpleStatements()
}

func (p *parser) simpleStatements() []Stmt {
	var statements []Stmt
	for {
		statement := p.simple()
		statements = append(statements, statement)
		p.skipFullStop()
		more := p.accept(";")
		if evaluate, ok := statement.(*Evaluate); ok {
			evaluate.Quiet = more
		}
		if p.token().Kind == Newline {
			p.next()
			return statements
		}
		if !more {
			panic(p.unexpected("the end of the line"))
		}
	}
}

func (p *parser) block() []Stmt {
	defer p.nest()()
	colon := p.token()
	p.expect(":")
	if p.token().Kind != Newline {
		return p.simpleStatements()
	}
	p.next()
	if p.token().Kind != Indent {
		err := errorAt(colon.Span, "an indented block must follow this line").withHint("indent the next line")
		err.Unfinished = p.token().Start == len(p.source)
		panic(err)
	}
	p.next()
	return p.statements(Dedent)
}

func (p *parser) branch() Stmt {
	statement := &If{Span: p.next().Span}
	for more := true; more; more = p.accept("elif") {
		statement.Tests = append(statement.Tests, p.expression())
		statement.Bodies = append(statement.Bodies, p.block())
	}
	if p.accept("else") {
		statement.Else = p.block()
	}
	return statement
}

func (p *parser) loop() Stmt {
	keyword := p.next()
	statement := &Loop{}
	if keyword.Is("for") {
		statement.Target = p.loopTarget()
	}
	statement.X = p.expressions()
	statement.Span = p.since(keyword.Start)
	p.loops++
	statement.Body = p.block()
	p.loops--
	if p.accept("else") {
		statement.Else = p.block()
	}
	return statement
}

// loopTarget parses what stands between "for" and the values.
func (p *parser) loopTarget() Expr {
	target := p.bind(p.tuple(func() Expr { return p.spread(p.postfix) }))
	p.expect("in")
	return target
}

func (p *parser) def() Stmt {
	start := p.next().Start
	name := p.name()
	p.expect("(")
	params := p.params(")")
	function := &Function{Span: p.since(start), Name: name.Text, Params: params}
	function.Signature = p.source[name.Start:function.End]
	if p.accept("-") {
		p.expect(">")
		p.expression()
	}
	p.functionBody(function, p.block)
	last := p.at - 1
	for p.tokens[last].Start == p.tokens[last].End { // line breaks and the ends of blocks
		last--
	}
	function.Source = p.source[start:p.tokens[last].End]
	return &Assign{function.Span, []Expr{p.bind(name)}, function}
}

func (p *parser) params(closer string) []Param {
	var params []Param
	var defaults, rest bool
	for !p.accept(closer) {
		if len(params) > 0 && params[len(params)-1].Keywords {
			panic(errorAt(p.token().Span, "no parameter may follow the one with **"))
		}
		param := Param{Named: rest, Keywords: p.acceptDoubleStar()}
		if param.Rest = !rest && !param.Keywords && p.accept("*"); param.Rest && p.accept(",") {
			rest = true
			continue
		}
		name := p.name()
		if param.Name = name.Text; closer == ")" && p.accept(":") {
			p.expression() // a type annotation, which is ignored
		}
		if slices.ContainsFunc(params, func(other Param) bool { return other.Name == name.Text }) {
			panic(errorAt(name.Span, "the parameter %s is named twice", name.Text))
		}
		if rest = rest || param.Rest; !param.Rest && !param.Keywords && p.accept("=") {
			param.Default, defaults = p.expression(), true
		} else if defaults && !rest && !param.Keywords {
			panic(errorAt(name.Span, "%s needs a default, as the parameter before it has one", name.Text))
		}
		params = append(params, param)
		if !p.token().Is(closer) && !p.accept(",") {
			panic(p.unexpected("',' or '" + closer + "'"))
		}
	}
	return params
}

func (p *parser) functionBody(function *Function, parse func() []Stmt) {
	outer, loops, inner := p.scope, p.loops, &scope{}
	for _, param := range function.Params {
		inner.locals = append(inner.locals, param.Name)
	}
	p.scope, p.loops = inner, 0
	function.Body = parse()
	p.scope, p.loops = outer, loops
	function.Globals, function.IsGenerator = inner.globals, inner.yields
	function.Locals = slices.DeleteFunc(inner.locals, func(name string) bool {
		return slices.Contains(inner.globals, name) || slices.Contains(inner.nonlocals, name)
	})
}

func (p *parser) magic(until Kind) Stmt {
	defer p.nest()()
	token := p.next()
	if path, ok := strings.CutPrefix(token.Text, "%run"); ok && (path == "" || isSpace([]rune(path)[0])) {
		path, _, _ = strings.Cut(path, " #")
		if path = strings.Trim(strings.TrimFunc(path, isSpace), `"'`); path == "" {
			panic(errorAt(token.Span, "%%run needs a file").withHint("as in: %run definitions.sb"))
		}
		p.next()
		return &Run{token.Span, path}
	}
	switch token.Text {
	case "%time":
		return &Time{token.Span, p.line(until)}
	case "%%time":
		if p.token().Kind == Newline {
			p.next()
		}
		statement := &Time{Span: token.Span}
		for p.token().Kind != until {
			statement.Body = append(statement.Body, p.line(until)...)
		}
		return statement
	}
	panic(errorAt(token.Span, "there is no %s", token.Text).withHint("the magics are %time, %%time and %run"))
}

func (p *parser) simple() Stmt {
	token := p.token()
	switch {
	case token.Is("pass"), token.Is("break"), token.Is("continue"), token.Is("return"):
		return p.jump()
	case token.Is("global"), token.Is("nonlocal"):
		return p.declaration()
	case p.accept("assert"):
		statement := &Assert{Test: p.expression()}
		if p.accept(",") {
			statement.Message = p.expression()
		}
		statement.Span = p.since(token.Start)
		return statement
	case p.accept("del"):
		statement := &Delete{}
		for more := true; more; more = p.accept(",") {
			statement.Targets = append(statement.Targets, p.bind(p.postfix()))
		}
		statement.Span = p.since(token.Start)
		return statement
	case p.accept("?"):
		return p.help(token.Start)
	case p.atWord("ring") && (p.ahead().Kind == Word || p.ahead().Is("(")):
		return p.useRing()
	case p.atSageRing():
		return p.sageRing()
	case p.atSoftKeyword("raise"):
		return p.raise()
	case p.atSoftKeyword("yield"):
		return p.yield()
	case p.atWord("import") && p.ahead().Kind == Word:
		return p.importModule()
	case p.atWord("from") && p.ahead().Kind == Word:
		return p.importFrom()
	case (p.atWord("except") || p.atWord("finally")) && p.ahead().Is(":"):
		panic(errorAt(token.Span, "'%s' follows no 'try'", token.Text).withHint("line it up with its try"))
	case token.Is("@"):
		panic(errorAt(token.Span, "the language has no decorators").withHint("after the def, write: f = decorator(f)"))
	case token.Kind == Word && absent[token.Text] != "" && (p.ahead().Kind == Word || p.ahead().Is(":")):
		panic(errorAt(token.Span, "the language has no '%s'", token.Text).withHint(absent[token.Text]))
	}
	return p.assignment()
}

func (p *parser) atEnd() bool { return p.token().Kind == Newline || p.token().Is(";") }

func (p *parser) help(start int) Stmt {
	p.accept("?")
	statement := &Help{}
	switch token := p.token(); {
	case token.Kind == Symbol && keywords[token.Text]:
		statement.X = &Name{p.next().Span, token.Text}
	case !p.atEnd():
		statement.X = p.postfix()
	}
	statement.Span = p.since(start)
	return statement
}

func (p *parser) jump() Stmt {
	token := p.next()
	statement := &Jump{Span: token.Span, Keyword: token.Text}
	switch {
	case token.Is("return") && p.scope == nil:
		panic(errorAt(token.Span, "'return' stands outside a function"))
	case (token.Is("break") || token.Is("continue")) && p.loops == 0:
		panic(errorAt(token.Span, "'%s' stands outside a loop", token.Text))
	case token.Is("return") && !p.atEnd():
		statement.X = p.expressions()
	}
	return statement
}

func (p *parser) declaration() Stmt {
	token := p.next()
	for more := true; more; more = p.accept(",") {
		switch name := p.name(); {
		case p.scope == nil:
		case slices.Contains(p.scope.locals, name.Text):
			panic(errorAt(name.Span, "%s is already local here", name.Text).withHint("declare it before it is assigned"))
		case token.Is("global"):
			p.scope.globals = append(p.scope.globals, name.Text)
		default:
			p.scope.nonlocals = append(p.scope.nonlocals, name.Text)
		}
	}
	return &Jump{Span: token.Span, Keyword: "pass"}
}

func (p *parser) assignment() Stmt {
	start := p.token().Start
	x := p.expressions()
	if p.accept("?") {
		p.accept("?")
		return &Help{p.since(start), x}
	}
	if token := p.token(); token.Kind == Symbol && len(token.Text) > 1 && strings.HasSuffix(token.Text, "=") {
		p.next()
		target := p.bind(x)
		if _, several := target.(*Collection); several {
			panic(errorAt(x.Where(), "%s changes one name or item at a time", token.Text))
		}
		value := p.expressions()
		return &Update{p.since(start), strings.TrimSuffix(token.Text, "="), target, value}
	}
	var targets []Expr
	for p.accept("=") {
		targets = append(targets, p.bind(x))
		x = p.expressions()
	}
	if targets == nil {
		return &Evaluate{Span: p.since(start), X: x}
	}
	return &Assign{p.since(start), targets, x}
}

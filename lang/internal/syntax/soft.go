package syntax

// The statements whose first word is also free as a name. Each is a keyword only where
// the name would be a syntax error, or where it is bound nowhere.

// atSoftKeyword reports whether a statement starts with yield or raise.
func (p *parser) atSoftKeyword(word string) bool {
	if !p.atWord(word) {
		return false
	}
	switch next := p.ahead(); {
	case next.Kind == Word, next.Kind == Digits, next.Kind == Quoted:
		return true
	case next.Is("not"):
		return !p.tokens[p.at+2].Is("in")
	case next.Kind == Newline, next.Is(";"), next.Is("("), next.Is("["), next.Is("-"), next.Is("+"), next.Is(`\frac`):
		return p.handlers > 0 || !p.isName(word)
	}
	p.at++
	defer func() { p.at-- }()
	return p.startsExpression() && !p.token().Is("*")
}

// isName reports whether earlier cells bind the word, or this one may: before an = or a comma, or inside a statement.
func (p *parser) isName(word string) bool {
	used, known := p.usedAsName[word]
	if known {
		return used
	}
	used = p.isBound(word)
	for i, token := range p.tokens {
		if token.Kind == Word && token.Text == word {
			startsStatement := i == 0 || p.tokens[i-1].Start == p.tokens[i-1].End || p.tokens[i-1].Is(":") || p.tokens[i-1].Is(";")
			used = used || !startsStatement || p.tokens[i+1].Is("=") || p.tokens[i+1].Is(",")
		}
	}
	p.usedAsName[word] = used
	return used
}

func (p *parser) try() Stmt {
	statement := &Try{Span: p.next().Span}
	statement.Body = p.block()
	for p.atWord("except") {
		keyword := p.next()
		if n := len(statement.Handlers); n > 0 && statement.Handlers[n-1].Kinds == nil {
			panic(errorAt(keyword.Span, "the 'except' above takes every error, so this one is never reached").withHint("put the bare except last"))
		}
		var handler Handler
		if !p.token().Is(":") {
			handler.Kinds = p.postfix()
			if p.token().Is(",") {
				panic(p.unexpected("':'").withHint("put several kinds in round brackets: except (KeyError, IndexError):"))
			}
			if p.acceptWord("as") {
				handler.Name = p.name()
				p.bind(handler.Name)
			}
		}
		p.handlers++
		handler.Body = p.block()
		p.handlers--
		statement.Handlers = append(statement.Handlers, handler)
	}
	if statement.Handlers != nil && p.accept("else") {
		statement.Else = p.block()
	}
	if p.atWord("finally") && p.ahead().Is(":") {
		p.next()
		statement.Finally = p.block()
	}
	if statement.Handlers == nil && statement.Finally == nil {
		err := errorAt(statement.Span, "this 'try' has no 'except' and no 'finally'").withHint("add one after its block, lined up with it")
		err.Unfinished = p.token().Start == len(p.source)
		panic(err)
	}
	return statement
}

func (p *parser) raise() Stmt {
	start := p.next().Start
	statement := &Raise{}
	if !p.atEnd() {
		p.stopWord = "from"
		statement.X = p.expression()
		if p.stopWord = ""; p.acceptWord("from") {
			p.expression() // a report shows one error, so the cause is dropped
		}
	}
	statement.Span = p.since(start)
	return statement
}

func (p *parser) yield() Stmt {
	keyword := p.next()
	if p.scope == nil {
		panic(errorAt(keyword.Span, "'yield' stands outside a function"))
	}
	p.scope.yields = true
	statement := &Yield{From: p.acceptWord("from")}
	if statement.From || !p.atEnd() {
		statement.X = p.expressions()
	}
	statement.Span = p.since(keyword.Start)
	return statement
}

// module parses a dotted name, and also returns its last part.
func (p *parser) module() (whole, last *Name) {
	last = p.name()
	whole = &Name{last.Span, last.Text}
	for whole.Text = p.source[last.Start:last.End]; p.accept("."); whole.End = last.End { // a file's name has no normal form
		last = p.name()
		whole.Text += "." + p.source[last.Start:last.End]
	}
	return whole, last
}

func (p *parser) alias(name *Name) *Name {
	if p.acceptWord("as") {
		name = p.name()
	}
	p.bind(name)
	return name
}

func (p *parser) importModule() Stmt {
	start := p.next().Start
	var imports []Stmt
	for more := true; more; more = p.accept(",") {
		module, last := p.module()
		if module.Span != last.Span && !p.atWord("as") {
			panic(errorAt(module.Span, "a file in a folder needs a name of its own").withHint("write: import " + module.Text + " as " + last.Text))
		}
		as := p.alias(last)
		imports = append(imports, &Import{Span: p.since(start), Module: module, As: as})
	}
	if len(imports) == 1 {
		return imports[0]
	}
	return &If{Span: p.since(start), Else: imports} // a plain block
}

func (p *parser) importFrom() Stmt {
	start := p.next().Start
	statement := &Import{}
	if statement.Module, _ = p.module(); !p.acceptWord("import") {
		panic(p.unexpected("'import'"))
	}
	if star := p.token(); p.accept("*") {
		if p.scope != nil {
			panic(errorAt(star.Span, "'import *' cannot stand in a function").withHint("name what you need"))
		}
	} else {
		bracketed := p.accept("(")
		for more := true; more; more = p.accept(",") && !p.token().Is(")") {
			name := p.name()
			statement.Names = append(statement.Names, Alias{name, p.alias(name)})
		}
		if bracketed {
			p.expect(")")
		}
	}
	statement.Span = p.since(start)
	return statement
}

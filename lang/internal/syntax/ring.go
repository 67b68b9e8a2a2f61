package syntax

import "strings"

const ringHint = "write the variables as x, y, z or x1..x8 (largest first), or as x1 < x2 < x3 or x1 < .. < x8"

// isField reports whether x is QQ or GF(q), with or without parameters, after which a bracket holds variables.
func isField(x Expr) bool {
	if call, ok := x.(*Call); ok {
		name, ok := call.Function.(*Name)
		return ok && name.Text == "GF" || isField(call.Function)
	}
	name, ok := x.(*Name)
	return ok && name.Text == "QQ"
}

func (p *parser) useRing() Stmt {
	start := p.next().Start
	var x Expr
	if p.token().Kind == Word && p.ahead().Is("[") { // any name may hold a field here
		x = p.ring(p.name())
	} else {
		x = p.postfix()
	}
	return &UseRing{Span: p.since(start), X: x}
}

func (p *parser) atSageRing() bool {
	return p.token().Kind == Word && p.ahead().Is(".") && p.tokens[p.at+2].Is("<")
}

// sageRing parses R.<x, y> = QQ[], and R.<x, y> = f(…), which gives f the names as Sage does.
func (p *parser) sageRing() Stmt {
	const example = "as in: R.<x, y> = QQ[] or R.<x, y> = PolynomialRing(QQ, order=lex)"
	name := p.name()
	p.next()
	p.next()
	for more := true; more; more = p.accept(",") {
		p.generators = append(p.generators, p.variables()...)
		if p.accept("..") {
			p.endRun(p.generators)
		}
	}
	if !p.accept(">=") && (!p.accept(">") || !p.accept("=")) {
		panic(p.unexpected("',' or '> ='").withHint(example))
	}
	x := p.postfix()
	switch right := x.(type) {
	case *Ring:
	case *Call:
		right.Names = append(right.Names, "names")
		right.Args = append(right.Args, &Ring{Span: right.Span, Variables: p.generators})
	default:
		panic(errorAt(x.Where(), "this makes no ring").withHint(example))
	}
	p.generators = nil
	p.bind(name)
	return &UseRing{p.since(name.Start), x, name}
}

func (p *parser) ring(field Expr) Expr {
	p.next()
	ring := &Ring{Field: field}
	ranked := false
	// rank notes a separator, all of which must point the same way.
	rank := func(separator *Token) {
		if ascending := separator.Is("<"); ranked && ascending != ring.Ascending {
			panic(errorAt(separator.Span, "the variables are ranked both ways").withHint(ringHint))
		}
		ring.Ascending, ranked = separator.Is("<"), true
	}
	atSeparator := func() bool { return p.token().Is(",") || p.token().Is("<") || p.token().Is(">") }
	if ring.Variables = p.generators; ring.Variables == nil || !p.token().Is("]") {
		ring.Variables = p.variables()
	}
	for !p.accept("]") {
		if !atSeparator() && !p.token().Is("..") {
			panic(p.unexpected("',', '<', '..' or ']'").withHint(ringHint))
		}
		separator := p.next()
		rank(separator)
		if separator.Is(",") && p.token().Is("]") {
			continue
		}
		if !separator.Is("..") && !p.accept("..") {
			ring.Variables = append(ring.Variables, p.variables()...)
			continue
		}
		if atSeparator() {
			rank(p.next())
		}
		p.endRun(ring.Variables)
	}
	if p.atWord("order") {
		defer p.nest()()
		p.next()
		ring.Order = p.postfix()
	}
	ring.Span = p.since(field.Where().Start)
	return ring
}

// endRun parses the variable after the dots that follow the last of the runs.
func (p *parser) endRun(runs []Variables) {
	run, last := &runs[len(runs)-1], p.variables()
	if run.Last != nil || len(last) != 1 || last[0].Last != nil {
		panic(errorAt(p.since(run.First.Start), "dots follow dots").withHint(ringHint))
	}
	run.Last = last[0].First
}

// variables parses x, x[1], x_(1,2), the runs x[1..4] and x(1..2)(1..3), or names in a string.
func (p *parser) variables() []Variables {
	if p.token().Kind == Quoted {
		return p.quotedVariables()
	}
	if p.token().Kind != Word {
		panic(p.unexpected("a variable").withHint(ringHint))
	}
	name := p.name()
	first, last, isRun := &Variable{Name: name.Text}, &Variable{Name: name.Text}, false
	for p.token().Is("[") || p.token().Is("(") {
		closer := closers[p.next().Text]
		for more := true; more; more = p.accept(",") {
			index := p.chain(Sum)
			first.Indices = append(first.Indices, index)
			if p.accept("..") {
				index, isRun = p.chain(Sum), true
			}
			last.Indices = append(last.Indices, index)
		}
		p.expect(closer)
	}
	first.Span, last.Span = p.since(name.Start), p.since(name.Start)
	if !isRun {
		last = nil
	}
	return []Variables{{first, last}}
}

func (p *parser) quotedVariables() (runs []Variables) {
	token := p.next()
	names, ok := NamesIn(token.Text)
	if !ok {
		panic(errorAt(token.Span, "this string is no list of names").withHint(ringHint))
	}
	for _, name := range names {
		runs = append(runs, Variables{First: &Variable{Span: token.Span, Name: name}})
	}
	return runs
}

// NamesIn returns the names that text lists with commas or spaces, and whether it is such a list.
func NamesIn(text string) (names []string, ok bool) {
	for _, name := range strings.Fields(strings.ReplaceAll(text, ",", " ")) {
		if name = NormalName(name); !IsName(name) {
			return nil, false
		}
		names = append(names, name)
	}
	return names, names != nil
}

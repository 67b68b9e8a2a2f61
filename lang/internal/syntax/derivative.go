package syntax

import "strings"

const derivativeHint = `write u_xxy, ∂_x^2 ∂_y u or \frac{\partial^3 u}{\partial x^2 \partial y}`

// derivative parses ∂_x^2 X, and ∂^2 u/∂x ∂y.
func (p *parser) derivative() Expr {
	defer p.nest()()
	start := p.token().Start
	first := p.partial()
	if p.token().Is("/") && p.ahead().Is("∂") {
		p.next()
		return p.leibniz(start, first.Order, first.Variables)
	}
	x := p.differentiated()
	return &Derivative{p.since(start), []Partial{first}, x}
}

// leibnizFraction parses the braces after \frac.
func (p *parser) leibnizFraction(start int) Expr {
	defer p.nest()()
	p.expect("{")
	p.expect("∂")
	order := p.order()
	var x Expr
	if !p.token().Is("}") {
		x = p.expression()
	}
	p.expect("}")
	p.expect("{")
	derivative := p.leibniz(start, order, x)
	if p.expect("}"); x == nil {
		derivative.X = p.differentiated()
	}
	derivative.Span = p.since(start)
	return derivative
}

// leibniz parses a denominator, and checks it against the order that the numerator states.
func (p *parser) leibniz(start int, order, x Expr) *Derivative {
	derivative := &Derivative{X: x}
	for more := true; more; more = p.token().Is("∂") {
		derivative.By = append(derivative.By, p.partial())
	}
	derivative.Span = p.since(start)
	difference, known := writtenOrder(order)
	for _, partial := range derivative.By {
		n, ok := writtenOrder(partial.Order)
		difference, known = difference-n, known && ok
	}
	if known && difference != 0 {
		panic(errorAt(derivative.Span, "the orders above and below the line differ").withHint(derivativeHint))
	}
	return derivative
}

func writtenOrder(order Expr) (int64, bool) {
	if n, ok := order.(*Number); ok {
		return n.Small, true
	}
	return 1, order == nil
}

// partial parses ∂_x^2, ∂^2_x or ∂x^2.
func (p *parser) partial() Partial {
	p.expect("∂")
	order := p.order()
	if p.token().Kind != Word {
		panic(p.unexpected("a variable").withHint(derivativeHint))
	}
	name := p.name()
	if name.Text = strings.TrimPrefix(name.Text, "_"); order == nil {
		order = p.order()
	}
	return Partial{name, order}
}

// order parses the exponent of a ∂, if it has one.
func (p *parser) order() Expr {
	switch {
	case p.token().Kind == Superscript:
		return p.number()
	case !p.accept("^"):
		return nil
	case p.token().Is("{"):
		return p.group()
	}
	return p.atom()
}

// differentiated parses all the factors that stand side by side: ∂_x x u is ∂_x (x u).
func (p *parser) differentiated() Expr {
	if !p.atFactor() && p.token().Kind != Digits {
		panic(p.unexpected("a function to differentiate").withHint(derivativeHint))
	}
	start := p.token().Start
	product := &Chain{Level: Product, Operands: []Expr{p.signed()}}
	for p.atFactor() {
		product.Ops, product.Operands = append(product.Ops, Juxtaposed), append(product.Operands, p.signed())
	}
	if product.Span = p.since(start); product.Ops == nil {
		return product.Operands[0]
	}
	return product
}

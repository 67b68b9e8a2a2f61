package syntax

import (
	"context"
	"slices"
	"strings"
)

// Expanded is a whole expression that is a long sum of terms as programs print them: 3*x^2*y - z + 1.
// Or it is the tuple of all such sums and terms in a pair of brackets, which the parser spreads there.
// It has no token or node for each factor, which would take longer to make than most work on the polynomial.
type Expanded struct {
	Span
	Names   []*Name // the first occurrence of each spelling
	Ends    []int   // of each sum, among the terms
	Terms   []ExpandedTerm
	Factors []ExpandedFactor
	source  string
}

// ExpandedTerm has the factors from the end of the previous term to its own.
type ExpandedTerm struct {
	Coefficient int64
	End         int
}

// ExpandedFactor is a power of one of the Names.
type ExpandedFactor struct{ Name, Exponent int32 }

// Tree parses the same text as any other expression is.
func (x *Expanded) Tree(ctx context.Context) (tree Expr, err error) {
	defer catch(&err)
	return newParser(scanner{ctx: ctx, text: x.source[:x.End], at: x.Start, inline: true, everyToken: true}).whole(), nil
}

const (
	shortestExpanded = 96 // bytes
	// More digits might overflow.
	coefficientDigits, exponentDigits = 18, 9
)

// expanded scans an Expanded as one token, if one starts here.
func (s *scanner) expanded() bool {
	if s.everyToken || !s.startsOperand() || !s.looksExpanded() {
		return false
	}
	r := termReader{scanner: *s, sum: &Expanded{Span: Span{Start: s.at}, source: s.text}, numbers: map[string]int32{}}
	if !r.polynomial() {
		return false
	}
	if first := *r.sum; !s.takesSpread() || !r.list() {
		*r.sum = first
	}
	if len(r.sum.Terms) == 1 {
		return false
	}
	if s.at = r.sum.End; s.sums == nil {
		s.sums = map[int]*Expanded{}
	}
	s.sums[r.sum.Start] = r.sum
	s.emit(Terms, "", r.sum.Start)
	return true
}

// startsOperand reports whether no operator to the left can take a part of what follows.
func (s *scanner) startsOperand() bool {
	last := s.last()
	return s.inline && len(s.tokens) == 0 || last.Kind == Symbol && len(last.Text) == 1 && strings.IndexByte("=,([{", last.Text[0]) >= 0
}

// takesSpread reports whether the last token opens a list, a set or arguments, where *(a, b) is a, b.
func (s *scanner) takesSpread() bool {
	if len(s.tokens) < 2 {
		return false
	}
	before, opener := s.tokens[len(s.tokens)-2], s.last()
	if opener.Is("(") {
		return before.Kind == Word && !slices.Contains(softKeywords, before.Text)
	}
	return (opener.Is("[") || opener.Is("{")) && (before.Is("=") || before.Is("(") || before.Is(","))
}

func inPlainName(c byte) bool { return isASCIILetter(rune(c)) || isDigit(rune(c)) || c == '_' }

// looksExpanded rules out ordinary code within a few bytes.
func (s *scanner) looksExpanded() bool {
	if len(s.rest()) < shortestExpanded {
		return false
	}
	for _, c := range []byte(s.rest()[:shortestExpanded]) {
		if !inPlainName(c) && strings.IndexByte("*^+- \r\n", c) < 0 && (c != ',' || !s.takesSpread()) {
			return false
		}
	}
	return true
}

// termReader runs ahead of the scanner. Each method reports whether the text has the plain form.
type termReader struct {
	scanner
	sum     *Expanded
	numbers map[string]int32 // of the names
}

func (r *termReader) take(c byte) bool {
	found := r.at < len(r.text) && r.text[r.at] == c
	if found {
		r.at++
	}
	return found
}

func (r *termReader) skipSpace() {
	for r.take(' ') || r.take('\r') || (r.inline || len(r.open) > 0) && r.take('\n') {
	}
}

// list reads on to the closing bracket. A list of mere names might be parameters or targets, and is left alone.
func (r *termReader) list() bool {
	if !strings.ContainsAny(r.text[r.sum.Start:r.sum.End], "*^+") {
		return false
	}
	for r.take(',') {
		if r.skipSpace(); !r.polynomial() {
			return false
		}
	}
	return true
}

// polynomial reads one that is no number, and stops at what ends the expression.
func (r *termReader) polynomial() bool {
	factors := len(r.sum.Factors)
	for isNegative := r.take('-'); ; {
		if r.skipSpace(); !r.term(isNegative) {
			return false
		}
		if len(r.sum.Terms)%4096 == 0 && r.ctx.Err() != nil {
			panic(aborted{context.Cause(r.ctx)})
		}
		r.sum.End = r.at
		r.skipSpace()
		if isNegative = r.take('-'); !isNegative && !r.take('+') {
			r.sum.Ends = append(r.sum.Ends, len(r.sum.Terms))
			return len(r.sum.Factors) > factors && (r.at == len(r.text) || strings.IndexByte(",)]}\n", r.text[r.at]) >= 0)
		}
	}
}

func (r *termReader) term(isNegative bool) bool {
	coefficient, isWritten := r.integer(coefficientDigits)
	if !isWritten {
		coefficient = 1
	}
	if isNegative {
		coefficient = -coefficient
	}
	for more := !isWritten || r.take('*'); more; more = r.take('*') {
		if !r.factor() {
			return false
		}
	}
	r.sum.Terms = append(r.sum.Terms, ExpandedTerm{coefficient, len(r.sum.Factors)})
	return true
}

// integer leaves any digits beyond the most, at which the reading then fails.
func (r *termReader) integer(most int) (n int64, ok bool) {
	for end := min(r.at+most, len(r.text)); r.at < end && isDigit(rune(r.text[r.at])); r.at++ {
		n, ok = 10*n+int64(r.text[r.at]-'0'), true
	}
	return n, ok
}

func (r *termReader) factor() bool {
	start := r.at
	for r.at < len(r.text) && inPlainName(r.text[r.at]) {
		r.at++
	}
	name := r.text[start:r.at]
	number, ok := r.numbers[name]
	if !ok {
		if name == "" || !isASCIILetter(rune(name[0])) || keywords[name] || slices.Contains(softKeywords, name) {
			return false
		}
		number = int32(len(r.sum.Names))
		r.numbers[name], r.sum.Names = number, append(r.sum.Names, &Name{Span{start, r.at}, NormalName(name)})
	}
	exponent, ok := int64(1), true
	if r.take('^') {
		exponent, ok = r.integer(exponentDigits)
	}
	r.sum.Factors = append(r.sum.Factors, ExpandedFactor{number, int32(exponent)})
	return ok
}

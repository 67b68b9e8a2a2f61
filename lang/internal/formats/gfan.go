package formats

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/starbar-kernel/starbar/internal/lazy"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

const (
	gfanLargestPrime    = 32749
	gfanLargestExponent = 999_999_999
	// gfanAlphabet has the variables of input that names no ring, up to the last one used.
	gfanAlphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

var gfanField = lazy.Regexp(`^\s*(?:QQ?|Z\s*/\s*(\d+)\s*Z)\s*\[`)

func (r *reader) startsGfan(lines []line) bool {
	text := clip(strings.TrimSpace(lines[0].text))
	if gfanField().MatchString(text) {
		return !r.expected.isTable() || !isData(r.lines[len(r.lines)-1].text) // Q[1],Q[2] may head a table
	}
	return text[0] == '{' && hasVariables(lines)
}

// startsWithOtherBracket is asked last: gfan takes ( and [ for {, but a title may begin so too.
func (r *reader) startsWithOtherBracket() bool {
	opens := strings.IndexAny(strings.TrimSpace(r.lines[0].text), "([") == 0
	return opens && hasVariables(r.lines) && !isData(r.lines[len(r.lines)-1].text)
}

func hasVariables(lines []line) bool {
	return slices.ContainsFunc(lines[:min(len(lines), 3)], func(l line) bool { return strings.ContainsAny(clip(l.text), gfanAlphabet) })
}

// gfan reads a ring such as Q[x,y], and a list of polynomials or a list of such lists.
func (r *reader) gfan(lines []line) (Content, error) {
	p, first := join(lines), lines[0].number
	coefficients, names, at, err := r.gfanRing(p)
	if err != nil {
		return nil, err
	}
	items, end, err := r.gfanList(p, at)
	if err != nil {
		return nil, err
	}
	if err := r.checkNoMorePolynomials(p, end); err != nil {
		return nil, err
	}
	if at == 0 {
		names = lettersUpToTheLast(p.text, items)
	}
	in, err := r.ringsFor(first, coefficients, names)
	if err != nil {
		return nil, err
	}
	respell := newWordSplitter(r, in.spelt.Names()).respell
	if len(items) > 0 && strings.HasPrefix(strings.TrimSpace(p.text[items[0].start:items[0].end]), "{") {
		return r.gfanLists(p, items, in, respell)
	}
	I, err := r.ideal(p, items, in, respell)
	if err != nil {
		return nil, err
	}
	I.Symmetries = r.gfanSymmetries(p, end, in)
	return I, context.Cause(r.ctx)
}

// gfanRing returns the offset after the ring, which is 0 if there is none.
func (r *reader) gfanRing(p passage) (coefficients field.Field, names []string, end int, err error) {
	head, first := gfanField().FindStringSubmatch(p.text), p.lines[0].number
	if head == nil {
		return field.QQ, nil, 0, nil
	}
	if coefficients = field.QQ; head[1] != "" {
		if coefficients, err = r.primeField(first, head[1]); err != nil {
			return coefficients, nil, 0, err
		}
	}
	list, _, closed := strings.Cut(p.text[len(head[0]):], "]")
	if !closed {
		return coefficients, nil, 0, r.errorf(first, "the ] after the variables is missing")
	}
	names = strings.FieldsFunc(list, func(c rune) bool { return c == '\n' || isSeparator(c) })
	_, err = r.variables(first, names)
	return coefficients, names, len(head[0]) + len(list) + 1, err
}

// gfanList returns the items of the list that follows an offset, and the offset after it.
func (r *reader) gfanList(p passage, at int) (items []span, end int, err error) {
	rest := strings.TrimLeft(p.text[at:], separators+"\n")
	open := len(p.text) - len(rest)
	if strings.IndexAny(rest, "{[(") != 0 {
		return nil, 0, r.errorf(p.lineAt(open, 0), "a list of polynomials in { } must stand here")
	}
	items, stop, err := r.splitList(p, open+1)
	if err == nil && stop == len(p.text) {
		err = r.unclosed(p, open, items)
	}
	return items, stop + 1, err
}

// checkNoMorePolynomials lets symmetries, weights and notes follow a list. More polynomials would leave it open which are meant.
func (r *reader) checkNoMorePolynomials(p passage, end int) error {
	after := p.text[end:]
	if letter := strings.IndexFunc(after, unicode.IsLetter); letter >= 0 && strings.ContainsAny(after[letter:], "+-*^{}[]()") {
		return r.errorf(p.lineAt(end+letter, 0), "more polynomials follow the list that ends on line %d; a file holds one ideal", p.lineAt(end-1, 0))
	}
	return nil
}

// unclosed blames a polynomial that has taken the list's closing bracket for its own, or else the list.
func (r *reader) unclosed(p passage, open int, items []span) error {
	if len(items) > 0 {
		last := items[len(items)-1]
		if text := p.text[last.start:last.end]; strings.Count(text, "(") > strings.Count(text, ")") {
			return r.errorf(p.lineAt(last.start+strings.IndexByte(text, '('), 0), "a ( is never closed")
		}
	}
	return r.errorf(p.lineAt(open, 0), "this %c is never closed; the file may be cut short", p.text[open])
}

func lettersUpToTheLast(text string, items []span) []string {
	count := len(gfanAlphabet)
	for len(items) > 0 && count > 1 && !strings.Contains(text[:items[len(items)-1].end], gfanAlphabet[count-1:count]) {
		count--
	}
	return strings.Split(gfanAlphabet[:count], "")
}

func (w *writer) gfan(I Ideal) error {
	if err := checkForGfan(I); err != nil {
		return err
	}
	names := w.gfanRing(I.Ring)
	w.gfanList(I, names)
	w.gfanSymmetries(I.Symmetries)
	return nil
}

func (w *writer) gfanRing(ring *poly.Ring) spelling {
	coefficients, names := "Q", gfanNames(ring.Names())
	if ring.Field().Kind() == field.PrimeField {
		coefficients = fmt.Sprintf("Z/%dZ", ring.Field().Characteristic())
	}
	w.printf("%s[%s]\n", coefficients, strings.Join(names, ","))
	return spelling{variables: names}
}

func (w *writer) gfanList(I Ideal, names spelling) {
	w.print("{\n")
	w.generators(I, names, "", "")
	w.print("\n}\n")
}

func checkForGfan(I Ideal) error {
	if err := checkPrimeField(I.Ring.Field(), "gfan"); err != nil {
		return err
	}
	if p := I.Ring.Field().Characteristic(); p > gfanLargestPrime {
		return fmt.Errorf("gfan takes primes up to %d, not %d; msolve's format (.ms) takes any", gfanLargestPrime, p)
	}
	for _, f := range I.Generators {
		for i := range f.Len() {
			if slices.Max(f.Term(i)) > gfanLargestExponent {
				return fmt.Errorf("gfan takes exponents up to %d", gfanLargestExponent)
			}
		}
	}
	return checkNames(I.Ring.Names(), asciiName(), "gfan")
}

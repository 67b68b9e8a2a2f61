package formats

import (
	"errors"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/eval"
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Every term has an exponent for each variable, and words are searched for names, so both are bounded.
const (
	mostVariables = 10_000
	longestName   = 100
)

// rings are the ring in which a file's polynomials are spelt, and the one that they are to have.
type rings struct {
	spelt, target *poly.Ring
	reversed      bool // the file lists the variables in the opposite order
}

// ringsFor takes the caller's ring if the file lists its variables, as written or
// from the largest down, and with their own names or those that gfan is given.
func (r *reader) ringsFor(line int, coefficients field.Field, written []string) (rings, error) {
	names, err := r.variables(line, written)
	if err != nil {
		return rings{}, err
	}
	if own := r.ring; own != nil && own.Field() == coefficients && own.NumVars() == len(names) {
		for _, spelling := range [][]string{own.Names(), gfanNames(own.Names())} {
			if slices.Equal(names, spelling) || slices.Equal(names, largestFirst(own, spelling)) {
				spelt, err := poly.NewRing(coefficients, spelling, own.Direction(), own.Order())
				return rings{spelt, own, !slices.Equal(names, spelling)}, err
			}
		}
	}
	ring, err := poly.NewRing(coefficients, names, poly.Descending, monomial.GRevLex)
	if err != nil {
		return rings{}, r.errorf(line, "%w", err)
	}
	return rings{ring, ring, false}, nil
}

func (r *reader) variables(line int, written []string) ([]string, error) {
	if len(written) > mostVariables {
		return nil, r.errorf(line, "there are more variables than the limit of %d", mostVariables)
	}
	names := make([]string, len(written))
	for i, name := range written {
		if len(name) > longestName {
			return nil, r.errorf(line, "the name %s is longer than the limit of %d bytes", quote(name), longestName)
		}
		if names[i] = syntax.NormalName(name); !syntax.IsName(names[i]) {
			return nil, r.errorf(line, "%s cannot name a variable; use a letter and then letters or digits, but no keyword", quote(name))
		}
	}
	return names, nil
}

// span is the offsets of a part of a passage.
type span struct{ start, end int }

// splitList splits at the commas and semicolons outside brackets, from start to
// the first bracket that closes none, or to the end. It returns where it stopped.
func (r *reader) splitList(p passage, start int) (items []span, stop int, err error) {
	add := func(end int) {
		if strings.TrimSpace(p.text[start:end]) != "" {
			items = append(items, span{start, end})
		}
		start = end + 1
	}
	depth := 0
	for stop = start; stop < len(p.text); stop++ {
		switch p.text[stop] {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		case ',', ';':
			if depth == 0 {
				add(stop)
			}
		}
		if depth < 0 {
			break
		}
		if err := r.step(0); err != nil {
			return nil, 0, err
		}
	}
	add(stop)
	return items, stop, nil
}

// respelt is a polynomial of a file in the spelling of the cell language, with the same line breaks.
type respelt struct {
	text, written string
	// anchors has, after each word that was changed, its end in text and its end in written.
	anchors [][2]int
}

type respeller func(written string) (respelt, error)

func asWritten(written string) (respelt, error) { return respelt{text: written, written: written}, nil }

// writtenOffset returns where in the file's text an offset lies. One inside a changed word stays inside it.
func (s respelt) writtenOffset(offset int) int {
	var before [2]int
	for _, anchor := range s.anchors {
		if anchor[0] > offset {
			return min(before[1]+offset-before[0], anchor[1]-1)
		}
		before = anchor
	}
	return min(before[1]+offset-before[0], len(s.written))
}

// ideal parses each item.
func (r *reader) ideal(p passage, items []span, in rings, respell respeller) (Ideal, error) {
	I := Ideal{Ring: in.target, Generators: make([]poly.Poly, len(items))}
	for i, item := range items {
		var err error
		if I.Generators[i], err = r.polynomial(p, item, in, respell); err != nil {
			return Ideal{}, err
		}
	}
	return I, nil
}

func (r *reader) polynomial(p passage, item span, in rings, respell respeller) (poly.Poly, error) {
	written := strings.TrimLeft(p.text[item.start:item.end], " \t\n")
	source, err := respell(strings.TrimRight(written, " \t\n"))
	if err != nil {
		return poly.Poly{}, err
	}
	f, err := eval.Polynomial(r.ctx, in.spelt, source.text)
	if err != nil {
		return poly.Poly{}, r.parseError(err, p, item.end-len(written), source)
	}
	return f.In(in.target), nil
}

// parseError places the parser's error in the file. The text began at start.
func (r *reader) parseError(err error, p passage, start int, source respelt) error {
	if r.ctx.Err() != nil {
		return err
	}
	fault, ok := errors.AsType[*syntax.Error](err)
	if !ok {
		return r.errorf(p.lineAt(start, 0), "%w", err)
	}
	text := source.written
	before := text[:source.writtenOffset(fault.Start)]
	lineStart := strings.LastIndexByte(before, '\n') + 1
	near, _, _ := strings.Cut(text[max(lineStart, len(before)-20):], "\n")
	message := fault.Message
	if lineStart > 0 && strings.TrimSpace(before[lineStart:]) == "" && !strings.ContainsAny(lastSign(before), "+-*/^(") {
		message = "a comma or an operator is missing before this line"
	}
	return r.errorf(p.lineAt(start, strings.Count(before, "\n")), "%s, near %s", message, quote(strings.ToValidUTF8(near, "")))
}

func lastSign(text string) string {
	text = strings.TrimSpace(text)
	return text[max(0, len(text)-1):]
}

package formats

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/internal/lazy"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// writer collects text. Once cancelled it keeps the cause in err, and its loops end.
type writer struct {
	ctx  context.Context
	poll task.Poll
	text []byte
	err  error
}

func (w *writer) print(text string) {
	if w.err == nil {
		w.text = append(w.text, text...)
		w.err = w.poll.Step(w.ctx, len(text))
	}
}

func (w *writer) printf(format string, args ...any) { w.print(fmt.Sprintf(format, args...)) }

// rows writes a matrix with one text between entries and another between rows, and then the end.
func (w *writer) rows(m Matrix, betweenEntries, betweenRows, end string) {
	for i, row := range m {
		if i > 0 {
			w.print(betweenRows)
		}
		for j, entry := range row {
			if w.err != nil {
				return
			}
			if j > 0 {
				w.print(betweenEntries)
			}
			w.print(entry.String())
		}
	}
	w.print(end)
}

func (w *writer) table(m Matrix, delimiter string) { w.rows(m, delimiter, "\n", "\n") }

// generators writes one polynomial a line. It leaves out zeros, which gfan
// cannot take, and writes ifNone for the zero ideal.
func (w *writer) generators(I Ideal, names spelling, indent, ifNone string) {
	before := indent
	for i, f := range I.Generators {
		if f.IsZero() {
			continue
		}
		first := 0
		if I.Marks != nil {
			first = placeOf(f, I.Marks[i])
		}
		w.print(before)
		w.polynomial(f, first, names)
		before = ",\n" + indent
	}
	if before == indent {
		w.print(indent + ifNone)
	}
}

// spelling has the names that a file gives a ring's variables, and its field's parameters or generator.
type spelling struct{ variables, parameters []string }

// polynomial writes f in the form that all four systems read, beginning with a chosen term.
func (w *writer) polynomial(f poly.Poly, first int, names spelling) {
	if f.IsZero() {
		w.print("0")
		return
	}
	w.print(strings.TrimPrefix(names.signedTerm(f, first), "+"))
	for i := 0; i < f.Len() && w.err == nil; i++ {
		if i != first {
			w.print(names.signedTerm(f, i))
		}
	}
}

func (s spelling) signedTerm(f poly.Poly, i int) string {
	sign := "+"
	size, negative := strings.CutPrefix(s.coefficient(f.Ring().Field(), f.Coeff(i)), "-")
	if negative {
		sign = "-"
	}
	switch term := f.Term(i); {
	case term.IsOne():
		return sign + size
	case size == "1":
		return sign + term.Format(s.variables)
	default:
		return sign + size + "*" + term.Format(s.variables)
	}
}

func (s spelling) coefficient(k field.Field, c field.Element) string {
	if c.IsNumber() {
		return k.Signed(c).RatString()
	}
	numerator, denominator := poly.Fraction(k, c)
	text := "(" + s.inParameters(numerator) + ")"
	if d, constant := denominator.AsConstant(); !constant || !d.IsOne() {
		text += "/(" + s.inParameters(denominator) + ")"
	}
	return text
}

// inParameters writes a non-zero polynomial of poly.ParameterRing.
func (s spelling) inParameters(f poly.Poly) string {
	var text strings.Builder
	for i := range f.Len() {
		text.WriteString(spelling{variables: s.parameters}.signedTerm(f, i))
	}
	return strings.TrimPrefix(text.String(), "+")
}

// minimalPolynomial writes the polynomial whose root generates an extension field.
func (s spelling) minimalPolynomial(k field.Field) string {
	var degree int32
	for q := k.Order(); q > 1; q /= k.Characteristic() {
		degree++
	}
	lower, _ := poly.Fraction(k, k.Pow(k.Generator(0), int64(degree)))
	return s.inParameters(lower.Ring().FromTerm(monomial.Term{degree}).Sub(lower))
}

// checkPrimeField is for the programs that know only QQ and GF(p).
func checkPrimeField(k field.Field, program string) error {
	if kind := k.Kind(); kind == field.Rationals || kind == field.PrimeField {
		return nil
	}
	return fmt.Errorf("%s files hold only QQ and GF(p), not %s; save as .starbar, .sing or .m2", program, k)
}

// largestFirst lists what is indexed by variables in the order in which other systems rank them.
func largestFirst[T any](ring *poly.Ring, items []T) []T {
	items = slices.Clone(items)
	if ring.Direction() == poly.Ascending {
		slices.Reverse(items)
	}
	return items
}

var asciiName = lazy.Regexp(`^[A-Za-z]\w*$`)

func checkNames(names []string, allowed *regexp.Regexp, program string) error {
	for _, name := range names {
		if !allowed.MatchString(name) {
			return fmt.Errorf("%s cannot name a variable %s; use a ring whose variables are Latin letters and digits", program, name)
		}
	}
	return nil
}

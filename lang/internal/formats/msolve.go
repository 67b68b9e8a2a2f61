package formats

import (
	"errors"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/mathcore/field"
)

// startsMsolve looks for a line of variables and a characteristic. A column of
// numbers under a header looks the same, until a variable is used.
func (r *reader) startsMsolve(lines []line) bool {
	if len(lines) < 2 || !isDigits(strings.Trim(lines[1].text, separators)) {
		return false
	}
	heading := strings.Trim(clip(lines[0].text), separators)
	names := strings.FieldsFunc(heading, isSeparator)
	if len(names) == 0 || strings.ContainsAny(heading, "+-*/^") || isData(heading) {
		return false
	}
	if r.expected == Msolve {
		return true
	}
	body := lines[2:min(len(lines), sampleSize)]
	if slices.ContainsFunc(body, func(l line) bool { return !isData(l.text) }) {
		return slices.ContainsFunc(body, func(l line) bool { return mentions(clip(l.text), names) })
	}
	return r.expected == Unnamed && strings.Contains(heading, ",") && !strings.Contains(heading, " ") && len(body) == 1
}

func mentions(text string, names []string) bool {
	return !isData(text) && slices.ContainsFunc(names, func(name string) bool { return strings.Contains(text, name) })
}

func (r *reader) msolve(lines []line) (Content, error) {
	coefficients, err := r.fieldOfCharacteristic(lines[1])
	if err != nil {
		return nil, err
	}
	in, err := r.ringsFor(lines[0].number, coefficients, strings.FieldsFunc(lines[0].text, isSeparator))
	if err != nil {
		return nil, err
	}
	body := join(lines[2:])
	items, stop, err := r.splitList(body, 0)
	switch {
	case err != nil:
		return nil, err
	case stop < len(body.text):
		return nil, r.errorf(body.lineAt(stop, 0), "this %c closes no bracket", body.text[stop])
	case len(items) == 0:
		return nil, r.errorf(lines[1].number, "no polynomial follows the characteristic; write 0 for the zero ideal")
	}
	return r.ideal(body, items, in, asWritten)
}

func (r *reader) fieldOfCharacteristic(l line) (field.Field, error) {
	if characteristic := strings.Trim(l.text, separators); strings.Trim(characteristic, "0") != "" {
		return r.primeField(l.number, characteristic)
	}
	return field.QQ, nil
}

func (w *writer) msolve(I Ideal) error {
	ring := I.Ring
	if err := errors.Join(checkPrimeField(ring.Field(), "msolve"), checkNames(ring.Names(), asciiName(), "msolve")); err != nil {
		return err
	}
	w.printf("%s\n%d\n", strings.Join(largestFirst(ring, ring.Names()), ","), ring.Field().Characteristic())
	w.generators(I, spelling{variables: ring.Names()}, "", "0")
	w.print("\n")
	return nil
}

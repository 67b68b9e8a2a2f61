// Package summand writes polynomials as text, a term at a time.
package summand

import (
	"strings"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Write adds coefficient·t to the sum in b. The coefficient is a factor, with or without a minus sign.
func Write(b *strings.Builder, coefficient string, t monomial.Term, names []string) {
	size, negative := strings.CutPrefix(coefficient, "-")
	switch {
	case negative && b.Len() == 0:
		b.WriteString("-")
	case negative:
		b.WriteString(" - ")
	case b.Len() > 0:
		b.WriteString(" + ")
	}
	switch {
	case t.IsOne():
		b.WriteString(size)
	case size == "1":
		b.WriteString(t.Format(names))
	default:
		b.WriteString(size + "*" + t.Format(names))
	}
}

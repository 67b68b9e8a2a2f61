// Package poly has polynomials in several variables over a field.
//
// A ring fixes the field, the variables with their ranking, and a term order.
// A polynomial is a sum of terms with non-zero coefficients, kept from the
// largest term down; the first is its leading term. Polynomials are immutable,
// and an operation on two of them needs equal rings (see Ring.Check).
package poly

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Direction says how variables rank in the order in which they are written.
type Direction int

// Descending is x1 > … > xn and Ascending is x1 < … < xn.
const (
	Descending Direction = iota
	Ascending
)

// Ring is an immutable polynomial ring.
type Ring struct {
	field     field.Field
	names     []string
	direction Direction
	ranking   monomial.Ranking
	order     monomial.Order
	compare   func(t, u monomial.Term) int
	axes      packed.Axes
}

// NewRing returns the ring over f in the named variables.
func NewRing(f field.Field, names []string, direction Direction, order monomial.Order) (*Ring, error) {
	if len(names) == 0 {
		return nil, errors.New("a ring needs at least one variable")
	}
	seen := make(map[string]bool, len(names))
	for _, name := range names {
		if seen[name] {
			return nil, fmt.Errorf("the variable %s is named twice", name)
		}
		if slices.Contains(f.Names(), name) {
			return nil, fmt.Errorf("%s cannot be a variable: it is an element of %s", name, f)
		}
		seen[name] = true
	}
	r := &Ring{field: f, names: slices.Clone(names), ranking: monomial.Descending(len(names))}
	if direction == Ascending && len(names) > 1 {
		r.direction, r.ranking = Ascending, monomial.Ascending(len(names))
	}
	return r.WithOrder(order)
}

// WithOrder returns the ring with the same field and variables under another term order.
func (r *Ring) WithOrder(order monomial.Order) (*Ring, error) {
	if err := order.Validate(len(r.names)); err != nil {
		return nil, err
	}
	other := *r
	other.setOrder(order)
	return &other, nil
}

func (r *Ring) setOrder(order monomial.Order) {
	r.order, r.compare, r.axes = order, order.Comparer(r.ranking), packed.NewAxes(r.ranking, order)
}

// Field returns the field of coefficients.
func (r *Ring) Field() field.Field { return r.field }

// NumVars returns the number of variables.
func (r *Ring) NumVars() int { return len(r.names) }

// Names returns the variables' names as written; the slice must not be changed.
func (r *Ring) Names() []string { return r.names }

// Direction returns how the variables rank as written.
func (r *Ring) Direction() Direction { return r.direction }

// Ranking returns the variables from the smallest to the largest; it must not be changed.
func (r *Ring) Ranking() monomial.Ranking { return r.ranking }

// Order returns the term order.
func (r *Ring) Order() monomial.Order { return r.order }

// Compare compares terms in the ring's term order.
func (r *Ring) Compare(t, u monomial.Term) int { return r.compare(t, u) }

// Equal reports whether the rings have the same field, variables, ranking and order.
func (r *Ring) Equal(s *Ring) bool {
	return r == s || r.field == s.field && r.direction == s.direction && slices.Equal(r.names, s.names) && r.order.Equal(s.order)
}

// Check returns an error that names both rings unless they are equal.
func (r *Ring) Check(s *Ring) error {
	if r.Equal(s) {
		return nil
	}
	return fmt.Errorf("cannot mix values of %s and %s", r, s)
}

// String writes the ring as in QQ[x1 < x2] order lex.
func (r *Ring) String() string {
	separator := ", "
	if r.direction == Ascending {
		separator = " < "
	}
	text := r.field.String() + "[" + strings.Join(r.names, separator) + "]"
	if !r.order.Equal(monomial.GRevLex) {
		text += " order " + r.order.String()
	}
	return text
}

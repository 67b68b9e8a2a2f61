package f4

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Multiplication is the matrix of multiplication by a linear form t in a Quotient, apart
// from coefficients. If t is a variable, most of its rows need no normal form.
type Multiplication struct {
	dimension int
	shifts    [][2]uint32    // t times the first term of the escalier is the second
	reduced   []int          // the other terms
	forms     *matrix.Matrix // with a row for t times each of those, and then one for each variable
	rows      [][]uint32     // their coefficients
	places    []uint32       // in the escalier, of the free columns
}

// MultiplicationBy takes the form's coefficients, by variable. They must be below every prime.
func (q *Quotient) MultiplicationBy(ctx context.Context, form []uint32) (*Multiplication, error) {
	return q.multiplicationBy(ctx, form, spendFreely)
}

func (q *Quotient) multiplicationBy(ctx context.Context, form []uint32, spend func(int) error) (_ *Multiplication, err error) {
	m, n := &Multiplication{dimension: q.Dimension()}, len(form)
	weights := slices.DeleteFunc(slices.Clone(form), func(c uint32) bool { return c == 0 })
	isVariable := slices.Equal(weights, []uint32{1})
	var supports []Support
	term, product := make(monomial.Term, n), q.escalier.One()
	for id := range m.dimension {
		var support Support
		for v, c := range form {
			if c != 0 {
				q.successor(term, product, id, v)
				support = append(support, term...)
			}
		}
		if image, found := q.escalier.Find(product); found && isVariable {
			m.shifts = append(m.shifts, [2]uint32{uint32(id), image})
		} else {
			m.reduced, supports, m.rows = append(m.reduced, id), append(supports, support), append(m.rows, weights)
		}
	}
	for v := range n {
		supports, m.rows = append(supports, Support(monomial.Variable(n, v))), append(m.rows, []uint32{1})
	}
	b := newBuilder(q.view(), spend)
	if m.forms, err = b.matrixOf(ctx, supports); err != nil {
		return nil, err
	}
	m.places = q.places(b)
	return m, spend(eliminationWork(m.forms))
}

// Sequences returns ℓ(t^k) for k below twice the dimension, and for each variable x, ℓ(x·t^k) for k below the
// dimension. The linear map ℓ is random, so the first sequence probably has t's minimal polynomial (Wiedemann, 1986).
// It takes the coefficients of the quotient's basis, and fails as r does. If observe is not nil,
// it sees the first sequence as that grows, with the work for its last term.
func (m *Multiplication) Sequences(r upoly.Ring, solver *matrix.Solver, basis [][]uint32, observe func(powers []uint32, work int)) (powers []uint32, multiples [][]uint32) {
	ctx := r.Context()
	product := abort.Must(matrix.NewProduct(ctx, abort.Must(solver.Remainders(ctx, m.forms, slices.Concat(basis, m.rows))), m.places))
	random := rand.New(rand.NewPCG(uint64(solver.Field.Prime()), 0))
	values, next := make([]uint32, m.dimension), make([]uint32, m.dimension) // of ℓ(t^k·…) on the escalier
	for i := range values {
		values[i] = random.Uint32N(solver.Field.Prime())
	}
	multiples = make([][]uint32, len(m.rows)-len(m.reduced))
	for k := range 2 * m.dimension {
		if powers = append(powers, values[0]); observe != nil {
			observe(powers, m.dimension+product.Work())
		}
		r.Step(m.dimension + product.Work()/4)
		for _, shift := range m.shifts {
			next[shift[0]] = values[shift[1]]
		}
		for row, value := range abort.Must(product.Apply(ctx, solver.Field, values)) {
			if v := row - len(m.reduced); v < 0 {
				next[m.reduced[row]] = value
			} else if k < m.dimension {
				multiples[v] = append(multiples[v], value)
			}
		}
		values, next = next, values
	}
	return powers, multiples
}

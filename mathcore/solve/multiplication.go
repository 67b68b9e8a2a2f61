package solve

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/f4"
	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// quotient is the ring modulo a zero-dimensional ideal, apart from coefficients. The escalier is its basis, and starts with 1.
type quotient struct {
	ranking  monomial.Ranking
	reducer  *f4.Reducer
	escalier []monomial.Term
}

func newQuotient(ctx context.Context, space f4.Space, basis []f4.Support) *quotient {
	reducer := must(f4.NewReducer(ctx, space, basis))
	initial := must(monideal.New(ctx, reducer.Leading(), space.Ranking))
	if dimension := must(initial.Dimension(ctx)); dimension > 0 {
		abort.On(&DimensionError{dimension})
	}
	return &quotient{space.Ranking, reducer, must(initial.Escalier(ctx))}
}

func (q *quotient) place(t monomial.Term) (int, bool) {
	return slices.BinarySearchFunc(q.escalier, t, q.ranking.CompareLex)
}

// multiplication is the matrix of multiplication by a linear form t, apart from coefficients.
// Most of its rows need no normal form if t is a variable.
type multiplication struct {
	dimension int
	shifts    [][2]int       // t times the first term of the escalier is the second
	reduced   []int          // the other terms
	forms     *matrix.Matrix // with a row for t times each of those, and then one for each variable
	rows      [][]uint32     // their coefficients
	places    []uint32       // in the escalier, of the free columns
}

// multiplicationBy takes the form's coefficients, which are below every prime.
func (q *quotient) multiplicationBy(ctx context.Context, form []uint32) *multiplication {
	m, n := &multiplication{dimension: len(q.escalier)}, len(form)
	var variables []int
	var weights []uint32
	for _, v := range slices.Backward(q.ranking) {
		if form[v] != 0 {
			variables, weights = append(variables, v), append(weights, form[v])
		}
	}
	var supports []f4.Support
	for i, t := range q.escalier {
		var support f4.Support
		for _, v := range variables {
			support = append(support, must(t.Mul(monomial.Variable(n, v)))...)
		}
		if j, found := q.place(monomial.Term(support[:n])); found && len(weights) == 1 && weights[0] == 1 {
			m.shifts = append(m.shifts, [2]int{i, j})
		} else {
			m.reduced, supports, m.rows = append(m.reduced, i), append(supports, support), append(m.rows, weights)
		}
	}
	for v := range n {
		supports, m.rows = append(supports, f4.Support(monomial.Variable(n, v))), append(m.rows, []uint32{1})
	}
	forms, free, err := q.reducer.Matrix(ctx, supports)
	abort.On(err)
	for t := range free.Terms(n) {
		place, _ := q.place(t) // a free column has no divisor
		m.places = append(m.places, uint32(place))
	}
	m.forms = forms
	return m
}

// sequences returns ℓ(t^k) for k below twice the dimension, and for each variable x, ℓ(x·t^k) for k below the
// dimension. The linear map ℓ is random, so the first sequence has t's minimal polynomial (Wiedemann, 1986).
func (m *multiplication) sequences(r upoly.Ring, solver *matrix.Solver, basis [][]uint32) (powers []uint32, multiples [][]uint32) {
	width := zp.BlocksFor(len(m.rows))
	r.Reserve(m.dimension, width*zp.BlockBytes)
	columns := make([]zp.Block, width*m.dimension) // by block of rows, and then by column
	for i, form := range must(solver.Remainders(r.Context(), m.forms, slices.Concat(basis, m.rows))) {
		for k, c := range form.Columns {
			columns[i/zp.Lanes*m.dimension+int(m.places[c])][i%zp.Lanes] = form.Coeffs[k]
		}
		r.Step(len(form.Columns))
	}
	var values []zp.Multiple // of ℓ(t^k·…) on the escalier
	for i, c := range randomResidues(r, m.dimension) {
		values = append(values, zp.Multiple{Source: uint32(i), Factor: c})
	}
	next, products := slices.Clone(values), make([]zp.Block, width)
	multiples = make([][]uint32, len(m.rows)-len(m.reduced))
	for k := range 2 * m.dimension {
		powers = append(powers, values[0].Factor)
		clear(products)
		for b := range products {
			solver.Field.Accumulate(&products[b], columns[b*m.dimension:], values)
			r.Step(m.dimension)
		}
		for _, shift := range m.shifts {
			next[shift[0]].Factor = values[shift[1]].Factor
		}
		for row, product := range zp.Residues(products)[:len(m.rows)] {
			if v := row - len(m.reduced); v < 0 {
				next[m.reduced[row]].Factor = product
			} else if k < m.dimension {
				multiples[v] = append(multiples[v], product)
			}
		}
		values, next = next, values
	}
	return powers, multiples
}

func randomResidues(r upoly.Ring, count int) []uint32 {
	random, residues := rand.New(rand.NewPCG(uint64(r.Field.Size()), 0)), make([]uint32, count)
	for i := range residues {
		residues[i] = random.Uint32N(r.Field.Size())
	}
	return residues
}

package poly_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func TestSharedTermsBehaveAsOwnOnes(t *testing.T) {
	ctx, random := t.Context(), rand.New(rand.NewPCG(4, 3))
	f, _ := field.GF(32003)
	r, err := poly.NewRing(f, []string{"x", "y"}, poly.Descending, monomial.GRevLex)
	require.NoError(t, err)
	lex, _ := r.WithOrder(monomial.Lex)
	x, line := r.Variable(0), r.Variable(0).Add(r.Variable(1)).Add(r.Constant(f.FromInt(2)))
	own, err := line.Pow(ctx, 7)
	require.NoError(t, err)
	own = own.Scale(f.FromInt(5))

	terms := []int32{monomial.MaxExponent, 0} // which it does not have
	terms = append(terms, make([]int32, 2*own.Len())...)
	var places, residues []uint32
	for i, place := range random.Perm(own.Len()) {
		residue, _ := own.Coeff(i).Int64()
		places, residues = append(places, uint32(1+place)), append(residues, uint32(residue))
		copy(terms[2*(1+place):], own.Term(i))
	}
	for shared := r.FromResidues(terms, places, residues); own.Len() > 25; own, shared = own.Tail(), shared.Tail() {
		results := func(p poly.Poly) string {
			_, constant := p.AsConstant()
			sum, _ := r.Sum(ctx, []poly.Poly{p, x, p})
			return fmt.Sprint(p, p.Degree(), constant, p.Equal(own), own.Equal(p), p.Neg(), p.Monic(), x.Sub(p), sum, p.In(lex), p.In(r), p.Derivative(1)) +
				fmt.Sprint(p.Mul(ctx, p)) + fmt.Sprint(x.Mul(ctx, p)) + fmt.Sprint(p.MulTerm(f.FromInt(1), x.Term(0))) + fmt.Sprint(p.Pow(ctx, 2)) +
				fmt.Sprint(p.GCD(ctx, line)) + fmt.Sprint(p.DivExact(ctx, line)) + fmt.Sprint(p.Substitute(ctx, []poly.Poly{line, x})) +
				fmt.Sprint(line.Substitute(ctx, []poly.Poly{p, x}))
		}
		assert.Equal(t, results(own), results(shared))
	}
}

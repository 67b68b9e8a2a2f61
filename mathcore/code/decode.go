package code

import (
	"context"
	"errors"
	"strconv"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// MinimumDistance returns the least weight of a non-zero codeword.
func (c *Code) MinimumDistance(ctx context.Context) (int, error) {
	if len(c.rows) == 0 {
		return 0, errors.New("the zero code has no minimum distance: its only codeword is 0")
	}
	lightest, err := c.lightest(ctx, nil)
	return weight(lightest), err
}

// Decode returns a codeword nearest to a word.
// Among several it always picks the same.
//
// A binary code is decoded by grevlex normal form, and remembers the basis. That
// basis grows with the number of cosets, and over other fields the degree of a
// term is not the weight of its word; there a search finds the lightest error.
func (c *Code) Decode(ctx context.Context, word []int64) ([]int64, error) {
	if err := c.checkWord(word); err != nil {
		return nil, err
	}
	received := make([]int64, c.n)
	c.setEntries(received, word)
	findError := c.lightest
	if c.decodesByNormalForm() {
		findError = c.normalForm
	}
	noise, err := findError(ctx, received)
	if err != nil {
		return nil, err
	}
	c.addMultiple(received, received, c.negative(1), noise)
	return received, nil
}

// decodesByNormalForm reports whether the code is binary with a basis of no more
// than some ten thousand binomials.
func (c *Code) decodesByNormalForm() bool {
	const maxLength, maxChecks = 32, 12
	return c.q == 2 && c.n <= maxLength && c.n-len(c.rows) <= maxChecks
}

// normalForm returns the exponents of the normal form of x^word.
func (c *Code) normalForm(ctx context.Context, word []int64) ([]int64, error) {
	basis, err := c.gradedBasis(ctx)
	if err != nil {
		return nil, err
	}
	term := make(monomial.Term, c.n)
	for j, a := range word {
		term[j] = int32(a)
	}
	form, err := basis.NormalForm(ctx, basis.Ring().FromTerm(term))
	if err != nil {
		return nil, err
	}
	exponents := make([]int64, c.n)
	for j, e := range form.Term(0) {
		exponents[j] = int64(e)
	}
	return exponents, nil
}

func (c *Code) gradedBasis(ctx context.Context) (*groebner.Basis, error) {
	if basis := c.decoder.Load(); basis != nil {
		return basis, nil
	}
	ideal, err := c.standardIdeal(ctx)
	if err != nil {
		return nil, err
	}
	basis, err := ideal.Basis(ctx, monomial.GRevLex)
	if err == nil {
		c.decoder.Store(basis)
	}
	return basis, err
}

// standardIdeal returns the code ideal in QQ[x1..xn].
func (c *Code) standardIdeal(ctx context.Context) (*groebner.Ideal, error) {
	names := make([]string, c.n)
	for j := range names {
		names[j] = "x" + strconv.Itoa(j+1)
	}
	ring, err := poly.NewRing(field.QQ, names, poly.Descending, monomial.GRevLex)
	if err != nil {
		return nil, err
	}
	return c.Ideal(ctx, ring)
}

package builtin

import (
	"math/big"
	"strconv"

	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/toric"
)

const whichRing = " It lies in the current ring if that has the right number of variables, and otherwise in QQ[x1..xn]."

func init() {
	declare(onToricIdeals, function{
		signature: "toric_ideal(A)",
		summary:   "The ideal of the binomials x^u − x^v with Au = Av, for any integer matrix. Its generators are markov_basis(A)." + whichRing,
		example:   "ring QQ[a, b, c, d]\ngroebner(toric_ideal([[1, 1, 1, 1], [0, 1, 2, 3]]))",
		run: func(c *call) value.Value {
			ring, A := c.arg("A").exponentMatrix()
			return &Ideal{must(toric.Ideal(c.ctx, ring, A))}
		},
	}, function{
		signature: "lattice_ideal(B)",
		summary:   "The ideal of the binomials x^u − x^v for which u − v is an integer combination of the rows of B." + whichRing,
		example:   "ring QQ[x, y]\ngroebner(lattice_ideal([[2, -2], [0, 3]]))",
		run: func(c *call) value.Value {
			ring, B := c.arg("B").exponentMatrix()
			return &Ideal{must(toric.LatticeIdeal(c.ctx, ring, B))}
		},
	}, function{
		signature: "graver_basis(A)",
		summary:   "The set of the primitive binomials of the toric ideal of A, each monic. It contains every reduced Gröbner basis." + whichRing,
		example:   "ring QQ[x, y, z]\ngraver_basis([[1, 2, 3]])",
		run: func(c *call) value.Value {
			ring, A := c.arg("A").exponentMatrix()
			return value.NewSet(c.th, polyList(c.th, must(toric.GraverBasis(c.ctx, ring, A))).Items...)
		},
	}, function{
		signature: "markov_basis(A)",
		summary: "A set of binomials that generates the toric ideal of A: moves that connect all the u ≥ 0 with the same Au. " +
			"It is minimal if some combination of the rows is positive." + whichRing,
		example: "ring QQ[a, b, c, d]\nmarkov_basis([[1, 1, 1, 1], [0, 1, 3, 4]])",
		run: func(c *call) value.Value {
			ring, A := c.arg("A").exponentMatrix()
			return value.NewSet(c.th, polyList(c.th, must(toric.Ideal(c.ctx, ring, A)).Generators()).Items...)
		},
	}, function{
		signature: "circuits(A)",
		summary:   "The set of the binomials of the toric ideal of A whose sets of variables are minimal, each primitive and monic." + whichRing,
		example:   "ring QQ[x, y, z]\ncircuits([[1, 2, 3]])",
		run: func(c *call) value.Value {
			ring, A := c.arg("A").exponentMatrix()
			return value.NewSet(c.th, polyList(c.th, must(toric.Circuits(c.ctx, ring, A))).Items...)
		},
	})
}

// filledMatrix is matrix for one that has entries.
func (a argument) filledMatrix() [][]*big.Int {
	rows := a.matrix()
	if len(rows) == 0 || len(rows[0]) == 0 {
		panic(a.fail(value.ValueError, "the matrix needs at least one row and one column"))
	}
	return rows
}

// exponentMatrix returns a matrix, and a ring with a variable for each column.
func (a argument) exponentMatrix() (*poly.Ring, [][]*big.Int) {
	rows := a.filledMatrix()
	return a.c.ringOfSize(len(rows[0])), rows
}

// ringOfSize returns the current ring if it has n variables, and otherwise QQ[x1..xn].
func (c *call) ringOfSize(n int) *poly.Ring {
	if r := c.th.CurrentRing(); r != nil && r.NumVars() == n {
		return r
	}
	return numberedRing(n)
}

func numberedRing(n int) *poly.Ring {
	names := make([]string, n)
	for i := range names {
		names[i] = "x" + strconv.Itoa(i+1)
	}
	return must(poly.NewRing(field.QQ, names, poly.Descending, monomial.GRevLex))
}

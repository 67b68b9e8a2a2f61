package builtin

import (
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/polymatrix"
)

func init() {
	declare(onMatrices, function{
		signature: "matrix(rows, field=None, columns=None)",
		summary: "The matrix of some rows of polynomials or numbers. Numbers alone stay rational, whatever the current ring, unless a field or a ring is named; " +
			"it may also come first, as in matrix(GF(2), rows). A matrix has +, -, *, ^, M[i, j] and M * vector, and serves wherever rows are asked for. " +
			"One without rows needs the number of its columns.",
		example: "ring QQ[x, y]\nmatrix([[x, y], [0, 1]])^2",
		run:     newMatrix,
	}, function{
		signature: "det(M)",
		summary:   "The determinant of a square matrix.",
		example:   "ring QQ[x, y, z]\ndet(matrix([[x, y], [y, z]]))",
		run: func(c *call) value.Value {
			d, err := c.arg("M").polyMatrix().Det(c.ctx)
			c.arg("M").check(err)
			return numberOrPolynomial(d)
		},
	}, function{
		signature: "minors(k, M)",
		summary:   "The ideal of the k×k minors of a matrix. M may also come first.",
		example:   "ring QQ[a, b, c, d]\nminors(2, matrix([[a, b, c], [b, c, d]]))",
		run: func(c *call) value.Value {
			k, M := c.arg("k"), c.arg("M")
			if value.CanIterate(k.value) && !value.CanIterate(M.value) {
				k, M = M, k
			}
			m := M.ringMatrix()
			return &Ideal{groebner.NewIdeal(m.Ring(), must(m.Minors(c.ctx, int(k.intIn(0, monomial.MaxExponent)))))}
		},
	}, function{
		signature: "rank(M)",
		summary:   "The rank of a matrix: the size of its largest minor that is not the zero polynomial.",
		example:   "ring QQ[x, y]\nrank(matrix([[x, y], [x^2, x*y]]))",
		run:       matrixRank,
	}, function{
		signature: "transpose(M)",
		summary:   "The matrix whose rows are the columns of M.",
		example:   "transpose(matrix([[1, 2, 3], [4, 5, 6]]))",
		run:       func(c *call) value.Value { return &Matrix{must(c.arg("M").polyMatrix().Transpose(c.ctx))} },
	}, function{
		signature: "jacobian(polynomials, variables=None)",
		summary:   "The matrix of the partial derivatives, with a row for each polynomial or generator of an ideal, and a column for each variable.",
		example:   "ring QQ[x, y, z]\njacobian([x*y, y^2 - z])",
		run:       jacobian,
	})
	overload[*Matrix](function{
		signature: "ideal(M)",
		summary:   "The ideal of the entries of a matrix.",
		example:   "ring QQ[x, y]\nideal(jacobian(x^3 - y^2))",
		run: func(c *call) value.Value {
			m := c.arg("M").ringMatrix()
			return &Ideal{groebner.NewIdeal(m.Ring(), m.Entries())}
		},
	})
	declareMatrixAttributes()
}

func declareMatrixAttributes() {
	attribute("rows", "A list of the rows, each a tuple.", func(th *value.Thread, M *Matrix) value.Value {
		return value.NewList(value.Items(th, M)...)
	})
	attribute("columns", "A list of the columns, each a tuple.", func(th *value.Thread, M *Matrix) value.Value {
		return tabulate(th, M.NumColumns(), func(j int) value.Value { return polyTuple(th, M.Column(j)) })
	})
	attribute("shape", "The numbers of rows and of columns.", func(_ *value.Thread, M *Matrix) value.Value {
		return value.Tuple{value.Int(M.NumRows()), value.Int(M.NumColumns())}
	})
	attribute("T", "The transpose.", func(th *value.Thread, M *Matrix) value.Value { return &Matrix{must(M.Transpose(th.Ctx))} })
	attribute("ring", "The ring of the entries, or QQ if they are numbers.", func(_ *value.Thread, M *Matrix) value.Value {
		if M.Ring() == nil {
			return value.Field{Field: field.QQ}
		}
		return value.Ring{R: M.Ring()}
	})
	method("nrows()", "The number of rows.", func(_ *call, M *Matrix) value.Value { return value.Int(M.NumRows()) })
	method("ncols()", "The number of columns.", func(_ *call, M *Matrix) value.Value { return value.Int(M.NumColumns()) })
	method("inverse()", "The inverse, if the determinant is a constant other than 0.", func(c *call, M *Matrix) value.Value {
		return M.power(c.th, value.Int(-1))
	})
}

func newMatrix(c *call) value.Value {
	rows, over, columns := c.arg("rows"), c.arg("field"), c.arg("columns")
	if !value.CanIterate(rows.value) && value.CanIterate(over.value) {
		rows, over = over, rows
	}
	M := rows.polyMatrix()
	if columns.given() {
		n := int(columns.intIn(0, value.MaxItems))
		if M.NumRows() > 0 && n != M.NumColumns() {
			panic(columns.fail(value.ValueError, "the rows have %d entries, not %d", M.NumColumns(), n))
		}
		M = &Matrix{must(polymatrix.New(M.Matrix.Ring(), M.NumRows(), n, M.Entries()))}
	}
	if over.given() {
		return &Matrix{M.in(c.th, over.ringOver(M))}
	}
	return M
}

// ringOver returns the ring that the argument is, or one over the field that it is: M's own or the current one, if either will do.
func (a argument) ringOver(M *Matrix) *poly.Ring {
	if r, ok := a.value.(value.Ring); ok {
		return r.R
	}
	k := as[value.Field](a, "a field or a ring").Field
	for _, r := range []*poly.Ring{M.Matrix.Ring(), a.c.th.CurrentRing()} {
		if r != nil && r.Field() == k {
			return r
		}
	}
	return must(poly.NewRing(k, noRing.Names(), poly.Descending, monomial.GRevLex))
}

// polyMatrix returns a matrix, or the one of some rows.
func (a argument) polyMatrix() *Matrix {
	if M, ok := a.value.(*Matrix); ok {
		return M
	}
	if !value.CanIterate(a.value) {
		panic(a.mustBe("a matrix or a list of rows"))
	}
	rows := each(a, argument.matrixRow)
	r, columns := noRing, 0
	for i, row := range rows {
		if columns = len(rows[0]); len(row) != columns {
			panic(a.fail(value.ValueError, "the rows differ in length: row 1 has %d entries, and row %d has %d", columns, i+1, len(row)))
		}
		if r == noRing {
			r = commonRing(a.c.th, row)
		}
	}
	return &Matrix{must(polymatrix.Tabulate(a.c.ctx, r, len(rows), columns, func(i, j int) (poly.Poly, error) { return entryIn(r, rows[i][j]), nil }))}
}

func (a argument) matrixRow() value.Tuple {
	if _, isSet := a.value.(*value.Set); isSet || !value.CanIterate(a.value) {
		panic(a.mustBe("a list of entries").WithHint("a matrix is a list of rows; one row is [[1, 2, 3]]"))
	}
	return each(a, func(entry argument) value.Value {
		if _, isNumber := value.AsNumber(entry.value); !isNumber && !value.IsArithmetic(entry.value) {
			panic(a.fail(value.TypeError, "the entries of a matrix must be numbers or polynomials, and one is %s", value.Article(entry.value)))
		}
		return entry.value
	})
}

// ringMatrix is polyMatrix, with a matrix of numbers taken into the call's ring.
func (a argument) ringMatrix() *polymatrix.Matrix {
	M := a.polyMatrix()
	if M.Ring() == nil {
		return M.in(a.c.th, a.c.ring())
	}
	return M.Matrix
}

// matrixRank warns where a user of a ring of characteristic p may have meant another answer.
func matrixRank(c *call) value.Value {
	M := c.arg("M").polyMatrix()
	rank, r := must(M.Rank(c.ctx)), c.th.CurrentRing()
	isFraction := func(f poly.Poly) bool { c, _ := f.AsConstant(); return !c.IsInt() }
	if M.Ring() == nil && r != nil && r.Field().Characteristic() > 0 && !slices.ContainsFunc(M.Entries(), isFraction) {
		if modular := must(M.in(c.th, r).Rank(c.ctx)); modular != rank {
			c.warn("this matrix has only numbers, so its rank is taken over QQ",
				fmt.Sprintf("over %s it is %d; for that, write matrix(rows, %[1]s)", r.Field(), modular))
		}
	}
	return value.Int(rank)
}

func jacobian(c *call) value.Value {
	polynomials, variables := c.arg("polynomials").settled(), c.arg("variables").settled()
	var polys []poly.Poly
	switch v := polynomials.value.(type) {
	case *Ideal:
		polys = v.Generators()
	case *Matrix:
		polys = polynomials.ringMatrix().Entries()
		if min(v.NumRows(), v.NumColumns()) > 1 {
			panic(polynomials.fail(value.ValueError, "a Jacobian matrix is that of one row or one column, and this matrix has more"))
		}
	default:
		polys = polynomials.orAlone().polynomials()
	}
	indices := slices.Sorted(slices.Values(c.ring().Ranking()))
	if variables.given() {
		indices = each(variables.orAlone(), argument.variable)
	}
	return &Matrix{must(polymatrix.Jacobian(c.ctx, c.ring(), polys, indices))}
}

// orAlone makes a number or a polynomial a collection of one.
func (a argument) orAlone() argument {
	if value.IsArithmetic(a.value) {
		a.value = value.Tuple{a.value}
	}
	return a
}

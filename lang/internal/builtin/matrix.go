package builtin

import (
	"slices"
	"strconv"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/polymatrix"
)

// Matrix is a matrix of polynomials, or of numbers: a sequence of rows, each a tuple.
type Matrix struct{ *polymatrix.Matrix }

// noRing holds the entries of a matrix of numbers, which like a number belongs to no ring of the user's.
var noRing = numberedRing(1)

func (*Matrix) Type() string { return "matrix" }
func (M *Matrix) Len() int   { return M.NumRows() }

// Ring is nil for a matrix of numbers.
func (M *Matrix) Ring() *poly.Ring {
	if M.Matrix.Ring() == noRing {
		return nil
	}
	return M.Matrix.Ring()
}

func (M *Matrix) field() field.Field { return M.Matrix.Ring().Field() }

func (M *Matrix) isRational() bool { return M.field() == field.QQ && M.IsConstant() }

func (M *Matrix) At(th *value.Thread, i int) value.Value { return polyTuple(th, M.Row(i)) }

func polyTuple(th *value.Thread, polys []poly.Poly) value.Tuple {
	return value.Map(th, polys, numberOrPolynomial)
}

// numberOrPolynomial makes a constant over QQ a number.
func numberOrPolynomial(f poly.Poly) value.Value {
	if c, constant := f.AsConstant(); constant {
		return value.Coefficient(f.Ring(), c)
	}
	return value.Polynomial(f)
}

// Repr names what the rows alone do not tell: the field of constants, and the columns where there is no row.
func (M *Matrix) Repr(th *value.Thread) string {
	end := "]"
	if M.field() != field.QQ && M.IsConstant() {
		end += ", " + M.field().String()
	}
	if M.NumRows() == 0 && M.NumColumns() > 0 {
		end += ", columns=" + strconv.Itoa(M.NumColumns())
	}
	rows := tabulate(th, M.Len(), func(i int) value.Value { return value.NewList(polyTuple(th, M.Row(i))...) })
	return value.Join(th, "matrix([", rows.Items, end+")")
}

func (M *Matrix) View(*value.Thread) display.View {
	return display.Matrix(M.NumRows(), M.NumColumns(), func(i, j int) display.View { return display.Polynomial(M.Matrix.At(i, j)) })
}

func (M *Matrix) Equal(th *value.Thread, other value.Value) bool {
	N, ok := other.(*Matrix)
	return ok && M.NumRows() == N.NumRows() && M.NumColumns() == N.NumColumns() &&
		polyTuple(th, M.Entries()).Equal(th, polyTuple(th, N.Entries()))
}

func (M *Matrix) Hash(th *value.Thread) uint64 { return value.Hash(th, polyTuple(th, M.Entries())) }

// Index gives M[i, j], and the submatrix where either is a slice or a list.
func (M *Matrix) Index(th *value.Thread, index value.Value) value.Value {
	pair, isPair := index.(value.Tuple)
	if _, isSlice := index.(*value.Slice); isSlice {
		pair = value.Tuple{index, value.Range{To: int64(M.NumColumns()), Step: 1}}
	} else if !isPair {
		return M.At(th, value.Place(th, index, M.NumRows()))
	}
	if len(pair) != 2 {
		panic(value.Errorf(value.IndexError, "a matrix has two indices, not %d", len(pair)).WithHint("M[i, j] is the entry in row i and column j"))
	}
	rows, oneRow := places(th, pair[0], M.NumRows())
	columns, oneColumn := places(th, pair[1], M.NumColumns())
	if oneRow && oneColumn {
		return numberOrPolynomial(M.Matrix.At(rows[0], columns[0]))
	}
	return &Matrix{must(M.Submatrix(th.Ctx, rows, columns))}
}

// places returns the rows or columns that a number, a slice or a collection picks.
func places(th *value.Thread, index value.Value, length int) (picked []int, single bool) {
	if _, isSlice := index.(*value.Slice); isSlice {
		index = value.Index(th, value.Range{To: int64(length), Step: 1}, index)
	}
	if !value.CanIterate(index) {
		return []int{value.Place(th, index, length)}, true
	}
	for _, item := range value.Items(th, index) {
		picked = append(picked, value.Place(th, item, length))
	}
	return picked, false
}

// in returns the matrix over r. Constants fit every ring over their field, and numbers every ring.
func (M *Matrix) in(th *value.Thread, r *poly.Ring) *polymatrix.Matrix {
	if M.Matrix.Ring() == r {
		return M.Matrix
	}
	return must(M.Map(th.Ctx, r, func(f poly.Poly) (poly.Poly, error) { return entryIn(r, numberOrPolynomial(f)), nil }))
}

func entryIn(r *poly.Ring, v value.Value) poly.Poly {
	if f, ok := v.(value.Poly); ok && f.Ring().Field() == r.Field() {
		if c, constant := f.AsConstant(); constant {
			return r.Constant(c)
		}
	}
	f, _ := value.AsPoly(r, v)
	return f
}

// commonRing returns the ring in which an operation on a matrix and another value takes place.
func commonRing(th *value.Thread, operands ...value.Value) *poly.Ring {
	common := noRing
	for _, v := range operands {
		r := value.RingOf(th, v)
		if M, ok := v.(*Matrix); r != nil && (!ok || !M.IsConstant()) {
			return r
		}
		if r != nil && common.Field() == field.QQ {
			common = r
		}
	}
	return common
}

// Binary has sums, products and powers of matrices, their products with vectors, and scaling.
func (M *Matrix) Binary(th *value.Thread, op string, left, right value.Value) value.Value {
	A, leftIsMatrix := left.(*Matrix)
	B, rightIsMatrix := right.(*Matrix)
	switch {
	case leftIsMatrix && rightIsMatrix:
		r := commonRing(th, A, B)
		return combineMatrices(th, op, A.in(th, r), B.in(th, r))
	case op == "^" && leftIsMatrix:
		return M.power(th, right)
	case value.IsArithmetic(left) && op == "*", value.IsArithmetic(right) && (op == "*" || op == "/" || op == "%"):
		return M.scale(th, op, left, right)
	case op == "*" && leftIsMatrix && isVector(right):
		return M.timesVector(th, right, true)
	case op == "*" && isVector(left):
		return M.timesVector(th, left, false)
	}
	return nil
}

func combineMatrices(th *value.Thread, op string, a, b *polymatrix.Matrix) value.Value {
	switch op {
	case "+":
		return &Matrix{must(a.Add(th.Ctx, b))}
	case "-":
		negative := must(b.Map(th.Ctx, b.Ring(), func(f poly.Poly) (poly.Poly, error) { return f.Neg(), nil }))
		return &Matrix{must(a.Add(th.Ctx, negative))}
	case "*":
		return &Matrix{must(a.Mul(th.Ctx, b))}
	}
	return nil
}

func (M *Matrix) power(th *value.Thread, exponent value.Value) value.Value {
	n, ok := value.AsInt(exponent)
	if !ok || n > largest || n < -largest {
		value.Fail(value.ValueError, "the exponent of a matrix must be an integer from -2^60 to 2^60, and this is %s", value.Brief(th, exponent))
	}
	return &Matrix{must(M.Pow(th.Ctx, n))}
}

// scale applies the operator to each entry and the scalar, which is the operand that is not M.
func (M *Matrix) scale(th *value.Thread, op string, left, right value.Value) value.Value {
	scalar := right
	if value.IsArithmetic(left) {
		scalar = left
	}
	r := commonRing(th, M, scalar)
	return &Matrix{must(M.in(th, r).Map(th.Ctx, r, func(f poly.Poly) (poly.Poly, error) {
		return entryIn(r, value.Binary(th, op, numberOrPolynomial(f), scalar)), nil
	}))}
}

func isVector(v value.Value) bool {
	items := rowsOf(v)
	return len(items) > 0 && !slices.ContainsFunc(items, func(item value.Value) bool { return !value.IsArithmetic(item) })
}

// timesVector takes a list or a tuple as a column on the right or as a row on the left, and answers in kind.
func (M *Matrix) timesVector(th *value.Thread, vector value.Value, onRight bool) value.Value {
	r, items := commonRing(th, M, vector), rowsOf(vector)
	row := must(polymatrix.Tabulate(th.Ctx, r, 1, len(items), func(_, j int) (poly.Poly, error) { return entryIn(r, items[j]), nil }))
	a, b := row, M.in(th, r)
	if onRight {
		a, b = b, must(row.Transpose(th.Ctx))
	}
	product := polyTuple(th, must(a.Mul(th.Ctx, b)).Entries())
	if _, isTuple := vector.(value.Tuple); isTuple {
		return product
	}
	return value.NewList(product...)
}

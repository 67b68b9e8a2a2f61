package display

import (
	"github.com/starbar-kernel/starbar/display/internal/monideals"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Corner is the view of a term whose exponents may be infinite.
func Corner(r *poly.Ring, c monideal.Corner) View {
	return formula(monideals.Corner(r, c))
}

// IrreducibleDecomposition is the view of an intersection of irreducible ideals.
func IrreducibleDecomposition(r *poly.Ring, components []monideal.Irreducible) View {
	return formula(monideals.IrreducibleDecomposition(r, components))
}

// HilbertSeries is the view of a series as a fraction in t.
func HilbertSeries(s *monideal.Series) View {
	return formula(monideals.HilbertSeries(s))
}

// InvolutiveCone is the view of a cone as a product, as in x²·{1, x, …}·{1, y}: its vertex, and
// what each variable may contribute.
func InvolutiveCone(r *poly.Ring, c involutive.Cone) View {
	return formula(monideals.InvolutiveCone(r, c))
}

// InvolutiveCones is the table of count cones of a division, which are those of a set or
// ideal or, if outside is set, cover the terms outside an ideal.
func InvolutiveCones(r *poly.Ring, division involutive.Division, outside bool, count int, cone func(i int) involutive.Cone) View {
	return page(monideals.InvolutiveCones(r, division, outside, count, cone))
}

// PlaneStaircase is the picture of a monomial ideal in two variables, with a
// square for each term. It shows the cones of a set that generates the ideal,
// their infinite corners if the set is complete, and the corners of the escalier.
func PlaneStaircase(r *poly.Ring, table *involutive.Table, components []monideal.Irreducible) View {
	return page(monideals.PlaneStaircase(r, table, components))
}

// SolidStaircase is the picture of a monomial ideal in three variables, with a
// cube for each term outside it.
func SolidStaircase(r *poly.Ring, I *monideal.Ideal, components []monideal.Irreducible) View {
	return page(monideals.SolidStaircase(r, I, components))
}

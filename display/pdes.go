package display

import (
	"github.com/starbar-kernel/starbar/display/internal/pdes"
	"github.com/starbar-kernel/starbar/mathcore/pde"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// DifferentialExpression is the view of a sum of derivatives.
func DifferentialExpression(e pde.Expression) View { return formula(pdes.Expression(e)) }

// PDESystem is the view of linear equations and their ranking.
func PDESystem(S *pde.System) View { return page(pdes.System(S)) }

// PDEBasis is the view of a system's Janet or Janet-like basis: a table, the assumptions, and a Bar Code for each unknown.
func PDEBasis(B *pde.Basis) View { return page(pdes.Basis(B)) }

// ExplainPDEBasis shows each prolongation and what it leaves, and then the basis.
func ExplainPDEBasis(B *pde.Basis, steps []pde.Step) View { return page(pdes.Steps(B, steps)) }

// InitialData is the view of what can be prescribed for a solution.
func InitialData(r *poly.Ring, data []pde.Datum) View { return page(pdes.InitialData(r, data)) }

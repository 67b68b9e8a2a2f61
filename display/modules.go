package display

import (
	"github.com/starbar-kernel/starbar/display/internal/modules"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/resolution"
)

// ModuleVector is the view of a vector of polynomials.
func ModuleVector(v []poly.Poly) View { return formula(modules.Vector(v)) }

// Module is the view of a submodule: its generators in angle brackets.
func Module(M *module.Module) View { return formula(modules.Module(M)) }

// ModuleBasis is the view of a Gröbner basis of a module, with the leading terms underlined.
func ModuleBasis(G *module.Basis) View { return formula(modules.Basis(G)) }

// InvolutiveModuleBasis is the table of a basis's elements, and the Bar Code of each component.
func InvolutiveModuleBasis(B *module.InvolutiveBasis) View { return page(modules.InvolutiveBasis(B)) }

// ExplainSyzygies shows how the syzygies of B are read off its prolongations. There is a table for each component.
func ExplainSyzygies(B *module.InvolutiveBasis, tables []*involutive.Table, syzygies []module.Syzygy) View {
	return page(modules.ExplainSyzygies(B, tables, syzygies))
}

// Resolution is the view of a resolution: its chain of free modules.
func Resolution(C *resolution.Resolution) View { return formula(modules.Resolution(C)) }

// Betti is the Betti table.
func Betti(t resolution.Table) View { return page(modules.Betti(t)) }

// Invariants are the homological invariants of a quotient, with where they come from.
type Invariants struct {
	Ring       *poly.Ring
	Dimension  int
	Regularity int64
	Length     int // the projective dimension

	// Pommaret has the leading terms of the Pommaret basis for grevlex. If it is nil, the Betti
	// table is shown, after the obstruction to that basis if one is given.
	Pommaret    *involutive.Completion
	Obstruction *involutive.NotQuasiStableError
	Betti       resolution.Table
}

// ExplainInvariants shows how the regularity, the projective dimension and the depth are read off.
func ExplainInvariants(v Invariants) View {
	return page(modules.ExplainInvariants(modules.Invariants(v)))
}

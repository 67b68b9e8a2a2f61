package f4

import (
	"context"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Problem asks for a reduced basis. It has no coefficients, so it can be solved over several fields.
// Only the space and the generators are required.
type Problem struct {
	Space
	// Generators may have their terms in any order.
	Generators []Support
	// Settled is how many of the first generators are already a Gröbner basis:
	// monic, and with their terms from the largest down.
	Settled int
	// Grading has degrees of the variables under which the generators are homogeneous.
	// All are positive, but for those of Components.
	Grading []int64
	// Components is the product of the variables that stand for the unit vectors of a free module,
	// if the generators are vectors. Then every term has exactly one of them.
	Components monomial.Term

	// Initial generates the initial ideal for some other order. It needs a Grading.
	Initial []monomial.Term
	// Known is the reduced basis for KnownOrder. Its coefficients follow those of the generators.
	Known      []Support
	KnownOrder monomial.Order

	// TooLarge tells the leading terms of the elements that are not wanted.
	// If it holds for a term, it must hold for all larger ones.
	TooLarge func(monomial.Term) bool
	// MaxDegree, if not 0, truncates the basis at that degree in the Grading.
	MaxDegree int64
	// Exact forbids random combinations of rows.
	Exact bool
}

// NewProblem returns the problem of the generators, with a grading if they have one.
func NewProblem(ctx context.Context, space Space, generators []Support) (*Problem, error) {
	grading, err := Grading(ctx, generators, len(space.Ranking))
	return &Problem{Space: space, Generators: generators, Grading: grading}, err
}

func (p *Problem) wants(lead monomial.Term) bool { return p.TooLarge == nil || !p.TooLarge(lead) }

// Solve returns the basis modulo a prime, given the coefficients of the generators.
// If trace is not nil, the computation is recorded there.
func (p *Problem) Solve(ctx context.Context, f *zp.Field, coeffs [][]uint32, trace *Trace) (System, error) {
	return p.modulo(ctx, f, coeffs, trace).solve(ctx, p, coeffs)
}

// IsDirect reports whether the problem takes one run of F4 and nothing else.
func (p *Problem) IsDirect() bool {
	return p.Initial == nil && p.Known == nil && (p.graded() || p.Components != nil || p.Settled > 0 || p.MaxDegree > 0)
}

// SolveCompact is Solve for a direct problem. It does not write out the terms, which would often take more memory than finding them.
func (p *Problem) SolveCompact(ctx context.Context, f *zp.Field, coeffs [][]uint32) (Compact[uint32], error) {
	return p.modulo(ctx, f, coeffs, nil).completeCompact(ctx, p, coeffs, nil)
}

func (p *Problem) modulo(ctx context.Context, f *zp.Field, coeffs [][]uint32, trace *Trace) job[uint32] {
	a := newModular(f, trace)
	if !p.Exact {
		a.random = sourceFor(ctx, p.Generators, coeffs)
	}
	return a.job()
}

// SolveOver is Solve by the arithmetic of any field. Nothing in it is random.
func (p *Problem) SolveOver(ctx context.Context, k field.Field, coeffs [][]field.Element) (SystemOf[field.Element], error) {
	return p.SolveBy(ctx, &matrix.FieldSolver{Field: k}, coeffs)
}

// SolveBy is SolveOver with the caller's solver, in which it leaves what the route to the result has divided by.
func (p *Problem) SolveBy(ctx context.Context, solver *matrix.FieldSolver, coeffs [][]field.Element) (SystemOf[field.Element], error) {
	return job[field.Element]{&general{solver}, new(meter)}.solve(ctx, p, coeffs)
}

// Basis solves the problem of the generators.
func Basis(ctx context.Context, space Space, f *zp.Field, generators System, trace *Trace) (System, error) {
	p, err := NewProblem(ctx, space, generators.Supports)
	if err != nil {
		return System{}, err
	}
	return p.Solve(ctx, f, generators.Coeffs, trace)
}

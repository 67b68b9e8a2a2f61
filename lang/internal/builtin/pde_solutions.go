package builtin

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/pde"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func parametricDerivatives(c *call) value.Value {
	S, order := c.arg("S").system(), int64(-1)
	if c.arg("degree").given() {
		order = c.arg("degree").natural()
	}
	derivatives, err := S.Parametric(c.ctx, order)
	if errors.Is(err, pde.ErrInfinite) {
		panic(c.arg("S").fail(value.ValueError, "%s", err).WithHint("parametric_derivatives(S, 3) lists them up to order 3, and initial_data(S) describes all"))
	}
	return derivativeList(c.th, S.Ring(), must(derivatives, err))
}

// InitialData is a list of pairs: a derivative, and the variables of which it is a free function.
type InitialData struct {
	shownList
	data []pde.Datum
}

func (*InitialData) Type() string { return "list of initial data" }

func newInitialData(r *poly.Ring, data []pde.Datum) *InitialData {
	item := func(th *value.Thread, i int) value.Value {
		return value.Tuple{Differential{must(pde.Of(r, data[i].Derivative))}, variableList(th, r, data[i].Free)}
	}
	return &InitialData{shownList{lazyList: lazyList{len(data), item}, ring: r, view: display.InitialData(r, data)}, data}
}

func seriesSolutions(c *call) value.Value {
	S, degree, at := c.arg("S").system(), c.arg("degree").intIn(0, monomial.MaxExponent), c.arg("at")
	r := S.Ring()
	var point []field.Element
	if at.given() {
		for _, image := range imagesOfVariables(at) {
			if point = append(point, field.Element{}); image != nil {
				point[len(point)-1] = argument{c, at.param, image, true}.element()
			}
		}
	} else if point = must(S.RegularPoint(c.ctx)); slices.ContainsFunc(point, func(a field.Element) bool { return !a.IsZero() }) {
		place := value.Tuple(value.Map(c.th, point, func(a field.Element) value.Value { return value.Coefficient(r, a) })).Repr(c.th)
		c.warn("a leading coefficient vanishes at the origin, so these are the series at "+place, "to choose the point yourself: at="+place)
	}
	solutions, err := S.Series(c.ctx, degree, point)
	if _, singular := errors.AsType[*pde.SingularPointError](err); singular {
		panic(at.fail(value.ValueError, "%s", err).WithHint("without at=, a point is chosen where none does"))
	}
	return value.ListOf(c.th, must(solutions, err), func(solution []poly.Poly) value.Value {
		if len(solution) == 1 {
			return value.Polynomial(solution[0])
		}
		return value.Tuple(polyList(c.th, solution).Items)
	})
}

// freshUnknowns returns f1, f2, … for the equations, or the like with a later letter if one of those is taken.
func freshUnknowns(S *pde.System) []string {
	taken, names := slices.Concat(S.Ranking().Unknowns(), S.Ring().Names(), S.Ring().Field().Names()), make([]string, len(S.Equations()))
	for attempt := 0; ; attempt++ {
		for i := range names {
			names[i] = strings.Repeat(string("fgh"[attempt%3]), 1+attempt/3) + strconv.Itoa(i+1)
		}
		if !slices.ContainsFunc(names, func(name string) bool { return slices.Contains(taken, name) }) {
			return names
		}
	}
}

func compatibilityConditions(c *call) value.Value {
	S, sides := c.arg("S").system(), c.arg("sides")
	if B, isBasis := c.arg("S").value.(*PDEBasis); isBasis {
		S = must(pde.NewSystem(S.Ring(), each(c.arg("S"), argument.differential), B.System().Ranking()))
	}
	names := freshUnknowns(S)
	if sides.given() {
		names = each(sides, argument.unknownName)
	}
	conditions, err := S.Compatibility(c.ctx, names)
	sides.check(err)
	return &PDESystem{must(pde.NewSystem(S.Ring(), conditions, pde.Ranking{Blocks: [][]string{names}, Order: monomial.GRevLex}))}
}

func init() {
	declare(onPDEs, function{
		signature: "parametric_derivatives(S, degree=None)",
		summary:   "A list of the derivatives whose values at a point can be chosen freely, and determine a solution; or of those up to an order.",
		example:   janetsExample + "parametric_derivatives(S)",
		run:       parametricDerivatives,
	}, function{
		signature: "solution_dimension(S)",
		summary:   "The dimension of the space of solutions near a general point, or inf. It is the holonomic rank.",
		example:   janetsExample + "solution_dimension(S)",
		run: func(c *call) value.Value {
			if count := must(c.arg("S").system().Dimension(c.ctx)); count != nil {
				return value.BigInt(count)
			}
			return value.Infinity(1)
		},
	}, function{
		signature: "initial_data(S)",
		summary: "The data that determine exactly one formal solution. Each is a derivative and a list of variables: " +
			"where the other variables have their initial values, it can be any function of these.",
		example: "ring QQ[t, x]\nu = unknown(\"u\")\ninitial_data(pde(u_tt - u_xx))",
		run: func(c *call) value.Value {
			S := c.arg("S").system()
			return newInitialData(S.Ring(), must(S.InitialData(c.ctx)))
		},
	}, function{
		signature: "series_solutions(S, degree, at=None)",
		summary: "A basis of the Taylor polynomials of the solutions, up to a degree; tuples, for several unknowns. " +
			"The point is the origin, unless a leading coefficient vanishes there: then a warning names the one that was chosen.",
		example: "ring QQ[x]\nu = unknown(\"u\")\nseries_solutions(pde(u_xx + u), 5)",
		run:     seriesSolutions,
	}, function{
		signature: "compatibility_conditions(S, sides=None)",
		summary: "The system that right-hand sides of the equations must satisfy for there to be a solution. " +
			"They are the unknowns f1, f2, …, or those in the list sides.",
		example: "ring QQ[x, y, z]\nu = unknown(\"u\")\ncompatibility_conditions(pde(u_x, u_y, u_z))",
		run:     compatibilityConditions,
	})
}

package builtin

import (
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/pde"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// PDESystem is a sequence of linear equations.
type PDESystem struct{ *pde.System }

func (*PDESystem) Type() string                      { return "system of PDEs" }
func (S *PDESystem) Len() int                        { return len(S.Equations()) }
func (S *PDESystem) View(*value.Thread) display.View { return display.PDESystem(S.System) }

func (S *PDESystem) At(_ *value.Thread, i int) value.Value {
	return differentialValue(S.Equations()[i])
}

func (S *PDESystem) Repr(th *value.Thread) string {
	var arguments, blocks []string
	for _, e := range value.Items(th, S) {
		arguments = append(arguments, e.Repr(th))
	}
	ranking := S.Ranking()
	for _, block := range ranking.Blocks {
		blocks = append(blocks, "["+strings.Join(block, ", ")+"]")
	}
	if len(blocks) > 1 || !slices.Equal(ranking.Unknowns(), pde.UnknownsOf(S.Equations())) {
		arguments = append(arguments, "ranking=["+strings.Join(blocks, ", ")+"]")
	}
	if !ranking.Order.Equal(monomial.GRevLex) {
		arguments = append(arguments, "order="+ranking.Order.String())
	}
	return "pde(" + strings.Join(arguments, ", ") + ")"
}

// Equal asks for the same unknowns and the same solutions, as that of ideals does.
func (S *PDESystem) Equal(th *value.Thread, other value.Value) bool {
	T, ok := other.(*PDESystem)
	implies := func(S, T *PDESystem) bool {
		return !slices.ContainsFunc(value.Items(th, T), func(e value.Value) bool { return !S.Contains(th, e) })
	}
	sorted := func(S *PDESystem) []string { return slices.Sorted(slices.Values(S.Ranking().Unknowns())) }
	return ok && slices.Equal(sorted(S), sorted(T)) && implies(S, T) && implies(T, S)
}

// Contains reports whether an equation follows from the system.
func (S *PDESystem) Contains(th *value.Thread, item value.Value) bool {
	if e, ok := item.(Differential); ok {
		value.SameRing(S.Ring(), e.Ring())
		return must(S.NormalForm(th.Ctx, e.Expression)).IsZero()
	}
	return value.IsArithmetic(item) && !value.Truth(item)
}

// PDEBasis is the Janet or Janet-like basis of a system, a sequence of equations.
type PDEBasis struct{ *pde.Basis }

func (*PDEBasis) Type() string                      { return "basis of PDEs" }
func (B *PDEBasis) Len() int                        { return len(B.Elements()) }
func (B *PDEBasis) Ring() *poly.Ring                { return B.System().Ring() }
func (B *PDEBasis) View(*value.Thread) display.View { return display.PDEBasis(B.Basis) }
func (B *PDEBasis) At(_ *value.Thread, i int) value.Value {
	return Differential{B.Elements()[i].Expression}
}

func (B *PDEBasis) Repr(th *value.Thread) string {
	return involutiveBasisNames[B.Division()] + "(" + (&PDESystem{B.System()}).Repr(th) + ")"
}

func (B *PDEBasis) Equal(_ *value.Thread, other value.Value) bool {
	C, ok := other.(*PDEBasis)
	return ok && B.Division() == C.Division() && B.System().Ranking().Equal(C.System().Ranking()) &&
		slices.EqualFunc(B.Elements(), C.Elements(), func(e, f pde.Element) bool { return e.Equal(f.Expression) })
}

func (B *PDEBasis) Contains(th *value.Thread, item value.Value) bool {
	return slices.ContainsFunc(value.Items(th, B), func(e value.Value) bool { return value.Equal(th, e, item) })
}

func isSystem(v value.Value) bool {
	switch v.(type) {
	case *PDESystem, *PDEBasis:
		return true
	}
	return false
}

func takesSystem(args value.Args) bool { return slices.ContainsFunc(args.Values, isSystem) }

// system returns a system, or that of a basis or of some equations.
func (a argument) system() *pde.System {
	switch v := a.value.(type) {
	case *PDESystem:
		return v.System
	case *PDEBasis:
		return v.System()
	case Differential:
		a.value = value.Tuple{v}
	}
	if !value.CanIterate(a.value) {
		panic(a.mustBe("a system from pde"))
	}
	equations := each(a.settled(), argument.differential)
	return must(pde.NewSystem(a.c.ring(), equations, pde.Ranking{Blocks: [][]string{pde.UnknownsOf(equations)}, Order: monomial.GRevLex}))
}

// rankingKind is a ranking of whichever unknowns a system has.
type rankingKind int

const (
	orderlyRanking rankingKind = iota
	eliminationRanking
)

func newSystem(c *call) value.Value {
	equations, given := each(c.arg("equations").spread().settled(), argument.differential), c.arg("ranking")
	unknowns := pde.UnknownsOf(equations)
	ranking := pde.Ranking{Blocks: [][]string{unknowns}, Order: monomial.GRevLex}
	if name, ok := given.value.(value.String); ok && (name == "orderly" || name == "elimination") {
		given.value = globals[string(name)].value
	}
	if _, isOrder := value.AsOrder(given.value); isOrder {
		ranking.Order = given.order()
	} else if rowsOf(given.value) != nil {
		ranking.Blocks = each(given, func(block argument) []string {
			if rowsOf(block.value) != nil {
				return each(block, argument.unknownName)
			}
			return []string{block.unknownName()}
		})
	} else if chosen[rankingKind](given) == eliminationRanking {
		ranking.Blocks = slices.Collect(slices.Chunk(unknowns, 1))
	}
	if c.arg("order").given() {
		ranking.Order = c.arg("order").order()
	}
	S, err := pde.NewSystem(c.ring(), equations, ranking)
	given.check(err)
	return &PDESystem{S}
}

const janetsExample = "ring QQ[x, y, z]\nu = unknown(\"u\")\nS = pde(u_zz + y*u_xx, u_yy)\n"

func init() {
	declareChoice(onPDEs, "ranking", "orderly", orderlyRanking, "The ranking that puts higher derivatives first, whatever their unknowns.")
	declareChoice(onPDEs, "ranking", "elimination", eliminationRanking, "The ranking that puts all derivatives of an unknown above those of the next in the alphabet.")
	declare(onPDEs, function{
		signature: "pde(*equations, ranking=orderly, order=None)",
		summary: "The system that sets some linear expressions in unknown functions to zero. The ranking is orderly, elimination, " +
			"or a list of unknowns or of lists of them, the first to be eliminated first. Derivatives are compared by grevlex, or another term order.",
		example: janetsExample + "S",
		run:     newSystem,
	})
	for _, division := range []involutive.Division{involutive.Janet, involutive.JanetLike} {
		name := involutiveBasisNames[division]
		overloadWhen(takesSystem, function{
			signature: name + "(S)",
			summary: "The minimal " + division.String() + " basis of a system of PDEs, by Gerdt and Blinkov's algorithm: " +
				"an equivalent system that has all its integrability conditions.",
			example: janetsExample + name + "(S)",
			run:     func(c *call) value.Value { return &PDEBasis{must(c.arg("S").system().Basis(c.ctx, division, nil))} },
			explain: func(c *call) display.View {
				var steps []pde.Step
				B := must(c.arg("S").system().Basis(c.ctx, division, firstSteps(&steps)))
				return display.ExplainPDEBasis(B, steps)
			},
		})
	}
	overloadWhen(takesSystem, function{
		signature: "normal_form(f, S)",
		summary:   "The one expression in parametric derivatives that equals f on all solutions of a system of PDEs.",
		example:   janetsExample + "normal_form(u_xxy, S), normal_form(u_xx, S)",
		run: func(c *call) value.Value {
			return differentialValue(must(c.arg("S").system().NormalForm(c.ctx, c.arg("f").differential())))
		},
	})
	attribute("unknowns", "The unknown functions, from the highest in the ranking.", func(th *value.Thread, S *PDESystem) value.Value {
		return value.ListOf(th, S.Ranking().Unknowns(), func(name string) value.Value { return Differential{must(pde.Unknown(S.Ring(), name))} })
	})
	attribute("leading", "The leading derivative of each equation.", func(th *value.Thread, B *PDEBasis) value.Value {
		return value.ListOf(th, B.Elements(), func(e pde.Element) value.Value { return Differential{must(pde.Of(B.Ring(), e.Leading))} })
	})
	attribute("multiplicative", "The list of multiplicative variables of each equation.", func(th *value.Thread, B *PDEBasis) value.Value {
		return value.ListOf(th, B.Elements(), func(e pde.Element) value.Value {
			return variableList(th, B.Ring(), slices.DeleteFunc(slices.Sorted(slices.Values(B.Ring().Ranking())), func(v int) bool { return e.Powers[v] > 0 }))
		})
	})
	attribute("conditions", "The polynomials that were divided by, and are assumed not to vanish.", func(th *value.Thread, B *PDEBasis) value.Value {
		return polyList(th, B.Denominators())
	})
}

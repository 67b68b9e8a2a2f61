package builtin

import (
	"slices"
	"strconv"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/polymatrix"
)

// Module is a submodule of R^n, and the sequence of its generators.
type Module struct{ *module.Module }

func (*Module) Type() string                      { return "module" }
func (M *Module) Len() int                        { return len(M.Generators()) }
func (M *Module) View(*value.Thread) display.View { return display.Module(M.Module) }

func (M *Module) At(_ *value.Thread, i int) value.Value { return &Vector{M.Ring(), M.Generators()[i]} }

func (M *Module) Repr(th *value.Thread) string {
	return moduleText(th, M.Components(), M.Generators())
}

func moduleText(th *value.Thread, components int, vectors [][]poly.Poly) string {
	if len(vectors) == 0 {
		return "module([], components=" + strconv.Itoa(components) + ")"
	}
	return value.Join(th, "module([", value.Map(th, vectors, func(v []poly.Poly) *value.List { return polyList(th, v) }), "])")
}

func (M *Module) Equal(th *value.Thread, other value.Value) bool {
	N, ok := other.(*Module)
	if ok {
		value.SameRing(M.Ring(), N.Ring())
	}
	return ok && M.Components() == N.Components() && must(M.Module.Equal(th.Ctx, N.Module))
}

// Hash lets modules be members of sets: equal ones have one reduced basis.
func (M *Module) Hash(th *value.Thread) uint64 {
	return value.Hash(th, value.Tuple(termList(th, M.Ring(), must(M.Basis(th.Ctx, module.Order{})).Leading).Items))
}

func (M *Module) Contains(th *value.Thread, item value.Value) bool {
	if isScalarZero(item) {
		return true
	}
	if v, ok := item.(*Vector); ok {
		item = v.tuple(th)
	} else if value.IsArithmetic(item) {
		item = value.Tuple{item}
	}
	if entries, isTuple := item.(value.Tuple); !isVector(item) && (!isTuple || len(entries) > 0) {
		panic(value.Errorf(value.TypeError, "only a vector can be in a module, not %s", value.Article(item)).WithHint("for two modules, write M <= N"))
	}
	return must(M.Module.Contains(th.Ctx, (&Vector{ring: M.Ring()}).from(th, item).entries))
}

func (*Module) Binary(th *value.Thread, op string, left, right value.Value) value.Value {
	M, leftIsModule := left.(*Module)
	N, rightIsModule := right.(*Module)
	if !leftIsModule || !rightIsModule {
		return nil
	}
	value.SameRing(M.Ring(), N.Ring())
	switch op {
	case "+":
		return &Module{must(M.Sum(N.Module))}
	case "&":
		return &Module{must(M.Intersect(th.Ctx, N.Module))}
	case "<=":
		return value.Bool(must(N.Includes(th.Ctx, M.Module)))
	}
	return nil
}

// ofModule is a module or one of its bases.
type ofModule interface {
	value.Value
	submodule() *module.Module
}

func (M *Module) submodule() *module.Module { return M.Module }

// submodule returns the module or the ideal that the argument is or generates. An ideal lies in R^1.
func (a argument) submodule() *module.Module {
	switch v := a.value.(type) {
	case ofModule:
		return v.submodule()
	case *Ideal, *Basis, *InvolutiveBasis:
		return module.OfIdeal(a.ideal())
	}
	return a.spanned()
}

// spanned returns the module whose generators are exactly the argument's: the columns of
// a matrix, the generators of an ideal, or the items of a collection, zeros included.
func (a argument) spanned() *module.Module {
	switch v := a.value.(type) {
	case *Module:
		return v.Module
	case *Ideal:
		return module.OfIdeal(v.Ideal)
	case *Matrix:
		return columnSpan(a.c.th, a.ringMatrix())
	case value.Number, value.Poly:
		a.value = value.Tuple{v}
	}
	if _, isText := a.value.(value.String); isText || !value.CanIterate(a.value) {
		panic(a.mustBe("an ideal, a module, a matrix, or a list of polynomials or of vectors"))
	}
	vectors, components := each(a.settled(), argument.vector), 1
	if M, ok := a.value.(ofModule); ok {
		components = M.submodule().Components()
	} else if len(vectors) > 0 {
		components = len(vectors[0])
	}
	if i := slices.IndexFunc(vectors, func(v []poly.Poly) bool { return len(v) != components }); i >= 0 {
		panic(a.fail(value.ValueError, "the vectors differ in length: the first has %d entries, and number %d has %d", components, i+1, len(vectors[i])))
	}
	return must(module.New(a.c.ring(), components, vectors))
}

func columnSpan(th *value.Thread, m *polymatrix.Matrix) *module.Module {
	transposed, columns := must(m.Transpose(th.Ctx)), make([][]poly.Poly, m.NumColumns())
	for j := range columns {
		columns[j] = transposed.Row(j)
	}
	return must(module.New(m.Ring(), m.NumRows(), columns))
}

func init() {
	declare(onModules, function{
		signature: "module(vectors, components=None)",
		summary: "The submodule of R^n that some vectors, or the columns of a matrix, generate; components gives n where there is no vector. " +
			"It is the sequence of those generators, and has v in M, M == N, M <= N, M + N and M & N.",
		example: "ring QQ[x, y]\n[x^2, x*y] in module([[x, y], [0, x^2]])",
		run: func(c *call) value.Value {
			M, components := c.arg("vectors").spanned(), c.arg("components")
			if components.given() {
				var err error
				M, err = module.New(M.Ring(), int(components.intIn(0, value.MaxItems)), M.Generators())
				components.check(err)
			}
			return &Module{M}
		},
	})
	attribute("components", "The length of the vectors.", func(_ *value.Thread, M *Module) value.Value { return value.Int(M.Components()) })
	overload[*Module](function{
		signature: "matrix(M)",
		summary:   "The matrix whose columns are the generators of a module.",
		example:   "ring QQ[x, y, z]\nmatrix(syzygies([x, y, z]))",
		run:       func(c *call) value.Value { return &Matrix{must(c.arg("M").spanned().Matrix(c.ctx))} },
	})
	overload[*Module](function{
		signature: "gens(M)",
		summary:   "A list of the generators of a module.",
		example:   "ring QQ[x, y]\ngens(syzygies([x, y]))",
		run:       func(c *call) value.Value { return value.NewList(c.arg("M").items()...) },
	})
	overload[ofModule](function{
		signature: "mingens(M)",
		summary:   "A list of generators of a module, which is minimal if the module has a grading.",
		example:   "ring QQ[x, y]\nmingens(module([[x, y], [x^2, x*y], [0, x]]))",
		run: func(c *call) value.Value {
			return value.NewList(value.Items(c.th, &Module{must(c.arg("M").submodule().Trim(c.ctx))})...)
		},
	})
	overload[ofModule](function{
		signature: "dim(M)",
		summary:   "The Krull dimension of R^n/M, or −1 if that is zero.",
		example:   "ring QQ[x, y]\ndim(module([[x, y], [0, x]]))",
		run:       func(c *call) value.Value { return value.Int(must(c.arg("M").submodule().Dimension(c.ctx))) },
	})
}

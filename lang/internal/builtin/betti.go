package builtin

import (
	"cmp"
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/resolution"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// BettiTable is the graded Betti numbers of a quotient.
type BettiTable struct{ resolution.Table }

func (*BettiTable) Type() string                      { return "Betti table" }
func (B *BettiTable) Repr(th *value.Thread) string    { return "betti(" + B.entries(th).Repr(th) + ")" }
func (B *BettiTable) View(*value.Thread) display.View { return display.Betti(B.Table) }

func (B *BettiTable) Equal(_ *value.Thread, other value.Value) bool {
	C, ok := other.(*BettiTable)
	return ok && slices.Equal(B.Table, C.Table)
}

func (B *BettiTable) Hash(th *value.Thread) uint64 {
	return value.Hash(th, value.Tuple(B.entries(th).Values()))
}

// Index gives B[i, j], which is 0 outside the table.
func (B *BettiTable) Index(th *value.Thread, index value.Value) value.Value {
	if pair, ok := index.(value.Tuple); !ok || len(pair) != 2 {
		panic(value.Errorf(value.IndexError, "a Betti table has two indices").WithHint("B[i, j] counts the generators of degree j in free module i"))
	}
	return cmp.Or(B.entries(th).Get(th, index), value.Value(value.Int(0)))
}

func (B *BettiTable) entries(th *value.Thread) *value.Dict {
	entries := &value.Dict{}
	for _, e := range B.Table {
		entries.Put(th, value.Tuple{value.Int(e.Index), value.Int(e.Degree)}, value.Int(e.Count))
	}
	return entries
}

// lastBettiIndex bounds the columns of a table that is typed in or read from a file.
const lastBettiIndex = 1 << 16

func compareEntries(a, b resolution.Entry) int {
	return cmp.Or(a.Index-b.Index, cmp.Compare(a.Degree, b.Degree))
}

func (a argument) bettiEntries(entries *value.Dict) (table resolution.Table) {
	item := func(v value.Value) argument { return argument{a.c, a.param, v, true} }
	for i, key := range entries.Keys() {
		pair, ok := key.(value.Tuple)
		if !ok || len(pair) != 2 {
			panic(item(key).mustBe("a pair of a homological degree and a degree"))
		}
		if count := item(entries.Values()[i]).intIn(0, 1<<40); count > 0 {
			table = append(table, resolution.Entry{Index: int(item(pair[0]).intIn(0, lastBettiIndex)), Degree: item(pair[1]).int(), Count: int(count)})
		}
	}
	check(task.Sort(a.c.ctx, table, compareEntries))
	return table
}

func betti(c *call) value.Value {
	I, weights := c.arg("I"), c.arg("weights")
	switch v := I.value.(type) {
	case *value.Dict, *Resolution:
		if weights.given() {
			panic(weights.fail(value.ValueError, "%s has its degrees already, so it takes no weights", value.Article(v)))
		}
		if C, ok := v.(*Resolution); ok {
			return &BettiTable{graded[resolution.Table](c)(C.Betti())}
		}
		return &BettiTable{I.bettiEntries(v.(*value.Dict))}
	}
	M := I.submodule()
	return &BettiTable{graded[resolution.Table](c)(resolution.Betti(c.ctx, M, weights.gradingOf(M)))}
}

func init() {
	declare(onModules, function{
		signature: "betti(I, weights=None)",
		summary: "The Betti table of R/I, or of R^n/M, for homogeneous input: column i and row j − i count the generators of degree j in free module i of the minimal resolution. " +
			"It finds no maps. It also takes a resolution, or a dict of entries.",
		example: exampleQuartic + "betti(I)",
		run:     betti,
	}, function{
		signature: "multigraded_betti(I)",
		summary:   "For a monomial ideal, a dict from (i, term) to the number of generators of that multidegree in free module i of the minimal resolution of R/I.",
		example:   "ring QQ[x, y, z]\nmultigraded_betti(ideal(x*y, y*z, x*z))",
		run: func(c *call) value.Value {
			numbers, err := resolution.Multigraded(c.ctx, c.arg("I").submodule())
			if errors.Is(err, resolution.ErrNotMonomial) {
				panic(c.arg("I").fail(value.ValueError, "%s", err).WithHint("initial_ideal(I) is one; betti(I) takes any homogeneous ideal"))
			}
			entries := &value.Dict{}
			for _, e := range must(numbers, err) {
				entries.Put(c.th, value.Tuple{value.Int(e.Index), value.Term(c.ring(), e.Degree)}, value.Int(e.Count))
			}
			return entries
		},
	})
	attribute("entries", "A dict from (homological degree, degree) to each Betti number that is not 0; B[i, j] gives one.",
		func(th *value.Thread, B *BettiTable) value.Value { return B.entries(th) })
	attribute("ranks", "A list of the totals of the columns.", func(th *value.Thread, B *BettiTable) value.Value { return ints(th, B.Totals()) })
	declareInvariants()
}

func declareInvariants() {
	explainAnyWeights := func(c *call) display.View {
		M := c.arg("I").submodule()
		g, _, err := M.FindGrading(c.ctx)
		return explainInvariants(c, M, must(g, err).Weights)
	}
	length := func(c *call) int {
		return graded[int](c)(resolution.ProjectiveDimension(c.ctx, c.arg("I").submodule()))
	}
	declare(onModules, function{
		signature: "regularity(I, weights=None)",
		summary: "The Castelnuovo–Mumford regularity of a homogeneous ideal or module itself, which is one more than that of R/I; −inf for zero. " +
			"Where the coordinates give a Pommaret basis, it is the largest degree in that.",
		example: exampleQuartic + "regularity(I)",
		run: func(c *call) value.Value {
			M := c.arg("I").submodule()
			if regularity := graded[int64](c)(resolution.Regularity(c.ctx, M, c.arg("weights").gradingOf(M))); regularity != resolution.NoRegularity {
				return value.Int(regularity)
			}
			return -value.Inf
		},
		explain: func(c *call) display.View {
			M := c.arg("I").submodule()
			return explainInvariants(c, M, c.arg("weights").gradingOf(M))
		},
	}, function{
		signature: "projective_dimension(I)",
		summary:   "The length of the minimal resolution of R/I or R^n/M, or −1 if that is zero. Some weights must make the input homogeneous.",
		example:   exampleQuartic + "projective_dimension(I)",
		run:       func(c *call) value.Value { return value.Int(length(c)) },
		explain:   explainAnyWeights,
	}, function{
		signature: "depth(I)",
		summary:   "The length of the longest regular sequence of homogeneous polynomials on R/I or R^n/M, or inf if that is zero. Some weights must make the input homogeneous.",
		example:   exampleQuartic + "depth(I)",
		run: func(c *call) value.Value {
			if length := length(c); length >= 0 {
				return value.Int(c.ring().NumVars() - length)
			}
			return value.Inf
		},
		explain: explainAnyWeights,
	}, function{
		signature: "is_cohen_macaulay(I)",
		summary:   "Whether R/I or R^n/M is zero, or has a depth equal to its dimension. Some weights must make the input homogeneous.",
		example:   exampleQuartic + "is_cohen_macaulay(I)",
		run: func(c *call) value.Value {
			return value.Bool(graded[bool](c)(resolution.IsCohenMacaulay(c.ctx, c.arg("I").submodule())))
		},
		explain: explainAnyWeights,
	})
}

func explainInvariants(c *call, M *module.Module, weights []int64) display.View {
	v := display.Invariants{Ring: M.Ring(), Regularity: graded[int64](c)(resolution.Regularity(c.ctx, M, weights))}
	v.Dimension, v.Length = must(M.Dimension(c.ctx)), must(resolution.ProjectiveDimension(c.ctx, M))
	if M.Ideal() != nil && (module.Grading{Weights: weights}).IsStandard() {
		code := must(barcode.New(c.ctx, must(M.Basis(c.ctx, module.Order{})).Leading, M.Ring().Ranking()))
		var err error
		v.Pommaret, err = involutive.Complete(c.ctx, code, involutive.Pommaret, nil)
		if v.Obstruction, _ = errors.AsType[*involutive.NotQuasiStableError](err); v.Obstruction == nil {
			check(err)
		}
	}
	if v.Pommaret == nil {
		v.Betti = must(resolution.Betti(c.ctx, M, weights))
	}
	return display.ExplainInvariants(v)
}

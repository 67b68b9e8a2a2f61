package builtin

import (
	"errors"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

const (
	example44 = "ring QQ[x1 < x2 < x3]\nU = {x1^3, x2^3, x1^4*x2*x3, x3^2}\n"
	example52 = "ring QQ[x1 < x2 < x3]\nU = {x1, x1^2, x2, x1*x3}\n"
)

func init() {
	declareChoice(onDivisions, "division", "janet", involutive.Janet, "Janet division: a variable is multiplicative for a term when a star follows the bar under it.")
	declareChoice(onDivisions, "division", "janet_like", involutive.JanetLike, "Janet-like division, which forbids only a power of each non-multiplicative variable.")
	declareChoice(onDivisions, "division", "pommaret", involutive.Pommaret, "Pommaret division: the variables up to the smallest one of a term are multiplicative.")
	declareDivisions()
	declareCompleteness()
	declareOrderings()
}

// under returns the Bar Code's terms under a division.
func (B *BarCode) under(c *call, division involutive.Division) *involutive.Set {
	set, known := B.sets.Load(division)
	if !known {
		set, _ = B.sets.LoadOrStore(division, must(involutive.NewSet(c.ctx, B.code, division)))
	}
	return set.(*involutive.Set)
}

func divisionOf(c *call) involutive.Division { return chosen[involutive.Division](c.arg("division")) }

// setOf returns the call's U under its division.
func setOf(c *call) *involutive.Set { return c.arg("U").barCode().under(c, divisionOf(c)) }

// columnOf returns the column of the call's t in the Bar Code.
func columnOf(c *call, code *barcode.BarCode) int {
	t := c.arg("t")
	column := code.Index(t.term())
	if column < 0 {
		panic(t.fail(value.ValueError, "%s is not a term of U", value.Brief(c.th, t.value)).WithHint("divisor(w, U) finds the term of U in whose cone another term lies"))
	}
	return column
}

// powersOf returns x^exponent(k) for each variable x whose non-multiplicative power for the call's t is x^k, or
// for which k is 0 as it has none. Where exponent returns 0 the variable is left out.
func powersOf(c *call, set *involutive.Set, exponent func(k int32) int32) value.Value {
	var terms []monomial.Term
	for i, k := range set.Cone(columnOf(c, set.Code())).Powers {
		if e := exponent(k); e > 0 {
			terms = append(terms, monomial.Variable(c.ring().NumVars(), i))
			terms[len(terms)-1][i] = e
		}
	}
	return value.TermSet(c.th, c.ring(), terms)
}

func divisionTable(c *call, B *BarCode, division involutive.Division) display.View {
	return display.DivisionTable(B.ring, must(involutive.NewTable(c.ctx, B.code, division)))
}

func declareDivisions() {
	table := func(division involutive.Division) func(c *call) value.Value {
		return func(c *call) value.Value { return &report{"table", divisionTable(c, c.arg("U").barCode(), division)} }
	}
	declare(onDivisions, function{
		signature: "multiplicative(t, U, division=janet)",
		summary:   "The set of the variables by which the term t of U may be multiplied without bound.",
		example:   example44 + "multiplicative(x2^3, U)",
		run:       func(c *call) value.Value { return powersOf(c, setOf(c), func(k int32) int32 { return 1 - min(k, 1) }) },
	}, function{
		signature: "nonmultiplicative(t, U, division=janet)",
		summary:   "The set of the variables that are not multiplicative for the term t of U.",
		example:   example44 + "nonmultiplicative(x1^3, U)",
		run:       func(c *call) value.Value { return powersOf(c, setOf(c), func(k int32) int32 { return min(k, 1) }) },
	}, function{
		signature: "nmp(t, U)",
		summary:   "The set of the non-multiplicative powers of the term t of U in Janet-like division.",
		example:   example44 + "nmp(x1^3, U)",
		run: func(c *call) value.Value {
			return powersOf(c, c.arg("U").barCode().under(c, involutive.JanetLike), func(k int32) int32 { return k })
		},
	}, function{
		signature: "divisor(w, U, division=janet)",
		summary:   "The term of U in whose cone the term w lies, or None.",
		example:   example44 + "divisor(x1^3*x2, U, janet_like)",
		run: func(c *call) value.Value {
			set := setOf(c)
			if column := set.Divisor(c.arg("w").term()); column >= 0 {
				return value.Term(c.ring(), set.Code().Term(column))
			}
			return value.None
		},
		explain: func(c *call) display.View {
			var probes []involutive.Probe
			set, w := setOf(c), c.arg("w").term()
			column := set.TraceDivisor(w, func(p involutive.Probe) { probes = append(probes, p) })
			return display.ExplainDivisor(c.ring(), set, w, probes, column)
		},
	}, function{
		signature: "janet_table(U)",
		summary:   "The table of each term's multiplicative variables and of the Janet divisors of its other products, and whether U is complete.",
		example:   example44 + "janet_table(U)",
		run:       table(involutive.Janet),
	}, function{
		signature: "janet_like_table(U)",
		summary:   "The table of each term's non-multiplicative powers, their reasons and the Janet-like divisors of its products by them, and whether U is complete.",
		example:   example44 + "janet_like_table(U)",
		run:       table(involutive.JanetLike),
	})
}

func declareCompleteness() {
	declare(onDivisions, function{
		signature: "is_complete(U, division=janet, ordering=None)",
		summary:   "Whether the cones of U cover its ideal. An ordering, a list of the variables from the smallest, replaces the ring's ranking.",
		example:   example52 + "is_complete(U), is_complete(U, ordering=[x1, x3, x2])",
		run: func(c *call) value.Value {
			return value.Bool(must(reordered(c).under(c, divisionOf(c)).IsComplete(c.ctx)))
		},
		explain: func(c *call) display.View { return divisionTable(c, reordered(c), divisionOf(c)) },
	}, function{
		signature: "missing(U, division=janet)",
		summary:   "The set of the products of a term of U and one of its non-multiplicative powers that have no divisor.",
		example:   example44 + "missing(U)",
		run: func(c *call) value.Value {
			terms := must(setOf(c).Missing(c.ctx))
			return value.TermSet(c.th, c.ring(), terms)
		},
	}, function{
		signature: "completion(U, division=janet)",
		summary:   "The set that U becomes when the lowest missing product is added until none is left. It is shown as its Bar Code, with the added terms marked.",
		example:   example44 + "completion(U, janet_like)",
		run: func(c *call) value.Value {
			completion := complete(c, nil)
			B := &BarCode{code: completion.Code(), ring: c.ring(), completion: completion}
			set := B.termSet(c.th)
			set.Memo = B
			return set
		},
		explain: func(c *call) display.View {
			var steps []involutive.CompletionStep
			completion := complete(c, firstSteps(&steps))
			return display.ExplainCompletion(c.ring(), completion, steps)
		},
	})
}

// reordered returns the Bar Code of the call's U for its ordering.
func reordered(c *call) *BarCode {
	B, ordering := c.arg("U").barCode(), c.arg("ordering")
	if !ordering.given() {
		return B
	}
	return &BarCode{code: must(barcode.New(c.ctx, B.code.Terms(), ordering.ranking())), ring: B.ring}
}

func complete(c *call, observe func(involutive.CompletionStep) bool) *involutive.Completion {
	completion, err := involutive.Complete(c.ctx, c.arg("U").barCode().code, divisionOf(c), observe)
	checkCompletion(c, err)
	return completion
}

// checkCompletion puts the errors of a completion in the ring's words.
func checkCompletion(c *call, err error) {
	if witness, ok := errors.AsType[*involutive.NotQuasiStableError](err); ok {
		names := c.ring().Names()
		panic(value.Errorf(value.ValueError, "there is no finite Pommaret basis, as the ideal is not quasi-stable: no power of %s can replace that of %s in %s",
			names[witness.Variable], names[witness.Smallest], witness.Term.Format(names)).WithHint("Janet and Janet-like completions are always finite"))
	}
	if large, ok := errors.AsType[*involutive.TooLargeError](err); ok && large.Division != involutive.JanetLike {
		panic(value.Classify(err).WithHint("try completion(U, janet_like) or janet_like_basis(I)"))
	}
	check(err)
}

func declareOrderings() {
	declare(onOrderings, function{
		signature: "find_ordering(U, ordering=None)",
		summary: "A list of the variables, from the smallest, for whose ranking U is Janet complete, or None. It is the greedy algorithm, " +
			"with backtracking, and tries first the variables that are largest in the ring, or in the given ordering.",
		example: example52 + "find_ordering(U)",
		run: func(c *call) value.Value {
			if ranking := must(involutive.FindOrdering(c.ctx, reordered(c).code, nil)); ranking != nil {
				return variableList(c.th, c.ring(), ranking)
			}
			return value.None
		},
		explain: func(c *call) display.View {
			var steps []involutive.OrderingStep
			ranking := must(involutive.FindOrdering(c.ctx, reordered(c).code, firstSteps(&steps)))
			return display.ExplainOrdering(c.ring(), steps, ranking)
		},
	}, function{
		signature: "all_orderings(U)",
		summary:   "A list of all the orderings for which U is Janet complete.",
		example:   example52 + "all_orderings(U)",
		run: func(c *call) value.Value {
			rankings := must(involutive.AllOrderings(c.ctx, c.arg("U").barCode().code))
			variables := variableList(c.th, c.ring(), monomial.Ascending(c.ring().NumVars())).Items
			return value.ListOf(c.th, rankings, func(ranking monomial.Ranking) *value.List {
				return value.ListOf(c.th, ranking, func(i int) value.Value { return variables[i] })
			})
		},
	}, function{
		signature: "count_orderings(U)",
		summary:   "The number of orderings for which U is Janet complete. It searches sets of variables, not all n! orderings.",
		example:   "ring QQ[x1..x8]\ncount_orderings(gens())",
		run: func(c *call) value.Value {
			return value.BigInt(must(involutive.CountOrderings(c.ctx, c.arg("U").barCode().code)))
		},
	})
}

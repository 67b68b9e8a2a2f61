package builtin

import (
	"cmp"
	"errors"
	"math/big"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/fan"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Fan is a Gröbner fan, or its degree-compatible part.
type Fan struct {
	*fan.Fan
	ideal *Ideal
}

func (*Fan) Type() string                         { return "Gröbner fan" }
func (F *Fan) View(th *value.Thread) display.View { return must(display.Fan(th.Ctx, F.Fan)) }

// At makes a fan the sequence of its bases.
func (F *Fan) At(th *value.Thread, i int) value.Value { return &Basis{must(F.Basis(th.Ctx, i))} }

func (F *Fan) Repr(th *value.Thread) string {
	arguments := F.ideal.Repr(th)
	if F.Options().DegreeCompatible {
		arguments += ", degree_compatible=True"
	}
	if G := F.Options().Symmetry; G != nil {
		arguments += ", symmetry=" + permutationList(th, G.Generators()).Repr(th)
	}
	return "groebner_fan(" + arguments + ")"
}

// Equal compares the sets of bases, whole orbits included: an ideal's degree-compatible ones are all of them, or fewer.
func (F *Fan) Equal(th *value.Thread, other value.Value) bool {
	E, ok := other.(*Fan)
	return ok && F.ideal.Equal(th, E.ideal) && F.Statistics().Count() == E.Statistics().Count()
}

func (F *Fan) orbitSizes() []int64 {
	sizes := make([]int64, F.Len())
	for i := range sizes {
		sizes[i] = F.OrbitSize(i)
	}
	return sizes
}

// FanStatistics is a report on the bases of a fan, or of some of its shares.
type FanStatistics struct{ fan.Statistics }

func (*FanStatistics) Type() string                      { return "fan report" }
func (s *FanStatistics) View(*value.Thread) display.View { return display.FanStatistics(s.Statistics) }
func (s *FanStatistics) Repr(th *value.Thread) string    { return s.View(th).Text() }

func (s *FanStatistics) Equal(_ *value.Thread, other value.Value) bool {
	t, ok := other.(*FanStatistics)
	return ok && s.Statistics.Equal(t.Statistics)
}

// Binary also adds 0, with which sum starts.
func (s *FanStatistics) Binary(_ *value.Thread, op string, left, right value.Value) value.Value {
	if op != "+" {
		return nil
	}
	var sum fan.Statistics
	for _, operand := range []value.Value{left, right} {
		if report, ok := operand.(*FanStatistics); ok {
			sum = sum.Add(report.Statistics)
		} else if n, ok := value.AsInt(operand); !ok || n != 0 {
			return nil
		}
	}
	return &FanStatistics{sum}
}

func shapeCounts(th *value.Thread, s fan.Statistics) *value.Dict {
	counts := new(value.Dict)
	for _, shape := range s.Shapes() {
		counts.Put(th, value.Tuple{value.Int(shape.Size), value.Int(shape.Facets), value.Int(shape.Degree)}, value.Int(shape.Count))
	}
	return counts
}

const (
	thesisExample   = "ring QQ[x, y, z]\nI = ideal(x^2 - y, x*z - y^2 + y*z)\n"
	symmetryChoices = " That is True, a group, or a list of permutations of the variables, each alone or in a pair with signs."
	shapesSummary   = "A dict from (size, facets, degree) to the number of bases that have them."
)

func init() {
	declareChoice(onFans, "search method", "reverse_search", fan.ReverseSearch, "The search of groebner_fan that descends a tree of bases.")
	declareChoice(onFans, "search method", "breadth_first", fan.BreadthFirst, "The search of groebner_fan that looks each neighbour up among the bases so far.")
	declareFans()
	declareFanPictures()
	declareFanAttributes()
}

func declareFans() {
	declare(onFans, function{
		signature: "groebner_fan(I, degree_compatible=False, method=reverse_search, symmetry=None)",
		summary: "Every marked reduced Gröbner basis of I, or only those whose cones contain (1, …, 1), with the flips between them. " +
			"Both methods give the same fan. With symmetry=, it keeps one basis of each orbit." + symmetryChoices,
		example: thesisExample + "F = groebner_fan(I)\nlen(F.bases), F.edges",
		run: func(c *call) value.Value {
			options := fan.Options{DegreeCompatible: c.arg("degree_compatible").bool(), Method: chosen[fan.Method](c.arg("method"))}
			I := c.arg("I").idealOrCode()
			options.Symmetry = c.arg("symmetry").symmetry(I)
			return enumerateFan(c, I, options)
		},
	}, function{
		signature: "fan_statistics(I, degree_compatible=False, part=None, symmetry=None, checkpoint=None)",
		summary: "A report on the fan of I, found in memory that does not grow with the fan. " +
			"part=(i, n) takes share i of n, counted from 0; the reports of all n shares add up, with + or sum, to the whole. " +
			"With symmetry=, it visits one basis of each orbit and still gives exact totals." + symmetryChoices +
			" With checkpoint=path it saves itself in that file, and resumes from it.",
		example: thesisExample + "fan_statistics(I)",
		run: func(c *call) value.Value {
			I, options := c.surveyOptions()
			s, err := fan.Survey(c.ctx, I, options)
			c.arg("checkpoint").checkSearch(err)
			return &FanStatistics{s}
		},
	}, function{
		signature: "universal_basis(I)",
		summary:   "The set of the elements of all the reduced bases of an ideal, each monic: a Gröbner basis for every order. It also takes a fan.",
		example:   "ring QQ[x, y]\nuniversal_basis(ideal(x^2 - y, x*y - 1))",
		run: func(c *call) value.Value {
			return value.NewSet(c.th, polyList(c.th, must(c.arg("I").fan().Universal(c.ctx))).Items...)
		},
	})
}

// idealOrCode takes a code for its code ideal.
func (a argument) idealOrCode() *groebner.Ideal {
	if C, ok := a.value.(*Code); ok {
		return codeIdeal(a.c, C.Code, a.c.ringOfSize)
	}
	return a.ideal()
}

func (c *call) surveyOptions() (*groebner.Ideal, fan.SurveyOptions) {
	I, options := c.arg("I").idealOrCode(), fan.SurveyOptions{DegreeCompatible: c.arg("degree_compatible").bool()}
	options.Part, options.Parts = c.arg("part").share()
	if path := c.arg("checkpoint"); path.given() {
		path.text()
		options.Checkpoint = checkpointFile{path}
	}
	options.Symmetry = c.arg("symmetry").symmetry(I)
	return I, options
}

func enumerateFan(c *call, I *groebner.Ideal, options fan.Options) *Fan {
	F, err := fan.Enumerate(c.ctx, I, options)
	if errors.Is(err, task.ErrMemory) {
		panic(value.Classify(err).WithHint("fan_statistics(I) counts a fan without keeping its bases; memory_budget(bytes) sets another budget"))
	}
	return &Fan{must(F, err), &Ideal{I}}
}

// fan returns a fan, or the whole fan of an ideal.
func (a argument) fan() *fan.Fan {
	if F, ok := a.value.(*Fan); ok {
		return F.Fan
	}
	return enumerateFan(a.c, a.idealOrCode(), fan.Options{}).Fan
}

// share returns the pair (i, n); None is (0, 0).
func (a argument) share() (part, parts int) {
	const mostShares = 1 << 30
	if !a.given() {
		return 0, 0
	}
	if pair, ok := a.value.(value.Sequence); !ok || pair.Len() != 2 {
		panic(a.mustBe("a pair (i, n)"))
	}
	pair := each(a, func(entry argument) int { return int(entry.intIn(0, mostShares)) })
	if pair[0] >= pair[1] {
		panic(a.fail(value.ValueError, "there is no share %d of %d", pair[0], pair[1]).WithHint("the shares of n are (0, n) to (n - 1, n)"))
	}
	return pair[0], pair[1]
}

func declareFanPictures() {
	declare(onFans, function{
		signature: "fan_slice(F)",
		summary:   "The picture of a fan, or of an ideal's fan: in three variables the slice where the weights add up to 1, in two the quadrant.",
		example:   "ring QQ[x, y]\nfan_slice(groebner_fan(ideal(x^2 - y, x*y - 1)))",
		run: func(c *call) value.Value {
			F := c.arg("F").fan()
			if options := F.Options(); options.Symmetry != nil && F.Ring().NumVars() <= 3 {
				options.Symmetry = nil
				F = enumerateFan(c, must(F.Basis(c.ctx, 0)).Ideal(), options).Fan
			}
			view, err := display.FanSlice(c.ctx, F)
			c.arg("F").check(err)
			return &report{"picture", view}
		},
	}, function{
		signature: "flip_graph(F)",
		summary: "The picture of the bases of a fan, or of an ideal's fan, and their flips. It highlights the reverse search tree and the degree-compatible bases. " +
			"Of a fan that was found with symmetry=, it draws the orbits.",
		example: thesisExample + "flip_graph(groebner_fan(I))",
		run:     func(c *call) value.Value { return &report{"picture", display.FlipGraph(c.arg("F").fan())} },
	})
}

func declareFanAttributes() {
	attribute("bases", "The bases, numbered as in the pictures; with symmetry=, one of each orbit.", func(_ *value.Thread, F *Fan) value.Value { return &lazyList{F.Len(), F.At} })
	attribute("edges", "The pairs (i, j), with i < j, of the bases that a flip joins.", func(_ *value.Thread, F *Fan) value.Value {
		return &lazyList{F.EdgeCount(), func(th *value.Thread, k int) value.Value {
			edge := F.Edge(k)
			return value.Tuple(ints(th, edge[:]).Items)
		}}
	})
	attribute("parents", "The parent of each basis in the reverse search tree; None for basis 0, the root.", func(_ *value.Thread, F *Fan) value.Value {
		return &lazyList{F.Len(), func(_ *value.Thread, i int) value.Value {
			if i == 0 {
				return value.None
			}
			return value.Int(F.Parent(i))
		}}
	})
	attribute("statistics", "The report that fan_statistics gives.", func(_ *value.Thread, F *Fan) value.Value {
		return &FanStatistics{F.Statistics()}
	})
	declareOrbitAttributes()
	attribute("count", "The number of bases.", func(_ *value.Thread, s *FanStatistics) value.Value { return value.Int(s.Count()) })
	attribute("edge_count", "The number of flips. Of a flip between two shares, one counts it.",
		func(_ *value.Thread, s *FanStatistics) value.Value { return value.Int(s.EdgeCount()) })
	attribute("shapes", shapesSummary, func(th *value.Thread, s *FanStatistics) value.Value { return shapeCounts(th, s.Statistics) })
}

func declareOrbitAttributes() {
	const orbitsSummary = "The number of orbits of the bases under the symmetry group; without one, the number of bases."
	attribute("orbit_count", orbitsSummary, func(_ *value.Thread, s *FanStatistics) value.Value { return value.Int(s.OrbitCount()) })
	attribute("group_order", "The order of the symmetry group; 1 without one.", func(_ *value.Thread, s *FanStatistics) value.Value {
		return value.BigInt(cmp.Or(s.GroupOrder(), big.NewInt(1)))
	})
	attribute("orbit_count", orbitsSummary, func(_ *value.Thread, F *Fan) value.Value { return value.Int(F.Len()) })
	attribute("orbit_sizes", "How many bases each of .bases stands for.", func(th *value.Thread, F *Fan) value.Value { return ints(th, F.orbitSizes()) })
	attribute("count", "The number of bases, whole orbits included.", func(_ *value.Thread, F *Fan) value.Value { return value.Int(F.Statistics().Count()) })
	attribute("edge_count", "The number of flips, whole orbits included.", func(_ *value.Thread, F *Fan) value.Value {
		return value.Int(F.Statistics().EdgeCount())
	})
	attribute("group", "The symmetry group that the fan was found with, or None.", func(_ *value.Thread, F *Fan) value.Value {
		if F.Options().Symmetry == nil {
			return value.None
		}
		return &Group{F.Options().Symmetry}
	})
}

package builtin

import (
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/code"
	"github.com/starbar-kernel/starbar/mathcore/fan"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Code is a linear code over a finite field.
type Code struct{ *code.Code }

func (*Code) Type() string                      { return "linear code" }
func (C *Code) View(*value.Thread) display.View { return display.Code(C.Code) }

func (C *Code) Repr(th *value.Thread) string {
	rows := C.Rows()
	if len(rows) == 0 {
		rows = [][]int64{make([]int64, C.Length())} // keeps the length
	}
	return fmt.Sprintf("code(%s, %d)", alphabetOf(th, C.Code).lists(rows).Repr(th), C.Order())
}

func (C *Code) Equal(_ *value.Thread, other value.Value) bool {
	D, ok := other.(*Code)
	return ok && C.Code.Equal(D.Code)
}

func (C *Code) Hash(th *value.Thread) uint64 {
	return value.Hash(th, value.String(fmt.Sprint(C.Order(), C.Length(), C.Rows())))
}

func (C *Code) Contains(th *value.Thread, item value.Value) bool {
	if _, ok := item.(value.Sequence); !ok {
		value.Fail(value.TypeError, "only a list or tuple of integers can be in a code, not %s", value.Article(item))
	}
	f := alphabetOf(th, C.Code)
	word := make([]int64, 0, C.Length())
	for v := range value.Each(th, item) {
		entry, ok := f.entry(v)
		if !ok {
			value.Fail(value.TypeError, "each entry of a word must be %s, not %s", f.entries(), value.Brief(th, v))
		}
		word = append(word, entry)
	}
	return must(C.Code.Contains(th.Ctx, word))
}

// FanSignature counts the bases in the fan of a code by their shapes.
type FanSignature struct{ statistics fan.Statistics }

func (*FanSignature) Type() string                      { return "fan signature" }
func (s *FanSignature) View(*value.Thread) display.View { return display.FanSignature(s.statistics) }
func (s *FanSignature) Repr(th *value.Thread) string    { return s.View(th).Text() }

func (s *FanSignature) Equal(_ *value.Thread, other value.Value) bool {
	t, ok := other.(*FanSignature)
	return ok && slices.Equal(s.statistics.Shapes(), t.statistics.Shapes())
}

func (s *FanSignature) Hash(th *value.Thread) uint64 {
	return value.Hash(th, value.String(fmt.Sprint(s.statistics.Shapes())))
}

func (a argument) code() *code.Code { return as[*Code](a, "a linear code").Code }

// codeIdeal returns the ideal in a ring with a variable for each position, or over GF(p^m) with m for each.
func codeIdeal(c *call, C *code.Code, ringOfSize func(n int) *poly.Ring) *groebner.Ideal {
	n := C.Length()
	for size := C.Prime(); size < C.Order(); size *= C.Prime() {
		n += C.Length()
	}
	return must(C.Ideal(c.ctx, ringOfSize(n)))
}

func init() {
	declareCodes()
	declareDerivedCodes()
	declareCodeQuestions()
	attribute("rows", "The generator matrix in reduced row echelon form.", func(th *value.Thread, C *Code) value.Value {
		return alphabetOf(th, C.Code).lists(C.Rows())
	})
	attribute("q", "The size of the field.", func(_ *value.Thread, C *Code) value.Value { return value.Int(C.Order()) })
	attribute("p", "The characteristic of the field.", func(_ *value.Thread, C *Code) value.Value { return value.Int(C.Prime()) })
	attribute("length", "The number of positions, n.", func(_ *value.Thread, C *Code) value.Value { return value.Int(C.Length()) })
	attribute("dimension", "The number of independent codewords, k.", func(_ *value.Thread, C *Code) value.Value { return value.Int(C.Dimension()) })
	attribute("count", "The number of bases.", func(_ *value.Thread, s *FanSignature) value.Value { return value.Int(s.statistics.Count()) })
	attribute("shapes", shapesSummary, func(th *value.Thread, s *FanSignature) value.Value { return shapeCounts(th, s.statistics) })
}

func declareCodes() {
	declare(onCodes, function{
		signature: "code(rows, q=2, p=None)",
		summary: "The linear code that some rows generate over GF(q); p is another name for q. Dependent rows are reduced, and word in C tests a word. " +
			"If q is no prime, entries come from the current ring's field when that has q elements, and are otherwise numbered from 0 to q − 1.",
		example: "code([[1, 0, 1, 1], [0, 1, 1, 2]], 3)",
		run: func(c *call) value.Value {
			rows := c.arg("rows").settled()
			f := c.fieldSize().orFieldOf(rows).alphabet()
			C, err := code.New(c.ctx, each(rows, f.word), f.q)
			rows.check(err)
			return &Code{C}
		},
	}, function{
		signature: "hamming_code(r, q=2, p=None)",
		summary:   "The Hamming code with r check positions, in standard form. It has minimum distance 3 and length (q^r − 1)/(q − 1); p is another name for q.",
		example:   "hamming_code(3)",
		run: func(c *call) value.Value {
			const mostChecks = 64
			return &Code{must(code.Hamming(c.ctx, int(c.arg("r").intIn(2, mostChecks)), c.fieldSize().alphabet().q))}
		},
	}, function{
		signature: "golay_code(p=2, extended=False)",
		summary:   "The binary [23, 12] Golay code, or the ternary [11, 6] one. Extended, it has a position more.",
		example:   "minimum_distance(golay_code())",
		run: func(c *call) value.Value {
			C, err := code.Golay(c.ctx, c.arg("p").int(), c.arg("extended").bool())
			c.arg("p").check(err)
			return &Code{C}
		},
	})
}

func declareDerivedCodes() {
	declare(onCodes, function{
		signature: "standard_form(C)",
		summary:   "A pair: an equivalent code with a generator matrix (I | M), and the positions of C, counted from 1, in their new order.",
		example:   "S, positions = standard_form(code([[1, 1, 0, 1], [0, 0, 1, 1]]))\nS.rows, positions",
		run: func(c *call) value.Value {
			standard, permutation, err := c.arg("C").code().StandardForm(c.ctx)
			check(err)
			return value.Tuple{&Code{standard}, value.ListOf(c.th, permutation, func(j int) value.Value { return value.Int(j + 1) })}
		},
	}, function{
		signature: "dual(C)",
		summary:   "The code of the words that are orthogonal to C. Its rows are a parity-check matrix of C.",
		example:   "dual(hamming_code(3)).rows",
		run:       func(c *call) value.Value { return &Code{must(c.arg("C").code().Dual(c.ctx))} },
	}, function{
		signature: "puncture(C, i)",
		summary:   "The code without position i, counted from 1.",
		example:   "puncture(hamming_code(3), 7).rows",
		run: func(c *call) value.Value {
			C := c.arg("C").code()
			return &Code{must(C.Puncture(c.ctx, int(c.arg("i").intIn(1, int64(C.Length())))-1))}
		},
	})
}

func declareCodeQuestions() {
	declare(onCodes, function{
		signature: "code_ideal(C)",
		summary:   "The ideal of the x^c − x^d for which c − d is a codeword, and of the x_i^p − 1. Over GF(p^m) a position has m variables." + whichRing,
		example:   "code_ideal(code([[1, 1, 1]]))",
		run:       func(c *call) value.Value { return &Ideal{codeIdeal(c, c.arg("C").code(), c.ringOfSize)} },
	}, function{
		signature: "minimum_distance(C)",
		summary:   "The least number of non-zero entries in a non-zero codeword.",
		example:   "minimum_distance(hamming_code(4))",
		run:       func(c *call) value.Value { return value.Int(must(c.arg("C").code().MinimumDistance(c.ctx))) },
	}, function{
		signature: "decode(C, word)",
		summary:   "A codeword nearest to a word. A binary code with up to 12 check positions and length 32 is decoded by normal form, and any other by a search.",
		example:   "decode(hamming_code(3), [1, 1, 1, 1, 0, 1, 1])",
		run: func(c *call) value.Value {
			C, word := c.arg("C").code(), c.arg("word")
			f := alphabetOf(c.th, C)
			nearest, err := C.Decode(c.ctx, f.word(word))
			word.check(err)
			return f.list(nearest)
		},
	}, function{
		signature: "fan_signature(C, degree_compatible=False)",
		summary: "The numbers of bases of each size, facets and degree in the fan of the code ideal. It is only a necessary test of equivalence: " +
			"codes that differ by a permutation of positions have equal signatures, but equal signatures prove nothing. is_equivalent decides.",
		example: "fan_signature(code([[1, 1, 0, 0], [0, 1, 1, 1]]))",
		run: func(c *call) value.Value {
			C, options := c.arg("C").code(), fan.SurveyOptions{DegreeCompatible: c.arg("degree_compatible").bool()}
			I := codeIdeal(c, C, numberedRing)
			options.Symmetry = worthwhile(idealGroup(c, I))
			return &FanSignature{must(fan.Survey(c.ctx, I, options))}
		},
	})
}

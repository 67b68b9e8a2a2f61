package builtin

import (
	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/archive"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/code"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
)

// Equivalence is the answer yes of is_equivalent. It equals True, and is the sequence of its permutation's images.
type Equivalence struct {
	symmetry.Equivalence
	from *Code
}

func (*Equivalence) Type() string { return "equivalence" }
func (e *Equivalence) View(*value.Thread) display.View {
	return display.Equivalence(e.from.Code, e.Equivalence)
}
func (e *Equivalence) Len() int                              { return len(e.Images) }
func (e *Equivalence) At(_ *value.Thread, i int) value.Value { return value.Int(e.Images[i]) }
func (*Equivalence) Repr(*value.Thread) string               { return "True" }
func (*Equivalence) Hash(th *value.Thread) uint64            { return value.Hash(th, value.Bool(true)) }

func (*Equivalence) Equal(_ *value.Thread, other value.Value) bool {
	_, ok := other.(*Equivalence)
	return ok || other == value.Bool(true)
}

func init() {
	declareWeights()
	declareEquivalence()
	attribute("permutation", "For each position of the first code, counted from 0, its position in the second.",
		func(th *value.Thread, e *Equivalence) value.Value { return intTuple(th, e.Images) })
	attribute("scalars", "For each position of the first code, the factor that its entries take.",
		func(th *value.Thread, e *Equivalence) value.Value {
			return value.Tuple(alphabetOf(th, e.from.Code).list(e.Scalars).Items)
		})
	archive.Register(archive.Codec[*Equivalence]{
		Kind: "equivalence",
		Write: func(w *archive.Writer, e *Equivalence) {
			w.Value(e.from)
			archive.WriteInts(w, e.Images)
			archive.WriteInts(w, e.Scalars)
		},
		Read: func(r *archive.Reader) *Equivalence {
			C := archive.ReadAs[*Code](r)
			images := archive.ReadVector[int](r, C.Length(), 0, int64(C.Length()-1))
			return &Equivalence{symmetry.Equivalence{Images: images, Scalars: archive.ReadVector[int64](r, C.Length(), 1, C.Order()-1)}, C}
		},
	})
}

func declareWeights() {
	declare(onCodes, function{
		signature: "weight_distribution(C)",
		summary:   "A dict from each weight that occurs to the number of codewords that have it.",
		example:   "weight_distribution(golay_code())",
		run: func(c *call) value.Value {
			distribution := new(value.Dict)
			for weight, count := range must(c.arg("C").code().WeightDistribution(c.ctx)) {
				if count.Sign() > 0 {
					distribution.Put(c.th, value.Int(weight), value.BigInt(count))
				}
			}
			return distribution
		},
	}, function{
		signature: "coset_leaders(C)",
		summary:   "A lightest word of each coset of the code, by increasing weight.",
		example:   "coset_leaders(code([[1, 1, 1]]))",
		run: func(c *call) value.Value {
			C := c.arg("C").code()
			leaders, f := must(C.CosetLeaders(c.ctx)), alphabetOf(c.th, C)
			return &lazyList{leaders.Len(), func(th *value.Thread, i int) value.Value {
				return alphabet{th, f.p, f.q, f.ring}.list(leaders.At(i))
			}}
		},
	}, function{
		signature: "covering_radius(C)",
		summary:   "The greatest distance of a word from the code: the weight of the heaviest coset leader.",
		example:   "covering_radius(golay_code())",
		run: func(c *call) value.Value {
			return value.Int(must(c.arg("C").code().CosetLeaders(c.ctx)).CoveringRadius())
		},
	})
}

func declareEquivalence() {
	declare(onCodes, function{
		signature: "is_equivalent(C, D, monomial=False)",
		summary: "Decides whether a permutation of the positions takes C to D; with monomial=True, positions may also be scaled. " +
			"The answer is False, or else equals True and has the witness as .permutation and .scalars.",
		example: "is_equivalent(hamming_code(3), bch_code(7, 3))",
		run: func(c *call) value.Value {
			C := c.arg("C").code()
			if e := must(symmetry.CodeEquivalence(c.ctx, C, c.arg("D").code(), c.arg("monomial").bool())); e != nil {
				return &Equivalence{*e, &Code{C}}
			}
			return value.Bool(false)
		},
	}, function{
		signature: "canonical_form(C)",
		summary:   "A code that is the same for exactly those codes that differ from C by a permutation. A set of them has one code of each class.",
		example:   "canonical_form(hamming_code(3)) == canonical_form(bch_code(7, 3))",
		run:       func(c *call) value.Value { return &Code{must(symmetry.CanonicalCode(c.ctx, c.arg("C").code()))} },
	}, function{
		signature: "permute(C, permutation, scalars=None)",
		summary:   "The code that has at position permutation[j] what C has at position j, times scalars[j]. Here positions count from 0.",
		example:   "C, D = hamming_code(3), bch_code(7, 3)\npermute(C, is_equivalent(C, D).permutation) == D",
		run: func(c *call) value.Value {
			return &Code{permuteCode(c.arg("C").code(), c.arg("permutation"), c.arg("scalars"))}
		},
	})
}

func permuteCode(C *code.Code, permutation, factors argument) *code.Code {
	var scalars []int64
	if factors.given() {
		scalars = alphabetOf(factors.c.th, C).word(factors)
	} else if e, ok := permutation.value.(*Equivalence); ok {
		scalars = e.Scalars
	}
	return must(C.Permute(permutation.c.ctx, permutation.smallInts(), scalars))
}

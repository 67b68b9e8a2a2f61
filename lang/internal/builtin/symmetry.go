package builtin

import (
	"errors"
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/archive"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
)

// Group is a group of permutations of variables or positions.
type Group struct{ *symmetry.Group }

func (*Group) Type() string                      { return "permutation group" }
func (G *Group) View(*value.Thread) display.View { return display.Group(G.Group) }

func (G *Group) Repr(th *value.Thread) string {
	return fmt.Sprintf("permutation_group(%s, %d)", permutationList(th, G.Generators()).Repr(th), G.Degree())
}

func (G *Group) Equal(_ *value.Thread, other value.Value) bool {
	H, ok := other.(*Group)
	return ok && G.Group.Equal(H.Group)
}

func (G *Group) Hash(th *value.Thread) uint64 { return value.Hash(th, value.BigInt(G.Order())) }

func (G *Group) Contains(th *value.Thread, item value.Value) bool {
	if _, ok := item.(value.Sequence); !ok {
		value.Fail(value.TypeError, "only a list or tuple of images can be in a group, not %s", value.Article(item))
	}
	var images []int
	for entry := range value.Each(th, item) {
		image, ok := value.AsInt(entry)
		if !ok {
			value.Fail(value.TypeError, "the images of a permutation must be integers, not %s", value.Brief(th, entry))
		}
		images = append(images, int(image))
	}
	return G.Group.Contains(images)
}

func intTuple[T ~int | ~int32 | ~int64](th *value.Thread, items []T) value.Tuple {
	return ints(th, items).Items
}

func permutationList(th *value.Thread, permutations []symmetry.Permutation) *value.List {
	return value.ListOf(th, permutations, func(p symmetry.Permutation) value.Tuple {
		if p.Signs == nil {
			return intTuple(th, p.Images)
		}
		return value.Tuple{intTuple(th, p.Images), intTuple(th, p.Signs)}
	})
}

const mostPoints = 1 << 20

func (a argument) smallInts() []int {
	as[value.Sequence](a, "a list or tuple of integers")
	return each(a, func(entry argument) int { return int(entry.intIn(-mostPoints, mostPoints)) })
}

// startsWithNumber tells a vector from a list of vectors.
func (a argument) startsWithNumber() bool {
	items, ok := a.value.(value.Sequence)
	return ok && items.Len() > 0 && value.IsArithmetic(items.At(a.c.th, 0))
}

// permutations returns a list of permutations or of pairs (permutation, signs), or one permutation.
func (a argument) permutations() []symmetry.Permutation {
	if a.startsWithNumber() {
		return []symmetry.Permutation{{Images: a.smallInts()}}
	}
	return each(a, func(item argument) symmetry.Permutation {
		if item.startsWithNumber() {
			return symmetry.Permutation{Images: item.smallInts()}
		}
		if pair, ok := item.value.(value.Sequence); !ok || pair.Len() != 2 {
			panic(item.mustBe("a permutation, such as (1, 0, 2), or a pair of a permutation and signs"))
		}
		pair := each(item, argument.smallInts)
		return symmetry.Permutation{Images: pair[0], Signs: pair[1]}
	})
}

func (a argument) groupOf(n int, permutations []symmetry.Permutation) *symmetry.Group {
	for _, p := range permutations {
		if err := p.Validate(n); err != nil {
			panic(a.fail(value.ValueError, "%v", err).WithHint("a permutation lists the images of the variables, counted from 0"))
		}
	}
	return must(symmetry.NewGroup(a.c.ctx, n, permutations))
}

// symmetry returns a group that fixes I, or nil for None and False.
func (a argument) symmetry(I *groebner.Ideal) *symmetry.Group {
	var G *symmetry.Group
	switch v := a.value.(type) {
	case value.Bool:
		if v {
			G, _ = idealGroup(a.c, I)
		}
		return G
	case *Group:
		G = v.Group
	default:
		if !a.given() {
			return nil
		}
		if !value.CanIterate(a.value) {
			panic(a.mustBe("True, a group or a list of permutations"))
		}
		G = a.groupOf(I.Ring().NumVars(), a.permutations())
	}
	err := G.Check(a.c.ctx, I)
	if notFixed, ok := errors.AsType[*symmetry.NotFixedError](err); ok && notFixed.Signs != nil {
		signed := symmetry.Permutation{Images: notFixed.Permutation.Images, Signs: notFixed.Signs}
		panic(a.fail(value.ValueError, "%v", err).WithHint("with signs it does: give the pair %s", signed))
	}
	a.check(err)
	return G
}

// idealGroup includes the symmetries that the ideal's file gave.
func idealGroup(c *call, I *groebner.Ideal) (G *symmetry.Group, whole bool) {
	var known []symmetry.Permutation
	for _, given := range fileSymmetries(I) {
		known = append(known, symmetry.Permutation(given))
	}
	G, whole, err := symmetry.OfIdeal(c.ctx, I, known)
	check(err)
	return G, whole
}

func automorphisms(c *call) value.Value {
	X := c.arg("X").settled()
	if C, ok := X.value.(*Code); ok {
		return &Group{must(symmetry.OfCode(c.ctx, C.Code))}
	}
	if rows, ok := X.value.(value.Sequence); ok && rows.Len() > 0 && !X.startsWithNumber() {
		return &Group{must(symmetry.OfMatrix(c.ctx, X.filledMatrix()))}
	}
	G, whole := idealGroup(c, X.ideal())
	if !whole {
		c.warn("these are the symmetries that were found, and the ideal may have more", "symmetry= takes, and checks, any others that you know")
	}
	return &Group{G}
}

func init() {
	declare(onFans, function{
		signature: "automorphisms(X)",
		summary: "The group of the permutations that fix a code, or the row space of an integer matrix. " +
			"Of an ideal, those that fix it, with signs where they need them; it warns unless it has proved that there are no more.",
		example: "automorphisms(hamming_code(3))",
		run:     automorphisms,
	}, function{
		signature: "permutation_group(generators, n=None)",
		summary: "The group that some permutations of n things generate. Each lists the images of 0 to n − 1, " +
			"or is a pair of those and the signs that the variables take. p in G tests a permutation.",
		example: "permutation_group([(1, 2, 3, 0), (3, 2, 1, 0)]).order",
		run: func(c *call) value.Value {
			generators := c.arg("generators").permutations()
			if n := c.arg("n"); n.given() || len(generators) == 0 {
				return &Group{c.arg("generators").groupOf(int(n.intIn(1, mostPoints)), generators)}
			}
			return &Group{c.arg("generators").groupOf(len(generators[0].Images), generators)}
		},
	})
	attribute("order", "The number of permutations.", func(_ *value.Thread, G *Group) value.Value { return value.BigInt(G.Order()) })
	attribute("generators", "Permutations that generate the group, each in a pair with its signs if it needs some.",
		func(th *value.Thread, G *Group) value.Value { return permutationList(th, G.Generators()) })
	archive.Register(archive.Codec[*Group]{Kind: "permutation group", Write: writeGroup, Read: readGroup})
}

func writeGroup(w *archive.Writer, G *Group) {
	w.Int(int64(G.Degree()))
	archive.WriteList(w, G.Generators(), func(p symmetry.Permutation) {
		archive.WriteInts(w, p.Images)
		archive.WriteInts(w, p.Signs)
	})
}

func readGroup(r *archive.Reader) *Group {
	n := r.IntIn(1, mostPoints)
	generators := archive.ReadList(r, func() symmetry.Permutation {
		images, signs := archive.ReadInts[int](r, 0, n), archive.ReadInts[int](r, -1, 1)
		return symmetry.Permutation{Images: images, Signs: slices.Concat(signs)} // nil if there are none
	})
	return &Group{must(symmetry.NewGroup(r.Thread.Ctx, int(n), generators))}
}

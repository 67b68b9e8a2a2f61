package groebner_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/peertest"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// batch collects questions, each answered by an ideal, for one run of Singular.
type batch struct {
	script    strings.Builder
	questions []question
}

type question struct {
	ring *poly.Ring
	text string
	ours []poly.Poly
}

func newBatch(t *testing.T) *batch {
	peertest.Path(t, "Singular")
	b := &batch{}
	b.script.WriteString("LIB \"elim.lib\"; option(redSB); option(redTail);\n")
	// Versions of sat differ in whether they return a list.
	b.script.WriteString("proc saturation(ideal I, ideal J) { list both = sat(I, J); return(both[1]); }\n")
	return b
}

// singularRing lists the variables from the largest down, as Singular ranks them.
func singularRing(ring *poly.Ring) string {
	arranged := func(entry func(v int) string) string {
		var entries []string
		for k := range ring.NumVars() {
			entries = append(entries, entry(ring.Ranking()[ring.NumVars()-1-k]))
		}
		return strings.Join(entries, ",")
	}
	weights, tie := ring.Order().Split()
	var blocks []string
	for _, row := range weights {
		blocks = append(blocks, "a("+arranged(func(v int) string { return row[v].String() })+")")
	}
	blocks = append(blocks, map[string]string{"lex": "lp", "grlex": "Dp", "grevlex": "dp"}[tie.String()])
	names := arranged(func(v int) string { return ring.Names()[v] })
	return fmt.Sprintf("%d, (%s), (%s)", ring.Field().Characteristic(), names, strings.Join(blocks, ","))
}

func singularIdeal(I *groebner.Ideal) string {
	return "ideal(" + strings.Join(append(texts(I.Generators()), "0"), ", ") + ")"
}

func (b *batch) ask(ring *poly.Ring, expression string, ours []poly.Poly) {
	text := fmt.Sprintf("ring R = %s; short = 0; \"answer \" + string(simplify(%s, 3)); kill R;\n", singularRing(ring), expression)
	b.script.WriteString(text)
	b.questions = append(b.questions, question{ring, text, ours})
}

func (b *batch) askBasis(t *testing.T, expression string, I *groebner.Ideal) {
	b.ask(I.Ring(), "std("+expression+")", must(I.Basis(t.Context(), I.Ring().Order())).Polys())
}

func (b *batch) compare(t *testing.T) {
	var answers []string
	for line := range strings.Lines(peertest.Singular(t, b.script.String())) {
		if answer, ok := strings.CutPrefix(line, "answer "); ok {
			answers = append(answers, strings.TrimSpace(answer))
		}
	}
	require.Len(t, answers, len(b.questions))
	for i, q := range b.questions {
		assert.ElementsMatch(t, texts(idealOf(q.ring, answers[i]).Generators()), texts(q.ours), q.text)
	}
}

func TestBasesAgreeWithSingular(t *testing.T) {
	b, r := newBatch(t), seeded(6)
	for i := range 400 {
		ring := r.ring()
		I := r.ideal(ring)
		if i%4 == 0 {
			I = groebner.NewIdeal(ring, r.polys(ring, ring.NumVars(), 6, 2))
		}
		b.askBasis(t, singularIdeal(I), I)
	}
	for _, p := range []int64{0, 2, 32003, 1<<31 - 1} {
		for _, I := range []*groebner.Ideal{cyclic(p, 6), katsura(p, 5)} {
			b.askBasis(t, singularIdeal(I), I)
		}
	}
	b.compare(t)
}

// These are large enough for the detour through grevlex to win.
// Their elements are long enough to share terms, and over small fields to be padded with zeros.
func TestBasesOfDenseSystemsAgreeWithSingular(t *testing.T) {
	b, r := newBatch(t), seeded(77)
	for _, p := range []int64{2, 3, 7, 101, 32003, 1<<31 - 1, 0} {
		b.askBasis(t, singularIdeal(katsura(p, 6)), katsura(p, 6))
		for _, order := range []monomial.Order{monomial.GRevLex, monomial.GrLex} {
			if ring := ringOf(p, numbered(6), order); p != 0 {
				I := groebner.NewIdeal(ring, r.polys(ring, 5+r.IntN(2), 60, 2))
				b.askBasis(t, singularIdeal(I), I)
			}
		}
	}
	b.compare(t)
}

func TestChangesOfOrderAgreeWithSingular(t *testing.T) {
	b, r := newBatch(t), seeded(16)
	for i := range 24 {
		order := []monomial.Order{monomial.Lex, monomial.Weight(monomial.Weights(1, 1, 0, 0), monomial.GRevLex)}[i%2]
		ring := ringOf([]int64{0, 3, 32003}[i%3], numbered(4), order)
		I := groebner.NewIdeal(ring, r.polys(ring, 3+i/12, 9, 2))
		b.askBasis(t, "groebner("+singularIdeal(I)+")", I)
	}
	b.compare(t)
}

func TestOperationsAgreeWithSingular(t *testing.T) {
	b, r, ctx := newBatch(t), seeded(7), t.Context()
	for i := range 60 {
		ring := r.ring()
		length := 2
		if i%5 == 0 {
			length = 1
		}
		J := groebner.NewIdeal(ring, r.polys(ring, 1+r.IntN(2), length, 2))
		I := groebner.NewIdeal(ring, r.polys(ring, 2, length, 3))
		if i%2 == 0 {
			I = must(I.Product(ctx, J))
		}
		both := singularIdeal(I) + ", " + singularIdeal(J)
		b.askBasis(t, "intersect("+both+")", must(I.Intersect(ctx, J)))
		b.askBasis(t, "quotient("+both+")", must(I.Quotient(ctx, J)))
		b.askBasis(t, "saturation("+both+")", must(I.Saturate(ctx, J)))
		b.askBasis(t, singularIdeal(I)+" + "+singularIdeal(J), must(I.Sum(J)))
		b.askBasis(t, singularIdeal(I)+" * "+singularIdeal(J), must(I.Product(ctx, J)))
		b.askBasis(t, singularIdeal(J)+"^3", must(J.Power(ctx, 3)))
		v := r.IntN(ring.NumVars())
		b.askBasis(t, fmt.Sprintf("eliminate(%s, %s)", singularIdeal(I), ring.Names()[v]), must(I.Eliminate(ctx, []int{v})))
	}
	b.compare(t)
}

func TestGCDAgreesWithSingular(t *testing.T) {
	b, r, ctx := newBatch(t), seeded(8), t.Context()
	for i := range 60 {
		ring := ringOf([]int64{0, 2, 32003}[i%3], numbered(1+r.IntN(3)), monomial.GRevLex)
		factors := r.polys(ring, 3, 3, 3)
		f, g := must(factors[0].Mul(ctx, factors[1])), must(factors[0].Mul(ctx, factors[2]))
		divisor, multiple := must(groebner.GCD(ctx, f, g)), must(groebner.LCM(ctx, f, g))
		assert.Equal(t, must(f.Mul(ctx, g)).Monic().String(), must(divisor.Mul(ctx, multiple)).String())
		b.ask(ring, fmt.Sprintf("ideal(gcd(poly(%s), poly(%s)))", f, g), groebner.NewIdeal(ring, []poly.Poly{divisor}).Generators())
	}
	b.compare(t)
}

package ntt

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
)

func TestQuotientUndoesAProduct(t *testing.T) {
	random, m := rand.New(rand.NewPCG(1, 2)), abort.NewMeter(t.Context())
	for range 100 {
		b, want := make([]int64, 2+random.IntN(200)), make([]int64, 1+random.IntN(200))
		for _, factor := range [][]int64{b, want} {
			for i := range factor {
				factor[i] = random.Int64N(1<<24) - 1<<23
			}
		}
		a := make([]int64, len(b)+len(want)-1)
		for i, x := range b {
			for j, y := range want {
				a[i+j] += x * y
			}
		}
		if got := Quotient(m, a, b); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
		if a[random.IntN(len(a))]++; Quotient(m, a, b) != nil {
			t.Fatal("a remainder went unnoticed")
		}
	}
}

func TestQuotientDeclinesWhatItCannotProve(t *testing.T) {
	for name, operands := range map[string][2][]int64{
		"a root of unity":       {{-1, 0, 1}, {-1, 1}},
		"a fractional quotient": {{3, 1}, {6, 2}},
	} {
		if got := Quotient(abort.NewMeter(t.Context()), operands[0], operands[1]); got != nil {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

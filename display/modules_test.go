package display

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/display/internal/sample"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/resolution"
	"github.com/starbar-kernel/starbar/mathcore/stable"
)

func init() { samples = append(samples, moduleSamples, stableSamples) }

func moduleSamples(t *testing.T) map[string]View {
	t.Helper()
	r, terms := ranked(t, "x y z"), exponents(t, "2,0,0 0,2,0 0,1,1 0,0,2")
	f := func(i int) poly.Poly { return r.FromTerm(terms[i]) }
	M, err := module.New(r, 2, [][]poly.Poly{{f(3), f(0).Sub(f(1))}, {f(1), f(2)}, {f(0), r.Zero()}})
	require.NoError(t, err)
	G, err := M.Basis(t.Context(), module.Order{})
	require.NoError(t, err)
	B, err := G.Involutive(t.Context(), involutive.Janet)
	require.NoError(t, err)
	syzygies, err := B.Syzygies(t.Context())
	require.NoError(t, err)
	tables := make([]*involutive.Table, 2)
	for i := range tables {
		tables[i], err = involutive.NewTable(t.Context(), B.Completion(i).Code(), B.Division())
		require.NoError(t, err)
	}
	C, err := resolution.Of(t.Context(), M, nil)
	require.NoError(t, err)
	betti, err := C.Betti()
	require.NoError(t, err)
	return map[string]View{
		"module":            Module(M),
		"module-basis":      ModuleBasis(G),
		"module-involutive": InvolutiveModuleBasis(B),
		"module-syzygies":   ExplainSyzygies(B, tables, syzygies),
		"module-resolution": Resolution(C),
		"module-betti":      Betti(append(betti, resolution.Entry{Index: 3, Degree: 40, Count: 1200})),
		"module-invariants": ExplainInvariants(Invariants{Ring: r, Dimension: 2, Regularity: 5, Length: 2, Betti: betti}),
	}
}

func stableSamples(t *testing.T) map[string]View {
	t.Helper()
	r := ranked(t, "x1 x2 x3")
	count := StableCount{Ring: r, Colength: 7, Strongly: true, Count: big.NewInt(9)}
	for e := stable.Enumerate(r.Ranking(), count.Colength, stable.StronglyStable); len(count.Escaliers) < 2; {
		_, err := e.Next(t.Context())
		require.NoError(t, err)
		count.Generators, count.Escaliers = append(count.Generators, e.Generators()), append(count.Escaliers, barsOf(t, r, e.OrderIdeal()))
	}
	return map[string]View{
		"stable-count":      ExplainStableCount(count),
		"janet-tree":        JanetTree(r, barsOf(t, r, exponents(t, "3,0,0 0,3,0 4,1,1 0,0,2"))),
		"janet-tree-wide":   JanetTree(r, barsOf(t, r, sample.Terms(30, 3, 4))),
		"janet-tree-sparse": JanetTree(r, barsOf(t, r, exponents(t, "2147483647,0,0 1,1000,0"))),
	}
}

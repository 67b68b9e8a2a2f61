package explore

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/scene"
	"github.com/starbar-kernel/starbar/lang/internal/eval"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/fan"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func ringOf(t *testing.T, names ...string) *poly.Ring {
	r, err := poly.NewRing(field.QQ, names, poly.Descending, monomial.GRevLex)
	require.NoError(t, err)
	return r
}

func TestStepsAreThoseOfTheCompletion(t *testing.T) {
	ctx, r, random := t.Context(), ringOf(t, "x", "y", "z"), rand.New(rand.NewPCG(1, 2))
	for round := range 60 {
		terms := []monomial.Term{{4, 0, 0}, {0, 4, 0}, {0, 0, 4}}
		for range 3 {
			terms = append(terms, monomial.Term{random.Int32N(4), random.Int32N(4), random.Int32N(4)})
		}
		code, err := barcode.New(ctx, terms, random.Perm(3))
		require.NoError(t, err)
		division := involutive.Division(round % 3)
		v, err := NewTerms(ctx, r, code, division, nil)
		require.NoError(t, err)
		var products []monomial.Term
		_, err = involutive.Complete(ctx, code, division, func(step involutive.CompletionStep) bool {
			products = append(products, step.Product)
			return assert.NoError(t, v.Handle(ctx, scene.Event{Do: scene.Prolong}))
		})
		require.NoError(t, err)
		assert.Equal(t, products, v.Scene().(scene.Terms).Added)
		assert.Zero(t, v.Scene().(scene.Terms).Table.Unmatched)
	}
}

func TestWalkAcrossEveryWallFindsTheFan(t *testing.T) {
	for _, names := range [][]string{{"x", "y", "z"}, {"x", "y", "z", "w"}} {
		ctx, r := t.Context(), ringOf(t, names...)
		var generators []poly.Poly
		for _, text := range []string{"x^2 - y", "x*z - y^2 + y*" + names[len(names)-1]} {
			f, err := eval.Polynomial(ctx, r, text)
			require.NoError(t, err)
			generators = append(generators, f)
		}
		listed, err := fan.Enumerate(ctx, groebner.NewIdeal(r, generators), fan.Options{})
		require.NoError(t, err)
		G, err := listed.Basis(ctx, 0)
		require.NoError(t, err)
		v, err := NewFan(ctx, G, nil, nil)
		require.NoError(t, err)
		now := func() scene.Fan { return v.Scene().(scene.Fan) }
		for number := 0; number < len(now().Cones); number++ { //nolint:intrange // the list grows in the loop
			require.NoError(t, v.Handle(ctx, *scene.On(scene.Light, number)))
			for _, wall := range now().Walls {
				if !wall.Crossed {
					require.NoError(t, v.Handle(ctx, *scene.On(scene.Flip, wall.Normal...)))
					require.NoError(t, v.Handle(ctx, *scene.On(scene.Light, number)))
				}
			}
			want, err := G.Ideal().Basis(ctx, monomial.Weight(now().Weights, monomial.Lex))
			require.NoError(t, err)
			assert.True(t, want.Equal(now().Basis), "the weights choose the basis")
		}
		assert.Len(t, now().Cones, listed.Len())
		assert.Len(t, now().Flips, listed.EdgeCount())
	}
}

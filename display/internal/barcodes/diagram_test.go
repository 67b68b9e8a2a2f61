package barcodes

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/sample"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func TestColumnsNeverOverlapAndStripsFitThePage(t *testing.T) {
	r, err := poly.NewRing(field.QQ, strings.Fields("a b c d e f"), poly.Ascending, monomial.Lex)
	require.NoError(t, err)
	for _, below := range []int32{2, 5, 1000, monomial.MaxExponent} {
		b, err := barcode.New(t.Context(), sample.Terms(200, 6, below), r.Ranking())
		require.NoError(t, err)
		d := newBarDiagram(layout.OnScreen, r, b)
		width := func(c barColumn) float64 { return draw.Measure(c.label, draw.NormalSize) }
		layout := d.layOut(width, func(bar) float64 { return barGap }, draw.PageWidth)
		next, widths := 0, []float64{}
		for _, s := range layout.strips {
			require.Equal(t, next, s.first)
			next = s.end
			right := 0.0
			for k := s.first; k < s.end; k++ {
				require.GreaterOrEqual(t, s.lefts[k-s.first], right)
				right = s.lefts[k-s.first] + width(d.columns[k])
			}
			require.LessOrEqual(t, right, 1.1*draw.PageWidth)
			widths = append(widths, right)
		}
		if below <= 5 {
			assert.InDelta(t, slices.Max(widths), slices.Min(widths), 1, "the strips end under one another")
		}
		assert.Len(t, d.columns, next)
		assert.Empty(t, d.notes, "200 terms are not cut")
	}
}

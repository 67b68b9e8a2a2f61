package monideals

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/display/internal/sample"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// A term in view, and the exponent just below it, must each have a cell of its own.
func TestAxesKeepEveryStep(t *testing.T) {
	for _, below := range []int32{1, 5, 40, 1000, monomial.MaxExponent} {
		for _, limit := range []int{4, 30, 340} {
			terms := sample.Terms(12, 1, below)
			a := newAxis(terms, 0, 3, limit)
			require.LessOrEqual(t, a.cells(), limit)
			require.IsIncreasing(t, a.starts)
			for _, u := range terms {
				e := int64(u[0])
				if e >= a.end() {
					require.True(t, a.cut)
					continue
				}
				require.False(t, a.isRun(a.cell(e)) || e > 0 && a.isRun(a.cell(e-1)))
			}
		}
	}
}

package involutive

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/internal/termtest"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// BenchmarkCompletion shows what the diagram earns over completing on Bar Codes alone.
func BenchmarkCompletion(b *testing.B) {
	code, err := barcode.New(b.Context(), termtest.New(1).Terms(10, 4, 9), monomial.Ascending(4))
	require.NoError(b, err)
	s, err := NewSet(b.Context(), code, Janet)
	require.NoError(b, err)
	b.Run("diagram", func(b *testing.B) {
		for b.Loop() {
			_, err = s.complete(b.Context())
		}
	})
	require.NoError(b, err)
	b.Run("Bar Codes", func(b *testing.B) {
		for b.Loop() {
			err = s.replay(b.Context(), func(CompletionStep) bool { return true })
		}
	})
	require.NoError(b, err)
}

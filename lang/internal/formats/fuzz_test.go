package formats_test

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/textfile"
	"github.com/starbar-kernel/starbar/lang/internal/formats"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

func FuzzGfan(f *testing.F)        { fuzzReader(f, "a", formats.Gfan) }
func FuzzMsolve(f *testing.F)      { fuzzReader(f, "a", formats.Msolve) }
func Fuzz4ti2(f *testing.F)        { fuzzReader(f, "a", formats.FourTiTwo) }
func FuzzCIDGEL(f *testing.F)      { fuzzReader(f, "a", formats.CIDGEL) }
func FuzzTable(f *testing.F)       { fuzzReader(f, "a.csv", formats.CSV) }
func FuzzRecognition(f *testing.F) { fuzzReader(f, "a", formats.Unnamed) }

// fuzzReader holds that any bytes give either an error on one of their lines, or content that survives saving.
func fuzzReader(f *testing.F, name string, format formats.Format) {
	for _, s := range slices.Concat(clean, readable, broken) {
		if len(s.text) < 1000 {
			f.Add([]byte(s.text))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := textfile.Decode(name, data)
		if err != nil {
			return
		}
		// A few bytes can ask for an enormous power.
		ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
		defer cancel()
		ctx, stop := task.WithBudget(ctx, 1<<30)
		defer stop()
		content, err := formats.Read(ctx, file, formats.Options{Format: format})
		var fault *textfile.Error
		switch {
		case ctx.Err() != nil:
		case err != nil:
			require.ErrorAs(t, err, &fault)
			require.LessOrEqual(t, fault.Line, strings.Count(file.Text, "\n")+1)
		default:
			requireSurvivesSaving(t, content)
		}
	})
}

func requireSurvivesSaving(t *testing.T, content formats.Content) {
	t.Helper()
	options := formats.Options{Format: formats.CIDGEL}
	switch c := content.(type) {
	case formats.Matrix:
		options.Format = formats.CSV
	case formats.Ideals:
		return
	case formats.Ideal:
		if len(c.Generators) == 0 || slices.ContainsFunc(c.Generators, poly.Poly.IsZero) {
			return
		}
		options.Format = formats.Msolve
	}
	text, err := formats.Write(t.Context(), content, options.Format)
	if err != nil || len(text) > 50_000 { // an empty matrix, a name beyond ASCII, or a number beyond the limit
		return
	}
	back, err := read(t, "a", string(text), options)
	require.NoError(t, err)
	require.Equal(t, describe(content), describe(back))
}

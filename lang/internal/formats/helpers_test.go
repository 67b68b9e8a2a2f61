package formats_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/textfile"
	"github.com/starbar-kernel/starbar/lang/internal/eval"
	"github.com/starbar-kernel/starbar/lang/internal/formats"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func read(t testing.TB, name, text string, options formats.Options) (formats.Content, error) {
	t.Helper()
	file, err := textfile.Decode(name, []byte(text))
	require.NoError(t, err)
	return formats.Read(t.Context(), file, options)
}

// describe writes content on one line, to compare it with what a test expects.
func describe(content formats.Content) string {
	switch content := content.(type) {
	case formats.Ideal:
		generators := make([]string, len(content.Generators))
		for i, f := range content.Generators {
			generators[i] = f.String()
		}
		return fmt.Sprintf("%s: %s", content.Ring, strings.Join(generators, ", "))
	case formats.Ideals:
		lists := make([]string, len(content))
		for i, I := range content {
			lists[i] = fmt.Sprint(describe(I), " marked ", I.Marks)
		}
		return strings.Join(lists, "; ")
	case formats.Code:
		return fmt.Sprintf("%v mod %d", content.Rows(), content.Prime())
	}
	return fmt.Sprint(content)
}

// outcome is what a file holds, or its error.
func outcome(t testing.TB, name, text string) string {
	t.Helper()
	content, err := read(t, name, text, formats.Options{})
	if err != nil {
		return err.Error()
	}
	return describe(content)
}

func write(t testing.TB, content formats.Content, format formats.Format) string {
	t.Helper()
	text, err := formats.Write(t.Context(), content, format)
	require.NoError(t, err)
	return string(text)
}

func newRing(t testing.TB, p int64, names string, direction poly.Direction, order monomial.Order) *poly.Ring {
	t.Helper()
	coefficients := field.QQ
	var err error
	if p != 0 {
		coefficients, err = field.GF(p)
		require.NoError(t, err)
	}
	ring, err := poly.NewRing(coefficients, strings.Fields(names), direction, order)
	require.NoError(t, err)
	return ring
}

func ideal(t testing.TB, ring *poly.Ring, generators ...string) formats.Ideal {
	t.Helper()
	I := formats.Ideal{Ring: ring}
	for _, text := range generators {
		f, err := eval.Polynomial(t.Context(), ring, text)
		require.NoError(t, err, text)
		I.Generators = append(I.Generators, f)
	}
	return I
}

func matrix(t testing.TB, csv string) formats.Matrix {
	t.Helper()
	content, err := read(t, "a.csv", csv, formats.Options{})
	require.NoError(t, err)
	return content.(formats.Matrix)
}

package lang_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/lang"
)

// The files that these tests read are what a release wrote. Never write them again.

func TestFilesOfRelease010Load(t *testing.T) {
	const (
		parabola = "QQ[x, y]\nwant = ideal(x^2 - y, x*y - 1/2)"
		zero     = "QQ[x, y]\nwant = ideal(0)"
		modular  = "GF(7)[x1 < x2 < x10]\nwant = ideal(x10^2 - 3x1*x2, x2 + 1)"
		rows     = "QQ[x]\nwant = [[2, 2], [0, -10^20], [1, 0]]"
	)
	wanted := map[string]string{
		"ideal.gfan": parabola, "ideal.ms": parabola, "basis.gfan": parabola, "zero.gfan": zero, "zero.ms": zero,
		"padded.gfan": modular, "ascending.ms": modular,
		"rows.mat": rows, "rows.csv": rows, "rows.tsv": rows, "rows.dat": rows, "rows.txt": rows,
		"fractions.csv": "QQ[x]\nwant = [[1/2, -3]]", "short.txt": "QQ[x]\nwant = [[0, 4]]", "code.cidgel": "QQ[x]\nwant = hamming_code(2, 3)",
	}
	t.Chdir(filepath.Join("testdata", "release-0.1.0"))
	files, err := os.ReadDir(".")
	require.NoError(t, err)
	require.Len(t, files, len(wanted))
	for name, want := range wanted {
		_, err := runCell(t, lang.NewSession(), "ring "+want+"\nassert load(\""+name+"\") == want")
		assert.NoError(t, err, name)
	}
}

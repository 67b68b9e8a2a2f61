package lang_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/lang"
	"github.com/starbar-kernel/starbar/lang/internal/archive"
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

var addSamples = flag.Bool("add-samples", false, "save a sample of each kind of value that testdata/format-1 lacks")

// storedSamples returns the content of each .starbar sample by its absolute path. A sample
// holds a cell and its result, or else is a session.
func storedSamples(t testing.TB) map[string]string {
	t.Helper()
	pattern, err := filepath.Abs(filepath.Join("testdata", "format-*", "*.starbar"))
	require.NoError(t, err)
	paths, err := filepath.Glob(pattern)
	require.NoError(t, err)
	samples := map[string]string{}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		require.NoError(t, err)
		samples[path] = string(content)
	}
	return samples
}

func TestStoredSamplesLoad(t *testing.T) {
	samples := storedSamples(t)
	require.NotEmpty(t, samples)
	t.Chdir(t.TempDir())
	for path := range samples {
		if session := lang.NewSession(); filepath.Base(path) != sessionSample {
			cell := mustRun(t, session, fmt.Sprintf("cell, stored = load(%q); print(cell)", path))
			mustRun(t, session, cell)
			_, err := runCell(t, session, "assert stored == _ and latex(stored) == latex(_)")
			assert.NoError(t, err, path)
		}
	}
}

const sessionSample = "session.starbar"

func TestEveryKindHasASampleAndIsDocumented(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join("..", "docs", "files.md"))
	require.NoError(t, err)
	missing := archive.Kinds()
	for _, kind := range missing {
		documented := strings.Contains(string(manual), "| `"+kind+"` |")
		assert.True(t, documented, "docs/files.md needs a row for %q", kind)
	}
	covers := func(content string) (some bool) {
		count := len(missing)
		missing = slices.DeleteFunc(missing, func(kind string) bool { return strings.Contains(content, `["`+kind+`",`) })
		return len(missing) < count
	}
	for _, content := range storedSamples(t) {
		covers(content)
	}
	if *addSamples {
		folder, err := filepath.Abs(filepath.Join("testdata", "format-1"))
		require.NoError(t, err)
		t.Chdir(t.TempDir())
		eachResult(t, func(name, example string, session *lang.Session) {
			mustRun(t, session, fmt.Sprintf(`save((%q, v), "v.starbar")`, example))
			content, err := os.ReadFile("v.starbar")
			require.NoError(t, err)
			if _, other := otherExamples[name]; covers(string(content)) || other {
				addFile(t, filepath.Join(folder, name+".starbar"), content)
			}
		})
	}
	assert.Empty(t, missing, "once their fields are final: go test ./lang -run EveryKind -add-samples")
}

// addFile leaves an existing file as it is.
func addFile(t *testing.T, path string, content []byte) {
	t.Helper()
	if _, err := os.Stat(path); err != nil {
		require.NoError(t, os.WriteFile(path, content, 0o644))
	}
}

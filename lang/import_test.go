package lang_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/lang"
)

func writeFiles(t *testing.T, files map[string]string) {
	t.Helper()
	for name, text := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o700))
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	}
}

func TestImport(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, map[string]string{
		"lib/curves_1.sb": "print('loading')\nfrom base import power\nring QQ[s, t]\n_own = 3\ndef curve(): return st + power(_own)",
		"lib/base.sb":     "def power(n): return gens()[0]^n",
		"a.sb":            "import b", "b.sb": "import a", "broken.sb": "n = 1\n1/0",
	})
	session := lang.NewSession()
	assert.Equal(t, "loading\n(s^3 + s*t, [x, y], 0)", mustRun(t, session, "ring QQ[x, y]\n_own = 0\nimport lib.curves_1 as c\nc.curve(), gens(), _own"))
	assert.Equal(t, "(x^2, True)", mustRun(t, session, "from lib.curves_1 import (curve as k, power,)\npower(2), k == c.curve"), "it is run once")
	matches, _, _ := session.Complete("c.cu", 4)
	assert.Equal(t, []lang.Match{{Text: "curve", Kind: "property"}}, matches)

	writeFiles(t, map[string]string{"lib/base.sb": "def power(n): return n"})
	assert.Equal(t, "loading\n(s*t + 3, [s, t], 0)", mustRun(t, session, "from lib.curves_1 import *\ncurve(), gens(), _own"))

	for code, want := range map[string]string{
		"import a":                  "ImportError: a.sb imports itself",
		"import broken":             "at line 2 of broken.sb",
		"import missing":            "ImportError: there is no file missing.sb",
		"from lib.base import powr": "ImportError: lib.base defines no powr",
		"import lib.base":           "write: import lib.base as base",
		"c.len()":                   "AttributeError: an imported file has no attribute len",
	} {
		for range 2 {
			_, err := runCell(t, session, code)
			assert.ErrorContains(t, err, want, code)
		}
	}
}

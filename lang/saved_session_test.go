package lang_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/lang"
)

// week is the session of which testdata/format-1 has a sample. It needs tools.sb.
const week = `import tools
ring QQ[t]
old = t^2
ring GF(7)[x < y < z] order lex
G = groebner(ideal(x^2 - y, y^2 - 3))
z = "rebound"
log = []
same = log

def factorial(n, trace=log, *, scale=1):
    "Hides the built-in."
    trace.append(n)
    return scale if n == 0 else n * factorial(n - 1, scale=scale)

def counter():
    count = 0
    def step():
        nonlocal count
        count += 1
        return step
    return step, lambda: count
step, read = counter()
step()
powers = {k: (lambda f, k=k: f^k) for k in range(3)}
def squares(n):
    for k in range(n):
        yield k^2
`

const afterTheWeek = `assert x.ring == G.ring and normal_form(y^2, G) == 3 and z == "rebound" and str(old.ring) == "QQ[t]"
assert factorial(3, scale=2) == 12 and same is log and log == [3, 2, 1, 0]
assert step()() is step and read() == 3
assert powers[2](x) == x^2 and list(squares(3)) == [0, 1, 4] and tools.twice(4) == 8`

func TestSessionComesBackAfterARestart(t *testing.T) {
	sample, err := filepath.Abs(filepath.Join("testdata", "format-1", sessionSample))
	require.NoError(t, err)
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("tools.sb", []byte("print(\"runs\")\ntwo = 2\ndef twice(n): return two * n\n"), 0o600))
	session := lang.NewSession()
	mustRun(t, session, week)
	warning := mustRun(t, session, "running = squares(2)\npictures = [janet_table({x})]\nsave_session(\"week.starbar\")")
	assert.Contains(t, warning, "saved without pictures (a table cannot be saved as .starbar) and running (a generator")
	require.NoError(t, os.Remove("tools.sb"))
	if *addSamples {
		content, err := os.ReadFile("week.starbar")
		require.NoError(t, err)
		addFile(t, sample, content)
	}
	for _, path := range []string{"week.starbar", filepath.ToSlash(sample)} {
		restarted := lang.NewSession()
		assert.Empty(t, mustRun(t, restarted, "kept = x = G = 1\nload_session(\""+path+"\")"), "no code runs")
		mustRun(t, restarted, afterTheWeek+" and kept == 1")
	}
}

func TestDamagedSessionChangesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	mustRun(t, lang.NewSession(), "ring QQ[x]\na = 1\ndef z(): return 2\nsave_session(\"s.starbar\")\nsave(1, \"one.starbar\")")
	whole, err := os.ReadFile("s.starbar")
	require.NoError(t, err)
	changed := func(old, by string) string {
		return sealed(strings.Replace(strings.Split(string(whole), "\n")[1], old, by, 1))
	}
	session := lang.NewSession()
	mustRun(t, session, "ring QQ[y]\na = x = 5")
	for _, content := range []string{string(whole[:len(whole)/2]), changed(`"z"`, `"no name"`), changed("def z():", "print(7); def z():")} {
		require.NoError(t, os.WriteFile("t.starbar", []byte(content), 0o600))
		output, err := runCell(t, session, `load_session("t.starbar")`)
		assert.Equal(t, "FileError", kindOf(err), content)
		assert.Empty(t, output)
		mustRun(t, session, "assert (a, x, gens()) == (5, 5, [y])")
	}
	_, err = runCell(t, session, `load("s.starbar")`)
	assert.ErrorContains(t, err, "load_session(path)")
	_, err = runCell(t, session, `load_session("one.starbar")`)
	assert.ErrorContains(t, err, "holds an integer, not a session")
}

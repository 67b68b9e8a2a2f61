package lang_test

import (
	"encoding/json"
	"fmt"
	"hash/crc32"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/lang"
	"github.com/starbar-kernel/starbar/lang/internal/builtin"
)

// onlyShown are the types of the values that are to be looked at, or are still running, and so have no .starbar form.
var onlyShown = []string{"picture", "explanation", "generator", "widget"}

// onlyShownResults are the built-ins whose results are such, though others of their type can be saved.
var onlyShownResults = []string{"janet_table", "janet_like_table"}

// otherExamples end with values that no built-in's example does.
var otherExamples = map[string]string{
	"plain":      `[None, True, "Gröbner\n", -7^9000, 1/3, -inf, range(3), {(1,): {2}}, gcd, janet_like]`,
	"rings":      "ring GF(7)[x < y] order weight([1, 2], lex)\nx.ring, QQ, matrix_order([[1, 1], [0, 1]])",
	"cone":       "ring QQ[x < y]\ninvolutive_cone(x*y, {y^2})",
	"fields":     "ring GF(9, w)[x]\nf = (x + w)^2\nring QQ(a, b)[x, y]\nf, groebner(ideal(a*x - 2y/(a + b), y^2 - b/3)), x.ring.field",
	"matrices":   "ring QQ[x]\nmatrix([[x, 1]]), matrix([[1/2], [0]])",
	"fan_parts":  "ring QQ[x, y]\nF = groebner_fan(ideal(x^2 - y, x*y - 1))\nF, F.bases",
	"pdes":       "ring QQ[x, y]\nu = unknown(\"u\")\njanet_like_basis(pde(x*u_x - u, u_yyy))",
	"module":     "ring QQ[x, y]\njanet_basis(module([(x^2, y), (y^2, 0)]))",
	"half_plane": "cone(inequalities=[(1, 2)])",
	"symmetries": `save("Q[a,b]{a+b}{(1,0)}{(-1,-1)}", "a.gfan"); load("a.gfan")`,
}

// eachResult runs every example, and calls use with the session, in which v is the result, unless that cannot be saved.
func eachResult(t *testing.T, use func(name, example string, session *lang.Session)) {
	t.Helper()
	run := func(name, example string) string {
		session := lang.NewSession()
		mustRun(t, session, "0")
		if _, err := runCell(t, session, example); err != nil {
			assert.NotContains(t, otherExamples, name, err) // TestReference reports the others
		} else if !slices.Contains(onlyShown, mustRun(t, session, "v = _; print(type(v))")) && !slices.Contains(onlyShownResults, name) {
			use(name, example, session)
		}
		return ""
	}
	for _, name := range slices.Sorted(maps.Keys(otherExamples)) {
		run(name, otherExamples[name])
	}
	builtin.Reference(run)
}

// TestEveryResultCanBeSaved notices a kind of value that has no codec, or one that loses something.
func TestEveryResultCanBeSaved(t *testing.T) {
	t.Chdir(t.TempDir())
	const describe = "print(type(v), str(v), latex(v)); v"
	eachResult(t, func(name, _ string, session *lang.Session) {
		if _, err := runCell(t, session, `save(v, "v.starbar"); assert load("v.starbar") == v`); assert.NoError(t, err, name) {
			assert.Equal(t, mustRun(t, session, describe), mustRun(t, lang.NewSession(), `v = load("v.starbar"); `+describe), name)
		}
	})
}

func TestDamagedAndNewerFilesChangeNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	session := lang.NewSession()
	mustRun(t, session, "ring QQ[x, y]\nv = [groebner(ideal(x^2 - y/2, y^2)), 10^30]\nsave(v, \"v.starbar\")")
	whole, err := os.ReadFile("v.starbar")
	require.NoError(t, err)
	require.True(t, json.Valid(whole))
	loading := func(content string) error {
		require.NoError(t, os.WriteFile("w.starbar", []byte(content), 0o600))
		_, err := runCell(t, session, `v = load("w.starbar")`)
		return err
	}
	for at := range len(whole) - 1 {
		flipped := slices.Clone(whole)
		flipped[at] ^= 0x41
		assert.Equal(t, "FileError", kindOf(loading(string(whole[:at]))), "cut at %d", at)
		assert.Equal(t, "FileError", kindOf(loading(string(flipped))), "changed at %d", at)
	}
	const ring = `["ring",["QQ"],["x"],false,["lex"]]`
	for content, want := range map[string]string{
		strings.Replace(string(whole), `"starbar": 1`, `"starbar": 12`, 1): "a newer Starbar wrote this file: it has format 12",
		strings.Replace(string(whole), "1000", "1001", 1):                  "does not match its checksum",
		sealed(`["quaternion",1]`):                                         `a newer Starbar wrote this file: this one lacks the kind of value "quaternion"`,
		sealed(`["list",[],7]`):                                            "a newer Starbar wrote this file: it says more of a list",
		sealed(`["tuple",[{"same":0}]]`):                                   "a reference should name a finished value",
		sealed(`["polynomial",` + ring + `,[[1,1],[1,2]]]`):                "the terms of a polynomial should descend",
		sealed(`["polynomial",7,[]]`):                                      "an integer is out of place",
		sealed(`["set",[["list",[]]]]`):                                    "a list cannot be a member of a set",
		sealed(strings.Repeat(`["list",[`, 5000)):                          "nested too deep",
	} {
		assert.ErrorContains(t, loading(content), want)
	}
	mustRun(t, session, `assert v == load("v.starbar")`)

	assert.NoError(t, loading("\ufeff"+strings.ReplaceAll(string(whole), "\n", "\r\n")), "an editor's or Git's changes")
}

// sealed returns the file of a value's text.
func sealed(text string) string {
	return fmt.Sprintf("{\"starbar\": 1, \"value\":\n%s\n, \"crc32\": \"%08x\"}\n", text, crc32.ChecksumIEEE([]byte(strings.TrimSpace(text))))
}

func TestFailedSaveLeavesTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	session := lang.NewSession()
	mustRun(t, session, "save(7, \"v.starbar\")\ndeep = []\nfor _ in range(2000): deep = [deep]")
	for _, unfit := range []string{"deep", "[list(range(10^5)), (k for k in [1])]"} {
		_, err := runCell(t, session, "save("+unfit+`, "v.starbar")`)
		assert.ErrorContains(t, err, "cannot be saved")
	}
	assert.Equal(t, "7", mustRun(t, session, `load("v.starbar")`))
	files, err := os.ReadDir(".")
	require.NoError(t, err)
	assert.Len(t, files, 1)
}

func TestLoadKeepsToTheBudget(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("v.starbar", []byte(sealed(`["list",[`+strings.Repeat("1,", 1<<22)+"1]]")), 0o600))
	runtime.GC()
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	_, err := runCell(t, lang.NewSession(), fmt.Sprintf("memory_budget(%d)\nload(\"v.starbar\")", memory.HeapAlloc+32<<20))
	assert.Equal(t, "MemoryError", kindOf(err))
}

// FuzzLoad holds that any text with a right checksum is an error of the file, or a value that can be shown and saved.
func FuzzLoad(f *testing.F) {
	for _, content := range storedSamples(f) {
		f.Add(strings.Split(content, "\n")[1])
	}
	f.Fuzz(func(t *testing.T, text string) {
		path := filepath.Join(t.TempDir(), "v.starbar")
		require.NoError(t, os.WriteFile(path, []byte(sealed(text)), 0o600))
		session := lang.NewSession()
		mustRun(t, session, "memory_budget(10^9)")
		runBriefly(t, session, fmt.Sprintf("v = load(%q); save(v, %[1]q); str(v); v", path))
	})
}

// TestWrongNumbersInASampleDoNoHarm is the mutation that a fuzzer is slow to find: one that keeps the syntax.
func TestWrongNumbersInASampleDoNoHarm(t *testing.T) {
	samples, random, session := storedSamples(t), rand.New(rand.NewPCG(1, 2)), lang.NewSession()
	t.Chdir(t.TempDir())
	for _, path := range slices.Sorted(maps.Keys(samples)) {
		text := strings.Split(samples[path], "\n")[1]
		numbers := regexp.MustCompile(`[\[,:](-?\d+)`).FindAllStringSubmatchIndex(text, -1)
		for range min(len(numbers), 6) {
			at, wrong := numbers[random.IntN(len(numbers))], []string{"-1", "0", "1", "3", "2147483647"}[random.IntN(5)]
			require.NoError(t, os.WriteFile("v.starbar", []byte(sealed(text[:at[2]]+wrong+text[at[3]:])), 0o600))
			runBriefly(t, session, `v = load("v.starbar")[1]; str(v); v`)
		}
	}
}

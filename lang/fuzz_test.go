package lang_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/lang"
	"github.com/starbar-kernel/starbar/lang/internal/builtin"
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
)

// addScriptLines seeds a fuzzer with each line of the language's own tests.
func addScriptLines(f *testing.F) {
	f.Helper()
	for _, name := range []string{"python.sb", "rings.sb", "ideals.sb", "errors.txt"} {
		text, err := os.ReadFile(filepath.Join("testdata", name))
		require.NoError(f, err)
		f.Add(string(text[:500]))
		for line := range strings.Lines(string(text)) {
			if line[0] != '\t' && len(line) > 1 {
				f.Add(line)
			}
		}
	}
}

// FuzzParse checks all that reads a cell without running it.
func FuzzParse(f *testing.F) {
	addScriptLines(f)
	session := lang.NewSession()
	mustRun(f, session, definitions)
	f.Fuzz(func(t *testing.T, code string) {
		if _, err := syntax.Parse(t.Context(), code); err != nil {
			var fault *syntax.Error
			require.ErrorAs(t, err, &fault)
			require.True(t, 0 <= fault.Start && fault.Start <= fault.End && fault.End <= len(code), "%+v", fault)
		}
		lang.Check(code)
		length := utf8.RuneCountInString(code)
		for _, cursor := range []int{length, length / 2} {
			_, start, end := session.Complete(code, cursor)
			require.True(t, 0 <= start && start <= end && end == cursor)
			session.Inspect(code, cursor)
		}
	})
}

// runBriefly fails the test if the code makes Starbar panic.
func runBriefly(t *testing.T, session *lang.Session, code string) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if _, err := session.Run(ctx, lang.Source{Text: code}, &screen{}); kindOf(err) == "InternalError" {
		t.Error(err)
	}
}

// withoutFiles returns a session in which load and save are out of reach.
func withoutFiles(t *testing.T) *lang.Session {
	t.Helper()
	session := lang.NewSession()
	mustRun(t, session, "ring QQ[x, y, z]\nload = save = load_session = save_session = None\nmemory_budget(10^9)\nmemory_budget = None")
	return session
}

func FuzzRun(f *testing.F) {
	addScriptLines(f)
	f.Fuzz(func(t *testing.T, code string) {
		if strings.Contains(code, "%run") || strings.Contains(code, "del") {
			t.Skip("it could reach files")
		}
		runBriefly(t, withoutFiles(t), code)
	})
}

// oddArguments are values that are right for some parameter and wrong for most.
var oddArguments = []string{
	"None", "0", "1", "2", "-1", "10^30", "1/2", "inf", `""`, "x", "x - x", "x + y", "[]", "[[]]", "[[0, 0, 0]]", "[1, 0, 1]", "[[1, 2, 3]]",
	"{1}", "{x, y^2}", "{x^(2^31 - 1), y}", "(t for t in [x])", "ideal(0)", "ideal(1)", "ideal(x^2 - y, y^2, z)", "groebner(ideal(x - y))",
	"janet_basis(ideal(x, y^2))", "barcode([])", "lex", "pommaret", "len", "other", "hamming_code(2)", "groebner_fan(ideal(x - y))",
}

// FuzzBuiltins calls a built-in, or explains it, with odd arguments. Its seeds give each built-in each as the first.
func FuzzBuiltins(f *testing.F) {
	for i, name := range (builtin.Library{}).Names() {
		f.Add(name, []byte{byte(i), byte(i / 3)}, i%4 == 0)
	}
	f.Fuzz(func(t *testing.T, name string, picks []byte, explain bool) {
		if (builtin.Library{}).Lookup(name) == nil || len(picks) > 3 {
			t.Skip("no such call")
		}
		session := withoutFiles(t)
		mustRun(t, session, "other = gens(GF(2)[t])[0]")
		for _, first := range oddArguments {
			arguments := first
			for _, pick := range picks {
				runBriefly(t, session, name+"("+arguments+")")
				arguments += ", " + oddArguments[int(pick)%len(oddArguments)]
			}
			runBriefly(t, session, name+"("+arguments+")")
			if explain {
				runBriefly(t, session, "explain("+name+", "+arguments+")")
			}
		}
	})
}

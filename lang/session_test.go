package lang_test

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang"
)

func kindOf(err error) string {
	if failure, ok := errors.AsType[*lang.Error](err); ok {
		return failure.Kind
	}
	return ""
}

func TestStrReadsBack(t *testing.T) {
	for _, ring := range []string{"QQ[x, y, z]", "GF(101)[x < y < z] order lex", "QQ[x, y, z] order weight([1, 2, 3], grlex)"} {
		session := lang.NewSession()
		mustRun(t, session, "ring "+ring+"\nI = ideal(x^2 - y, x*z - y^2 + y*z)")
		for _, code := range []string{
			"-7/3", "10^80", "(inf, -inf, None, True)", `"a \"b\"\n\té"`, "range(2, 9, 3)", "set()", "{}", "(1,)",
			"(x/2 - 3y)^5 - 1", "-x", "0x", "lc(-x)", "{1, x*y, z^2}", "{x: [y, {z}]}", "x.ring", "x.ring.field",
			"matrix_order([[1, 1], [0, -1]])", "janet_like", "barcode({1, x*y, z^2})", "barcode([])", "completion({x^2, y^2})",
			"I", "ideal()", "groebner(I)", "groebner(I, order=weight([9, 1, 5]))", "groebner(ideal(0))",
			"janet_basis(I)", "janet_like_basis(I, order=grlex)", "groebner",
		} {
			text := mustRun(t, session, "v = "+code+"\nprint(v)")
			if code[0] == '"' {
				text = mustRun(t, session, `print(f"{v!r}")`)
			}
			assert.Equal(t, "True", mustRun(t, session, "v == ("+text+")"), "%s prints as %s in %s", code, text, ring)
		}
	}
}

func TestBundles(t *testing.T) {
	session := lang.NewSession()
	mustRun(t, session, "ring QQ[x < y]")
	for code, want := range map[string][]string{
		"12":                            {display.MIMEText},
		`"<b>$x$</b>"`:                  {display.MIMEText},
		`[x, "<b>$x$</b>"]`:             {display.MIMEText},
		"{x, y^2}":                      {display.MIMEText, display.MIMELaTeX},
		"barcode({x})":                  {display.MIMEText, display.MIMESVG, display.MIMEPNG},
		"janet_table({x})":              {display.MIMEText, display.MIMEHTML},
		`[barcode({x}), "<b>text</b>"]`: {display.MIMEText, display.MIMEHTML},
	} {
		bundle, err := session.Evaluate(t.Context(), code)
		require.NoError(t, err)
		assert.Len(t, bundle.Data, len(want), code)
		for _, mime := range want {
			assert.Contains(t, bundle.Data, mime, code)
		}
		assert.NotContains(t, bundle.Data[display.MIMEHTML], "<b>text", "users' text stays text")
	}
}

func TestLargeValuesAreCutForDisplay(t *testing.T) {
	session := lang.NewSession()
	mustRun(t, session, "ring QQ[x, y]\nshared = [0]\nfor k in range(200): shared = [shared, shared]")
	for code, note := range map[string]string{
		"list(range(10^5))":                  "more)",
		"{k: x for k in range(10^4)}":        "more)",
		"sum(x^k for k in range(10^4))":      "more terms)",
		"7^100000":                           "digits)",
		"shared":                             "more)",
		"[barcode({x})] * 5000":              "of 5,000 items",
		"janet_table(random_terms(999, 99))": "Showing the first",
	} {
		text := mustRun(t, session, code)
		assert.Contains(t, text, note, code)
		assert.Less(t, len(text), 50_000, code)
	}
}

func TestDeepSourceIsRefused(t *testing.T) {
	const deep = 200_000
	for _, code := range []string{
		strings.Repeat("(", deep) + "1" + strings.Repeat(")", deep),
		strings.Repeat("-", deep) + "1",
		strings.Repeat("not ", deep) + "1",
		strings.Repeat("lambda: ", deep) + "1",
		strings.Repeat("1 if 0 else ", deep) + "1",
		"1" + strings.Repeat("^1", deep),
		"f" + strings.Repeat("()", deep),
		"[1 " + strings.Repeat("for k in L ", deep) + "]",
		`f"` + strings.Repeat("{1:", 2000) + strings.Repeat("}", 2000) + `"`,
		strings.Repeat("%%time\n", deep),
	} {
		_, err := runCell(t, lang.NewSession(), code)
		require.ErrorContains(t, err, "nested more than 500 deep", code[:20])
		assert.Less(t, len(err.Error()), 1000)
	}
}

func TestDeepEvaluationIsRefused(t *testing.T) {
	for _, code := range []string{
		"def f(n): return " + strings.Repeat("[", 400) + "f(n)" + strings.Repeat("]", 400) + "\nf(0)",
		"def f(n): return sorted([n], key=f)\nf(0)",
		"g = [1]\nfor k in range(200000): g = (v for v in g)\nlist(g)",
	} {
		_, err := runCell(t, lang.NewSession(), code)
		assert.Equal(t, "RecursionError", kindOf(err), "%.30s", code)
	}
}

func TestLongPolynomialNeedsNoDepth(t *testing.T) {
	session := lang.NewSession()
	assert.Equal(t, "20001*x", mustRun(t, session, "ring QQ[x]\nx"+strings.Repeat(" + 2x - x", 20_000)))
}

func TestEndlessOutputIsRefused(t *testing.T) {
	for _, code := range []string{`while True: print("\n" * 999)`, `while True: print("x" * 10^5)`, "while True: display(1)"} {
		_, err := runCell(t, lang.NewSession(), code)
		assert.Equal(t, "LimitError", kindOf(err), code)
	}
	var out screen
	require.NoError(t, lang.NewSession().RunScript(t.Context(), lang.Source{Text: `print("\n" * 2000000)`}, &out))
	assert.Equal(t, 2_000_001, out.Len(), "a script has no such limit")
}

func TestEndlessDifferentiationIsRefused(t *testing.T) {
	for _, code := range []string{"diff(u, x, 10^9)", `\partial_x^{1000000000} u`} {
		_, err := runCell(t, lang.NewSession(), "ring QQ[x]\nu = unknown('u')\n"+code)
		assert.Equal(t, "LimitError", kindOf(err), code)
	}
}

func TestMemoryBudgetKeepsTheVariables(t *testing.T) {
	t.Setenv("STARBAR_MEMORY", "100 MB")
	session := lang.NewSession()
	assert.Equal(t, "100000000", mustRun(t, session, "kept = 7\nmemory_budget()"))
	for _, code := range []string{"[0] * 10^7", "[[k] * 1000 for k in range(10^6)]", "permutation_group([list(range(1, 10^5)) + [0]])"} {
		_, err := runCell(t, session, code)
		assert.Equal(t, "MemoryError", kindOf(err), code)
	}
	assert.Equal(t, "(7, 10000000)", mustRun(t, session, "memory_budget(10^9)\nkept, len([0] * 10^7)"))
}

func TestBadBudgetVariableIsReported(t *testing.T) {
	t.Setenv("STARBAR_MEMORY", "plenty")
	session := lang.NewSession()
	assert.Contains(t, mustRun(t, session, "1"), "warning: STARBAR_MEMORY is ignored")
	assert.Equal(t, "1", mustRun(t, session, "1"))
}

type panickingOutput struct{ screen }

func (*panickingOutput) Print(string) { panic("a fault") }

func TestPanicBecomesAnError(t *testing.T) {
	session := lang.NewSession()
	_, err := session.Run(t.Context(), lang.Source{Text: "kept = 1\n2 + print(3)"}, &panickingOutput{})
	require.ErrorContains(t, err, "InternalError: a fault\n  2 | 2 + print(3)\n    |     ^^^^^^^^")
	assert.Equal(t, "1", mustRun(t, session, "kept"))
}

func TestMagics(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{"my defs.sb": "\ufeffring QQ[x]\r\ndef f(n):\r\n\treturn x/n\r\n5", "self.sb": "%run self.sb"} {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	}
	session := lang.NewSession()
	assert.Empty(t, mustRun(t, session, `%run "my defs.sb"`))
	assert.Regexp(t, `^Wall time: [\d.]+ .?s\n1/2\*x$`, mustRun(t, session, "%time f(2)"))
	assert.Regexp(t, `^Wall time: .*\n2$`, mustRun(t, session, "%%time\nn = 1\nn + 1"))
	_, err := runCell(t, session, "f(0)")
	require.ErrorContains(t, err, "at line 3 of my defs.sb, in f")
	_, err = runCell(t, session, "%run self.sb")
	assert.Equal(t, "RecursionError", kindOf(err))

	var out screen
	require.NoError(t, session.RunScript(t.Context(), lang.Source{Text: "%time 1"}, &out))
	assert.Regexp(t, `^warning: Wall time: [^\n]*\n$`, out.String(), "only print and display reach a script's standard output")
}

package lang_test

import (
	"os"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang"
)

const definitions = `ring QQ[x1 < x2]
my_code = barcode({x1, x2})
codes = [my_code]
an_ideal = ideal(x1)
def my_function(first, second=2):
    "Says hello."
    print("hello")
`

// atCursor takes the ¦ out of code and returns its place in code points.
func atCursor(marked string) (code string, cursor int) {
	before, after, _ := strings.Cut(marked, "¦")
	return before + after, utf8.RuneCountInString(before)
}

func TestComplete(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.MkdirAll("data", 0o700))
	require.NoError(t, os.WriteFile("data/defs.sb", nil, 0o600))
	session := lang.NewSession()
	mustRun(t, session, definitions)
	for marked, want := range map[string][]string{
		"janet_like_t¦":                   {"janet_like_table"},
		"len(my_¦)":                       {"len(my_code)", "len(my_function)"},
		"𝑥₁² + 3my_c¦":                    {"𝑥₁² + 3my_code"},
		"x_1¦":                            {"x1"},
		"whil¦":                           {"while"},
		"fresh = 1\nfres¦":                {"fresh = 1\nfresh"},
		"my_code.st¦":                     {"my_code.stars"},
		"codes[0].e¦":                     {"codes[0].e_lists"},
		"my_code.ring.fi¦":                {"my_code.ring.field"},
		"my_function(1).e_l¦":             {"my_function(1).e_lists"},
		"is_complete({x1, x2}, ordering¦": {"is_complete({x1, x2}, ordering="},
		"my_function(f(1),\n  sec¦":       {"my_function(f(1),\n  second="},
		"my_function(1 + sec¦":            nil,
		`f"{my_c¦`:                        {`f"{my_code`},
		"# my_c¦":                         nil,
		`load("da¦")`:                     {`load("data/")`},
		"%run data/d¦":                    {"%run data/defs.sb"},
		"%ti¦":                            {"%time"},
		"an_ideal.groebner_b¦":            {"an_ideal.groebner_basis"},
		"an_ideal.sat¦":                   {"an_ideal.saturate"},
		"an_ideal.groebner(cert¦":         {"an_ideal.groebner(certify="},
		"x1.l¦":                           {"x1.latex", "x1.lc", "x1.lm", "x1.lt"},
		"codes[7].e¦":                     nil,
	} {
		code, cursor := atCursor(marked)
		matches, start, end := session.Complete(code, cursor)
		var got []string
		for _, match := range matches {
			got = append(got, string([]rune(code)[:start])+match.Text+string([]rune(code)[end:]))
		}
		assert.Equal(t, want, got, marked)
	}
}

func TestInspect(t *testing.T) {
	session := lang.NewSession()
	mustRun(t, session, definitions)
	for marked, want := range map[string]string{
		"nm¦p(x1, U)":               "nmp(t, U)\n",
		"é = nmp(¦":                 "nmp(t, U)\n",
		"nmp(x1, {nothing¦":         "nmp(t, U)\n",
		"nmp(lcm(x1, x2), ¦":        "nmp(t, U)\n",
		"groebner(I, ord¦er=lex)":   "groebner(I, order=None",
		"groebner(I, order=le¦x)":   "lex\n\nThe lexicographic order",
		"my_function¦":              "my_function(first, second=2)\n\nSays hello.",
		"my_code¦":                  "my_code is a Bar Code in QQ[x1 < x2]",
		"my_code.sta¦rs":            "Bar Code.stars\n\nWhether a star",
		"an_ideal.dimension(¦":      "dim(",
		"codes.append(¦":            "list.append(item)",
		"ri¦ng QQ[x]":               "ring FIELD[VARIABLES]",
		"nothing¦":                  "",
		"nmp(x1, U)\nnothing + 1 ¦": "",
	} {
		bundle, found := session.Inspect(atCursor(marked))
		assert.Equal(t, want != "", found, marked)
		assert.True(t, strings.HasPrefix(bundle.Data[display.MIMEText], want), "%s gives %q", marked, bundle.Data[display.MIMEText])
	}
}

func TestCheck(t *testing.T) {
	for _, c := range []struct {
		code   string
		state  lang.Completeness
		indent string
	}{
		{"", lang.Complete, ""},
		{"x + 1", lang.Complete, ""},
		{"if a: b", lang.Complete, ""},
		{"def f():\n    return 1\n", lang.Complete, ""},
		{"def f():\n    return 1\n    ", lang.Complete, ""},
		{"def f():\n    return 1\nf()", lang.Complete, ""},
		{"def f():", lang.Incomplete, "    "},
		{"def f():\n    if a:  # why", lang.Incomplete, "        "},
		{"def f():\n    return 1", lang.Incomplete, "    "},
		{"U = {x,\n     y,", lang.Incomplete, "     "},
		{`s = """text`, lang.Incomplete, ""},
		{`1 + \`, lang.Incomplete, ""},
		{"1 +", lang.Invalid, ""},
		{"(1]", lang.Invalid, ""},
		{"if a:\nb", lang.Invalid, ""},
	} {
		state, indent := lang.Check(c.code)
		assert.Equal(t, c.state, state, c.code)
		assert.Equal(t, c.indent, indent, c.code)
	}
}

package formats_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/textfile"
	"github.com/starbar-kernel/starbar/lang/internal/formats"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// sample is a file, and what it holds or a part of its error.
type sample struct{ name, text, want string }

const (
	twoByThree = "[[1 -2 3] [4 5 6]]"
	parabola   = "QQ[x, y]: x^2 - y, x*y - 1/2"
	ternary    = "[[1 0 1 1] [0 1 1 2]] mod 3"
)

var clean = []sample{
	{"a.gfan", "Q[x,y]\n{x^2-y,\nx*y-1/2}\n", parabola},
	{"a.ms", "x,y\n0\nx^2-y,\nx*y-1/2\n", parabola},
	{"a.mat", "2 3\n1 -2 3\n4 5 6\n", twoByThree},
	{"a.cidgel", "M: { 2 4 3 :\n1 0 1 1\n0 1 1 2\n}\n", ternary},
	{"a.csv", "1,-2,3\n4,5,6\n", twoByThree},
	{"a.tsv", "1\t-2\t3\n4\t5\t6\n", twoByThree},
	{"a.dat", "1 -2 3\n4 5 6\n", twoByThree},
}

func replacing(old, by string) func(string) string {
	return func(text string) string { return strings.ReplaceAll(text, old, by) }
}

func under(heading string) func(string) string {
	return func(text string) string { return heading + "\n" + text }
}

var habits = map[string]func(string) string{
	"as it is":           replacing("\n", "\n"),
	"byte-order mark":    under("\ufeff"),
	"CRLF":               replacing("\n", "\r\n"),
	"no final newline":   strings.TrimSpace,
	"empty lines":        replacing("\n", "\n\n \t\n"),
	"trailing spaces":    replacing("\n", " \t \n"),
	"indented":           func(text string) string { return "  " + replacing("\n", "\n  ")(text) },
	"tabs":               replacing(" ", "\t"),
	"non-breaking space": replacing(" ", "\u00a0"),
	"spaced commas":      replacing(",", " , "),
	"semicolons":         replacing(",", ";"),
	"minus signs":        replacing("-", "−"),
	"title":              under("My example"),
	"numbered title":     under("Table 1"),
	"legacy title":       under("Gr\xf6bner, \"page 12"),
	"underlined title":   under("Example 3: a 2x3 matrix\n=========="),
	"bracketed title":    under("(from page 3)"),
	"Markdown fence":     func(text string) string { return "```text\n" + text + "```\n" },
	"full-width digits":  replacing("1", "１"),
	"comment lines":      replacing("\n", "\n# 1, 2\n% 3 {\n// 4\n"),
	"comments after":     replacing("\n", " # 7, x\n"),
	"% comments after":   replacing("\n", " % a note\n"),
}

func TestHabitsAndNamesChangeNothing(t *testing.T) {
	for _, s := range clean {
		for habit, change := range habits {
			for _, name := range []string{s.name, "input", "a.txt", "A.CSV", "a.mat"} {
				assert.Equal(t, s.want, outcome(t, name, change(s.text)), "%s as %s, %s", s.name, name, habit)
			}
		}
		for _, misnamed := range clean {
			assert.Equal(t, s.want, outcome(t, misnamed.name, s.text), "%s as %s", s.name, misnamed.name)
		}
	}
}

const msolveHead = `#Reduced Groebner basis data
#---
#field characteristic: 7
#variable order:       x, y
#monomial order:       graded reverse lexicographical
#length of basis:      2 elements sorted by increasing leading monomials
#---
`

var readable = []sample{
	{"a", "x,y\n0\nx/2, x*x, 2*x+3*y-x, x-(3+1), 0, x-x,\n", "QQ[x, y]: 1/2*x, x^2, x + 3*y, x - 4, 0, 0"},
	{"a", "Q[x,y]{x/2, x*x, 2*x+3*y-x, x-(3+1), 0, x-x,}", "QQ[x, y]: 1/2*x, x^2, x + 3*y, x - 4, 0, 0"},
	{"a", "x,\n7,\n100000000000000000000000*x+7, x/2", "GF(7)[x]: -2*x, -3*x"},
	{"a", "x_1, x_2\n0\nx_1^2\n+x_2*\n3", "QQ[x1, x2]: x1^2 + 3*x2"},
	{"a", "x,y\n0\n1", "QQ[x, y]: 1"},
	{"a.ms", "x\n0\n1", "QQ[x]: 1"},
	{"a", "Z/5Z[x,y]{7x-1/2y}", "GF(5)[x, y]: 2*x + 2*y"},
	{"a", "Q[x,y]{x2y3-2xxy, 1/2x10}", "QQ[x, y]: x^2*y^3 - 2*x^2*y, 1/2*x^10"},
	{"a", "Q[i,n,o,r,f]{in-or+if}", "QQ[i, n, o, r, f]: i*n - o*r + i*f"},
	{"a", "Q[x1,x10]{x10-x1^2x10}", "QQ[x1, x10]: -x1^2*x10 + x10"},
	{"a", "Q[x,\ny][x,y}\n{(1,0)}\n(1,1)\nx y", "QQ[x, y]: x, y"},
	{"a", "{ab-d,\nb2}", "QQ[a, b, c, d]: a*b - d, b^2"},
	{"a", strings.Repeat(" ", 2000) + "Q[x]{x}", "QQ[x]: x"},
	{"a", "(aa-b,\nb}\n((1,0))", "QQ[a, b]: a^2 - b, b"},
	{"a", "Q[x]{}", "QQ[x]: "},
	{"a", "M:{2 4 3:1 0 1 1 0 1 1 2}", ternary},
	{"a", "M: { 2 4 3 :\n4, 0, -2, 1,\n0, 1, 1, 300000000000000000002\n}", ternary},
	{"a.mat", "2 3 1 -2 3 4 5 6", twoByThree},
	{"a", "2 3\n1 -2\n3\n4 5 6", twoByThree},
	{"a.gro", "0 2\n", "[]"},
	{"a.gra.deg.3-4", "0 4\n", "[]"},
	{"a.pos", "0 4\n", "[[0 4]]"},
	{"a.gra.maple", "[[1,-2,3],[4,5,6]]", twoByThree},
	{"a", "{{1, -2, 3},\n {4, 5, 6}}", twoByThree},
	{"a", "Q[x,y]\n{{\ny^3-1,\nx-y2}\n,\n{\n-2x3+2,\ny}\n}", "QQ[x, y]: y^3 - 1, -y^2 + x marked [[0 3] [1 0]]; QQ[x, y]: -2*x^3 + 2, y marked [[3 0] [0 1]]"},
	{"a", "{{(a+b)^2}}", "QQ[a, b]: a^2 + 2*a*b + b^2 marked []"},
	{"a", msolveHead + "[1*x^1+6*y^1,\n1*y^2+2]:", "GF(7)[x, y]: x - y, y^2 + 2"},
	{"a.csv", "A title\n#Reduced Groebner basis for input in characteristic 0\n#for variable order z2, z1\n[2*z2-z1]:", "QQ[z2, z1]: 2*z2 - z1"},
	{"a.mat", "2 2\n1 0\n0 1", "[[1 0] [0 1]]"},
	{"a.dat", "2 2\n1 0\n0 1", "[[2 2] [1 0] [0 1]]"},
	{"a", "2,2\n1,0\n0,1", "[[2 2] [1 0] [0 1]]"},
	{"a", "1 2\n3 4\n5 6", "[[1 2] [3 4] [5 6]]"},
	{"a", "n\n2\n3\n5", "[[2] [3] [5]]"},
	{"a.csv", "sep=;\nx1;x2;x3\n1;-2;3;\n;;\n4;5;6;;", twoByThree},
	{"a.csv", "Title,,,\n,,,\n,1,-2,3\n,4,5,6", twoByThree},
	{"a.csv", "\"1\",\"-2\",\"3\"\n'4', '5', '6'", twoByThree},
	{"a.csv", ",0,1,2\n0,1,-2,3\n1,4,5,6", twoByThree},
	{"a.csv", "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,-2,3\n\"2\",4,5,6", twoByThree},
	{"a.txt", "\"V1\" \"V2\" \"V3\"\n\"1\" 1 -2 3\n\"2\" 4 5 6", twoByThree},
	{"a.csv", "name,a,b,c\nfirst,1,-2,3\nsecond,4,5,6", twoByThree},
	{"a.csv", "Q[1],Q[2],Q[3]\n1,-2,3\n4,5,6", twoByThree},
	{"a", "| a | b | c |\n|---|---|---|\n| 1 | -2 | 3 |\n| 4 | 5 | 6 |", twoByThree},
	{"a", "1 -2 3;\n4 5 6;", twoByThree},
	{"a", "1\t\t-2 3\n\t4\t5\t\t6", twoByThree},
	{"a", "1.000000000000000000e+00 -2.0 +3\n4. 05 0.6E1", twoByThree},
	{"a", "0.25,-1/3,010/08\n1.234,1e-2,98765432109876543210", "[[1/4 -1/3 5/4] [617/500 1/100 98765432109876543210]]"},
	{"a", "0,25;1\n-1,5;2", "[[1/4 1] [-3/2 2]]"},
	{"a", "0,25\t1\n-1,5\t2", "[[1/4 1] [-3/2 2]]"},
}

func TestReads(t *testing.T) {
	for _, s := range readable {
		assert.Equal(t, s.want, outcome(t, s.name, s.text), s.text)
	}
}

var broken = []sample{
	{"a", "# nothing\n\n", "a: the file holds no data"},
	{"a", "Dear reader,\nhello", "a, line 1: this is not gfan, msolve, 4ti2 or CIDGEL input"},
	{"a.m2", "R = QQ[x]", "can be saved but not loaded"},
	{"a.sb", "f = 1", "%run a.sb"},
	{"a.ms", "x,y\nx-y", "a.ms, line 1: msolve input begins with"},
	{"a.ms", "x,y\nzero\nx-y,\n1", "a.ms, line 1: msolve input begins with"},
	{"a.csv", "1,3\n4,5,6", "line 2: this row has 3 entries, but line 1 has 2"},
	{"a", strings.Repeat("x", 101) + "\n0\n" + strings.Repeat("x", 101), "line 1: the name"},
	{"a.ms", "x,y\n0\n", "line 2: no polynomial follows"},
	{"a", "x,y\n6\nx", "line 2: "},
	{"a", "x,y\n99999999999999999999\nx", "line 2: the characteristic"},
	{"a", "x,x\n0\nx", "line 1: the variable x is named twice"},
	{"a", "x,lambda\n0\nx", `line 1: "lambda" cannot name a variable`},
	{"a", "x,y\n0\nx,\n\n# note\ny+\n\nz", "line 8: z "},
	{"a", "x,y\n0\nx+y\nx-y", "line 4: a comma or an operator is missing"},
	{"a", "x,y\n0\nx,\ny+", "line 4: "},
	{"a", "x,y\n0\nx,\ny)", "line 4: this ) closes no bracket"},
	{"a", "x,y\n0\nx,\n(y,\nx", "line 4: this ( is never closed"},
	{"a", "x,y\n7\nx,\ny/7", "line 4: "},
	{"a", "x,y\n0\nx/y", "line 3: "},
	{"a", "x,y\n0\n1//2*x", "line 3: "},
	{"a", "x,y\n0\nx2", "line 3: x2 "},
	{"a", "x,y\n0\nprint(x)", "line 3: "},
	{"a", "x,y\n0\nx^3000000000", "line 3: "},
	{"a.gfan", "R[x]{x}", "line 1: gfan input begins with a ring"},
	{"a", "Z/4Z[x]{x}", "line 1: "},
	{"a", "Q[x,y\n{x}", "line 1: the ] after the variables is missing"},
	{"a", "Q[x[1],x[2]]{x[1]}", "cannot name a variable"},
	{"a", "Q[x]\nx", "line 2: a list of polynomials"},
	{"a", "Q[x]\n{x,\nx^2", "line 2: this { is never closed"},
	{"a", "Q[x]\n{x,\n(x^2}", "line 3: a ( is never closed"},
	{"a", "Q[x]\n{x}\n{x^2}", "line 3: more polynomials follow"},
	{"a", "Q[x]\n{{x}\n{x}}", "line 3: a comma is missing between two lists"},
	{"a", "Q[x]\n{{x},\nx}", "line 3: a list of polynomials"},
	{"a", "Q[x]\n{{x},\n{x", "line 2: this { is never closed"},
	{"a", "Q[x,y]{x2y3+xxy+*y2}", `near "x2y3+xxy+*y2"`},
	{"a", "Q[x,y]{x2y3x2y3x2y3x2y3x2y3x2y3x2y3+z}", `z is not a variable of QQ[x, y], near "2y3x2y3x2y3x2y3x2y3+z"`},
	{"a", "_application fan\n_version 2.2\nAMBIENT_DIM\n3", "line 1: this is a polyhedral fan"},
	{"a", "[1*x^1+6*y^1,\n1*y^2+2]:", "line 1: msolve's output can be loaded only if it is a basis"},
	{"a", "[0, [1,\n[[[-1 / 2^1, 1]]]\n]]:", "line 1: msolve's output"},
	{"a", "[-1]:", "line 1: msolve's output"},
	{"a", "#variable order: x, y\n[x]", "line 2: msolve's output"},
	{"a", msolveHead + "[1*x^1+6*y^1,\n1*y^2", "line 8: this [ is never closed"},
	{"a", msolveHead + "[1*x^1+6*y^1]:", "line 6: this announces 2 elements, but the list has 1"},
	{"a", msolveHead + "[x,y]:\n" + msolveHead + "[x,y]:", "more polynomials follow"},
	{"a", "[[1,2],\n[3]]", "line 2: this row has 1 entry"},
	{"a", "[[1,2]]\n[[3,4]]", "line 2: something follows"},
	{"a", "Q[x1,x2]{x12}", "line 1: x12 "},
	{"a", "Q[x,y]{x1-y}", "line 1: x1 "},
	{"a", "Q[x,y]{x2^3}", "line 1: x2 "},
	{"a", "M: { 2 4 :\n1 0 1 1\n}", "line 1: CIDGEL input begins with"},
	{"a", "M: { 1 2 4 :\n1 0\n}", "line 1: "},
	{"a", "M: { 1 2 2 :\n1 0\n", "line 2: the closing } is missing"},
	{"a", "M: { 1 2 2 :\n1 0\n}\n1 1", "line 4: something follows"},
	{"a", "M: { 2 3 2 :\n1 0\n% note\n0 1 1\n}", "line 2: this row has 2 entries, but line 1 announces 3 columns"},
	{"a", "M: { 1 2 2 :\n1 0.5\n}", `line 2: "0.5" is not an integer`},
	{"a", "2 2\n1 0\n0 1", `line 1: this may be a row, or the size of a 4ti2 matrix; load with format="columns"`},
	{"a.mat", "3 2\n1 2 3\n4 5 6", "line 2: this row has 3 entries, but line 1 announces 2 columns"},
	{"a", "2 3\n1 2 3\n4 5", "line 3: the matrix ends after 5 entries"},
	{"a.mat", "1 2\n1 2\n3 4", "line 3: there are more entries"},
	{"a.mat", "2000000000 2000000000\n1", "line 2: the matrix ends after 1 entry"},
	{"a.mat", "2000000000 0", "line 1: a matrix needs at least one column"},
	{"a.csv", "1,2,3\n\n4,5", "a.csv, line 3: this row has 2 entries, but line 1 has 3"},
	{"a.csv", "1,,3\n4,5,6", "line 1: an entry is empty"},
	{"a.csv", ",2,3\n4,5,6", "line 1: an entry is empty"},
	{"a", "1\t\t3\n\t5\t6", "line 1: an entry is empty"},
	{"a.csv", "1,2,O\n4,5,6", `line 1: "O" is not a number`},
	{"a.csv", "one,2,3\n4,5,6", `line 1: "one" is not a number`},
	{"a.csv", "x,1\ny,2", `line 1: "x" is not a number`},
	{"a.csv", "#N/A,2,3\n4,5,6", `line 1: "#N/A" is not a number`},
	{"a.csv", "1,2,#DIV/0!\n4,5,#REF!", "line 1: "},
	{"a.csv", "NA,NaN\n4,5", `line 1: "NA" is not a number`},
	{"a.csv", "1,50 %\n4,5%", `line 1: "50 %" is not a number`},
	{"a.csv", "1,2\n3,4\nTotal,6", `line 3: "Total" is not a number`},
	{"a", "1 2 3 first row\n4 5 6", `line 1: "first" is not a number`},
	{"a.csv", "\"1,234\",5", "a decimal or a number of thousands"},
	{"a.tsv", "12.345\t0,5", "a decimal or a number of thousands"},
	{"a.csv", "a,b,c\n1,2,\n4,5,", "line 2: the last entry is empty, though line 1 names its column"},
	{"a.csv", "1.234;5", "a decimal or a number of thousands"},
	{"a", "1 000 2\n3 000 4", `"000" may be several entries`},
	{"a", "1000110\n0100101", `line 2: "0100101" may be several entries`},
	{"a", "1 1/0", "divides by zero"},
	{"a", "1 1e999999999", "is not a number"},
	{"a", "1 " + strings.Repeat("9", 50_001), "longer than the limit"},
}

func TestRefusesWithLineAndCause(t *testing.T) {
	for _, s := range broken {
		content, err := read(t, s.name, s.text, formats.Options{})
		if assert.ErrorAs(t, err, new(*textfile.Error), "%q gave %s", s.text, describe(content)) {
			assert.Contains(t, err.Error(), s.want, s.text)
		}
	}
}

func TestFormatOverrulesContentAndExtension(t *testing.T) {
	for format, want := range map[formats.Format]string{
		formats.FourTiTwo: "[[1 0] [0 1]]",
		formats.Columns:   "[[2 2] [1 0] [0 1]]",
	} {
		content, err := read(t, "a.ms", "2 2\n1 0\n0 1", formats.Options{Format: format})
		require.NoError(t, err)
		assert.Equal(t, want, describe(content))
	}
	_, err := read(t, "a.gfan", "Q[x]{x}", formats.Options{Format: formats.CIDGEL})
	assert.ErrorContains(t, err, "CIDGEL input begins with")
}

func TestLongFilesNoticeCancellationAndTheBudget(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	tight, stop := task.WithBudget(t.Context(), 1<<20)
	defer stop()
	for _, text := range []string{strings.Repeat("1,2\n", 1<<16), "x\n0\n" + strings.Repeat("x,", 1<<17)} {
		file, options := textfile.File{Name: "a", Text: text}, formats.Options{}
		_, err := formats.Read(cancelled, file, options)
		assert.ErrorIs(t, err, context.Canceled)
		_, err = formats.Read(tight, file, options)
		assert.ErrorIs(t, err, task.ErrMemory)
	}
}

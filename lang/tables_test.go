package lang_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/lang"
)

func TestSaveWritesEveryRowOfATable(t *testing.T) {
	t.Chdir(t.TempDir())
	mustRun(t, lang.NewSession(), `ring QQ[x, y]
T = table([(1/2, 'say "a", b', None), (2, {x, y}, x^2)] + [(k, "", "") for k in range(200)], header=["n", "text", "f"])
for extension in ["csv", "tsv", "txt", "tex", "html"]:
    save(T, "t." + extension)`)
	for name, parts := range map[string][]string{
		"t.csv":  {"n,text,f\n1/2,\"say \"\"a\"\", b\",\n2,\"{y, x}\",x^2\n", "\n199,,\n"},
		"t.tsv":  {"n\ttext\tf\n", "\n199\t\t\n"},
		"t.txt":  {"  2  {y, x}      x²\n", "\n199\n"},
		"t.tex":  {`\begin{tabular}{rll}`, "$199$"},
		"t.html": {"<table", "199"},
	} {
		text, err := os.ReadFile(name)
		require.NoError(t, err)
		for _, part := range parts {
			assert.Contains(t, string(text), part, name)
		}
	}
}

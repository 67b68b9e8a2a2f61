package foreign_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/peertest"
	"github.com/starbar-kernel/starbar/lang"
	"github.com/starbar-kernel/starbar/lang/internal/builtin"
	"github.com/starbar-kernel/starbar/lang/internal/foreign"
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
)

// A function that has been built must leave the tables, or users would be sent away for it.
func TestNoAdviceIsAboutABuiltin(t *testing.T) {
	for _, table := range []map[string]string{foreign.Spelling(), foreign.Workaround(), foreign.Elsewhere()} {
		for name := range table {
			assert.Nil(t, builtin.Library{}.Lookup(name), "%s is built in now", name)
		}
	}
}

func TestSpellingsAreBuiltins(t *testing.T) {
	for name, here := range foreign.Spelling() {
		for _, word := range regexp.MustCompile(`[A-Za-z_]{2,}`).FindAllString(here, -1) {
			if !slices.Contains(syntax.Keywords(), word) {
				assert.NotNil(t, builtin.Library{}.Lookup(word), "%s, for %s", word, name)
			}
		}
	}
}

type quiet struct{ lang.Output }

func (quiet) Progress(string) {}

// Each ring line's advice is run, and must rank the terms as Singular does.
func TestRingLinesMeanWhatSingularsDo(t *testing.T) {
	const f = "(x + y + z + w + 1)^3"
	var script strings.Builder
	var ours []string
	for _, order := range []string{
		"dp", "lp", "Dp", "wp(3,1,2,1)", "Wp(1,2,2,1)", "(dp(2),dp(2))", "(lp(1),Dp(3))", "(a(0,2,1),dp)", "(a(1,1),lp)", "(c,wp(2,1),lp)",
		"M(1,1,1,1,0,0,1,0,1,0,0,0,0,1,0,0)",
	} {
		line := "ring r = 101, (x,y,z,w), " + order + ";"
		script.WriteString(line + " short = 0; print(" + f + "); kill r;\n")
		advice, ok := strings.CutPrefix(foreign.Line(line, "", nil), "in Starbar, write: ")
		require.True(t, ok, line)
		result, err := lang.NewSession().Run(t.Context(), lang.Source{Text: advice + "\n" + f}, quiet{})
		require.NoError(t, err)
		ours = append(ours, strings.ReplaceAll(result.Data["text/plain"], " ", ""))
	}
	assert.Equal(t, strings.Fields(peertest.Singular(t, script.String())), ours)
}

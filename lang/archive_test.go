package lang_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/starbar-kernel/starbar/lang"
	"github.com/starbar-kernel/starbar/lang/internal/builtin"
)

// onlyShown are the types of the values that are to be looked at, or are still running, and so have no .starbar form.
var onlyShown = []string{"picture", "explanation", "generator", "widget"}

// onlyShownResults are the built-ins whose results are such, though others of their type can be saved.
var onlyShownResults = []string{"janet_table", "janet_like_table"}

// TestEveryResultCanBeSaved notices a kind of value that has no codec, or one that loses something.
func TestEveryResultCanBeSaved(t *testing.T) {
	t.Chdir(t.TempDir())
	const describe = "print(type(v), str(v), latex(v)); v"
	builtin.Reference(func(name, example string) string {
		session := lang.NewSession()
		mustRun(t, session, "None; 0")
		if _, err := runCell(t, session, example); err != nil {
			return "" // TestReference reports it
		}
		if slices.Contains(onlyShown, mustRun(t, session, "v = _; print(type(v))")) || slices.Contains(onlyShownResults, name) {
			return ""
		}
		if _, err := runCell(t, session, `save(v, "v.starbar"); assert load("v.starbar") == v`); assert.NoError(t, err, name) {
			assert.Equal(t, mustRun(t, session, describe), mustRun(t, lang.NewSession(), `v = load("v.starbar"); `+describe), name)
		}
		return ""
	})
}

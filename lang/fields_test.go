package lang_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/starbar-kernel/starbar/lang"
	"github.com/starbar-kernel/starbar/lang/internal/builtin"
)

// TestEveryBuiltinOverEachField runs each built-in's example over other fields: as it is, and then with the
// parameter or generator as a factor of each summand that follows a minus sign. It must answer, or say why it cannot.
func TestEveryBuiltinOverEachField(t *testing.T) {
	t.Chdir(t.TempDir())
	ring := regexp.MustCompile(`(?m)^ring (QQ|GF\(\d+\))\[`)
	summand := regexp.MustCompile(` - (\d*[a-z])`)
	for _, field := range []string{"QQ(k0)", "GF(7)(k0)", "GF(9, k0)"} {
		answered := 0
		builtin.Reference(func(name, example string) string {
			plain := ring.ReplaceAllString(example, "ring "+field+"[")
			if plain == example {
				return ""
			}
			head, body, _ := strings.Cut(plain, "\n")
			for _, code := range slices.Compact([]string{plain, head + "\n" + summand.ReplaceAllString(body, " - k0*$1")}) {
				_, err := runCell(t, lang.NewSession(), code)
				if err == nil {
					answered++
				} else {
					assert.NotEqual(t, "InternalError", kindOf(err), "%s:\n%s\n%v", name, code, err)
				}
			}
			return ""
		})
		assert.Greater(t, answered, 100, field)
	}
}

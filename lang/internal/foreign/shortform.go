package foreign

import (
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/internal/lazy"
)

var (
	shortTerm   = lazy.Regexp(`^(?:[a-z]\d*)+$`)
	shortFactor = lazy.Regexp(`([a-z])(\d*)`)
)

// IsShortForm reports whether a name is a term in Singular's short form, as x2y is x^2*y. If no
// variables are known, it must mix letters with and without digits, as x1x2 and x4 do not.
func IsShortForm(name string, variables []string) bool {
	if !shortTerm().MatchString(name) {
		return false
	}
	powers, factors := 0, shortFactor().FindAllStringSubmatch(name, -1)
	for i, factor := range factors {
		if variables != nil && !slices.Contains(variables, factor[1]) || variables == nil && i > 0 && factor[1] <= factors[i-1][1] ||
			factor[2] == "1" || strings.HasPrefix(factor[2], "0") {
			return false
		}
		if factor[2] != "" {
			powers++
		}
	}
	return powers > 0 && (variables != nil || powers < len(factors))
}

// LongForm writes out the unbound terms in short form of a line, and lists the letters of its terms.
func LongForm(line string, variables []string, isBound func(name string) bool) (long string, letters []string) {
	long = word().ReplaceAllStringFunc(line, func(name string) string {
		if isBound(name) || !shortTerm().MatchString(name) || !strings.ContainsAny(name, "0123456789") && (variables != nil || len(name) > 3) {
			return name
		}
		var factors []string
		for _, factor := range shortFactor().FindAllStringSubmatch(name, -1) {
			if variables != nil && !slices.Contains(variables, factor[1]) {
				return name
			}
			factors = append(factors, strings.TrimSuffix(factor[1]+"^"+factor[2], "^"))
			if !strings.HasPrefix(line, name+" =") {
				letters = append(letters, factor[1])
			}
		}
		return strings.Join(factors, "*")
	})
	slices.Sort(letters)
	return long, slices.Compact(letters)
}

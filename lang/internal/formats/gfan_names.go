package formats

import (
	"fmt"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
)

// gfanNames renames variables so that none begins another. gfan takes the shortest
// name that fits and digits after it for an exponent: beside x1, it reads x10 as 1.
func gfanNames(names []string) []string {
	if prefixFree(names) {
		return names
	}
	renamed := zeroPadded(names)
	if prefixFree(renamed) {
		return renamed
	}
	longest := len(slices.MaxFunc(names, func(a, b string) int { return len(a) - len(b) }))
	for i, name := range names {
		renamed[i] = name + strings.Repeat("_", longest-len(name))
	}
	if prefixFree(renamed) {
		return renamed
	}
	for i := range names { // x beside x_
		renamed[i] = fmt.Sprint("x", i+1)
	}
	return zeroPadded(renamed)
}

// prefixFree reports whether no name begins or equals another.
func prefixFree(names []string) bool {
	sorted := slices.Sorted(slices.Values(names))
	for i := 1; i < len(sorted); i++ {
		if strings.HasPrefix(sorted[i], sorted[i-1]) {
			return false
		}
	}
	return true
}

// zeroPadded gives all indices of one letter the same length: x01, …, x10.
func zeroPadded(names []string) []string {
	longest := map[string]int{}
	for _, name := range names {
		stem := strings.TrimRight(name, digits)
		longest[stem] = max(longest[stem], len(name))
	}
	padded := slices.Clone(names)
	for i, name := range names {
		if stem := strings.TrimRight(name, digits); stem != name {
			padded[i] = stem + strings.Repeat("0", longest[stem]-len(name)) + name[len(stem):]
		}
	}
	return padded
}

// wordSplitter writes out the two short forms of gfan that the cell language lacks:
// x2y3 for x^2*y^3, and products that spell a keyword, such as in for i*n.
type wordSplitter struct {
	*reader
	names   map[string]bool
	longest int
}

func newWordSplitter(r *reader, names []string) wordSplitter {
	s := wordSplitter{reader: r, names: map[string]bool{}}
	for _, name := range names {
		s.names[name], s.longest = true, max(s.longest, len(name))
	}
	return s
}

func (s wordSplitter) respell(written string) (respelt, error) {
	var out strings.Builder
	var anchors [][2]int
	for text := written; ; {
		start := strings.IndexAny(text, gfanAlphabet)
		if start < 0 {
			return respelt{out.String() + text, written, anchors}, nil
		}
		rest := strings.TrimLeftFunc(text[start:], syntax.InName)
		word := text[start : len(text)-len(rest)]
		out.WriteString(text[:start])
		product, ok := s.product(word)
		raised := strings.Contains(product, "^") && strings.HasPrefix(strings.TrimSpace(rest), "^") // x2^3 has a variable x2 in mind
		if !ok || raised || strings.HasSuffix(text[:start], `\`) {
			product = word
		}
		if out.WriteString(product); product != word {
			anchors = append(anchors, [2]int{out.Len(), len(written) - len(rest)})
		}
		if err := s.step(len(text) - len(rest)); err != nil {
			return respelt{}, err
		}
		text = rest
	}
}

// product gives up on a word that is doubtful, which leaves it to the parser to split or refuse.
func (s wordSplitter) product(word string) (string, bool) {
	if s.names[word] {
		return word, true
	}
	var factors []string
	for word = syntax.NormalName(word); word != ""; {
		name, ok := s.onlyNameBeginning(word)
		if !ok {
			return "", false
		}
		rest := strings.TrimLeft(word[len(name):], digits)
		if exponent := word[len(name) : len(word)-len(rest)]; exponent != "" {
			// Nobody writes x1 for x, x0 for 1 or x12 for x1^2: those are variables that were not declared.
			if exponent == "1" || exponent[0] == '0' || isDigits(name[len(name)-1:]) {
				return "", false
			}
			name += "^" + exponent
		}
		factors, word = append(factors, name), rest
	}
	return strings.Join(factors, "*"), true
}

func (s wordSplitter) onlyNameBeginning(word string) (name string, ok bool) {
	for size := 1; size <= min(s.longest, len(word)); size++ {
		if s.names[word[:size]] {
			if ok {
				return "", false
			}
			name, ok = word[:size], true
		}
	}
	return name, ok
}

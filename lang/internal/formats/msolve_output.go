package formats

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/internal/lazy"
)

// What the comments above a basis say, in the words of msolve's present and earlier releases.
var (
	statedCharacteristic = lazy.Regexp(`^\s*(?:field\s+characteristic\s*:|.*\sfor\s+input\s+in\s+characteristic)\s*(\d+)`)
	statedVariables      = lazy.Regexp(`^\s*(?:variable\s+order\s*:|for\s+variable\s+order)\s*(.*)`)
	statedLength         = lazy.Regexp(`^\s*(?:length\s+of\s+basis\s*:|consisting\s+of)\s*(\d+)`)
)

// stated returns what the first comment of the pattern says, with its line.
func (r *reader) stated(pattern func() *regexp.Regexp) (value line, found bool) {
	for _, comment := range r.preamble {
		if match := pattern().FindStringSubmatch(withoutComment(comment.text[1:])); match != nil {
			return line{comment.number, match[1]}, true
		}
	}
	return line{}, false
}

// startsMsolveOutput looks for a list under msolve's comments, or one that ends as only msolve's do.
func (r *reader) startsMsolveOutput(lines []line) bool {
	_, hasField := r.stated(statedCharacteristic)
	_, hasVariables := r.stated(statedVariables)
	return strings.HasPrefix(strings.TrimSpace(lines[0].text), "[") &&
		(hasField || hasVariables || strings.HasSuffix(lines[len(lines)-1].text, "]:"))
}

// msolveOutput reads the basis or the leading terms that msolve -g prints.
func (r *reader) msolveOutput(lines []line) (Content, error) {
	characteristic, hasField := r.stated(statedCharacteristic)
	variables, hasVariables := r.stated(statedVariables)
	if !hasField || !hasVariables {
		return nil, r.errorf(lines[0].number, "msolve's output can be loaded only if it is a basis (msolve -g 2), "+
			"under the comment lines that give the field characteristic and the variable order")
	}
	coefficients, err := r.fieldOfCharacteristic(characteristic)
	if err != nil {
		return nil, err
	}
	in, err := r.ringsFor(variables.number, coefficients, strings.FieldsFunc(variables.text, isSeparator))
	if err != nil {
		return nil, err
	}
	p := join(lines)
	items, end, err := r.gfanList(p, 0)
	if err != nil {
		return nil, err
	}
	if err := r.checkNoMorePolynomials(p, end); err != nil {
		return nil, err
	}
	if length, ok := r.stated(statedLength); ok && length.text != strconv.Itoa(len(items)) {
		return nil, r.errorf(length.number, "this announces %s elements, but the list has %d", length.text, len(items))
	}
	return r.ideal(p, items, in, asWritten)
}

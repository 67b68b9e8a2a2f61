package eval

import (
	"cmp"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/internal/lazy"
	"github.com/starbar-kernel/starbar/lang/internal/foreign"
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

var variablePattern = lazy.Regexp(`\p{Ll}[\d_]*\d'*|\p{Ll}'*`)

// asVariables cuts a name such as x4, xy or x1x2 into variables, or returns nil if it looks like a word.
func asVariables(name string) []string {
	const longestProduct, widest = 3, 3 // xz and xyz are products, but dir is not
	pieces := variablePattern().FindAllString(name, -1)
	letters := slices.DeleteFunc(slices.Clone(pieces), func(piece string) bool { return len(piece) > 1 })
	if strings.Join(pieces, "") != name || len(letters) > longestProduct ||
		len(letters) > 1 && (!slices.IsSorted(pieces) || letters[len(letters)-1][0]-letters[0][0] > widest) {
		return nil
	}
	return pieces
}

// unknown is the error for a name that is neither bound nor a product of variables. Brackets may follow it.
func (fr *frame) unknown(name string, bracketsFollow bool) *value.Error {
	m := fr.m
	err := value.Errorf(value.NameError, "%.60s is not defined", name)
	variables := asVariables(name)
	stem, index, _ := strings.Cut(name, "_")
	if _, isInt := value.Unbox(fr.lookup(index)); isInt && m.hasFamily(stem) {
		return err.WithHint("for the variable whose index is the value of %s, write %s[%[1]s]", index, stem)
	}
	if owner, i, ok := value.SplitIndex(name); ok && fr.lookup(owner) != nil && slices.Contains([]string{"ring", "ideal"}, fr.lookup(owner).Type()) {
		return err.WithHint("for Macaulay2's %s_%d, write gens(%[1]s)[%[2]d]", owner, i)
	}
	if holder := fr.ringWith(name); holder != "" {
		return err.WithHint("it is a variable of %s, which is not current; to bind its variables: ring %[1]s", holder)
	}
	if m.followsDigit() && strings.TrimRight(name, "0123456789") == "e" {
		return err.WithHint("numbers have no e notation: write 1e6 as 10^6")
	}
	if long := m.longForm(name); long != "" {
		return err.WithHint("%s", long)
	}
	if advice := foreign.Advice(name); advice != "" {
		return err.WithHint("%s", advice)
	}
	if variables != nil && (!bracketsFollow || m.startsWithVariable(name)) {
		return fr.missingVariables(name, variables)
	}
	if near := nearest(name, m.Names()); near != "" {
		return err.WithHint("did you mean %s?", near)
	}
	return err.WithHint("run the cell that defines it first; ? lists the built-in names")
}

// startsWithVariable tells the factor of y(x + 1) from the function of f(2).
func (m *machine) startsWithVariable(name string) bool {
	return name[0] >= 'x' && len(name) <= 3 || m.hasFamily(strings.TrimRight(name, "0123456789_"))
}

// unknownVariable is the error for a name that can only be meant as one variable.
func (fr *frame) unknownVariable(name string) *value.Error {
	if holder := fr.ringWith(name); holder != "" {
		return fr.unknown(name, false)
	}
	return fr.missingVariables(name, []string{name})
}

func (fr *frame) missingVariables(name string, variables []string) *value.Error {
	err, r := value.Errorf(value.NameError, "%.60s is not defined", name), fr.m.CurrentRing()
	if r == nil {
		variables = sortVariables(append(variables, fr.m.freeVariables()...))
		err.Hint = "declare the variables first: ring QQ[" + strings.Join(variables, ", ") + "]"
		if len(variables) > 1 {
			err.Hint += ", or smallest first: ring QQ[" + strings.Join(variables, " < ") + "]"
		}
		return err
	}
	variables = sortVariables(slices.DeleteFunc(variables, func(v string) bool { return slices.Contains(value.Symbols(r), v) }))
	err.Message = strings.Join(variables, " and ") + " is not a variable of " + r.String()
	if len(variables) > 1 {
		err.Message = name + " is not defined, nor a product of variables of " + r.String()
	}
	return err.WithHint("to add it: ring %s", widened(r, variables))
}

// ringWith returns a name that holds a ring in which the other name is a product of variables,
// or else an ideal of such a ring, as load gives. It returns "" if there is none.
func (fr *frame) ringWith(name string) (holder string) {
	for _, candidate := range slices.Concat(fr.scope.names, fr.m.code.module.MemberNames()) {
		v, ok := fr.lookup(candidate).(value.InRing)
		if !ok || candidate == "_" || v.Ring() == nil || splittings(&fr.m.th, value.Symbols(v.Ring()), name) == nil {
			continue
		}
		if v.Type() == "ring" {
			return candidate
		}
		if v.Type() == "ideal" && holder == "" {
			holder = candidate
		}
	}
	return holder
}

// longForm is the advice for a name such as x2y, if that is Singular's short form of a term.
func (m *machine) longForm(name string) string {
	var letters []string
	r := m.CurrentRing()
	if r != nil {
		letters = value.Symbols(r)
	}
	if !foreign.IsShortForm(name, letters) {
		return ""
	}
	line := m.code.source.lineAt(m.at.Where().Start)
	if len(line) > 200 {
		line = name
	}
	long, variables := foreign.LongForm(strings.TrimSpace(line), letters, func(word string) bool { return m.Lookup(word) != nil })
	if r == nil {
		return "a power needs its ^: declare ring QQ[" + strings.Join(variables, ", ") + "], and write " + long
	}
	if len(asVariables(name)) == 1 {
		long += "; or for a variable of that name: ring " + widened(r, []string{name})
	}
	return "a power needs its ^: write " + long
}

func (m *machine) followsDigit() bool {
	start := m.at.Where().Start
	return start > 0 && strings.ContainsAny(m.code.source.Text[start-1:start], "0123456789")
}

func widened(r *poly.Ring, more []string) string {
	separator := ", "
	if r.Direction() == poly.Ascending {
		separator = " < "
	}
	return strings.Replace(r.String(), "]", separator+strings.Join(more, separator)+"]", 1)
}

// freeVariables guesses which names of the source are meant as variables.
func (m *machine) freeVariables() []string {
	const enough = 1 << 16
	tokens, _ := syntax.Tokens(m.code.source.Text[:min(len(m.code.source.Text), enough)])
	var free, bound []string
	binding := false // between for, def or lambda and the end of its names
	for i, token := range tokens {
		switch {
		case token.Is("for"), token.Is("def"), token.Is("lambda"), token.Is("in"), token.Is(":"):
			binding = !token.Is("in") && !token.Is(":")
		case token.Kind != syntax.Word || m.Lookup(token.Text) != nil || i > 0 && tokens[i-1].Is("."):
		case binding || i+1 < len(tokens) && tokens[i+1].Is("="):
			bound = append(bound, token.Text)
		case i+3 < len(tokens) && tokens[i+1].Is("[") && tokens[i+2].Kind == syntax.Digits && tokens[i+3].Is("]"):
			free = append(free, token.Text+tokens[i+2].Text)
		case i+1 < len(tokens) && (tokens[i+1].Is("[") || tokens[i+1].Is("(") && !m.startsWithVariable(token.Text)):
		default:
			free = append(free, token.Text)
		}
	}
	var variables []string
	for _, name := range free {
		if !slices.Contains(bound, name) {
			variables = append(variables, asVariables(name)...)
		}
	}
	return variables
}

func sortVariables(names []string) []string {
	slices.SortFunc(names, func(a, b string) int {
		s, i, _ := value.SplitIndex(a)
		t, j, _ := value.SplitIndex(b)
		return cmp.Or(cmp.Compare(s, t), cmp.Compare(i, j), cmp.Compare(a, b))
	})
	return slices.Compact(names)
}

// nearest returns the name that is fewest slips of the hand away, if one is near.
func nearest(name string, names []string) string {
	best, limit := "", min(2, len(name)/3)
	for _, other := range names {
		if len(name) > len(other)+limit {
			continue
		}
		if d := editDistance(strings.ToLower(name), strings.ToLower(other)); d <= limit && len(name) > 1 {
			best, limit = other, d-1
		}
	}
	return best
}

func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

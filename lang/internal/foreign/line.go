package foreign

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"github.com/starbar-kernel/starbar/internal/lazy"
	"github.com/starbar-kernel/starbar/internal/stack"
)

// Session is what a translation needs to know of the names in a line.
type Session interface {
	// TypeOf is empty for a name that is not bound.
	TypeOf(name string) string
	// Variables are those of the current ring, if there is one.
	Variables() []string
}

// longestLine keeps advice readable, and quick to find.
const longestLine = 400

var (
	declaration   = lazy.Regexp(`^(ideal|poly|int|bigint|number|list|intvec|string|def)\s+(\w+)\s*=\s*(.+)$`)
	libraryLine   = lazy.Regexp(`^(LIB\s*"|option\s*\(|with\s*\(\w+\)|(needsPackage|loadPackage)\b|restart$|init_printing\()`)
	useLine       = lazy.Regexp(`^(?:use|setring)[\s(]\s*(\w+)\)?$`)
	mapleOrder    = lazy.Regexp(`,\s*(plex|tdeg|grlex)\(([^()]*)\)`)
	sympyGroebner = lazy.Regexp(`\b(groebner\((?:\[.*\]|\w+))((?:\s*,\s*[a-z]\w*)+)\s*(,\s*order\s*=\s*['"]?(\w+)['"]?)?\s*\)`)
	word          = lazy.Regexp(`"[^"]*"|'[^']*'|\.?[\pL_][\pL\d_]*`)
)

// Line returns what to type for a line of another system, in which the text culprit failed. It is empty for other lines.
func Line(line, culprit string, session Session) string {
	if len(line) > longestLine {
		return ""
	}
	for _, comment := range []string{"#", " -- ", "; //"} {
		line, _, _ = strings.Cut(line, comment)
	}
	line = strings.TrimRight(strings.TrimSpace(line), "; ")
	if libraryLine().MatchString(line) {
		return "leave this line out: all functions are built in, and bases are always reduced"
	}
	if advice := ringLine(line, session); advice != "" {
		return advice
	}
	ring, statement := variablesInCall(statement(respell(line, session), session))
	first, _, isApplied := strings.Cut(culprit, " ")
	if statement == line && spelling()[culprit] == "" && !strings.Contains(line, "=>") && (!isApplied || session.TypeOf(first) != "function") {
		return ""
	}
	if statement = rewriteCalls(strings.ReplaceAll(statement, "gens gb ", "gb "), session); statement == line {
		return ""
	}
	if ring != "" {
		return "the ring line names and ranks the variables: after " + ring + ", write: " + statement
	}
	return write(statement)
}

func write(line string) string { return "in Starbar, write: " + line }

// statement translates Singular's declarations and Maple's assignment.
func statement(line string, session Session) string {
	if m := useLine().FindStringSubmatch(line); m != nil {
		return "ring " + m[1]
	}
	if name, right, ok := strings.Cut(line, ":="); ok && !strings.ContainsAny(name, `"'([`) {
		right = strings.TrimSpace(strings.TrimSuffix(right, ":"))
		if len(right) > 1 && right[0] == '<' && right[len(right)-1] == '>' {
			right = "ideal(" + right[1:len(right)-1] + ")"
		}
		return strings.TrimSpace(name) + " = " + right
	}
	m := declaration().FindStringSubmatch(line)
	switch {
	case m == nil:
		return line
	case m[1] == "ideal" && !isCall(m[3]):
		m[3] = "ideal(" + m[3] + ")"
	case (m[1] == "list" || m[1] == "intvec") && len(arguments(m[3])) > 1:
		m[3] = "[" + m[3] + "]"
	}
	m[3], _ = LongForm(m[3], session.Variables(), func(name string) bool { return session.TypeOf(name) != "" })
	return m[2] + " = " + m[3]
}

func isCall(text string) bool {
	name := word().FindString(text)
	return len(name) > 1 && strings.HasPrefix(text, name+"(") && closing(text, len(name)) == len(text)-1
}

// variablesInCall takes the variables out of Maple's Basis(F, plex(x, y)) and SymPy's groebner(F, x, y).
func variablesInCall(line string) (ring, rest string) {
	if m := mapleOrder().FindStringSubmatch(line); m != nil {
		return ringText("QQ", arguments(m[2]), orders[m[1]]), strings.Replace(line, m[0], "", 1)
	}
	if m := sympyGroebner().FindStringSubmatch(line); m != nil {
		variables := arguments(m[2])[1:]
		if _, isOrder := orders[variables[0]]; !isOrder && (len(variables) > 1 || m[3] != "" || len(variables[0]) == 1) {
			return ringText("QQ", variables, orders[cmp.Or(m[4], "lex")]), strings.Replace(line, m[0], m[1]+")", 1)
		}
	}
	return "", line
}

// rewriteCalls respells the unbound names, and puts brackets round the argument of Macaulay2's "dim I".
func rewriteCalls(text string, session Session) string {
	stack.Step()
	at := word().FindStringIndex(text)
	if at == nil || strings.HasPrefix(text, "#") {
		return text
	}
	before, name, after := text[:at[0]], text[at[0]:at[1]], text[at[1]:]
	here := name
	if session.TypeOf(name) == "" {
		here = cmp.Or(spelling()[name], name)
	}
	inside, after, called := argumentsOf(after, session.TypeOf(here) == "function" || strings.Contains(here, "$"))
	if called {
		args := arguments(rewriteCalls(inside, session))
		if here == "substitute" {
			args = substitution(args)
		}
		here = fill(here, name, args)
	} else if strings.Contains(here, "$") {
		here = name
	}
	return before + here + rewriteCalls(after, session)
}

// argumentsOf cuts what follows a function's name into its arguments and the rest.
func argumentsOf(text string, isFunction bool) (inside, rest string, called bool) {
	trimmed := strings.TrimLeft(text, " ")
	switch {
	case !isFunction || trimmed == "":
	case trimmed[0] == '(':
		if end := closing(trimmed, 0); end > 0 {
			return trimmed[1:end], trimmed[end+1:], true
		}
	case trimmed != text && word().FindString(trimmed) != "" && strings.HasPrefix(trimmed, word().FindString(trimmed)):
		end := len(trimmed) - len(strings.TrimLeftFunc(trimmed, func(r rune) bool { return r == ' ' || r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }))
		if end < len(trimmed) && trimmed[end] == '(' {
			end = max(end, closing(trimmed, end)+1)
		}
		inside = strings.TrimRight(trimmed[:end], " ")
		return inside, trimmed[len(inside):], true
	}
	return "", text, false
}

// substitution turns Macaulay2's sub(f, x => 1) into a dict.
func substitution(args []string) []string {
	if len(args) != 2 || !strings.Contains(args[1], "=>") {
		return args
	}
	pairs := arguments(strings.Trim(args[1], "{}"))
	for i, pair := range pairs {
		variable, image, _ := strings.Cut(pair, "=>")
		pairs[i] = strings.TrimSpace(variable) + ": " + strings.TrimSpace(image)
	}
	return []string{args[0], "{" + strings.Join(pairs, ", ") + "}"}
}

func fill(template, name string, args []string) string {
	if !strings.Contains(template, "$") {
		return template + "(" + strings.Join(args, ", ") + ")"
	}
	isOperator := !strings.HasSuffix(template, ")")
	for i, arg := range args {
		if isOperator && strings.ContainsAny(arg, "+-*/^") {
			arg = "(" + arg + ")"
		}
		template = strings.ReplaceAll(template, "$"+strconv.Itoa(i+1), arg)
	}
	if strings.Contains(template, "$") {
		return fill(name, name, args)
	}
	return template
}

// closing returns where the bracket at a place is closed, or −1.
func closing(text string, at int) int {
	depth := 0
	for i := at; i < len(text); i++ {
		if depth += nesting(text[i]); depth <= 0 {
			if i == at {
				break
			}
			return i
		}
	}
	return -1
}

func nesting(c byte) int {
	switch c {
	case '(', '[', '{':
		return 1
	case ')', ']', '}':
		return -1
	}
	return 0
}

// arguments splits text at the commas that are outside brackets and double quotes.
func arguments(text string) (args []string) {
	depth, start, quoted := 0, 0, false
	for i := range len(text) {
		quoted = quoted != (text[i] == '"')
		if depth += nesting(text[i]); depth == 0 && !quoted && text[i] == ',' {
			args, start = append(args, strings.TrimSpace(text[start:i])), i+1
		}
	}
	return append(args, strings.TrimSpace(text[start:]))
}

// unwrapped returns text without the brackets that enclose all of it.
func unwrapped(text string) string {
	if text != "" && closing(text, 0) == len(text)-1 && len(text) > 1 {
		return text[1 : len(text)-1]
	}
	return text
}

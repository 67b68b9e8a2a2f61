package lang

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/starbar-kernel/starbar/lang/internal/builtin"
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// Match is a way to go on. Its Kind is function, instance, keyword, property, param, magic or path.
type Match struct{ Text, Kind string }

// Complete returns what could replace the code from start to end, which ends at
// the cursor. All three count code points.
func (s *Session) Complete(code string, cursor int) (matches []Match, start, end int) {
	c := locate(code, cursor)
	from := c.wordStart
	line := strings.TrimLeft(code[strings.LastIndexByte(code[:c.at], '\n')+1:c.at], " \t")
	switch path, isRun := strings.CutPrefix(line, "%run "); {
	case isRun:
		from = c.at - len(strings.TrimLeft(path, ` "'`))
		matches = paths(code[from:c.at])
	case c.quote >= 0:
		from, matches = c.quote, paths(code[c.quote:c.at])
	case c.inComment:
	case strings.HasPrefix(line, "%") && !strings.Contains(line, " "):
		from, matches = c.at-len(line), ofKind("magic", "%%time", "%run", "%time")
	case c.follows("."):
		s.quietly(func(th *value.Thread) {
			matches = attributes(s.resolve(th, c.tokens[:len(c.tokens)-1]), code[from:c.at])
		})
	default:
		matches = append(s.keywordArguments(c), s.names(code, c)...)
	}
	typed := code[from:c.at]
	if from == c.wordStart && c.quote < 0 {
		typed = syntax.NormalName(typed)
	}
	matches = slices.DeleteFunc(matches, func(m Match) bool { return !strings.HasPrefix(m.Text, typed) })
	return matches, utf8.RuneCountInString(code[:from]), utf8.RuneCountInString(code[:c.at])
}

func ofKind(kind string, texts ...string) []Match {
	matches := make([]Match, len(texts))
	for i, text := range texts {
		matches[i] = Match{text, kind}
	}
	return matches
}

// attributes offers the built-ins that suit the owner as its methods; or, if nothing else starts as typed, all of them.
func attributes(owner value.Value, typed string) []Match {
	library := builtin.Library{}
	own := library.AttributeNames(owner)
	methods := slices.DeleteFunc(library.MethodNames(owner), func(name string) bool { return slices.Contains(own, name) })
	if owner != nil && !slices.ContainsFunc(slices.Concat(own, methods), func(name string) bool { return strings.HasPrefix(name, typed) }) {
		methods = library.MethodNames(nil)
	}
	return append(ofKind("property", own...), ofKind("function", methods...)...)
}

func (s *Session) keywordArguments(c cursor) (matches []Match) {
	if !c.follows("(") && !c.follows(",") {
		return nil
	}
	s.quietly(func(th *value.Thread) {
		if f, ok := s.resolve(th, c.callee()).(value.Callable); ok {
			for _, param := range f.Signature().Params {
				if (param.Default != nil || param.Named) && !param.Keywords {
					matches = append(matches, Match{param.Name + "=", "param"})
				}
			}
		}
	})
	return matches
}

// names includes those that the cell binds above the cursor, though it has not run yet.
func (s *Session) names(code string, c cursor) []Match {
	names := s.interpreter.Names()
	tokens, _ := syntax.Tokens(code[:c.wordStart])
	for i, token := range tokens {
		startsStatement := i == 0 || tokens[i-1].Start == tokens[i-1].End
		if token.Kind == syntax.Word && (i > 0 && (tokens[i-1].Is("def") || tokens[i-1].Is("for")) || startsStatement && i+1 < len(tokens) && tokens[i+1].Is("=")) {
			names = append(names, token.Text)
		}
	}
	slices.Sort(names)
	matches := ofKind("instance", slices.Compact(names)...)
	for i, match := range matches {
		if _, ok := s.interpreter.Lookup(match.Text).(value.Callable); ok {
			matches[i].Kind = "function"
		}
	}
	return append(matches, ofKind("keyword", syntax.Keywords()...)...)
}

func paths(typed string) (matches []Match) {
	folder, start := filepath.Split(typed)
	entries, _ := os.ReadDir(filepath.Clean(folder)) // a folder that cannot be read offers nothing
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() {
			name += "/"
		}
		if start != "" || name[0] != '.' {
			matches = append(matches, Match{folder + name, "path"})
		}
	}
	return matches
}

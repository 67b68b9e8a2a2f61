package formats

import (
	"sort"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/starbar-kernel/starbar/internal/lazy"
)

// line is a line that holds more than a comment, spaces or a Markdown fence.
type line struct {
	number int
	text   string
}

func (r *reader) splitLines(text string) error {
	number := 0
	for raw := range strings.Lines(text) {
		if err := r.step(len(raw)); err != nil {
			return err
		}
		number++
		if kept := strings.TrimRight(strings.Map(plainSign, withoutComment(raw)), " \n"); strings.Trim(kept, " \t") != "" && !strings.HasPrefix(kept, "```") {
			r.lines = append(r.lines, line{number, kept})
		} else if len(r.lines) < mostHeadings && len(r.preamble) < mostHeadings && strings.HasPrefix(strings.TrimSpace(raw), "#") {
			r.preamble = append(r.preamble, line{number, strings.TrimSpace(strings.Map(plainSign, raw))})
		}
	}
	return nil
}

// plainSign undoes what word processors and web pages do to spaces, digits and signs.
func plainSign(r rune) rune {
	switch {
	case r == '\t' || r == '\n':
		return r
	case unicode.IsSpace(r):
		return ' '
	case r < utf8.RuneSelf:
		return r
	case r == '−' || r == '–' || r == '‐' || r == '‑':
		return '-'
	case '！' <= r && r <= '～': // ASCII at full width
		return r - '！' + '!'
	case unicode.Is(unicode.Cf, r): // invisible, such as a zero-width space
		return -1
	}
	return r
}

var spreadsheetError = lazy.Regexp(`^#(N/A|NV\b|[\pL/0]+[!?]|#+\s*([,;\t]|$))`)

// withoutComment cuts a line at #, % or //. Those also occur in data (#N/A, 50 %,
// 1//2), where they must stay and be refused.
func withoutComment(text string) string {
	for at := 0; ; at++ {
		next := strings.IndexAny(text[at:], "#%/")
		if next < 0 {
			return text
		}
		if at += next; opensComment(text[:at], clip(text[at:])) {
			return text[:at]
		}
	}
}

func opensComment(before, rest string) bool {
	if rest[0] == '/' && !strings.HasPrefix(rest, "//") {
		return false
	}
	opensLine := strings.TrimRight(before, " \t") == ""
	words := strings.TrimSpace(strings.TrimLeft(rest, "#%/"))
	if rest[0] == '#' {
		return opensLine && words == "" || !spreadsheetError().MatchString(rest)
	}
	first, _ := utf8.DecodeRuneInString(words)
	return opensLine || strings.ContainsAny(before[len(before)-1:], " \t,;}") && unicode.IsLetter(first)
}

// clip keeps enough of a line to recognise it, so that no regular expression runs long.
func clip(text string) string { return text[:min(len(text), 1000)] }

// isData reports whether a line holds numbers and nothing else.
func isData(text string) bool {
	text = clip(strings.TrimLeft(text, separators))
	return strings.ContainsAny(text, digits) && strings.Trim(text, digits+"+-./eE\"'"+separators) == ""
}

const (
	digits     = "0123456789"
	separators = " \t,;|"
)

func isSeparator(r rune) bool { return strings.ContainsRune(separators, r) }

func isDigits(text string) bool { return text != "" && strings.Trim(text, digits) == "" }

// quote shows a piece of a file in a message.
func quote(text string) string {
	const most = 40
	if runes := []rune(clip(text)); len(runes) > most {
		text = string(runes[:most]) + "…"
	}
	return strconv.Quote(text)
}

// passage is lines joined, for formats in which a line break is only a space.
type passage struct {
	text   string
	lines  []line
	starts []int
}

func join(lines []line) passage {
	var text strings.Builder
	starts := make([]int, len(lines))
	for i, l := range lines {
		starts[i] = text.Len()
		text.WriteString(l.text)
		text.WriteByte('\n')
	}
	return passage{text.String(), lines, starts}
}

// lineAt returns the number in the file of the line that holds an offset,
// or of the line that comes so many further down.
func (p passage) lineAt(offset, further int) int {
	index := sort.SearchInts(p.starts, offset+1) - 1 + further
	return p.lines[min(index, len(p.lines)-1)].number
}

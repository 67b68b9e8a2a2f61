package eval

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/starbar-kernel/starbar/lang/internal/foreign"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// Details returns the lines that follow a failure's message: its place underlined, what to do, and the calls that led there.
func (f *Failure) Details() (lines []string) {
	if len(f.Places) > 0 {
		lines = underlined(f.Places[0])
	}
	if f.Hint != "" {
		lines = append(lines, "  "+f.Hint)
	}
	if len(f.Places) > 1 || len(f.Places) == 1 && f.Places[0].Source.IsFile {
		lines = append(lines, calls(f.Places)...)
	}
	return lines
}

// translate gives a failure in a line of another system what to type instead.
func (in *Interpreter) translate(f *Failure) {
	if f == nil || len(f.Places) == 0 || f.Kind != value.SyntaxError && f.Kind != value.NameError && f.Kind != value.TypeError {
		return
	}
	place := f.Places[0]
	if hint := foreign.Line(place.Source.lineAt(place.Start), place.Source.Text[place.Start:place.End], sessionNames{in}); hint != "" {
		f.Hint = hint
	}
}

func (s *Source) lineAt(at int) string {
	line, _, _ := strings.Cut(s.Text[strings.LastIndexByte(s.Text[:at], '\n')+1:], "\n")
	return line
}

type sessionNames struct{ *Interpreter }

func (n sessionNames) TypeOf(name string) string {
	if v := n.Lookup(name); v != nil {
		return v.Type()
	}
	return ""
}

func (n sessionNames) Variables() []string {
	if n.main.ring == nil {
		return nil
	}
	return value.Symbols(n.main.ring)
}

func lineNumber(place Place) int {
	return 1 + strings.Count(place.Source.Text[:place.Start], "\n")
}

// underlined shows the first line of a place, or of a long line the part around it.
func underlined(place Place) []string {
	const margin, most = 60, 100
	text := place.Source.Text
	before := text[strings.LastIndexByte(text[:place.Start], '\n')+1 : place.Start]
	rest, _, _ := strings.Cut(text[place.Start:], "\n")
	size := min(place.End-place.Start, len(rest))
	before, marked, after := printable(before), printable(rest[:size]), printable(rest[size:])
	if characters := []rune(before); len(characters) > most {
		before = "…" + string(characters[len(characters)-margin:])
	}
	if characters := []rune(marked); len(characters) > most {
		marked, after = string(characters[:most]), "…"
	}
	if characters := []rune(after); len(characters) > most {
		after = string(characters[:margin]) + "…"
	}
	number := strconv.Itoa(lineNumber(place))
	return []string{
		strings.TrimRight("  "+number+" | "+before+marked+after, " "),
		"  " + strings.Repeat(" ", len(number)) + " | " + strings.Repeat(" ", columns(before)) + strings.Repeat("^", max(1, columns(marked))),
	}
}

// printable keeps tabs from moving the underline, and control codes from reaching the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func columns(text string) (count int) {
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			count += 2
		default:
			count++
		}
	}
	return count
}

// calls names the place and its callers, and of a deep recursion only both ends.
func calls(places []Place) []string {
	const ends = 4
	skipped := len(places) - 2*ends
	if skipped > 1 {
		places = slices.Concat(places[:ends], places[len(places)-ends:])
	}
	var lines []string
	for i, place := range places {
		if skipped > 1 && i == ends {
			lines = append(lines, fmt.Sprintf("  … %d more calls", skipped))
		}
		line := "  from "
		if i == 0 {
			line = "  at "
		}
		if line += "line " + strconv.Itoa(lineNumber(place)); place.Source.Name != "" {
			line += " of " + place.Source.Name
		}
		if place.Function != "" {
			line += ", in " + place.Function
		}
		lines = append(lines, line)
	}
	return lines
}

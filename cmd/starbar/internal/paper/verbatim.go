package paper

import (
	"fmt"
	"regexp"
	"strings"
)

// The colours of the preamble.
const codeColor, outputColor, errorColor = "starbarcode", "black", "starbarerror"

// lineColumns is how many characters of the typewriter font a line holds.
const lineColumns = 99

var (
	terminalCodes = regexp.MustCompile(`\x1b\[[0-9;?]*[A-Za-z]|(?m)^.*\r`)
	allttEscapes  = strings.NewReplacer(`\`, `\symbol{92}`, "{", `\symbol{123}`, "}", `\symbol{125}`)
)

// verbatim sets text as a terminal shows it. It escapes rather than use the
// environment verbatim, which its content could end.
func verbatim(text, color string) string {
	text = terminalCodes.ReplaceAllString(strings.ReplaceAll(text, "\r\n", "\n"), "")
	if text = strings.TrimRight(text, " \n"); text == "" {
		return ""
	}
	var out strings.Builder
	for line := range strings.SplitSeq(strings.ReplaceAll(text, "\t", "    "), "\n") {
		for _, part := range wrap([]rune(line)) {
			out.WriteString(allttEscapes.Replace(part) + "\n")
		}
	}
	return `\begin{starbartext}{` + color + "}\n" + out.String() + `\end{starbartext}`
}

// wrap breaks a long line after a space, if it has one in its second half, and indents the rest.
func wrap(line []rune) (parts []string) {
	indent := ""
	for len(indent)+len(line) > lineColumns {
		room := lineColumns - len(indent)
		end := room
		for end > room/2 && line[end-1] != ' ' {
			end--
		}
		if end == room/2 {
			end = room
		}
		parts, line, indent = append(parts, indent+string(line[:end])), line[end:], "      "
	}
	return append(parts, indent+string(line))
}

// codeSpan sets code in running text, where a line may break at its spaces.
func codeSpan(code string) string {
	var out strings.Builder
	for _, r := range code {
		switch {
		case r == ' ' || r == '\n':
			out.WriteString(`\ `)
		case strings.ContainsRune("\\{}$&#^_~%`", r):
			fmt.Fprintf(&out, `\symbol{%d}`, r)
		default:
			out.WriteRune(r)
		}
	}
	return `\texttt{` + out.String() + "}"
}

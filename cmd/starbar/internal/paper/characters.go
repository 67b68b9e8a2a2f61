package paper

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/starbar-kernel/starbar/internal/tex"
)

// printable composes accents with their letters, and drops the control characters at which TeX stops.
func printable(source string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return -1
		}
		return r
	}, norm.NFC.String(source))
}

// declareCharacters teaches LaTeX each character of source beyond ASCII, so that the text can keep them.
// It also returns those for which it has no shape.
func declareCharacters(source string) (declarations, lacking string) {
	used := map[rune]bool{}
	for _, r := range source {
		if r > unicode.MaxASCII {
			used[r] = true
		}
	}
	var out, unknown strings.Builder
	for _, r := range slices.Sorted(maps.Keys(used)) {
		command, ok := spell(r)
		if !ok {
			command = fmt.Sprintf(`\fbox{\tiny U+%04X}`, r)
			unknown.WriteRune(r)
		}
		fmt.Fprintf(&out, "\\DeclareUnicodeCharacter{%04X}{%s}\n", r, command)
	}
	return out.String(), unknown.String()
}

// Box-drawing characters are as wide as a letter of the typewriter font.
const (
	ruleAcross = `\rule[0.5ex]{0.525em}{0.4pt}`
	ruleDown   = `\makebox[0.525em]{\smash{\rule[-0.8ex]{0.4pt}{2.9ex}}}`
)

var (
	textSigns = map[rune]string{
		'‘': "`", '’': "'", '“': "``", '”': "''", '„': ",,", '‚': ",", '«': `$\ll$`, '»': `$\gg$`, '¡': "!`", '¿': "?`",
		'‐': "-", '‑': `\mbox{-}`, '⁄': "/", '\u00a0': `\nobreakspace{}`, '§': `$\mathsection$`, '¶': `$\mathparagraph$`, '†': `$\dagger$`,
		'©': `\copyright{}`, '£': `\pounds{}`, '€': `\texteuro{}`,
		'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'ł': `\l{}`, 'Ł': `\L{}`, 'ı': `\i{}`,
		'─': ruleAcross, '│': ruleDown, '└': ruleDown, '═': `\rule[0.35ex]{0.525em}{1.6pt}`, '┄': `\makebox[0.525em]{\tiny$\cdots$}`,
		'█': `\rule{0.525em}{1.4ex}`,
	}
	// accents are commands by combining character. The default fonts have no ogonek, so a cedilla stands in.
	accents = map[rune]string{
		0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x307: ".", 0x308: `"`,
		0x30a: "r", 0x30b: "H", 0x30c: "v", 0x323: "d", 0x326: "c", 0x327: "c", 0x328: "c",
	}
)

// spell returns LaTeX for a character that holds in text and in formulas.
func spell(r rune) (command string, ok bool) {
	if command, ok = tex.TextCommand(r); ok && strings.HasPrefix(command, `\ensuremath`) {
		return command, true
	}
	if !ok {
		command, ok = spellInText(r)
	}
	return `\TextOrMath{` + command + `}{\text{` + command + "}}", ok
}

func spellInText(r rune) (command string, ok bool) {
	if command = cmp.Or(textSigns[r], tex.Escape(string(r))); r <= unicode.MaxASCII || command != string(r) {
		return command, true
	}
	if unicode.In(r, unicode.Cf, unicode.Mn) {
		return "", true // it only adjusts its neighbours
	}
	parts := []rune(norm.NFKD.String(string(r)))
	if parts[0] == r {
		return "", false
	}
	command = ""
	for i, part := range parts {
		if accent, isAccent := accents[part]; isAccent {
			if i == 1 { // the default fonts cannot stack a second accent
				command = `\` + accent + "{" + command + "}"
			}
			continue
		}
		next, ok := spellInText(part)
		if !ok || unicode.Is(unicode.Mn, part) { // to drop the stroke of ⊄ would change its meaning
			return "", false
		}
		command += next
	}
	return command, true
}

// Package tex spells characters for pdflatex.
package tex

import "strings"

const greek = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi " +
	"ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega " +
	"ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega"

// greekBytes is the length in UTF-8 of the letter that opens each entry of greek.
const greekBytes = 2

// GreekLetter returns the letter of a name such as alpha.
func GreekLetter(name string) (string, bool) {
	if len(name) < 2 {
		return "", false
	}
	for entry := range strings.FieldsSeq(greek) {
		if entry[greekBytes:] == name {
			return entry[:greekBytes], true
		}
	}
	return "", false
}

var mathCommands = map[rune]string{
	'{': `\{`, '}': `\}`, '#': `\#`, '$': `\$`, '%': `\%`, '&': `\&`, '_': `\_`,
	'\\': `\backslash`, '^': `\wedge`, '~': `\sim`,
	'−': "-", '′': "'", '·': `\cdot`, '×': `\times`, '±': `\pm`, '∗': `\ast`, '⋆': `\star`, '•': `\bullet`,
	'…': `\ldots`, '⋯': `\cdots`, '⋮': `\vdots`, '∞': `\infty`, '∅': `\emptyset`, '⟨': `\langle`, '⟩': `\rangle`,
	'≤': `\leq`, '≥': `\geq`, '≠': `\neq`, '≡': `\equiv`, '≈': `\approx`, '≺': `\prec`, '≻': `\succ`,
	'∈': `\in`, '∉': `\notin`, '⊂': `\subset`, '⊆': `\subseteq`, '∪': `\cup`, '∩': `\cap`, '∖': `\setminus`,
	'∣': `\mid`, '∤': `\not\mid`, '→': `\to`, '←': `\leftarrow`, '↦': `\mapsto`, '⇒': `\Rightarrow`,
	'⊕': `\oplus`, '⊔': `\sqcup`, '⊥': `\perp`, '∑': `\sum`, '✓': `\surd`,
	'∂': `\partial`, '∇': `\nabla`, '∀': `\forall`, '∃': `\exists`, '¬': `\neg`, '∧': `\wedge`, '∨': `\vee`, '∘': `\circ`,
	'⊃': `\supset`, '⊇': `\supseteq`, '⊊': `\subsetneq`, '⊗': `\otimes`, '∏': `\prod`, '∫': `\int`, '√': `\surd`, '÷': `\div`,
	'≅': `\cong`, '∼': `\sim`, '≃': `\simeq`, '⩽': `\leqslant`, '⩾': `\geqslant`, '⪯': `\preceq`, '⪰': `\succeq`, '≪': `\ll`, '≫': `\gg`,
	'↔': `\leftrightarrow`, '⇐': `\Leftarrow`, '⇔': `\Leftrightarrow`, '↑': `\uparrow`, '↓': `\downarrow`, '⋅': `\cdot`, '⋱': `\ddots`,
	'⌊': `\lfloor`, '⌋': `\rfloor`, '⌈': `\lceil`, '⌉': `\rceil`, 'ℓ': `\ell`, 'µ': `\mu`, 'ϕ': `\phi`, 'ϵ': `\epsilon`, 'ς': `\varsigma`,
	'◆': `\blacklozenge`, '★': `\bigstar`, '□': `\square`, '∎': `\blacksquare`, '✗': `\times`, '°': `{}^\circ`, 'ℂ': `\mathbb{C}`, 'ℙ': `\mathbb{P}`,
	'ℚ': `\mathbb{Q}`, 'ℤ': `\mathbb{Z}`, 'ℕ': `\mathbb{N}`, 'ℝ': `\mathbb{R}`, '𝔽': `\mathbb{F}`,
}

// MathCommand spells a character that cannot stand in math mode as it is.
func MathCommand(r rune) (string, bool) {
	if command, ok := mathCommands[r]; ok {
		return command, true
	}
	if r >= 'Α' && r <= 'ω' {
		if _, rest, ok := strings.Cut(greek, string(r)); ok {
			name, _, _ := strings.Cut(rest, " ")
			return `\` + name, true
		}
	}
	return "", false
}

package draw

import "github.com/starbar-kernel/starbar/display/internal/inline"

// Proportions of TeX's formulas, in units of the font size.
const (
	scriptScale    = 0.7
	superscriptUp  = 0.38
	subscriptDown  = 0.15
	subscriptUnder = 0.25 // when a superscript stands over it
	scriptSpace    = 0.05
	operatorSpace  = 0.25
	commaSpace     = 0.17
)

type placedGlyph struct {
	*glyph
	at   Point
	size float64
}

// line is a typeset label.
type line struct {
	glyphs []placedGlyph
	rules  [][2]Point // underlines and strokes through
}

// Measure is the width of text when set at the given size.
func Measure(text inline.Text, size float64) float64 {
	return new(line).set(text, Point{}, size, false)
}

func typeset(label shape) line {
	var l line
	at := label.points[0]
	at.X -= label.font.Anchor.share() * Measure(label.text, label.font.Size)
	l.set(label.text, at, label.font.Size, false)
	return l
}

// set places text from at onwards, and returns the x at which it ends.
func (l *line) set(text inline.Text, at Point, size float64, small bool) float64 {
	for _, span := range text {
		at.X = l.setBase(span, at, size, small)
		if span.Kind != inline.KindFraction && (span.Sub != nil || span.Sup != nil) {
			at.X = l.setScripts(span, at, size)
		}
	}
	return at.X
}

func (l *line) setBase(span inline.Span, at Point, size float64, small bool) float64 {
	after := 0.0
	switch span.Kind {
	case inline.KindFraction:
		return l.set(span.Slashed(), at, size, small)
	case inline.KindMatrix:
		return l.set(inline.Words(inline.Text{{Kind: span.Kind, Body: span.Body}}.String()), at, size, small)
	case inline.KindGroup:
		end := l.set(span.Body, at, size, small)
		switch span.Style {
		case inline.StyleUnderline:
			l.rule(at.X, end, at.Y+0.33*size, size)
		case inline.StyleStruck:
			l.rule(at.X, end, at.Y-0.25*size, size)
		}
		return end
	case inline.KindOperator:
		after = operatorSpace * size
		at.X += after
	case inline.KindComma, inline.KindBreak:
		after = commaSpace * size
	default:
	}
	for _, char := range inline.Printable(span.Value) {
		if span.Kind == inline.KindVariable {
			char = italic(char)
		}
		g := glyphFor(char, small)
		l.glyphs = append(l.glyphs, placedGlyph{g, at, size})
		at.X += g.advance * size / em
	}
	return at.X + after
}

func (l *line) setScripts(span inline.Span, at Point, size float64) float64 {
	down, slant := subscriptDown, 0.0
	if span.Sup != nil {
		down = subscriptUnder
	}
	if len(l.glyphs) > 0 {
		slant = l.glyphs[len(l.glyphs)-1].slant * size / em
	}
	below := l.set(span.Sub, at.Add(Pt(-slant, down*size)), scriptScale*size, true)
	above := l.set(span.Sup, at.Add(Pt(0, -superscriptUp*size)), scriptScale*size, true)
	return max(below, above) + scriptSpace*size
}

func (l *line) rule(from, to, y, size float64) {
	l.rules = append(l.rules, [2]Point{{from, y}, {to, y + 0.05*size}})
}

package inline

import "strings"

// Wrap splits t at its forced breaks, and wherever else it must to keep each
// line within the given number of columns of plain text.
func (t Text) Wrap(columns int) []Text {
	return t.WrapBy(func(piece Text) int { return Width(piece.String()) }, columns)
}

// WrapBy is Wrap with another measure of width.
func (t Text) WrapBy(width func(Text) int, columns int) []Text {
	lines := []Text{nil}
	used := 0
	for _, piece := range t.pieces() {
		if piece[0].Kind == KindBreak {
			lines, used = append(lines, nil), 0
			continue
		}
		size := width(piece)
		if used > 0 && used+size > columns {
			lines, used = append(lines, nil), 0
		}
		lines[len(lines)-1] = lines[len(lines)-1].extend(piece)
		used += size
	}
	return lines
}

// pieces cuts t at every place where a line may break.
func (t Text) pieces() []Text {
	var pieces []Text
	mayBreak := true
	add := func(span Span, before, after bool) {
		if mayBreak || before {
			pieces = append(pieces, nil)
		}
		pieces[len(pieces)-1] = append(pieces[len(pieces)-1], span)
		mayBreak = after
	}
	for _, span := range t {
		if span.Kind != KindWords {
			forced := span.Kind == KindBreak
			add(span, forced || span.Kind == KindOperator, forced || span.Kind == KindComma && !span.Tight)
			continue
		}
		for word := range strings.SplitAfterSeq(span.Value, " ") {
			if word != "" {
				add(Span{Kind: KindWords, Value: word}, false, strings.HasSuffix(word, " "))
			}
		}
	}
	return pieces
}

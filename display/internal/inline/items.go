package inline

import "strings"

// Items cuts a text that is one list in brackets after each of its own commas, so that the first item
// has the opening bracket and the last the closing one. Any other text is a single item.
func (t Text) Items() []Text {
	var items []Text
	depth, start := 0, 0
	for i, span := range t {
		switch {
		case span.Kind == KindSymbol && strings.ContainsAny(span.Value, "([{⟨"):
			depth++
		case span.Kind == KindSymbol && strings.ContainsAny(span.Value, ")]}⟩"):
			depth--
		case span.Kind == KindComma && span.Value == "," && depth == 1:
			items, start = append(items, t[start:i+1]), i+1
		}
		if (depth == 0) != (i == len(t)-1) {
			return []Text{t}
		}
	}
	return append(items, t[start:])
}

// TypesetWidth estimates the width of t in digits, with its fractions stacked and its scripts small.
func (t Text) TypesetWidth() int {
	quarters := 0
	for _, span := range t {
		switch span.Kind {
		case KindFraction:
			quarters += 4*max(span.Sup.TypesetWidth(), span.Sub.TypesetWidth()) + 3
			continue
		case KindOperator:
			quarters += 10
		case KindGroup:
			quarters += 4 * span.Body.TypesetWidth()
		case KindMatrix:
			quarters += 4 * Width(span.plainMatrix()) / len(span.Body)
		default:
			quarters += 4 * Width(span.Value)
		}
		quarters += 3 * max(span.Sub.TypesetWidth(), span.Sup.TypesetWidth())
	}
	return (quarters + 3) / 4
}

package inline

import (
	"fmt"
	"html"
	"strings"
)

// Each style has an element of its own, so that it survives the loss of CSS.
var htmlStyles = [...][2]string{
	StyleNone:      {"", ""},
	StyleUnderline: {`<u style="text-decoration:none;border-bottom:1px solid;padding-bottom:2px">`, "</u>"},
	StyleStrong:    {"<b>", "</b>"},
	StyleAlert:     {`<mark style="background-color:#ffdfdb;color:#a3150a;padding:1px 4px"><b>`, "</b></mark>"},
	StyleStruck:    {`<del style="opacity:0.65">`, "</del>"},
}

// HTML writes t with elements that need neither MathJax nor a style sheet.
func (t Text) HTML() string {
	var out strings.Builder
	for _, span := range t {
		out.WriteString(span.html())
	}
	return out.String()
}

func (s Span) html() string {
	base := html.EscapeString(Printable(s.Value))
	switch s.Kind {
	case KindBreak:
		return "<br>"
	case KindFraction:
		if s.Sup.Contains(KindVariable) || s.Sub.Contains(KindVariable) {
			return s.Sup.operand().HTML() + " / " + s.Sub.operand().HTML()
		}
		return htmlScript("sup", "", s.Sup) + "⁄" + htmlScript("sub", ";vertical-align:baseline;margin-right:0.2em", s.Sub)
	case KindOperator:
		return " " + base + "\u00a0"
	case KindComma:
		if s.Tight {
			return base + "\u00a0"
		}
		return base + " "
	case KindMatrix:
		base = s.htmlMatrix()
	case KindVariable:
		base = "<i>" + base + "</i>"
	case KindGroup:
		base = htmlStyles[s.Style][0] + s.Body.HTML() + htmlStyles[s.Style][1]
	default:
	}
	return base + s.htmlScripts()
}

func (s Span) htmlScripts() string {
	if s.Sub == nil || s.Sup == nil {
		return htmlScript("sub", "", s.Sub) + htmlScript("sup", "", s.Sup)
	}
	// A subscript that gives its width back lets the superscript stand over it.
	// An inline block would do that too, but a line could break on either side of it.
	below, above := float64(Width(s.Sub.String()))/2, float64(Width(s.Sup.String()))/2
	return htmlScript("sub", fmt.Sprintf(";vertical-align:-0.38em;margin-right:-%gem", below), s.Sub) +
		htmlScript("sup", fmt.Sprintf(";margin-right:%gem", max(0, below-above)+0.1), s.Sup)
}

// htmlScript is smaller than a browser would make it, and leaves the height of its line alone.
func htmlScript(tag, style string, t Text) string {
	if t == nil {
		return ""
	}
	return "<" + tag + ` style="font-size:72%;line-height:0` + style + `">` + t.HTML() + "</" + tag + ">"
}

package inline

import (
	"fmt"
	"html"
	"strings"
	"unicode"
)

// Each style has an element of its own, so that it survives the loss of CSS.
// An untrusted notebook drops light-dark, and keeps the colours before it.
var htmlStyles = [...][2]string{
	StyleNone:      {"", ""},
	StyleUnderline: {`<u style="text-decoration:none;border-bottom:1px solid;padding-bottom:2px">`, "</u>"},
	StyleStrong:    {"<b>", "</b>"},
	StyleAlert:     {`<mark style="background-color:#ffdfdb;color:#a3150a;background:light-dark(#ffdfdb,#4d1f1b);color:light-dark(#a3150a,#ffb8b0);padding:1px 4px"><b>`, "</b></mark>"},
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
		return s.htmlFraction()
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
		base = htmlVariable(s.Value, base)
	case KindGroup:
		base = htmlStyles[s.Style][0] + s.Body.HTML() + htmlStyles[s.Style][1]
	default:
	}
	return base + s.htmlScripts()
}

// htmlVariable sets Latin letters in the italic of JupyterLab's formulas. Those fonts are declared
// upright, so a browser would slant them once more. Where they are missing, math-auto finds another italic.
func htmlVariable(name, escaped string) string {
	if name == "" || name[0] > unicode.MaxASCII {
		return "<i>" + escaped + "</i>"
	}
	return `<i style="font-style:normal;font-family:MJX-TEX-MI,MJX-TEX-N,math;text-transform:math-auto">` + escaped + "</i>"
}

// htmlFraction is stacked. Its slash and brackets show only where styles are lost.
func (s Span) htmlFraction() string {
	hidden := func(sign string) string { return `<span style="display:none">` + sign + "</span>" }
	part := func(t, bracketed Text, style string) string {
		content := t.HTML()
		if len(bracketed) > len(t) {
			content = hidden("(") + content + hidden(")")
		}
		return `<span style="display:block;padding:0 0.1em` + style + `">` + content + "</span>"
	}
	return `<span style="display:inline-block;vertical-align:middle;margin:0.1em;font-size:85%;line-height:1.25;text-align:center;text-indent:0">` +
		part(s.Sup, s.Sup.operand(), "") + hidden("/") + part(s.Sub, s.Sub.divisor(), ";border-top:1px solid") + "</span>"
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

package paper

import (
	"cmp"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	extast "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/starbar-kernel/starbar/cmd/starbar/internal/notebook"
	"github.com/starbar-kernel/starbar/internal/tex"
)

// markdownWriter writes one Markdown cell as LaTeX.
type markdownWriter struct {
	*document
	source      []byte
	formulas    formulas
	attachments map[string]map[string]notebook.Text
	depth       int  // of lists and quotations
	inLine      bool // within a heading or a table
}

func (d *document) markdown(source string, attachments map[string]map[string]notebook.Text) string {
	marked, taken := takeFormulas(source)
	w := markdownWriter{document: d, source: []byte(marked), formulas: taken, attachments: attachments}
	parser := goldmark.New(goldmark.WithExtensions(extension.Table, extension.Strikethrough, extension.Linkify)).Parser()
	return w.blocks(parser.Parse(text.NewReader(w.source)))
}

func children(parent ast.Node, write func(ast.Node) string) (parts []string) {
	for child := parent.FirstChild(); child != nil; child = child.NextSibling() {
		parts = append(parts, write(child))
	}
	return parts
}

func (w markdownWriter) blocks(parent ast.Node) string {
	return strings.Join(children(parent, w.block), "\n\n")
}

func (w markdownWriter) spans(parent ast.Node) string {
	return strings.Join(children(parent, w.span), "")
}

var htmlTags = regexp.MustCompile(`(?is)<!--.*?-->|<script.*?</script>|<style.*?</style>|<[^>]*>`)

func (w markdownWriter) block(node ast.Node) string {
	switch node := node.(type) {
	case *ast.Heading:
		w.inLine = true
		return `\` + strings.Repeat("sub", min(node.Level-1, 2)) + "section*{" + w.spans(node) + "}"
	case *ast.ThematicBreak:
		return `\noindent\hrulefill`
	case *ast.CodeBlock, *ast.FencedCodeBlock:
		return verbatim(w.formulas.restore(string(node.Lines().Value(w.source)), asTyped), outputColor)
	case *ast.HTMLBlock:
		markup := node.Lines().Value(w.source)
		if node.HasClosure() {
			markup = append(markup, node.ClosureLine.Value(w.source)...)
		}
		return w.prose(html.UnescapeString(htmlTags.ReplaceAllString(string(markup), "")))
	case *ast.Blockquote:
		w.depth++
		return w.nested("quote", w.blocks(node))
	case *ast.List:
		return w.list(node)
	case *extast.Table:
		return w.table(node)
	}
	return w.spans(node)
}

// deepest is how far LaTeX nests lists.
const deepest = 4

func (w markdownWriter) nested(environment, content string) string {
	if w.depth > deepest {
		return content
	}
	return `\begin{` + environment + "}\n" + content + "\n" + `\end{` + environment + "}"
}

func (w markdownWriter) list(list *ast.List) string {
	w.depth++
	items := children(list, w.blocks)
	for i, item := range items {
		label := `\textbullet`
		if list.IsOrdered() {
			label = strconv.Itoa(list.Start+i) + "."
		}
		if w.depth <= deepest {
			items[i] = `\item[` + label + "] " + item
		} else {
			items[i] = `\par{}` + label + `\ ` + item
		}
	}
	return w.nested("itemize", strings.Join(items, "\n"))
}

// table sets the columns of a wide table as paragraphs, which share the line by the lengths of their text.
func (w markdownWriter) table(table *extast.Table) string {
	const wide, longestCounted = 90, 60 // characters
	w.inLine = true
	lengths, total := make([]int, len(table.Alignments)), 0
	rows := children(table, func(row ast.Node) string {
		cells := children(row, w.spans)
		for j, cell := range cells {
			lengths[j] = max(lengths[j], len(cell), 8)
		}
		return strings.Join(cells, " & ") + ` \\`
	})
	for _, length := range lengths {
		total += min(length, longestCounted)
	}
	columns := ""
	for j, alignment := range table.Alignments {
		if share := float64(min(lengths[j], longestCounted)) / float64(total); total > wide || slices.Max(lengths) > wide {
			columns += fmt.Sprintf(`p{\dimexpr%.3f\linewidth-2\tabcolsep}`, share*0.999)
		} else {
			columns += cmp.Or(map[extast.Alignment]string{extast.AlignRight: "r", extast.AlignCenter: "c"}[alignment], "l")
		}
	}
	lines := slices.Concat([]string{`\begin{longtable}[l]{` + columns + "}", `\hline`, rows[0], `\hline\endhead`}, rows[1:], []string{`\hline`, `\end{longtable}`})
	return strings.Join(lines, "\n")
}

func (w markdownWriter) span(node ast.Node) string {
	switch node := node.(type) {
	case *ast.Text:
		words := w.prose(html.UnescapeString(string(util.UnescapePunctuations(node.Value(w.source)))))
		if node.HardLineBreak() {
			return words + lineBreak
		} else if node.SoftLineBreak() {
			return words + "\n"
		}
		return words
	case *ast.CodeSpan:
		parts := children(node, func(part ast.Node) string { return string(part.(*ast.Text).Value(w.source)) })
		return codeSpan(w.formulas.restore(strings.Join(parts, ""), asTyped))
	case *ast.Emphasis:
		return [...]string{1: `\emph{`, 2: `\textbf{\boldmath `}[node.Level] + w.spans(node) + "}"
	case *extast.Strikethrough:
		return "{[}" + w.spans(node) + "]"
	case *ast.Link:
		return link(w.formulas.restore(string(node.Destination), asTyped), w.spans(node))
	case *ast.AutoLink:
		return link(string(node.URL(w.source)), codeSpan(string(node.Label(w.source))))
	case *ast.Image:
		if image, ok := w.linkedImage(string(node.Destination), w.attachments); ok {
			return image
		}
		w.warn(fmt.Sprintf("the image %.80s is left out: it must be attached or in a local file, as PNG, JPEG or PDF", node.Destination))
	case *ast.RawHTML:
		if strings.HasPrefix(strings.ToLower(string(node.Segments.Value(w.source))), "<br") {
			return lineBreak
		}
	}
	return w.spans(node)
}

const lineBreak = "\\leavevmode\\newline\n"

var openingQuote = regexp.MustCompile(`(^|[\s(])"([^\s.,;:)])`)

// prose leaves characters beyond ASCII as they are, since the preamble declares them.
func (w markdownWriter) prose(words string) string {
	var out strings.Builder
	for _, r := range openingQuote.ReplaceAllString(words, "$1“$2") {
		if r > unicode.MaxASCII {
			out.WriteRune(r)
		} else {
			out.WriteString(tex.Escape(string(r)))
		}
	}
	return w.formulas.restore(out.String(), func(formula string) string { return asLaTeX(formula, w.inLine) })
}

var unsafeInURL = regexp.MustCompile(`[^-A-Za-z0-9._:/?=@+,;!*()%#&]`)

// link is only its words unless it leads to the web.
func link(address, words string) string {
	if !strings.HasPrefix(address, "http://") && !strings.HasPrefix(address, "https://") {
		return words
	}
	address = unsafeInURL.ReplaceAllStringFunc(address, func(char string) string {
		return "%" + strings.ReplaceAll(fmt.Sprintf("% X", char), " ", "%")
	})
	return `\href{` + strings.NewReplacer("%", `\%`, "#", `\#`, "&", `\&`).Replace(address) + "}{" + words + "}"
}

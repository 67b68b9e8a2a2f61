package builtin

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/internal/textfile"
	"github.com/starbar-kernel/starbar/lang/internal/archive"
	"github.com/starbar-kernel/starbar/lang/internal/formats"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func save(c *call) value.Value {
	v, path := c.arg("v").settled(), c.arg("path")
	if _, ok := path.value.(value.String); !ok {
		panic(path.mustBe("a string").WithHint("the value comes first: save(v, path)"))
	}
	format := c.arg("format").fileFormat(saveFormats)
	if format == starbarFormat || format == formats.Unnamed && path.hasStarbarExtension() {
		path.checkFile(archive.Save(c.th, path.filePath(), v.value))
		return value.None
	}
	var text []byte
	if s, ok := v.value.(value.String); ok {
		text = []byte(s)
	} else {
		if format == formats.Unnamed {
			format = path.formatOfExtension()
		}
		text = v.fileText(format)
	}
	c.th.Poll()
	path.checkFile(textfile.Write(path.filePath(), text))
	return value.None
}

func (a argument) formatOfExtension() formats.Format {
	if format := formats.OfPath(a.text()); format != formats.Unnamed {
		return format
	}
	format := formats.Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(a.text()), ".")))
	if !slices.Contains(viewFormats, format) && format != fanFormat {
		panic(a.fail(value.ValueError, "the name %s does not tell the format", value.Brief(a.c.th, a.value)).
			WithHint("add format=; the formats are %s", formatList(saveFormats)))
	}
	return format
}

func (a argument) fileText(format formats.Format) []byte {
	if table, ok := a.value.(*Table); ok {
		if text, ok := table.delimitedText(a.c.th, format); ok {
			return text
		}
	}
	if a.isFanFile(format) {
		return a.fanText()
	}
	if format == textFormat && a.isMatrix() {
		format = formats.Columns
	}
	if slices.Contains(viewFormats, format) {
		return []byte(strings.TrimSuffix(a.viewText(format), "\n") + "\n")
	}
	text, err := formats.Write(a.c.ctx, a.fileContent(format), format)
	a.check(err)
	if r := value.RingOf(a.c.th, a.value); r != nil {
		if changes := formats.Respelt(r, format); changes != nil {
			a.c.warn("the other program reserves some names, so the file writes "+sentenceList(changes, "and"), "use those names there")
		}
	}
	return text
}

func (a argument) viewText(format formats.Format) string {
	view := value.FileView(a.c.th, a.value)
	switch {
	case format == svgFormat:
		var err error
		svg := value.Render(a.c.th, view, func(view display.View) (svg string) {
			svg, err = view.SVG()
			return svg
		})
		a.check(err)
		return svg
	case format == texFormat:
		return value.Render(a.c.th, view, display.View.TeXFile)
	case format == htmlFormat:
		return value.Render(a.c.th, view, display.View.HTML)
	case view.IsPage() && !a.readsBackAsText():
		return value.Render(a.c.th, view, display.View.TextFile)
	}
	return value.Str(a.c.th, a.value)
}

// readsBackAsText reports whether the source of a value says more than its view, which is cut when it is large.
func (a argument) readsBackAsText() bool {
	switch a.value.(type) {
	case *Ideal, *Basis, *InvolutiveBasis, *Code, *value.Set:
		return true
	}
	return false
}

// rowsOf returns the items of a list or a tuple, and nil for any other value.
func rowsOf(v value.Value) []value.Value {
	switch v := v.(type) {
	case *value.List:
		return v.Items
	case value.Tuple:
		return v
	}
	return nil
}

// isMatrix reports whether the argument is rows of numbers, all of one length.
func (a argument) isMatrix() bool {
	if M, ok := a.value.(*Matrix); ok {
		return M.isRational() && len(M.Entries()) > 0
	}
	rows := rowsOf(a.value)
	for _, row := range rows {
		a.c.th.Poll()
		entries := rowsOf(row)
		notNumber := func(v value.Value) bool { _, ok := v.(value.Number); return !ok }
		if len(entries) == 0 || len(entries) != len(rowsOf(rows[0])) || slices.ContainsFunc(entries, notNumber) {
			return false
		}
	}
	return len(rows) > 0
}

func (a argument) fileContent(format formats.Format) formats.Content {
	switch v := a.value.(type) {
	case *Matrix:
		if v.Ring() == nil || v.isRational() && !format.HoldsIdeals() {
			return a.rationalMatrix()
		}
		return formats.PolyMatrix{Matrix: v.Matrix}
	case *Code:
		return formats.Code{Code: v.Code}
	case *Basis:
		return formats.Ideal{Ring: a.ringOfBasis(v.Basis, format), Generators: v.Polys(), Marks: v.Leading()}
	case *InvolutiveBasis:
		return formats.Ideal{Ring: a.ringOfBasis(v.Reduced(), format), Generators: v.Polys(), Marks: v.Leading()}
	}
	if ideals := a.listOfIdeals(format); ideals != nil {
		return ideals
	}
	rows := rowsOf(a.value)
	if len(rows) > 0 && value.CanIterate(rows[0]) || !format.HoldsIdeals() && value.RingOf(a.c.th, a.value) == nil {
		return a.rationalMatrix()
	}
	I := a.ideal()
	return formats.Ideal{Ring: I.Ring(), Generators: I.Generators(), Symmetries: fileSymmetries(I)}
}

// ringOfBasis has the basis's own order, for the formats that state one.
func (a argument) ringOfBasis(G *groebner.Basis, format formats.Format) *poly.Ring {
	if format != formats.Singular && format != formats.Macaulay2 {
		return G.Ring()
	}
	return must(G.Ring().WithOrder(must(G.Order(a.c.ctx))))
}

func (a argument) rationalMatrix() formats.Matrix {
	return each(a, func(row argument) []field.Element {
		if _, ok := row.value.(value.Sequence); !ok {
			panic(row.mustBe("a list of numbers").WithHint("a matrix is a list of rows; one row is [[1, 2, 3]]"))
		}
		return each(row, func(entry argument) field.Element { return entry.number().Element })
	})
}

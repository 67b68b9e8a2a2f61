package paper

import (
	"cmp"
	_ "embed"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/cmd/starbar/internal/notebook"
	"github.com/starbar-kernel/starbar/display"
)

//go:embed preamble.tex
var preamble string

// document collects the LaTeX of a notebook's cells.
type document struct {
	folder string // of the notebook, where its images are
	name   string // of the document, which starts the names of its images
	noCode bool

	body     strings.Builder
	images   map[string][]byte // by file name
	warnings []string
}

func (d *document) warn(warning string) {
	if warning != "" && !slices.Contains(d.warnings, warning) {
		d.warnings = append(d.warnings, warning)
	}
}

func (d *document) add(paragraph string) {
	if paragraph = strings.TrimSpace(paragraph); paragraph != "" {
		d.body.WriteString(paragraph + "\n\n")
	}
}

func (d *document) source() string {
	body := printable(d.body.String())
	declarations, lacking := declareCharacters(body)
	if lacking != "" {
		d.warn("pdflatex has no shape for these characters, so their numbers are shown: " + lacking)
	}
	return firstLine + preamble + declarations + "\n\\begin{document}\n\n" + cmp.Or(body, "\\null\n") + "\\end{document}\n"
}

func (d *document) cell(cell notebook.Content) {
	hasTag := func(tag string) bool { return slices.Contains(cell.Metadata.Tags, tag) }
	switch {
	case hasTag("remove-cell"):
	case cell.Kind == "markdown":
		d.add(d.markdown(string(cell.Source), cell.Attachments))
	case cell.Kind == "code":
		if !d.noCode && !hasTag("remove-input") {
			d.add(verbatim(string(cell.Source), codeColor))
		}
		if !hasTag("remove-output") {
			d.outputs(cell.Outputs)
		}
	case slices.Contains([]string{"", display.MIMELaTeX}, cmp.Or(cell.Metadata.RawType, cell.Metadata.Format)):
		d.add(string(cell.Source))
	}
}

func (d *document) outputs(outputs []notebook.Output) {
	var stream strings.Builder // Jupyter may have cut it anywhere
	for i, output := range outputs {
		switch output.Kind {
		case "stream":
			if stream.WriteString(string(output.Text)); i+1 < len(outputs) && outputs[i+1].Name == output.Name {
				continue
			}
			color := outputColor
			if output.Name == "stderr" {
				color = errorColor
			}
			d.add(verbatim(stream.String(), color))
			stream.Reset()
		case "error":
			d.add(verbatim(strings.Join(output.Traceback, "\n"), errorColor))
		default:
			d.value(output)
		}
	}
}

func (d *document) value(output notebook.Output) {
	if parts := output.Metadata.Starbar.LaTeX; len(parts) > 0 {
		for _, part := range parts {
			if part.Boxed {
				part.Source = fitted(part.Source)
			}
			d.add(part.Source)
		}
		return
	}
	if formula := output.Data[display.MIMELaTeX]; formula != "" {
		d.add(string(formula))
		return
	}
	if output.Data[display.MIMEHTML] != "" || output.Data[display.MIMESVG] != "" {
		d.warn("some tables or pictures were saved without their LaTeX, as Starbar 0.1.0 saved them, and are shown as text or bitmaps; --run makes them anew")
	}
	if image, ok := d.embeddedImage(output.Data); ok {
		d.add(image)
	} else {
		d.add(verbatim(string(output.Data[display.MIMEText]), outputColor))
	}
}

func fitted(box string) string { return "\\begin{starbarfit}\n" + box + "\n\\end{starbarfit}" }

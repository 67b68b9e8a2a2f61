package display

import (
	"encoding/base64"
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
)

// The MIME types that a Bundle may hold.
const (
	MIMEText  = "text/plain"
	MIMEHTML  = "text/html"
	MIMELaTeX = "text/latex"
	MIMESVG   = "image/svg+xml"
	MIMEPNG   = "image/png"
)

// Bundle is one value in every form that a front end may choose from.
// The zero Bundle stands for no output.
type Bundle struct {
	// Data maps a MIME type to its content, and always holds text/plain.
	// Binary content is encoded in base64, as Jupyter expects.
	Data map[string]string
	// Metadata is the metadata of Jupyter's display_data message. It may be nil.
	Metadata map[string]any
}

// Bundle returns the forms from which a front end chooses.
//
// The metadata of all but plain text holds the view once more, for starbar latex:
// {"starbar": {"latex": [{"source": …, "boxed": …}, …]}}. Each source is a paragraph for text mode,
// and is boxed if TeX cannot break it.
func (v View) Bundle() Bundle {
	if v.bundle != nil {
		return *v.bundle
	}
	blocks := v.layOut(v.within(layout.OnScreen))
	bundle := Bundle{Data: map[string]string{MIMEText: v.text}}
	if v.text == "" {
		bundle.Data[MIMEText] = doc.Text(blocks)
	}
	switch pictures := drawings(blocks); {
	case v.IsFormula() && needsTypesetting(blocks[0].(doc.Formula)):
		bundle.Data[MIMELaTeX] = blocks[0].(doc.Formula).MathJax()
	case !v.IsPage():
		return bundle
	case len(blocks) == 1 && len(pictures) == 1:
		bundle.addPicture(pictures[0])
	default:
		bundle.Data[MIMEHTML] = doc.HTML(blocks)
	}
	bundle.addLaTeX(doc.Parts(blocks))
	return bundle
}

// needsTypesetting is false for integers and words, which read, and copy, best as plain text.
func needsTypesetting(f doc.Formula) bool {
	return slices.ContainsFunc([]inline.Kind{inline.KindVariable, inline.KindFraction, inline.KindMatrix}, inline.Text(f).Contains)
}

func (b *Bundle) addPicture(picture *draw.Drawing) {
	b.Data[MIMESVG] = picture.ThemedSVG()
	if png, err := picture.PNG(); err == nil { // without it, an untrusted notebook still has the text
		width, _ := picture.Size()
		b.Data[MIMEPNG] = base64.StdEncoding.EncodeToString(png)
		b.annotate(MIMEPNG, map[string]any{"width": width})
	}
}

func (b *Bundle) addLaTeX(parts []doc.Part) {
	list := make([]any, len(parts))
	for i, part := range parts {
		list[i] = map[string]any{"source": part.Source, "boxed": part.Boxed}
	}
	b.annotate("starbar", map[string]any{"latex": list})
}

func (b *Bundle) annotate(key string, entry map[string]any) {
	if b.Metadata == nil {
		b.Metadata = map[string]any{}
	}
	b.Metadata[key] = entry
}

package paper

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"hash/crc32"
	"io"
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/cmd/starbar/internal/notebook"
	"github.com/starbar-kernel/starbar/internal/textfile"
)

// imageTypes are those that pdflatex includes.
var imageTypes = []imageType{{"application/pdf", ".pdf", "%PDF-"}, {"image/png", ".png", "\x89PNG"}, {"image/jpeg", ".jpg", "\xff\xd8\xff"}}

type imageType struct{ mime, extension, signature string }

// image keeps a bitmap or a PDF to be written beside the document, and returns the LaTeX that shows it.
// The file is named after its content, so it replaces no other image.
func (d *document) image(data []byte) (latex string, ok bool) {
	kind := slices.IndexFunc(imageTypes, func(t imageType) bool { return bytes.HasPrefix(data, []byte(t.signature)) })
	if kind < 0 {
		return "", false
	}
	name := fmt.Sprintf("%s-%08x%s", unsafeInName.ReplaceAllString(d.name, "-"), crc32.ChecksumIEEE(data), imageTypes[kind].extension)
	if d.images == nil {
		d.images = map[string][]byte{}
	}
	d.images[name] = data
	return fitted(`\includegraphics[scale=0.6]{` + name + "}"), true
}

var unsafeInName = regexp.MustCompile(`[^A-Za-z0-9]+`)

// embeddedImage shows an image among the forms of an output or an attachment.
func (d *document) embeddedImage(forms map[string]notebook.Text) (latex string, ok bool) {
	for _, kind := range imageTypes {
		if data, err := base64.StdEncoding.DecodeString(string(forms[kind.mime])); err == nil && len(data) > 0 {
			return d.image(data)
		}
	}
	return "", false
}

// linkedImage shows an attachment, a data URL or a file beside the notebook. Nothing is downloaded.
func (d *document) linkedImage(address string, attachments map[string]map[string]notebook.Text) (latex string, ok bool) {
	if unescaped, err := url.PathUnescape(address); err == nil {
		address = unescaped
	}
	if name, isAttached := strings.CutPrefix(address, "attachment:"); isAttached {
		return d.embeddedImage(attachments[name])
	}
	if mime, data, isData := strings.Cut(strings.TrimPrefix(address, "data:"), ";base64,"); isData {
		return d.embeddedImage(map[string]notebook.Text{mime: notebook.Text(data)})
	}
	file, _, err := textfile.Open(filepath.Join(d.folder, filepath.FromSlash(address)))
	if err != nil {
		return "", false
	}
	defer func() { _ = file.Close() }() // it is only read
	data, err := io.ReadAll(file)
	if err != nil {
		return "", false
	}
	return d.image(data)
}

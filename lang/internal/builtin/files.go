package builtin

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/internal/textfile"
	"github.com/starbar-kernel/starbar/lang/internal/archive"
	"github.com/starbar-kernel/starbar/lang/internal/formats"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// The formats that show a value, beside those of other programs. Each is named as its extension.
const (
	svgFormat  formats.Format = "svg"
	texFormat  formats.Format = "tex"
	htmlFormat formats.Format = "html"
	textFormat formats.Format = "txt"
)

// starbarFormat is Starbar's own, which holds every mathematical value.
const starbarFormat formats.Format = "starbar"

var (
	viewFormats = []formats.Format{svgFormat, texFormat, htmlFormat, textFormat}
	loadFormats = slices.Concat([]formats.Format{starbarFormat}, formats.All)
	saveFormats = slices.Concat(loadFormats, viewFormats, []formats.Format{fanFormat})
)

func init() {
	declare(onFiles, function{
		signature: "load(path, format=None)",
		summary: "The value in a .starbar file, the ideal in a file of gfan or msolve, gfan's list of bases, the code in a file of CIDGEL, " +
			"or the rows of a 4ti2, CSV, TSV or plain matrix. " +
			"The content tells the format, and then the extension. An ideal is in the current ring if the file has its field and variables, " +
			"and otherwise in a ring of its own; the line ring I then binds its variables.",
		example: "save(\"Q[x,y] {x^2-y, x*y-1}\", \"curves.gfan\")\nI = load(\"curves.gfan\")\nring I\nx^3 - 1 in I",
		run:     load,
	}, function{
		signature: "save(v, path, format=None)",
		summary: "Writes a file, whole or not at all: any mathematical value or collection as .starbar, which load brings back as it was; " +
			"an ideal or a basis as .gfan, .ms (msolve), .sing (Singular) or .m2 (Macaulay2); " +
			"rows as .mat (4ti2), .csv, .tsv or .dat; a code as .cidgel; a fan as .fan (gfan); a picture as .svg; any value as .tex, .html or .txt; a string as it stands. " +
			`With another extension, name the format, as in format="msolve".`,
		example: "save([[1, 1, 1], [0, 1, 2]], \"conic.mat\")\nload(\"conic.mat\")",
		run:     save,
	})
}

func (a argument) hasStarbarExtension() bool {
	return strings.EqualFold(filepath.Ext(a.text()), archive.Extension)
}

func (a argument) filePath() string {
	if rest, ok := strings.CutPrefix(a.text(), "~/"); ok {
		home, err := os.UserHomeDir()
		a.check(err)
		return home + string(filepath.Separator) + rest
	}
	return a.text()
}

// checkFile is check for an error that may be a file's.
func (a argument) checkFile(err error) {
	if _, ofFile := errors.AsType[*textfile.Error](err); !ofFile || value.Classify(err).Kind != value.ValueError {
		check(err)
		return
	}
	failure := a.fail(value.FileError, "%v", err)
	if folder, unknown := os.Getwd(); unknown == nil && errors.Is(err, fs.ErrNotExist) && !filepath.IsAbs(a.filePath()) {
		failure.Hint = "a relative path starts from " + folder
	}
	panic(failure)
}

// fileFormat returns one of the known formats, or Unnamed for None.
func (a argument) fileFormat(known []formats.Format) formats.Format {
	if !a.given() {
		return formats.Unnamed
	}
	format := formats.Format(strings.ToLower(a.text()))
	if !slices.Contains(known, format) {
		panic(a.fail(value.ValueError, "there is no format %s", value.Brief(a.c.th, a.value)).WithHint("the formats are %s", formatList(known)))
	}
	return format
}

func formatList(known []formats.Format) string {
	names := make([]string, len(known))
	for i, format := range known {
		names[i] = strconv.Quote(string(format))
	}
	return sentenceList(names, "and")
}

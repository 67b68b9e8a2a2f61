package builtin

import (
	"github.com/starbar-kernel/starbar/internal/textfile"
	"github.com/starbar-kernel/starbar/lang/internal/archive"
	"github.com/starbar-kernel/starbar/lang/internal/formats"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
)

func load(c *call) value.Value {
	path := c.arg("path")
	v := path.loadFile(c.arg("format").fileFormat(loadFormats))
	if _, isSession := v.(*savedSession); isSession {
		panic(path.fail(value.FileError, "%s holds a whole session", path.text()).WithHint("bring it back with load_session(path)"))
	}
	return v
}

// loadFile returns the value in the file that the argument names.
func (a argument) loadFile(format formats.Format) value.Value {
	path := a.filePath()
	if format == formats.Unnamed || format == starbarFormat {
		content, err := archive.ReadFile(a.c.th, path)
		if a.checkFile(err); content != nil {
			return archive.Decode(a.c.th, path, content)
		}
	}
	file, err := textfile.Read(path)
	a.checkFile(err)
	if format == starbarFormat || format == formats.Unnamed && (a.hasStarbarExtension() || archive.Recognises(file.Text)) {
		return archive.Decode(a.c.th, path, []byte(file.Text))
	}
	content, err := formats.Read(a.c.ctx, file, formats.Options{Format: format, Ring: a.c.th.CurrentRing()})
	a.checkFile(err)
	return contentValue(a.c, content)
}

func contentValue(c *call, content formats.Content) value.Value {
	switch content := content.(type) {
	case formats.Ideal:
		I := groebner.NewIdeal(content.Ring, content.Generators)
		setFileSymmetries(I, content.Symmetries)
		return &Ideal{I}
	case formats.Ideals:
		return basesOrIdeals(c, content)
	case formats.Code:
		return &Code{content.Code}
	}
	return value.ListOf(c.th, content.(formats.Matrix), func(row []field.Element) *value.List {
		return value.ListOf(c.th, row, func(entry field.Element) value.Number { return value.Number{Element: entry} })
	})
}

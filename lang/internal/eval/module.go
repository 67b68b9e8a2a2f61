package eval

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/internal/textfile"
	"github.com/starbar-kernel/starbar/lang/internal/foreign"
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// module is the global names of the session, or of an imported file.
type module struct {
	name    string // empty for the session's
	globals map[string]*global
	ring    *poly.Ring // nil until a ring line has run at its top level
	rebound int        // how many of its names are

	path, text string // of its file, as it was run
	imports    []*module
	loading    bool
	unfilled   []string // the names of one that is being rebuilt
}

func newModule(name string) *module { return &module{name: name, globals: map[string]*global{}} }

func (*module) Type() string                  { return "imported file" }
func (mod *module) Repr(*value.Thread) string { return "<imported " + mod.name + ">" }

func (mod *module) cell(name string, library Library) *global {
	g := mod.globals[name]
	if g == nil {
		g = &global{name: name, module: mod, builtin: library.Lookup(name)}
		g.isNew = g.builtin != nil && library.IsNew(name)
		mod.globals[name] = g
	}
	return g
}

// Member returns the value of a name, or nil.
func (mod *module) Member(name string) value.Value {
	if g := mod.globals[name]; g != nil {
		return g.box()
	}
	return nil
}

// MemberNames lists the bound names in order.
func (mod *module) MemberNames() (names []string) {
	for name, g := range mod.globals {
		if g.exists() {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

func (mod *module) Held() (held []value.Value) {
	for _, g := range mod.globals {
		held = append(held, g.boxed)
	}
	return held
}

func (c *compiler) importModule(st *syntax.Import) func(*frame) {
	if st.As != nil {
		bind := c.store(st.As)
		return func(fr *frame) { bind(fr, operand{boxed: fr.m.load(st.Module)}) }
	}
	var binds []store
	for _, alias := range st.Names {
		binds = append(binds, c.store(alias.As))
	}
	return func(fr *frame) {
		m := fr.m
		mod := m.load(st.Module)
		if st.Names == nil {
			m.importAll(mod)
		}
		for i, alias := range st.Names {
			v := mod.Member(alias.Name.Text)
			if v == nil {
				m.at = alias.Name
				panic(value.Errorf(value.ImportError, "%s defines no %s", st.Module.Text, alias.Name.Text).WithHint("it has: %s", strings.Join(mod.MemberNames(), ", ")))
			}
			binds[i](fr, unbox(v))
		}
	}
}

// importAll takes the file's ring along with its variables.
func (m *machine) importAll(mod *module) {
	if mod.ring != nil {
		m.UseRing(mod.ring)
	}
	for _, name := range mod.MemberNames() {
		if !strings.HasPrefix(name, "_") {
			m.code.module.cell(name, m.library).set(mod.globals[name].operand)
		}
	}
}

// load returns the module of a file, which is run again only if it or one that it imports has changed.
func (m *machine) load(name *syntax.Name) *module {
	m.at = name
	m.RequireAlone("import")
	path := m.locate(name.Text)
	key := value.Must(filepath.Abs(path))
	mod := m.imported[key]
	switch {
	case mod != nil && mod.loading:
		panic(value.Errorf(value.ImportError, "%s imports itself, directly or through other files", path).WithHint("move what they share to a third file"))
	case mod == nil || mod.isStale(map[*module]bool{}):
		source := m.readScript(path)
		mod = newModule(name.Text)
		mod.path, mod.text, mod.loading, m.imported[key] = key, source.Text, true, mod
		failure := m.attempt(func() { m.runFile(source, mod) })
		if mod.loading = false; failure != nil {
			delete(m.imported, key)
			panic(failure)
		}
	}
	if importer := m.code.module; importer.loading {
		importer.imports = append(importer.imports, mod)
	}
	return mod
}

// locate looks beside the importing file, and then in the working directory.
func (m *machine) locate(name string) string {
	path := filepath.Join(strings.Split(name, ".")...) + ".sb"
	candidates := []string{path}
	if m.code.source.IsFile {
		candidates = []string{filepath.Join(filepath.Dir(m.code.source.Name), path), path}
	}
	for _, candidate := range candidates {
		if _, err := os.Stat(candidate); err == nil {
			return candidate
		}
	}
	panic(value.Errorf(value.ImportError, "there is no file %s", candidates[0]).
		WithHint("%s", cmp.Or(foreign.Library(name), "import reads your own .sb files; all of Starbar's functions are built in, and ? lists them")))
}

func (mod *module) isStale(checked map[*module]bool) bool {
	if checked[mod] {
		return false
	}
	checked[mod] = true
	file, err := textfile.ReadScript(mod.path)
	return err != nil || file.Text != mod.text || slices.ContainsFunc(mod.imports, func(other *module) bool { return other.isStale(checked) })
}

func (m *machine) readScript(path string) *Source {
	file, err := textfile.ReadScript(path)
	if err != nil {
		value.Fail(value.FileError, "%v", err)
	}
	if file.Warning != "" {
		m.Warn(file.Warning + "\n")
	}
	return &Source{Name: path, Text: file.Text, IsFile: true}
}

// maxFiles is how deep scripts may run or import one another.
const maxFiles = 100

func (m *machine) runFile(source *Source, in *module) {
	files := 0
	for s := range m.sites {
		if s.code.outer == nil {
			files++
		}
	}
	if files > maxFiles {
		value.Fail(value.RecursionError, "scripts run one another more than %d deep", maxFiles)
	}
	fr, file := &frame{}, &code{source: source, module: in, nesting: syntax.MaxNesting}
	m.deepen(file.nesting)
	m.enter(fr, file)
	m.runSource()
	m.leave(fr, file)
}

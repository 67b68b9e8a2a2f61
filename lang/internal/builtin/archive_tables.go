package builtin

import (
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/archive"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

func init() {
	archive.Register(archive.Codec[*Table]{
		Kind:   "table",
		Cyclic: true,
		Write: func(w *archive.Writer, t *Table) {
			w.Values(t.header)
			archive.WriteList(w, t.rows, func(row value.Value) { w.Values(row.(value.Tuple)) })
		},
		Read: func(r *archive.Reader) *Table {
			t := new(Table)
			r.Begin(t)
			header := r.Values()
			t.rows = archive.ReadList(r, func() value.Value {
				row := r.Values()
				r.Require(len(header) == 0 || len(row) == len(header), "a table's rows should be as long as its header")
				return value.Tuple(row)
			})
			t.header = header
			return t
		},
	})
	archive.Register(archive.Codec[*Plot]{
		Kind: "plot",
		Write: func(w *archive.Writer, p *Plot) {
			w.Text(p.maker)
			w.Value(p.data)
			archive.WriteList(w, p.options.Keys(), func(name value.Value) {
				w.Text(string(name.(value.String)))
				w.Value(p.options.Get(w.Thread, name))
			})
		},
		Read: readPlot,
	})
}

// readPlot repeats the call that made the plot. It gives no y, so no function in the file can be called.
func readPlot(r *archive.Reader) *Plot {
	maker := r.Text()
	r.RequireKnown(plotOptions[maker] != nil, "the kind of plot", maker)
	args := value.Args{Values: []value.Value{r.Value()}}
	args.Names = archive.ReadList(r, func() string {
		name := r.Text()
		r.RequireKnown(slices.Contains(plotOptions[maker], name), "the option of a plot", name)
		args.Values = append(args.Values, r.Value())
		return name
	})
	return globals[maker].value.(value.Callable).Call(r.Thread, args).(*Plot)
}

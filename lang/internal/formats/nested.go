package formats

import (
	"strings"

	"github.com/starbar-kernel/starbar/internal/lazy"
)

var startsNestedRows = lazy.Regexp(`^\s*[\[{]\s*[\[{]\s*[-+]?\d[-+\d/\s]*[,\]}]`)

// nestedRows reads [[1,2],[3,4]] or {{1,2},{3,4}}, as 4ti2 writes a matrix for other systems.
func (r *reader) nestedRows() (Content, error) {
	p, t := join(r.lines), table{delimiter: ','}
	lists, end, err := r.gfanList(p, 0)
	if err != nil {
		return nil, err
	}
	if rest := strings.TrimLeft(p.text[end:], separators+":\n"); rest != "" {
		return nil, r.errorf(p.lineAt(len(p.text)-len(rest), 0), "something follows the list of rows")
	}
	for _, list := range lists {
		cells, err := r.innerList(p, list)
		if err != nil {
			return nil, err
		}
		next := row{line: line{number: p.lineAt(list.end-1, 0)}}
		for _, cell := range cells {
			next.cells = append(next.cells, strings.TrimSpace(p.text[cell.start:cell.end]))
		}
		t.rows = append(t.rows, next)
	}
	return r.rectangle(t)
}

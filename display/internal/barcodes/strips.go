package barcodes

// barLayout places the columns of a diagram, in pixels or in characters.
type barLayout struct {
	widths []float64 // of each column
	gaps   []float64 // after each column, where stars stand
	strips []strip
}

// strip is the columns first to end−1, with the left edge of each.
type strip struct {
	first, end int
	lefts      []float64
}

// layOut sizes columns and gaps with the given measures, and fills strips of the given room.
func (d *barDiagram) layOut(column func(barColumn) float64, gap func(bar) float64, room float64) barLayout {
	layout := barLayout{gaps: make([]float64, len(d.columns))}
	for k, c := range d.columns {
		layout.widths = append(layout.widths, column(c))
		layout.gaps[k] = gap(bar{})
	}
	ending := make([]int, len(d.columns)) // how many bars end with each column
	for _, row := range d.rows {
		for _, b := range row.bars {
			if last := b.end - 1; last < len(d.columns) {
				layout.gaps[last] = max(layout.gaps[last], gap(b))
				ending[last]++
			}
		}
	}
	whole := 0.0
	for k, width := range layout.widths {
		whole += width + layout.gaps[k]
	}
	if whole < 1.1*room { // a little too wide is better than a second strip of one term
		room *= 1.1
	}
	for first := 0; first < len(d.columns); {
		next := layout.fill(first, room, ending)
		layout.strips = append(layout.strips, next)
		first = next.end
	}
	return layout
}

// fill makes the strip that starts at a column. In its last third, it ends
// where the fewest bars are cut.
func (l barLayout) fill(first int, room float64, ending []int) strip {
	s := strip{first: first, end: first + 1}
	x := 0.0
	for k := first; k < len(l.widths); k++ {
		s.lefts = append(s.lefts, x)
		settled := 3*x > 2*room
		if x += l.widths[k] + l.gaps[k]; x > room {
			break
		}
		if !settled || k == len(l.widths)-1 || ending[k] >= ending[s.end-1] {
			s.end = k + 1
		}
	}
	return s
}

// extent returns the ends of the part of b that lies in the strip, if any does.
func (l barLayout) extent(s strip, b bar) (left, right float64, ok bool) {
	first, last := max(b.first, s.first), min(b.end, s.end)-1
	if first > last {
		return 0, 0, false
	}
	return s.lefts[first-s.first], s.lefts[last-s.first] + l.widths[last], true
}

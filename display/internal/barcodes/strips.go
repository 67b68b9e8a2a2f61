package barcodes

import (
	"math"
	"slices"
)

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
	layout.strips = layout.wrap(room, func(last int) float64 { return 1 - float64(ending[last])/float64(max(1, len(d.rows))) })
	return layout
}

// wrap breaks the columns as TeX breaks a paragraph: into the fewest strips, of widths as equal as may be.
// Among nearly equal choices it prefers the one that cuts the least share of the rows' bars.
func (l barLayout) wrap(room float64, cutAfter func(column int) float64) []strip {
	const stripCost, cutCost = 10, 0.04 // beside the square of the share of a strip that is left empty
	count := len(l.widths)
	cost, start := make([]float64, count+1), make([]int, count+1) // of the best way to set the first k columns, and of its last strip
	for end := 1; end <= count; end++ {
		width := 0.0
		for first := end - 1; first >= 0; first-- {
			if width += l.widths[first] + l.gaps[first]; width > room && first < end-1 {
				break
			}
			empty := 1 - width/room
			total := cost[first] + stripCost + float64(empty*empty) + float64(cutCost*cutAfter(end-1))
			if first == end-1 || total < cost[end] {
				cost[end], start[end] = total, first
			}
		}
	}
	var strips []strip
	widest := 0.0
	for end := count; end > 0; end = start[end] {
		s := strip{first: start[end], end: end, lefts: []float64{0}}
		for k := s.first; k < end-1; k++ {
			s.lefts = append(s.lefts, s.lefts[k-s.first]+l.widths[k]+l.gaps[k])
		}
		strips, widest = append(strips, s), max(widest, l.width(s))
	}
	slices.Reverse(strips)
	for _, s := range strips {
		l.justify(s, min(widest, room))
	}
	return strips
}

func (l barLayout) width(s strip) float64 { return s.lefts[s.end-1-s.first] + l.widths[s.end-1] }

// justify spreads the columns of a strip over a width, by whole units, unless that would stretch it by over a quarter.
func (l barLayout) justify(s strip, width float64) {
	spare := width - l.width(s)
	for i := 1; i < len(s.lefts) && spare > 0 && spare < width/4; i++ {
		s.lefts[i] += math.Floor(spare * float64(i) / float64(len(s.lefts)-1))
	}
}

// extent returns the ends of the part of b that lies in the strip, if any does.
func (l barLayout) extent(s strip, b bar) (left, right float64, ok bool) {
	first, last := max(b.first, s.first), min(b.end, s.end)-1
	if first > last {
		return 0, 0, false
	}
	return s.lefts[first-s.first], s.lefts[last-s.first] + l.widths[last], true
}

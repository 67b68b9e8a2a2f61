// Package groups lays out permutation groups.
package groups

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
)

// Group lays out a group's order and generators.
func Group(G *symmetry.Group) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		generators := G.Generators()
		blocks := []doc.Block{doc.Paragraph(inline.Sentence("Permutation group of order {} on {}, counted from 0.", Order(G.Order()), layout.Counted(G.Degree(), "point")))}
		if len(generators) == 0 {
			return blocks
		}
		header := doc.WordsRow("generator", "cycles")
		if slices.ContainsFunc(generators, func(p symmetry.Permutation) bool { return p.Signs != nil }) {
			header = append(header, inline.Words("negates"))
		}
		return append(blocks, lim.Table(header, len(generators), func(i int) doc.Row {
			p := generators[i]
			return doc.Row{inline.Tuple(numbers(lim, p.Images)...), cycles(lim, p.Images), negated(lim, p.Signs)}[:len(header)]
		}))
	}
}

// Order writes the order of a group, with its digits grouped unless it is huge.
func Order(order *big.Int) string {
	if order.BitLen() < strconv.IntSize {
		return layout.Grouped(int(order.Int64()))
	}
	return order.String()
}

func numbers(lim layout.Limits, list []int) []inline.Text {
	return lim.Cell().Items(len(list), func(i int, _ layout.Limits) inline.Text { return inline.Int(list[i]) })
}

func cycles(lim layout.Limits, images []int) inline.Text {
	var texts []string
	seen := make([]bool, len(images))
	for start := range images {
		var cycle []string
		for point := start; !seen[point]; point = images[point] {
			seen[point], cycle = true, append(cycle, strconv.Itoa(point))
		}
		if len(cycle) > 1 {
			texts = append(texts, "("+strings.Join(cycle, " ")+")")
		}
	}
	if len(texts) == 0 || len(images) > 2*lim.Columns {
		return doc.Dash()
	}
	return inline.Words(strings.Join(texts, ""))
}

func negated(lim layout.Limits, signs []int) inline.Text {
	var variables []int
	for i, sign := range signs {
		if sign < 0 {
			variables = append(variables, i)
		}
	}
	if variables == nil {
		return doc.Dash()
	}
	return inline.List(numbers(lim, variables)...)
}

package fan

import (
	"context"
	"errors"
	"math/big"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/binomial"
	"github.com/starbar-kernel/starbar/mathcore/fan/internal/marked"
	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// onGraph runs a search on the fastest representation of G's flip graph that
// can finish it, starting again whenever one proves too narrow. All of them
// list facets alike, so the result does not depend on which one it was.
func onGraph(ctx context.Context, G *groebner.Basis, run func(search.Graph) error) error {
	ring, elements := G.Ring(), toElements(G)
	packed, err := binomial.Graphs(ctx, ring.NumVars(), elements)
	if err != nil {
		return err
	}
	for _, graph := range packed {
		err := run(graph)
		if errors.Is(err, binomial.ErrSharedFacet) {
			break
		}
		if !errors.Is(err, search.ErrNarrow) {
			return err
		}
	}
	return marked.OnGraph(ctx, ring.Field(), ring.NumVars(), elements, run)
}

// graded returns the order that compares degrees and breaks ties with another.
func graded(n int, tie monomial.Order) monomial.Order {
	if tie.Equal(monomial.GRevLex) || tie.Equal(monomial.GrLex) {
		return tie
	}
	if tie.Equal(monomial.Lex) {
		return monomial.GrLex
	}
	ones := make([]*big.Int, n)
	for k := range ones {
		ones[k] = big.NewInt(1)
	}
	return monomial.Weight(ones, tie)
}

// mismarkedBy returns the test of whether an order puts x^(normal⁻) above x^(normal⁺).
func mismarkedBy(order monomial.Order, ranking monomial.Ranking) func(normal []int32) bool {
	rows := order.Rows(ranking)
	small := make([][]int64, len(rows))
	for i, row := range rows {
		for _, weight := range row {
			if weight.BitLen() > 16 || len(row) > 1<<15 {
				return mismarkedByComparing(order.Comparer(ranking))
			}
			small[i] = append(small[i], weight.Int64())
		}
	}
	return func(normal []int32) bool {
		for _, row := range small {
			var sum int64
			for k, weight := range row {
				sum += weight * int64(normal[k])
			}
			if sum != 0 {
				return sum < 0
			}
		}
		return false
	}
}

func mismarkedByComparing(compare func(t, u monomial.Term) int) func(normal []int32) bool {
	return func(normal []int32) bool {
		positive, negative := make(monomial.Term, len(normal)), make(monomial.Term, len(normal))
		for k, entry := range normal {
			positive[k], negative[k] = max(entry, 0), max(-entry, 0)
		}
		return compare(positive, negative) < 0
	}
}

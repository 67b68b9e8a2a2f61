package binomial

import (
	"context"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
)

// Flip is the local change of Huber and Thomas (Algorithm 3 of Rembold's thesis)
// across the binomial x^a − x^b. It needs no weight vector and no term order.
func (b *basis[T]) Flip(ctx context.Context, facet int, into search.Basis) error {
	guards, next, i := b.guards, into.(*basis[T]), int(b.owners[facet])
	from, to := b.tails[i], b.leads[i]
	if err := b.completeWall(ctx, i); err != nil {
		return err
	}
	next.reset()
	for j, lead := range b.leads {
		if j != i && !divides(guards, from, lead) {
			next.add(lead, b.tails[j])
			next.findings[len(next.findings)-1] = b.findings[j].afterFlip(guards, lead, b.tails[j], from, to)
		}
	}
	next.inherited, next.lost = len(next.leads), to
	for _, e := range b.gained {
		tail, err := b.normalForm(ctx, e.tail)
		if err != nil {
			return err
		}
		next.add(e.lead, tail)
	}
	for j, tail := range next.tails {
		// A term that was standard becomes so again at the end of its chain.
		if divides(guards, from, tail) && !invalid(guards, tail) {
			var err error
			if next.tails[j], err = b.chain(ctx, tail, from, to); err != nil {
				return err
			}
		}
	}
	next.add(from, to)
	return nil
}

func (b *basis[T]) Fingerprint() uint64 { return fingerprint(b.leads) }

func (b *basis[T]) FingerprintBeyond(ctx context.Context, facet int) (uint64, error) {
	leads, err := b.leadsBeyond(ctx, facet)
	return fingerprint(leads), err
}

func (b *basis[T]) AppendLeads(exponents []int32) []int32 {
	for _, lead := range b.leads {
		exponents = appendExponents(b.layout, exponents, lead)
	}
	return exponents
}

func (b *basis[T]) AppendLeadsBeyond(ctx context.Context, facet int, exponents []int32) ([]int32, error) {
	leads, err := b.leadsBeyond(ctx, facet)
	for _, lead := range leads {
		exponents = appendExponents(b.layout, exponents, lead)
	}
	return exponents, err
}

// leadsBeyond returns the leads of a neighbour, in scratch space.
func (b *basis[T]) leadsBeyond(ctx context.Context, facet int) ([]T, error) {
	i := int(b.owners[facet])
	if err := b.completeWall(ctx, i); err != nil {
		return nil, err
	}
	from := b.tails[i]
	leads := append(b.wall[:0], from)
	for j, lead := range b.leads {
		if j != i && !divides(b.guards, from, lead) {
			leads = append(leads, lead)
		}
	}
	for _, e := range b.gained {
		leads = append(leads, e.lead)
	}
	return leads, nil
}

func fingerprint[T term](leads []T) (sum uint64) {
	for _, lead := range leads {
		var hash uint64
		for i := range len(lead) {
			hash = permgroup.Mix(hash ^ lead[i])
		}
		sum += hash
	}
	return sum
}

// completeWall is Buchberger's algorithm on binomial i, marked at its tail, and the
// other leads, taken as monomials. It leaves in gained the new minimal monomials,
// each with a tail that it equals modulo the whole ideal. They are multiples of
// lead i, and so divide no old lead.
func (b *basis[T]) completeWall(ctx context.Context, i int) error {
	guards, width, from, to := b.guards, b.width, b.tails[i], b.leads[i]
	last := len(b.leads) - 1
	wall := append(b.wall[:0], b.leads...)
	wall[i], wall = wall[last], wall[:last]
	b.gained = b.gained[:0]
	fields := borderVariables(guards, width, wall, to)
	for j := 0; j < len(wall); j++ {
		rest := excess(guards, width, wall[j], from)
		if meets(rest, fields) || rest == wall[j] {
			continue
		}
		lead, err := times(rest, to), b.poll.Step(ctx, len(wall))
		if err != nil {
			return err
		}
		if invalid(guards, lead) || divides(guards, from, lead) {
			if lead, err = b.chain(ctx, lead, from, to); err != nil {
				return err
			}
		}
		if divisor(guards, wall, lead) >= 0 {
			continue
		}
		tail := b.tailInWall(i, j)
		if !invalid(guards, tail) {
			if tail = times(tail, excess(guards, width, from, wall[j])); invalid(guards, tail) {
				return search.ErrNarrow
			}
		}
		wall, b.gained = append(wall, lead), append(b.gained, element[T]{lead, tail})
	}
	b.wall = wall
	minimal := b.gained[:0]
	for k, e := range b.gained {
		if divisor(guards, wall[last+k+1:], e.lead) < 0 {
			minimal = append(minimal, e)
		}
	}
	b.gained = minimal
	return b.poll.Step(ctx, len(wall))
}

// tailInWall returns the tail of monomial j of the wall, where the last lead has
// taken the place of lead i.
func (b *basis[T]) tailInWall(i, j int) T {
	switch last := len(b.leads) - 1; {
	case j >= last:
		return b.gained[j-last].tail
	case j == i:
		return b.tails[last]
	}
	return b.tails[j]
}

// chain replaces the factor from by to for as long as it can.
func (w *walker[T]) chain(ctx context.Context, t, from, to T) (T, error) {
	for !invalid(w.guards, t) {
		if !divides(w.guards, from, t) {
			return t, nil
		}
		t = rewrite(t, from, to)
		if err := w.poll.Step(ctx, 1); err != nil {
			return t, err
		}
	}
	return t, search.ErrNarrow
}

// normalForm reduces a term, or zero, to a standard term or zero.
func (b *basis[T]) normalForm(ctx context.Context, t T) (T, error) {
	for !invalid(b.guards, t) {
		j := divisor(b.guards, b.leads, t)
		if j < 0 {
			break
		}
		if invalid(b.guards, b.tails[j]) {
			return b.tails[j], nil
		}
		if t = rewrite(t, b.leads[j], b.tails[j]); invalid(b.guards, t) {
			return t, search.ErrNarrow
		}
		if err := b.poll.Step(ctx, j+1); err != nil {
			return t, err
		}
	}
	return t, nil
}

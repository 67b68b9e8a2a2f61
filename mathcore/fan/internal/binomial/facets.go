package binomial

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/simplex"
)

func (b *basis[T]) Facets(ctx context.Context) ([][]int32, error) {
	_, err := b.HasFacet(ctx, func([]int32) bool { return false })
	return b.facets.Normals, err
}

func (b *basis[T]) HasFacet(ctx context.Context, wanted func(normal []int32) bool) (bool, error) {
	if b.facets.Known {
		return slices.ContainsFunc(b.facets.Normals, wanted), nil
	}
	if err := b.findCandidates(ctx); err != nil {
		return false, err
	}
	if err := b.pose(ctx); err != nil {
		return false, err
	}
	for c := range b.candidates {
		if wanted(b.vector(c)) {
			if found, err := b.isFacet(ctx, c); found || err != nil {
				return found, err
			}
		}
	}
	return false, b.listFacets(ctx)
}

func (w *walker[T]) vector(candidate int) []int32 { return w.vectors[candidate*w.n:][:w.n] }

// findCandidates lists the binomials that may be facets, with their primitive vectors.
func (b *basis[T]) findCandidates(ctx context.Context) error {
	b.coprime = true
	for j, lead := range b.leads {
		b.coprime = b.coprime && (invalid(b.guards, b.tails[j]) || excess(b.guards, b.width, lead, b.tails[j]) == lead)
	}
	b.candidates = b.candidates[:0]
	b.vectors = slices.Grow(b.vectors[:0], len(b.leads)*b.n)[:len(b.leads)*b.n]
	for i, tail := range b.tails {
		if err := b.poll.Step(ctx, 4*len(b.leads)); err != nil {
			return err
		}
		if invalid(b.guards, tail) || b.coprime && b.isSum(i) {
			continue
		}
		vector := b.vector(len(b.candidates))
		difference(b.layout, b.leads[i], tail, vector)
		simplex.MakePrimitive(vector)
		b.candidates = append(b.candidates, int32(i))
	}
	return nil
}

// simplicial reports whether every candidate must be needed, as a pointed cone
// has at least as many facets as dimensions.
func (w *walker[T]) simplicial() bool {
	return w.Domain == simplex.Space && len(w.candidates) == len(w.Coordinates)
}

// pose sets up the linear program on the candidates, if one is needed.
func (w *walker[T]) pose(ctx context.Context) error {
	if w.simplicial() {
		return nil
	}
	return w.Pose(ctx, &w.solver, len(w.candidates), w.vector)
}

func (b *basis[T]) isFacet(ctx context.Context, candidate int) (bool, error) {
	if i := b.candidates[candidate]; divides(b.guards, b.tails[i], b.leads[i]) {
		return false, nil // at most a facet of the orthant
	}
	if b.simplicial() {
		return true, nil
	}
	return b.solver.Needs(ctx, candidate)
}

func (b *basis[T]) listFacets(ctx context.Context) error {
	b.facets.Reset(b.n, len(b.candidates))
	b.owners = b.owners[:0]
	for c, i := range b.candidates {
		if found, err := b.isFacet(ctx, c); err != nil {
			return err
		} else if found {
			b.insertFacet(i, b.vector(c))
		}
	}
	if !b.coprime && b.sharesFacet() {
		return ErrSharedFacet
	}
	b.facets.Known = true
	return nil
}

// insertFacet keeps the facets sorted.
func (b *basis[T]) insertFacet(owner int32, vector []int32) {
	normal := b.facets.Add(b.n)
	copy(normal, vector)
	b.owners = append(b.owners, owner)
	normals, k := b.facets.Normals, len(b.owners)-1
	for ; k > 0 && slices.Compare(normals[k-1], normal) > 0; k-- {
		normals[k], b.owners[k] = normals[k-1], b.owners[k-1]
	}
	normals[k], b.owners[k] = normal, owner
}

// sharesFacet reports whether more binomials lie along facets than there are facets.
func (b *basis[T]) sharesFacet() bool {
	along := 0
	for c := range b.candidates {
		if _, found := slices.BinarySearchFunc(b.facets.Normals, b.vector(c), slices.Compare); found {
			along++
		}
	}
	return along > len(b.owners)
}

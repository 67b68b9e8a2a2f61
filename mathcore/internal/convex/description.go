package convex

import (
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
)

// Relation says what a constraint a asks of a·w.
type Relation int

// The constraints a·w ≥ 0, a·w = 0 and a·w > 0.
const (
	NonNegative Relation = iota
	Zero
	Positive
)

// Description is an immutable cone that may lack some of its faces, in the double
// description method (Motzkin, Raiffa, Thompson and Thrall): its inequalities, and
// the generators of its closure. Nil is the empty set.
type Description struct {
	// Lineality is a basis of the largest subspace in the closure, and Rays are the extreme rays modulo that.
	Lineality, Rays []Vector

	n            int
	inequalities []Vector
	strict       set   // of the inequalities
	tight        []set // for each ray, the inequalities that vanish on it
	rank         int   // of the rays, modulo the lineality space
}

// Space returns the description of all the vectors in n coordinates.
func Space(m *abort.Meter, n int) *Description {
	m.Reserve(n, 16*n)
	return &Description{n: n, Lineality: Units(n)}
}

// Dim returns the dimension.
func (d *Description) Dim() int { return len(d.Lineality) + d.rank }

// CutAll is Cut for each of some constraints.
func (d *Description) CutAll(m *abort.Meter, constraints []Vector, relation Relation) *Description {
	for _, a := range constraints {
		d = d.Cut(m, a, relation)
	}
	return d
}

// Cut returns the part of d that satisfies a constraint.
func (d *Description) Cut(m *abort.Meter, a Vector, relation Relation) *Description {
	if d == nil {
		return nil
	}
	m.Step(d.n * (1 + len(d.Lineality) + len(d.Rays)))
	if i := slices.IndexFunc(d.Lineality, func(l Vector) bool { return !a.Dot(l).IsZero() }); i >= 0 {
		return d.cutLineality(m, a, relation, i)
	}
	values := make([]integer.Int, len(d.Rays))
	var above, below []int
	for i, r := range d.Rays {
		if values[i] = a.Dot(r); values[i].Sign() > 0 {
			above = append(above, i)
		} else if values[i].Sign() < 0 {
			below = append(below, i)
		}
	}
	switch {
	case relation == Positive && above == nil:
		return nil
	case below == nil && (relation == NonNegative || above == nil):
		return d
	}
	e := d.withConstraint(a, relation)
	for i, r := range d.Rays {
		if values[i].IsZero() {
			e.addRay(r, e.onCut(d.tight[i], relation))
		} else if values[i].Sign() > 0 && relation != Zero {
			e.addRay(r, d.tight[i])
		}
	}
	var shared set
	for _, i := range above {
		for _, j := range below {
			if shared = common(shared, d.tight[i], d.tight[j]); d.spanFace(m, i, j, shared) {
				e.addRay(cancel(m, d.Rays[j], values[j], d.Rays[i], values[i]), e.onCut(slices.Clone(shared), relation))
			}
		}
	}
	if above == nil || below == nil && relation == Zero {
		e.rank = len(Echelon(m, slices.Concat(e.Lineality, e.Rays))) - len(e.Lineality)
	} else if relation == Zero {
		e.rank--
	}
	if e.isEmpty() {
		return nil
	}
	return e
}

// withConstraint returns d with one more constraint, and no rays yet.
func (d *Description) withConstraint(a Vector, relation Relation) *Description {
	e := &Description{n: d.n, Lineality: d.Lineality, inequalities: d.inequalities, strict: d.strict, rank: d.rank}
	if relation == Positive {
		e.strict = d.strict.with(len(d.inequalities))
	}
	if relation != Zero {
		e.inequalities = append(slices.Clip(d.inequalities), a)
	}
	return e
}

// onCut adds the newest constraint to those that vanish on a ray. An equation needs no record.
func (d *Description) onCut(tight set, relation Relation) set {
	if relation == Zero {
		return tight
	}
	return tight.with(len(d.inequalities) - 1)
}

func (d *Description) addRay(r Vector, tight set) {
	d.Rays, d.tight = append(d.Rays, r), append(d.tight, tight)
}

// cutLineality slides every generator along basis vector i, on which a does not vanish, until a does.
func (d *Description) cutLineality(m *abort.Meter, a Vector, relation Relation, i int) *Description {
	l := d.Lineality[i]
	if a.Dot(l).Sign() < 0 {
		l = l.Neg()
	}
	e, height := d.withConstraint(a, relation), a.Dot(l)
	e.Lineality = slices.Concat(d.Lineality[:i], d.Lineality[i+1:])
	for k, v := range e.Lineality {
		e.Lineality[k] = cancel(m, v, a.Dot(v), l, height)
	}
	for k, r := range d.Rays {
		e.addRay(cancel(m, r, a.Dot(r), l, height), e.onCut(d.tight[k], relation))
	}
	if relation != Zero {
		e.addRay(l, firstNumbers(len(d.inequalities)))
		e.rank++
	}
	return e
}

// spanFace reports whether rays i and j, on which the shared inequalities vanish, are all the rays of some face.
func (d *Description) spanFace(m *abort.Meter, i, j int, shared set) bool {
	if m.Step(len(shared)); shared.size() < d.rank-2 {
		return false
	}
	m.Step(len(d.tight))
	for k, tight := range d.tight {
		if k != i && k != j && shared.within(tight) {
			return false
		}
	}
	return true
}

// isEmpty reports whether a strict inequality vanishes on the whole closure.
func (d *Description) isEmpty() bool {
	everywhere := slices.Clone(d.strict)
	for _, tight := range d.tight {
		everywhere = common(everywhere, everywhere, tight)
	}
	return everywhere.size() > 0
}

// Closure returns the closure of a description that is not empty.
func (d *Description) Closure(m *abort.Meter) *Cone {
	vanishing := make([]set, len(d.inequalities))
	for i := range vanishing {
		vanishing[i] = make(set, len(d.Rays)/64+1)
	}
	for r, tight := range d.tight {
		for i := range tight.members() {
			vanishing[i][r/64] |= 1 << (r % 64)
		}
		m.Step(len(vanishing))
	}
	var facets []Vector
	for _, i := range maximalProper(vanishing, firstNumbers(len(d.Rays)), m.Step) {
		facets = append(facets, d.inequalities[i])
	}
	c := &Cone{N: d.n, Lineality: Echelon(m, d.Lineality), Equations: Kernel(m, d.n, slices.Concat(d.Lineality, d.Rays))}
	c.Rays, c.Facets = Directions(m, d.Rays, c.Lineality), Directions(m, facets, c.Equations)
	return c
}

// Directions returns the primitive parts of some vectors that are orthogonal to a subspace, in increasing order.
func Directions(m *abort.Meter, vectors, subspace []Vector) []Vector {
	basis, directions := Orthogonalise(m, subspace), make([]Vector, len(vectors))
	for i, v := range vectors {
		directions[i] = basis.Reject(m, v)
	}
	slices.SortFunc(directions, Compare)
	return directions
}

package binomial

// Most binomials of a basis are no facets because their vectors are sums of
// others, and a look at terms can prove it. Suppose that binomial i reduces the
// lcm of its lead and another to a standard term in one step. The reduction that
// starts with the other binomial ends there too, so its steps add up to that one
// (Maclagan and Thomas, 2002).

// finding is what the search for such a proof has come to. A flip leaves most
// findings true, so the neighbour starts from them.
type finding[T term] struct {
	state state
	// cofactor, once proved, is the lcm divided by the binomial's lead.
	cofactor T
}

type state uint8

const (
	untried state = iota
	proved
	unproved
	unprovedBeforeFlip
)

// afterFlip returns the finding of a binomial once the lead from has replaced the
// lead to. No other new lead divides a standard term, and no other old one leaves the initial ideal.
func (f finding[T]) afterFlip(guards uint64, lead, tail, from, to T) finding[T] {
	switch {
	case f.state == unproved && !divides(guards, from, tail):
		f.state = unprovedBeforeFlip
	case f.state != proved || divides(guards, from, times(f.cofactor, tail)) || divides(guards, to, times(f.cofactor, lead)):
		f.state = untried
	}
	return f
}

// isSum reports whether there is a proof for binomial i.
func (b *basis[T]) isSum(i int) bool {
	f := &b.findings[i]
	switch f.state {
	case untried:
		f.state = b.tryAll(i)
	case unprovedBeforeFlip:
		f.state = b.tryChanged(i)
	}
	return f.state == proved
}

func (b *basis[T]) tryAll(i int) state {
	guards, width, lead := b.guards, b.width, b.leads[i]
	fields := borderVariables(guards, width, b.leads, b.tails[i])
	for j, other := range b.leads {
		if !meets(excess(guards, width, other, lead), fields) && b.try(i, j) {
			return proved
		}
	}
	return unproved
}

// tryChanged tries the new leads, and the old ones whose step ends at a multiple
// of the lead that was lost. Every other step still ends in the initial ideal.
func (b *basis[T]) tryChanged(i int) state {
	guards := b.guards
	missing := excess(guards, b.width, b.lost, b.tails[i])
	for j, other := range b.leads[:b.inherited] {
		if divides(guards, missing, other) && b.try(i, j) {
			return proved
		}
	}
	for j := b.inherited; j < len(b.leads); j++ {
		if b.try(i, j) {
			return proved
		}
	}
	return unproved
}

// try reports whether lead j gives a proof for binomial i, and notes it.
func (b *basis[T]) try(i, j int) bool {
	guards := b.guards
	cofactor := excess(guards, b.width, b.leads[j], b.leads[i])
	if j == i || cofactor == b.leads[j] {
		return false
	}
	end := times(cofactor, b.tails[i])
	b.findings[i].cofactor = cofactor
	return !invalid(guards, end) && divisor(guards, b.leads, end) < 0
}

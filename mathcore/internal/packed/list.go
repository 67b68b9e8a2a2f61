package packed

// NextDivisor returns the place, from start on, of the first divisor of t in a
// list of terms that lie one after another, or −1. For lists that are short or
// short-lived this is quicker than an index.
func (l *Layout) NextDivisor(list []uint64, start int, t Term) int {
	t0, t1, guards := t[0], t[1], l.guards
	for i, at := start, start*l.words; at+1 < len(list); i, at = i+1, at+l.words {
		if ((t0-list[at])|(t1-list[at+1]))&guards == 0 && l.Divides(list[at+shortWords:at+l.words], t[shortWords:]) {
			return i
		}
	}
	return -1
}

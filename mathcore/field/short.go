package field

// shortFraction returns the numerator and the denominator of a rational number, if both are below 2^31 in size.
func (a Element) shortFraction() (numerator, denominator int64, ok bool) {
	if a.large == nil {
		return a.small, 1, a.fits32()
	}
	if a.large.IsInt() || a.large.Num().BitLen() > 31 || a.large.Denom().BitLen() > 31 {
		return 0, 0, false
	}
	return a.large.Num().Int64(), a.large.Denom().Int64(), true
}

// mulShortFractions cancels in machine words, which is several times as fast as big.Rat.
func mulShortFractions(a, b Element) (product Element, ok bool) {
	m, d, shortA := a.shortFraction()
	n, e, shortB := b.shortFraction()
	if !shortA || !shortB {
		return product, false
	}
	numerator, denominator := m*n, d*e
	common := denominator
	for rest := max(numerator, -numerator); rest != 0; {
		common, rest = rest, common%rest
	}
	if common == denominator {
		return Element{small: numerator / common}, true
	}
	z := new(large)
	z.SetInt64(numerator / common).Denom().SetInt64(denominator / common)
	return Element{large: z}, true
}

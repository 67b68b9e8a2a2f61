// Package digest reduces printed polynomials to a short text, on which programs
// that print the same basis in different styles agree.
package digest

import (
	"crypto/sha256"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"
)

// largePrime stands in for characteristic 0.
const largePrime = 1<<61 - 1

// Polynomials reads polynomials in x1, x2, … over the prime field of a characteristic, which
// commas or lines separate, as Starbar, Singular and msolve write them. Their order does not
// count, nor do their leading coefficients. No output has the empty digest.
func Polynomials(characteristic int64, output string) string {
	p := modulus(characteristic)
	if p == 0 {
		p = largePrime
	}
	var sums []string
	for line := range strings.Lines(output) {
		if strings.HasPrefix(line, "#") || strings.HasPrefix(line, "Length of") {
			continue
		}
		for text := range strings.FieldsFuncSeq(line, func(r rune) bool { return strings.ContainsRune(",[]:\n", r) }) {
			if text = strings.ReplaceAll(text, " ", ""); text != "" && text != "0" {
				sums = append(sums, sum(p.monicTerms(text)))
			}
		}
	}
	if strings.TrimSpace(output) == "" {
		return ""
	}
	return fmt.Sprintf("%d polynomials, %s", len(sums), sum(sums))
}

func sum(words []string) string {
	slices.Sort(words)
	return fmt.Sprintf("%.8x", sha256.Sum256([]byte(strings.Join(words, " "))))
}

type modulus uint64

// monicTerms returns the terms of a polynomial, with their coefficients divided by the first.
func (p modulus) monicTerms(text string) []string {
	var terms []string
	var scale uint64
	for term := range strings.FieldsFuncSeq(strings.ReplaceAll(text, "-", "+-"), func(r rune) bool { return r == '+' }) {
		number, variables, _ := strings.Cut(term, "x")
		c, ok := p.coefficient(strings.TrimSuffix(number, "*"))
		if !ok {
			return []string{text}
		}
		if terms == nil {
			scale = p.inverse(c)
		}
		terms = append(terms, fmt.Sprint(p.mul(c, scale), " ", strings.ReplaceAll(variables+"*", "^1*", "*")))
	}
	return terms
}

func (p modulus) coefficient(text string) (uint64, bool) {
	text, negative := strings.CutPrefix(text, "-")
	above, below, fraction := strings.Cut(text, "/")
	c, ok := p.natural(above)
	if fraction {
		d, valid := p.natural(below)
		c, ok = p.mul(c, p.inverse(d)), ok && valid
	}
	if negative {
		c = p.mul(c, uint64(p-1))
	}
	return c, ok
}

// natural reads digits; none stand for 1.
func (p modulus) natural(digits string) (n uint64, ok bool) {
	if digits == "" {
		return 1, true
	}
	for _, digit := range []byte(digits) {
		if digit < '0' || digit > '9' {
			return 0, false
		}
		n = (p.mul(n, 10) + uint64(digit-'0')) % uint64(p)
	}
	return n, true
}

func (p modulus) mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return bits.Rem64(high, low, uint64(p))
}

// inverse takes 0 to 0.
func (p modulus) inverse(a uint64) uint64 {
	var inverse big.Int
	inverse.ModInverse(new(big.Int).SetUint64(a), new(big.Int).SetUint64(uint64(p)))
	return inverse.Uint64()
}

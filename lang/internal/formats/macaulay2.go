package formats

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/starbar-kernel/starbar/internal/lazy"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

var macaulay2System = system{
	name: "Macaulay2", comment: "--", suffix: "'",
	allowed: lazy.Regexp(`^\pL[\pL\d']*$`), // the underscore is an operator there
	// A variable can hide any other name. These are the keywords, and the words that the file itself needs.
	reserved: sync.OnceValue(func() []string {
		return strings.Fields(`and break breakpoint catch continue do elapsedTime elapsedTiming else except for from global if in list
			local new not of or profile return shield SPACE step symbol TEST then threadLocal threadVariable throw time timing to trap
			try when while xor frac getSymbol GF GRevLex ideal Lex matrix MonomialOrder oo ooo oooo QQ Weights ZZ`)
	}),
}

// plainName matches the names that Macaulay2 does not define.
var plainName = lazy.Regexp(`^[A-Za-zα-ω][\d']*$`)

// macaulay2Symbols asks for a new symbol where the name, such as pi or det, may have a meaning.
func macaulay2Symbols(names []string) string {
	symbols := slices.Clone(names)
	for i, name := range names {
		if !plainName().MatchString(name) {
			symbols[i] = `getSymbol "` + name + `"`
		}
	}
	return strings.Join(symbols, ",")
}

func macaulay2PrimeField(characteristic int64) string {
	if characteristic == 0 {
		return "QQ"
	}
	return fmt.Sprintf("ZZ/%d", characteristic)
}

// macaulay2Field writes the lines that the field needs, if any, and returns its name.
func (w *writer) macaulay2Field(k field.Field, names spelling) (string, error) {
	prime, name := macaulay2PrimeField(k.Characteristic()), names.unused("K")
	switch k.Kind() {
	case field.Rationals, field.PrimeField:
		return prime, nil
	case field.RationalFunctions:
		w.printf("%s = frac(%s[%s]);\n", name, prime, macaulay2Symbols(names.parameters))
		return name, nil
	case field.ExtensionField:
		w.printf("%s = %s[%s];\n%[1]s = GF(%[1]s/(%[4]s));\n", name, prime, macaulay2Symbols(names.parameters), names.minimalPolynomial(k))
		return name, nil
	}
	return "", fmt.Errorf("a file for Macaulay2 cannot hold the field %s", k)
}

// macaulay2Ring writes the ring, for polynomials that must fit in it.
func (w *writer) macaulay2Ring(ring *poly.Ring, polys []poly.Poly) (spelling, error) {
	n := ring.NumVars()
	names, nameErr := w.namesFor(macaulay2System, ring)
	order, orderErr := orderSpelling{"Weights => {%s}", fmt.Sprint("Lex => ", n), fmt.Sprint("GRevLex => ", n)}.blocks(ring)
	coefficients, fieldErr := w.macaulay2Field(ring.Field(), names)
	if err := errors.Join(nameErr, orderErr, fieldErr); err != nil {
		return names, err
	}
	if weight := heaviest(ring, polys); weight > math.MaxInt32 {
		return names, fmt.Errorf("a term has the degree or weight %.0f, and Macaulay2 takes them only below 2^31; "+
			"use smaller weights, or save as .sing or .starbar", weight)
	}
	w.printf("%s = %s[%s, MonomialOrder => {%s}];\n", names.unused("R"), coefficients, macaulay2Symbols(largestFirst(ring, names.variables)), order)
	return names, nil
}

func (w *writer) macaulay2(I Ideal) error {
	names, err := w.macaulay2Ring(I.Ring, I.Generators)
	if err != nil {
		return err
	}
	// Naming the ring keeps an ideal of constants from being taken for one of ZZ.
	w.printf("%s = ideal matrix(%s, {{\n", names.unused("I"), names.unused("R"))
	w.generators(I, names, "  ", "0")
	w.print("}});\n")
	return nil
}

func (w *writer) macaulay2PolyMatrix(m PolyMatrix) error {
	names, err := w.macaulay2Ring(m.Ring(), m.Entries())
	if err != nil {
		return err
	}
	w.printf("%s = matrix(%s, {\n  {", names.unused("A"), names.unused("R"))
	w.entries(m, names, "},\n  {")
	w.print("}});\n")
	return nil
}

func (w *writer) macaulay2Matrix(m Matrix, characteristic int64) {
	ring := macaulay2PrimeField(characteristic)
	if characteristic == 0 && m.all(isInteger) {
		ring = "ZZ"
	}
	w.printf("A = matrix(%s, {\n  {", ring)
	w.rows(m, ",", "},\n  {", "}});\n")
}

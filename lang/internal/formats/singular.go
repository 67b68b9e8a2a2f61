package formats

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"sync"

	"github.com/starbar-kernel/starbar/internal/lazy"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// singularWords are the names that have a meaning when Singular starts: reservedNameList() and names(Top).
const singularWords = `
	ASSUME Current ERROR Float GCD IN LIB NF QQ RETURN Standard TRACE Top ZZ alias align and apply attrib bareiss basering betti
	bigint bigintmat bracket branchTo break breakpoint char char_series charstr chinrem cleardenom close coef coeffs continue
	contract convhull create_ring cring crossprod datetime dbprint def defined deg degBound degree delete denominator det diff dim
	div division dump echo eliminate else envelope eval example execute exit export exportto extgcd facstd factmodd factorize farey
	fetch fglm fglmquot find finduni for forif fprintf freemodule fres frwalk gcd gen getdump groebner help highcorner hilb hilbRing
	homog hres ideal if imap impart importfrom indepSet insert int interpolation interred intersect intmat intvec jacob janet jet
	kbase keepring kernel kill killattrib koszul kres laguerre lead leadcoef leadexp leadmonom lift liftstd link list listvar load
	lres ludecomp luinverse lusolve map matrix max maxideal memory min minbase minor minpoly minres mod module modulo monitor
	monomial mpresmat mres mstd mult multBound multiplicity nameof names nc_algebra ncalgebra ncols newline newstruct noether not
	npars nres nrows number numerator nvars open oppose opposite option or ord ordstr package pagewidth par par2varRing parameter
	pardeg parstr pause poly polyBucket preimage prime primefactors print printf printlevel proc prune pyobject qhweight qrds qring
	qslimgb quit quot quote quotient quotient1 quotient2 quotient3 quotient4 quotient5 quotientList random rank read reduce
	regularity repart res reservedName reservedNameList resolution restart resultant return rightstd ring ring_list ringlist rtimer
	rvar sba setring short simplex simplify size slimgb smatrix sortvec sprintf sqrfree sres status std stdfglm stdhilb string subst
	system syz tensor test timer trace transpose twostd type typeof univariate uressolve vandermonde var variables varstr vdim vector
	verbose voice waitall waitfirst wedge weight weightKB while whileif write`

var singularSystem = system{
	name: "Singular", comment: "//", suffix: "_",
	allowed:  lazy.Regexp(`^[A-Za-z][\w']*$`),
	reserved: sync.OnceValue(func() []string { return strings.Fields(singularWords) }),
}

// singularLightWeight leaves a computation room to grow, below the 2^15 that a ring is sure to allow by default.
const singularLightWeight = 1 << 9

// singularRing writes the ring, with room for the exponents and weights of the polynomials.
func (w *writer) singularRing(ring *poly.Ring, polys []poly.Poly) (spelling, error) {
	names, nameErr := w.namesFor(singularSystem, ring)
	order, orderErr := orderSpelling{"a(%s)", "lp", "dp"}.blocks(ring)
	coefficients, relation, fieldErr := singularField(ring.Field(), names)
	if err := errors.Join(nameErr, orderErr, fieldErr); err != nil {
		return names, err
	}
	if ring.Order().Equal(monomial.GrLex) {
		order = "Dp"
	}
	if heaviest(ring, polys) > singularLightWeight {
		order += fmt.Sprintf(", L(%d)", math.MaxInt32)
	}
	w.printf("ring %s = %s, (%s), (%s);\n%s", names.unused("R"), coefficients, strings.Join(largestFirst(ring, names.variables), ","), order, relation)
	return names, nil
}

// singularField returns the field's part of the ring line, and the line that must follow it, if any.
func singularField(k field.Field, names spelling) (coefficients, relation string, err error) {
	withParameters := fmt.Sprintf("(%d,%s)", k.Characteristic(), strings.Join(names.parameters, ","))
	switch k.Kind() {
	case field.Rationals, field.PrimeField:
		return fmt.Sprint(k.Characteristic()), "", nil
	case field.RationalFunctions:
		return withParameters, "", nil
	case field.ExtensionField:
		return withParameters, "minpoly = " + names.minimalPolynomial(k) + ";\n", nil
	}
	return "", "", fmt.Errorf("a file for Singular cannot hold the field %s", k)
}

func (w *writer) singular(I Ideal) error {
	names, err := w.singularRing(I.Ring, I.Generators)
	if err != nil {
		return err
	}
	w.printf("ideal %s =\n", names.unused("I"))
	w.generators(I, names, "  ", "0")
	w.print(";\n")
	return nil
}

func (w *writer) singularPolyMatrix(m PolyMatrix) error {
	names, err := w.singularRing(m.Ring(), m.Entries())
	if err != nil {
		return err
	}
	w.printf("matrix %s[%d][%d] =\n  ", names.unused("A"), m.NumRows(), m.NumColumns())
	w.entries(m, names, ",\n  ")
	w.print(";\n")
	return nil
}

func (w *writer) singularMatrix(m Matrix) error {
	if !m.all(isInteger) {
		return errors.New("without a ring, Singular takes only matrices of integers")
	}
	kind := "intmat"
	if !m.all(func(e field.Element) bool { return e.Rat().Num().BitLen() < 32 }) {
		kind = "bigintmat"
	}
	w.printf("%s A[%d][%d] =\n  ", kind, len(m), m.width())
	w.rows(m, ",", ",\n  ", ";\n")
	return nil
}

// Package foreign knows what users of Python, Sage, Singular, Macaulay2, Maple and SymPy
// type, and says what to type instead. It works on text alone, and only after an error.
package foreign

import (
	"strings"
	"sync"
)

// spellings has, for each Starbar name or call, what it is called elsewhere. In a call, $1 and $2
// are the other system's arguments; a plain name takes the arguments as they are.
var spellings = map[string]string{
	"True": "true", "False": "false", "None": "null nil", "inf": "oo infinity Infinity", "QQ": "RationalField",
	"lex": "lp Lex", "grlex": "deglex Dp GLex", "grevlex": "degrevlex dp GRevLex",

	"groebner":             "std slimgb modStd stdfglm gb groebner_basis groebnerBasis GroebnerBasis Basis gbasis",
	"ideal":                "Ideal PolynomialIdeal monomialIdeal",
	"normal_form":          "reduce NF NormalForm normalForm reduced",
	"initial_ideal":        "leading_ideal",
	"lt":                   "lead leadTerm LT LeadingTerm",
	"lm":                   "leadmonom leadMonomial LM LeadingMonomial",
	"lc":                   "leadcoef leadCoefficient LC LeadingCoefficient",
	"exponents(lm($1))":    "leadexp",
	"s_polynomial":         "spoly SPolynomial",
	"saturate":             "sat Saturate saturation",
	"intersect":            "Intersect",
	"quotient":             "Quotient",
	"eliminate":            "elim elimination_ideal",
	"dim":                  "dimension HilbertDimension",
	"degree":               "deg mult vdim total_degree",
	"escalier":             "kbase normal_basis NormalSet",
	"hilbert_series":       "hilb hilbertSeries HilbertSeries",
	"hilbert_polynomial":   "hilbPoly hilbertPolynomial HilbertPolynomial",
	"janet_basis":          "janetBasis InvolutiveBasis",
	"is_groebner":          "IsBasis isGB",
	"is_homogeneous":       "isHomogeneous",
	"homogenize":           "homog Homogenize",
	"mingens":              "minbase trim",
	"resolution":           "res mres sres lres freeResolution free_resolution",
	"syzygies":             "syz",
	"minimal_primes":       "minimalPrimes minAssGTZ decompose",
	"factor":               "factorize factor_list",
	"radical":              "Radical",
	"projective_dimension": "pdim",
	"gens":                 "vars",
	"jacobian":             "jacob",
	"det":                  "determinant Determinant",
	"matrix":               "Matrix",
	"diff":                 "derivative",
	"coefficient":          "coeff",
	"toric_ideal":          "toricIdeal toricGroebner",
	"groebner_fan":         "groebnerFan gfan",
	"substitute":           "sub subs",
	"len":                  "size length nops",
	"str":                  "string toString",
	"latex":                "tex",
	"set":                  "frozenset",
	"list":                 "toList",
	"sorted":               "sort",
	"counts":               "Counter tally",
	"combinations":         "subsets Combinations",
	"permutations":         "Permutations",
	"range":                "xrange srange",
	"clock":                "perf_counter walltime cputime currentTime",
	"seed":                 "set_random_seed setRandomSeed",
	"progress":             "tqdm",
	"display":              "show pprint pretty_print",
	"help":                 "dir viewHelp",
	"is_prime":             "isprime isPrime",
	"GF":                   "FiniteField",

	"$1":                       "expand simplify Poly",
	"$1/$2":                    "Rational Fraction",
	"$1 % $2":                  "rem",
	"$1 // $2":                 "quo",
	"$1 in $2":                 "IdealMembership",
	"$1 <= $2":                 "isSubset",
	"$1^$2":                    "pow",
	"len(gens($1))":            "numgens nvars ngens",
	"minors($2, $1)":           "minor",
	"map($2, $1)":              "apply",
	"filter($2, $1)":           "select",
	"hilbert_function($2, $1)": "hilbertFunction",
	"substitute($1, {$2: $3})": "subst",
	"substitute($2)":           "imap fetch",
	"ideal(gens())^$1":         "maxideal",
	"reversed":                 "reverse",
}

// workarounds are the names that have no one call to stand for them.
var workarounds = map[string]string{
	"numbers are exact: round(q, 3) and f\"{q:.3f}\" give decimals":             "float N evalf numerical_approx RR CC RDF",
	"coefficients lie in a field: QQ, GF(p), GF(q, w) or QQ(a, b)":              "ZZ Integers IntegerRing",
	"a ring line makes variables, as in: ring QQ[x, y, z]":                      "symbols Symbol var polygen polygens polynomial_ring",
	"ring R makes R the current ring":                                           "setring use",
	"randint(a, b), choice(items) and random_polynomial(degree) draw at random": "random rand randrange",
	"%time before a statement times it, and clock() counts seconds":             "time timer timeit elapsedTime",
	"load and save read and write files":                                        "open read write",
	"put values in a string with f\"… {value}\"":                                "format printf sprintf",
	"a dict has .get(key, default) and .setdefault(key, default)":               "defaultdict",
	"keep the results in a dict":                                                "cache lru_cache memoize",
	"eliminate(ideal(f, g), [x]) gives the condition for a common root":         "resultant",
	"random_polynomial(degree, terms) draws one in the current ring":            "random_element randpoly",
	"declare the other ring, and then substitute(f) moves f to it":              "change_ring",
	"zip(range(n), items) takes the first n items":                              "islice",
}

// lacking is what Starbar does not have, by where to go for it.
var lacking = map[string]string{
	`Singular and Macaulay2 have it: save(I, "ideal.sing") and save(I, "ideal.m2") write their input`: "" +
		"primary_decomposition primaryDecomposition PrimaryDecomposition primdecGTZ primdecSY associated_primes associatedPrimes " +
		"integral_closure integralClosure normalization Ext Tor Hom HH sheaf Proj Spec reesAlgebra localCohomology",
	`Singular has local orders: save(I, "ideal.sing") writes its input`: "milnor tjurina ds ls",
	"Sage and SymPy have calculus and inexact numbers; here arithmetic is exact and polynomial": "" +
		"sqrt sin cos tan exp log ln pi integrate integral limit taylor dsolve nsolve eigenvalues",
	"GAP and Sage have groups and graphs":                                                 "SymmetricGroup PermutationGroup Graph DiGraph",
	"Sage and polymake have general polyhedra":                                            "Polyhedron convexHull",
	"Sage has number fields and quotient rings; here, compute modulo an ideal with f % I": "NumberField QuotientRing qring toField",
}

// byName turns a table round, so that each of the names leads to its key.
func byName(table map[string]string) func() map[string]string {
	return sync.OnceValue(func() map[string]string {
		turned := map[string]string{}
		for meaning, names := range table {
			for name := range strings.FieldsSeq(names) {
				turned[name] = meaning
			}
		}
		return turned
	})
}

var spelling, workaround, elsewhere = byName(spellings), byName(workarounds), byName(lacking)

// Advice says what to do about a name of another system. It is empty for other names.
func Advice(name string) string {
	if here := spelling()[name]; strings.Contains(here, "$") {
		return "for " + name + "(a, …) write " + strings.NewReplacer("$1", "a", "$2", "b", "$3", "c").Replace(here)
	} else if here != "" {
		return "here it is called " + here
	}
	if where := elsewhere()[name]; where != "" {
		return "Starbar has no " + name + ". " + where
	}
	return workaround()[name]
}

// Library says what to do without a library of Python, or is empty.
func Library(name string) string {
	first, _, _ := strings.Cut(name, ".")
	switch first {
	case "itertools":
		return "product, combinations and permutations are built in"
	case "random":
		return "seed, randint, choice, sample and shuffle are built in"
	case "time":
		return "clock and timeout are built in"
	case "math", "fractions":
		return "gcd, binomial, factorial, floor and ceil are built in, and 1/3 is an exact fraction"
	case "collections":
		return "counts is built in"
	case "matplotlib", "pandas":
		return "table, plot and histogram are built in"
	case "sympy", "sage", "numpy":
		return "Starbar runs no Python library, and needs none: start with a ring, as in: ring QQ[x, y, z]"
	}
	return ""
}

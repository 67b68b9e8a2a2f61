package builtin

import (
	"slices"
	"strings"
)

// firstNames are the built-ins of release 0.1.0. The list never grows: in a program of that
// release any other unbound name may be a product of variables, as det is in QQ[a..z].
var firstNames = strings.Fields(`
	GF QQ abs all all_orderings any barcode binomial breadth_first buchberger canonical_terms code code_ideal combinations
	complement_cones completion cones corner corner_set count_orderings decode degree dict dim display divide divides divisor
	dual eliminate enumerate escalier escalier_of_points explain exponents f4 facet_binomials facets factorial fan_signature
	fan_slice fan_statistics filter find_ordering flip flip_graph gcd gens golay_code graver_basis grevlex grlex groebner
	groebner_cone groebner_fan groebner_walk hamming_code hilbert_function hilbert_polynomial hilbert_series ideal inf
	infinite_corner initial_ideal int intersect involutive_cone irreducible_decomposition is_admissible is_complete is_groebner
	is_order_ideal is_quasi_stable janet janet_basis janet_like janet_like_basis janet_like_table janet_table latex
	lattice_ideal lc lcm len lex list lm load lt map matrix_order max memory_budget min minimal_generators minimum_distance
	missing monomial multiplicative next nmp nonmultiplicative normal_form permutations pommaret pommaret_basis print prod
	puncture quotient random_terms range reverse_search reversed round s_polynomial saturate save set sorted staircase
	standard_form star_set str substitute sum terms tikz toric_ideal tuple type universal_basis vanishing_ideal weight zip`)

// IsNew reports whether release 0.1.0 lacked a built-in.
func (Library) IsNew(name string) bool { return !slices.Contains(firstNames, name) }

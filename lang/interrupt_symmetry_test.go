//go:build unix && !race

package lang_test

func init() {
	slowWork = append(slowWork, struct{ setUp, calls string }{
		`seed(1); C = code([[randint(0, 1) for j in range(70)] for i in range(35)]); D = permute(C, reversed(range(70))); E = bch_code(127, 9)
R = code([[1] * 10]); A = [[randint(0, 9) for j in range(40)] for i in range(5)]; n = 400; L = reed_muller_code(4, 12)`, `
		automorphisms(C); automorphisms([[1] * n]); is_equivalent(C, D); canonical_form(C); weight_distribution(C); covering_radius(bch_code(63, 9))
		coset_leaders(bch_code(63, 9)); permute(L, reversed(range(4096))); reed_solomon_code(4000, 2000, 4096); reed_muller_code(6, 13)
		bch_code(8191, 99); cyclic_code(8000, [1, 1]); permutation_group([list(range(1, n)) + [0], [1, 0] + list(range(2, n))])
		fan_statistics(R, symmetry=True); groebner_fan(R, symmetry=True); advance_checkpoint(R, "R.checkpoint", symmetry=True)
		markov_basis(A); circuits(A); advance_share(R, 100)`,
	})
}

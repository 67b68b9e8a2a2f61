//go:build unix && !race

package lang_test

const quadrics = `
def quadrics(count):
    X = gens()
    return [sum(((1000*k + 31*i + j)^5 % 1009) * X[i] * X[j] for i in range(len(X)) for j in range(i + 1)) for k in range(count)]
`

func init() {
	slowWork = append(slowWork, []struct{ setUp, calls string }{
		{quadrics + `ring GF(32003)[x1..x10]; F = quadrics(13); I = ideal(F); G = groebner(I); V = list(zip(F, F[1:], F[2:])); M = module(V)`, `
		betti(I); resolution(I); seiler_resolution(I); syzygies(F); cofactors(x1^9, F); kernel(F[:10]); kernel(matrix(V[:3]) * transpose(V))
		groebner(M); janet_basis(M); module(V) == module(V[1:]); syzygies(janet_basis(I)); schreyer_order(V * 300); vector(F * 10^4)`},
		{`ring QQ[x1..x24]; X = gens(); I = minors(2, [X[k:k + 6] for k in range(0, 24, 6)]); U = ideal([a*b for a, b in zip(X, X[1:] + X[:1])])`, `
		betti(I); regularity(I); depth(I); projective_dimension(I); is_cohen_macaulay(I); explain(depth, I); multigraded_betti(U); resolution(U)
		quasi_stable_position(I); noether_normalization(I); gin(I); lex_ideal(I); stanley_depth(U); list(order_ideals(30)); next(stable_ideals(10^9))
		count_stable_ideals(300); stanley_decomposition(ideal(X[:13]), False, True)`},
		{`ring QQ[x, y, z]; I = ideal(x, y, z)^150; S = barcode(gens(I))`, `
		is_stable(I); is_strongly_stable(I); is_borel_fixed(I); display(janet_tree(S)); explain(count_stable_ideals, 10^4); lex_ideal(ideal(x^(10^4), y^(10^4)))`},
	}...)
	instant = append(instant, "term_over_position", "position_over_term")
}

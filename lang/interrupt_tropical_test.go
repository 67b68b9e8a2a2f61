//go:build unix && !race

package lang_test

func init() {
	slowWork = append(slowWork, struct{ setUp, calls string }{
		`ring QQ[x1..x14]; X = gens(); P = [[(k*k*j + j*j*k + k^3) % 101 for j in range(14)] for k in range(200)]; f = sum(monomial(p) for p in P)
I = ideal([sum((j + 1)^i * X[j] for j in range(14)) for i in range(6)]); g = (sum(X) + 1)^6; K = cone([[int(i == j) for j in range(30)] for i in range(30)])
J = ideal([sum(x^i for x in X) * X[i] + X[0]^3 - 1 for i in range(1, 9)])`, `
		cone(P); polytope(P); newton_polytope(f); tropical_hypersurface(f); tropical_prevariety(I); tropical_variety(I); state_polytope(I)
		f_vector(K); faces(K); f_vector(ideal(X[i]^3 - X[i + 1] - 1 for i in range(9))); polyhedral_fan(I); initial_form(g, range(14)); initial_ideal(J, weights=range(-7, 7))`,
	})
}

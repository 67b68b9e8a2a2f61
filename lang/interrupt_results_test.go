//go:build unix && !race

package lang_test

func init() {
	slowWork = append(slowWork, []struct{ setUp, calls string }{
		{`ring QQ[x1..x100]; G = matrix([gens()[k:k + 10] for k in range(0, 100, 10)]); f = sum(gens())^2
rows = [[(i*i*j + j^3 + i) % 1009 for j in range(300)] for i in range(300)]; N = matrix(rows)`, `
		matrix(rows); det(G); det(N); minors(5, G); rank(N); transpose(N); jacobian([f] * 99); N * N; G^9; N^-1`},
		{systems + `ring QQ[x, y, z, h]; f = (x + y + z + 1)^40; L = [f + k for k in range(100)]; save(L, "big.starbar")
ring GF(32003)[x1..x9]; I = cyclic(); ring GF(32003)[x1..x10]; save_session("session.starbar")`, `
		diff(x1^(10^9) * sum(gens())^5, x1, 99); homogenize(f, gens(f.ring)[3]); homogenize(I, x10); is_homogeneous(I); mingens(I); codim(I)
		save(L, "other.starbar"); load("big.starbar"); save_session("other.starbar"); load_session("session.starbar")`},
	}...)
	instant = append(instant, "coefficient")
}

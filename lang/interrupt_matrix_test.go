//go:build unix && !race

package lang_test

func init() {
	slowWork = append(slowWork, struct{ setUp, calls string }{
		`ring QQ[x1..x100]; G = matrix([gens()[k:k + 10] for k in range(0, 100, 10)]); f = sum(gens())^3
rows = [[(i*i*j + j^3 + i) % 1009 for j in range(300)] for i in range(300)]; N = matrix(rows)`, `
		matrix(rows); det(G); det(N); minors(5, G); rank(N); rank(G - G.T + 0*G); transpose(N); jacobian([f] * 99); N * N; G^9; N^-1`,
	})
}

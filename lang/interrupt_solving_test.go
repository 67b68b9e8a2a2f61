//go:build unix && !race

package lang_test

func init() {
	slowWork = append(slowWork, struct{ setUp, calls string }{
		systems + `ring GF(32003)[x1..x7]; J = cyclic(); f = x1^20000 + x1^7 + 3; ring QQ[x1..x7]; I = cyclic()
g = (x1^40 + x2^41*x3 + x4^39 + x1*x2)^3 * ((x1 + x2 + x3 + x4)^12 + 1); r = algebraic(x1^60 - x1 - 1, 1); s = algebraic(x1^50 - x1 - 2, 2)`, `
		factor(f); factor(g); factor(x1^5040 - 1); factor(2^256 + 1); solve(I); solve(I, complex=True); solve(J); count_solutions(I)
		radical(I); minimal_primes(I); algebraic(x1^2000 - 3x1 + 1, 0, 1); minimal_polynomial(r + s); round(r, 20000)`,
	})
}

//go:build unix && !race

package lang_test

func init() {
	slowWork = append(slowWork, struct{ setUp, calls string }{
		systems + "ring QQ[x1..x8]; U = list(random_terms(300000, 20)); ring GF(32003)[x1..x9]; I = cyclic()", `
		explore(U); explore(I); interact(lambda n: sum(range(n)), n=10^12)`,
	})
}

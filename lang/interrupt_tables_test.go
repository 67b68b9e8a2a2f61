//go:build unix && !race

package lang_test

func init() {
	slowWork = append(slowWork, struct{ setUp, calls string }{
		"L = list(range(3*10^5)); T = table(zip(L, L)); P = plot(L); W = table([L[:200]] * 10^4)", `
		table(range(10^7)); plot(L); histogram(L); display(P); tikz(P); save(T, "t.csv"); latex(W)`,
	})
}

package main

const (
	linear       = "s"
	linearithmic = "s log s"

	katsuraScript = `X = gens()
u = lambda i: X[abs(i)] if abs(i) <= n else 0
I = ideal([sum(u(i) for i in range(-n, n + 1)) - 1] + [sum(u(i)*u(m - i) for i in range(-n, n + 1)) - u(m) for m in range(n)])
`
	denseScript = "dense = lambda d: x^d + sum(randint(1, 999)*x^k for k in range(d))\n"
)

var scaledJobs = []scaledJob{
	{"Bar Code and NMPs: terms", 20_000, 200_000, linearithmic, "ring QQ[x1..x6]\nU = random_terms(n, 40)\nbarcode(U); janet_like_table(U)\nprint(len(U))"},
	{"Janet completion: terms", 200, 632, linearithmic, "ring QQ[x, y, z]\nprint(len(completion({x^n, y^n, z^n}, janet)))"},
	{"Hilbert series: generators", 140, 446, "s²", "ring QQ[x, y, z]\nU = [x^i*y^j*z^(n - i - j) for i in range(n + 1) for j in range(n + 1 - i)]\nhilbert_series(ideal(U))\nprint(len(U))"},
	{"sparse product: terms", 400, 1265, linearithmic, "ring QQ[x1..x8]\nf, g = sum(random_terms(n, 99)), sum(random_terms(n, 99))\nf*g\nprint(n^2)"},
	{"gcd in one variable: degree", 20_000, 200_000, "s log² s", "ring GF(32003)[x]\n" + denseScript + "g = dense(n//2)\nassert degree(gcd(g*dense(n//2), g*dense(n//2))) >= n//2\nprint(n)"},
	{"factors over GF(32003): degree", 500, 5000, "s² log s", "ring GF(32003)[x]\n" + denseScript + "factor(dense(n))\nprint(n)"},
	{"grevlex basis of katsura-n over GF(32003): solutions", 8, 11, "s³", "ring GF(32003)[x0..x$n]\n" + katsuraScript + "groebner(I)\nprint(2^n)"},
	{"lex basis of the same: solutions", 8, 11, "s³", "ring GF(32003)[x0..x$n]\n" + katsuraScript + "groebner(I, order=lex)\nprint(2^n)"},
	{"real solutions of katsura-n: solutions", 6, 9, "s⁴: s primes", "ring QQ[x0..x$n]\n" + katsuraScript + "solve(I)\nprint(2^n)"},
	{"ideal of points: points", 300, 3000, "s³", "ring GF(32003)[x, y, z]\nvanishing_ideal([(k, randint(0, 32002), randint(0, 32002)) for k in range(n)])\nprint(n)"},
	{"determinant of integers: rows", 20, 200, "s⁵", "det(matrix([[randint(0, 9) for j in range(n)] for i in range(n)]))\nprint(n)"},
	{"Betti table of a rational normal curve: sum of the ranks", 13, 16, "s³", "ring GF(32003)[x0..x$n]\nprint(sum(betti(minors(2, matrix([gens()[:-1], gens()[1:]]))).entries.values()))"},
	{"stable ideals, listed: ideals", 30, 39, linear, "ring QQ[x, y, z]\nprint(sum(1 for I in stable_ideals(n)))"},
	{"series solutions of Laplace's equation: terms", 20, 36, "s²", "ring QQ[x, y, z]\nu = unknown(\"u\")\nprint(sum(len(terms(f)) for f in series_solutions(pde(u_xx + u_yy + u_zz), n)))"},
	{"fan of a rational normal curve: bases", 7, 8, linear, "print(groebner_fan(toric_ideal([[1]*(n + 1), list(range(n + 1))])).statistics.count)"},
	{"fan of a repetition code, by orbits: orbits", 7, 8, linear, "print(fan_statistics(code([[1]*n]), symmetry=True).orbit_count)"},
	{"tropical plane curve: terms", 10, 34, "s²", "ring QQ[x, y, z, t]\nf = sum(x^i*y^j*z^(n - i - j)*t^(i^2 + j^2 + i*j) for i in range(n + 1) for j in range(n + 1 - i))\ntropical_hypersurface(f)\nprint(len(terms(f)))"},
	{"Graver basis of 1, …, n: vectors", 9, 13, "s²", "print(len(graver_basis([list(range(1, n + 1))])))"},
	{"weight distribution: words", 23, 26, linear, "weight_distribution(code([[int(i == j) for j in range(n)] + [randint(0, 1) for j in range(n)] for i in range(n)]))\nprint(2^n)"},
	{"save and load: terms", 50_000, 500_000, linear, "ring QQ[x1..x6]\nf = sum(random_terms(n, 40))\nsave(f, \"f.starbar\")\nassert load(\"f.starbar\") == f\nprint(n)"},
	{"table and plot, saved: rows", 20_000, 200_000, linear, "rows = [(k, k^2 % 1009) for k in range(n)]\nsave(table(rows), \"t.csv\"); save(plot(rows), \"p.svg\")\nprint(n)"},
}

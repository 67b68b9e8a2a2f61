//go:build unix && !race

package lang_test

func init() {
	slowWork = append(slowWork, []struct{ setUp, calls string }{
		{"ring QQ[x, y, z, t]; f = (1 + x + y + z + t)^24; g = (1 + x^7 + y^11 + z^13*t + t^17*x)^20; h = (x + 3)^3000", `
		f * (f + 1); f * g; h * (h + 1); (x + y + 1)^900; gcd(f * (x + 2y), f * (z - 3t)); gcd(h * (x^3000 + 1), h * (x^2999 - 1))`},
		{"ring GF(2)[x, y, z]; f = (1 + x + y*z + z^3)^127", `
		gcd(x^400000 + x^77 + 1, x^300001 + x^5 + 1); gcd(f * (x^9 + y), f * (y^8 + z))`},
		{"ring QQ(a, b, c)[x, y, z]; p = (a + b + c + 1)^40; F = [(a*x + b*y + c*z + k)^3 + (a + k)*x^k*y + b^k*z^2 + c for k in range(3)]", `
		x/(p + 1) + x/(p + a); (p*x + 1)^4; groebner(ideal(F), order=lex)`},
	}...)
}

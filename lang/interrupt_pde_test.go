//go:build unix && !race

package lang_test

func init() {
	instant = append(instant, "unknown")
	slowWork = append(slowWork, struct{ setUp, calls string }{
		`ring QQ[x, y, z]; u = unknown("u"); L = [diff(u, x, k)/(x + k) for k in range(300)]; H = pde(u_xx + u_yy + (1 + x*y)*u_zz)
S = pde((x^2 + y*z + 1)*u_xxy + (y - z^3)*u_zz + x*u_y, (x*y + z)*u_yyz + (x + 2)*u_xx + y^2*u, u_xzz + (x - y*z)*u_yy + z*u_x)`, `
		pde(L * 100); janet_basis(S); janet_like_basis(S); explain(janet_basis, S); solution_dimension(S); initial_data(S)
		parametric_derivatives(H, 3000); series_solutions(H, 60); compatibility_conditions(S); normal_form(diff(u, x, 40), H)`,
	})
}

//go:build unix && !race

// The race detector slows the work between two checks tenfold, so "make test" runs this file without it.

package lang_test

import (
	"context"
	"flag"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/lang"
	"github.com/starbar-kernel/starbar/lang/internal/builtin"
)

const promised = 100 * time.Millisecond

var interruptAfter = flag.Duration("interrupt-after", 80*time.Millisecond, "how far into each slow call it is interrupted")

const systems = `
def cyclic():
    X = gens()
    n = len(X)
    return ideal([sum(prod(X[(i + j) % n] for j in range(k)) for i in range(n)) for k in range(1, n)] + [prod(X) - 1])
`

// slowWork has, after each set-up, calls that take long or that are repeated until they are interrupted.
var slowWork = []struct{ setUp, calls string }{
	{"R = range(10^12); L = list(range(2*10^6)); N = 3^(10^6); D = dict(zip(range(10^6), L))", `
		pass
		sum(R); prod(range(1, 10^5)); min(R); max(R); all(range(1, 10^12)); any(0 for k in R); next(k for k in R if k < 0)
		list(range(10^7)); tuple(range(10^7)); set(L); dict(D); sorted(L, reverse=True); reversed(L); zip(L, L); enumerate(L)
		map(abs, L); filter(abs, L); str(L); latex(L); print(str(L)[0]); display(set(L)); L.count(1); D.items()
		combinations(range(26), 13); permutations(range(10)); factorial(10^5); binomial(10^6, 5*10^5); gcd(N, 2^(10^6) - 1); lcm(N, 2^(10^6) - 1)
		N // 7^(10^5); save([L], "big.csv")`},
	{"ring QQ[x, y, z, w]; f = (x + y + z + w + 1)^24; F = [xy - 1, y^2 - z]; save(\"x,y,z\\n0\\n(x+y+z+1)^300\", \"slow.ms\")", `
		f * f; f^9; substitute(f, {x: x + y + 1}); terms(f); divide(f * x^99, F); explain(divide, f * x^99, F); divides(x + 2y, f)
		s_polynomial(f, f + x^30); gcd(f, f + x^24); load("slow.ms"); normal_form(f * x^99, F); ideal(F)^500`},
	{"ring QQ[x1..x8]; U = list(random_terms(300000, 20)); ring QQ[x, y, z]; N = list(escalier({x^70, y^70, z^70})); ring U", `
		random_terms(10^6, 20); barcode(U); barcode(U).e_lists; canonical_terms(U); is_admissible(N); is_order_ideal(N); star_set(N)
		multiplicative(U[0], U); nonmultiplicative(U[0], U); nmp(U[0], U); divisor(U[0], U); janet_table(U); janet_like_table(U)
		is_complete(U); missing(U); completion(U, janet_like); minimal_generators(U); infinite_corner(U[-1], U); is_quasi_stable(U)
		tikz(barcode(U)); ideal(U); find_ordering(U); escalier_of_points(map(exponents, U))`},
	{"ring QQ[x1..x14]; U = random_terms(3000, 30); ring QQ[x, y, z]; V = {x^300, y^300, z^300}; W = {x^40, y^40, z^40}", `
		hilbert_series(U); hilbert_function(U, 9); hilbert_polynomial(U); degree(ideal(U)); dim(U); irreducible_decomposition(U)
		corner_set(U); cones(U, janet_like); complement_cones(U, janet_like); escalier(V); display(staircase(W))`},
	{`ring QQ[x1..x20]; B = barcode([monomial([(k*k*j + j + k) % 11 + k // 11 for j in range(20)]) for k in range(12000)])
T = janet_like_table(B); ring QQ[x, y, z]; f = (x + y + z + 1)^60; S = staircase({x^90*y, y^90*z, z^90*x} | {x^k*y^(50 - k)*z^(k % 7) for k in range(50)})`, `
		display(B); save(B, "b.svg"); save(B, "b.html"); tikz(B); display(T); latex(T); save(T, "t.html"); display([B] * 30); latex(f); display(S)`},
	{"ring QQ[x1..x28]; X = gens()", `
		count_orderings(X + [a*b for a, b in zip(X, X[1:])])`},
	{"ring QQ[x1..x9]", `all_orderings(gens())`},
	{systems + "ring GF(32003)[x1..x9]; I = cyclic()", `
		groebner(I); groebner(I, order=lex); groebner(I, algorithm=buchberger); explain(groebner, I); x1 in I; I == I + x1^9
		initial_ideal(I); eliminate(I, [x1]); intersect(I, ideal(x1^2 + x2)); quotient(I, x1 + 1); saturate(I, x1 + 1)
		janet_basis(I); janet_like_basis(I); pommaret_basis(I); vanishing_ideal([[k^e for e in range(1, 10)] for k in range(3000)])`},
	{systems + "ring GF(32003)[x1..x7]; G = groebner(cyclic()); ring QQ[x1..x7]; H = groebner(cyclic())", `
		groebner(ideal(list(G)), order=lex); is_groebner(G); groebner(cyclic()); groebner(cyclic(), certify=True); janet_basis(H)
		groebner_fan(H); groebner_walk(G, lex)`},
	{`C = code([[1,0,0,0,1,1,1,0,1,0,1,1,0], [0,1,0,0,1,0,1,1,0,1,0,1,1], [0,0,1,0,0,1,1,1,0,0,1,1,1]], 2)
J = code_ideal(C); G = groebner(code_ideal(golay_code())); facet = facets(groebner(J))[0]
A = [[(7*i*i*j + j^3 + i) % 23 for j in range(24)] for i in range(4)]
M = [[((i + 1)*(j + 3))^5 % 1009 % 2 for j in range(400)] for i in range(200)]; R = code(M, 2)
ring QQ[x, y, z]; F = groebner_fan(ideal(x^5 + y^3 + z^2 - 1, x^2 + y^2 + z - 1, x^6 + y^5 + z^3 - 1))`, `
		groebner_fan(J); groebner_fan(J, method=breadth_first); fan_statistics(J); fan_statistics(J, part=(0, 1000)); universal_basis(J)
		fan_signature(C); groebner_cone(G); facets(G); facet_binomials(G); flip(groebner(J), facet); groebner_walk(G, lex)
		display(fan_slice(F)); display(flip_graph(F)); toric_ideal(A); graver_basis(A); groebner(lattice_ideal(A))
		code(M, 2); hamming_code(11); standard_form(R); dual(R); puncture(R, 1); code_ideal(R); minimum_distance(R)
		decode(R, [j^2 % 7 % 2 for j in range(400)])`},
}

// instant are the functions whose work does not grow, or only as fast as one argument is read.
var instant = strings.Fields(`type memory_budget len range abs int round weight matrix_order GF gens monomial exponents
	lt lm lc involutive_cone corner golay_code`)

func TestInterruptCoversEveryBuiltin(t *testing.T) {
	var all string
	for _, work := range slowWork {
		all += work.calls
	}
	for _, name := range (builtin.Library{}).Names() {
		if (builtin.Library{}).Lookup(name).Type() == "function" && !slices.Contains(instant, name) {
			assert.Regexp(t, `\b`+name+`\(`, all, "add a slow call of it")
		}
	}
}

func processorTime(t *testing.T) time.Duration {
	t.Helper()
	var usage syscall.Rusage
	require.NoError(t, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// interrupt cancels code after a delay and returns how long it went on. Time in
// which a busy machine did not run the process does not count.
func interrupt(t *testing.T, session *lang.Session, code string, delay time.Duration) (time.Duration, error) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	done := make(chan error, 1)
	go func() {
		_, err := session.Run(ctx, lang.Source{Text: code}, &screen{})
		done <- err
	}()
	time.Sleep(delay)
	start, used := time.Now(), processorTime(t)
	cancel()
	err := <-done
	return min(time.Since(start), processorTime(t)-used), err
}

func TestInterruptLandsInTime(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, work := range slowWork {
		session := lang.NewSession()
		mustRun(t, session, "kept = 42\n"+work.setUp)
		for _, call := range regexp.MustCompile(`\n\t+|; `).Split(strings.TrimSpace(work.calls), -1) {
			goroutines := runtime.NumGoroutine()
			var lags []time.Duration
			for attempt := 0; attempt < 3 && (lags == nil || slices.Min(lags) > promised); attempt++ { // the collector may be in the way once
				lag, err := interrupt(t, session, "while True: "+call, *interruptAfter)
				assert.Equal(t, "KeyboardInterrupt", kindOf(err), "%s: %v", call, err)
				lags = append(lags, lag)
			}
			assert.LessOrEqual(t, slices.Min(lags), promised, call)
			for deadline := time.Now().Add(time.Second); runtime.NumGoroutine() > goroutines; time.Sleep(time.Millisecond) {
				require.True(t, time.Now().Before(deadline), "%s leaves a goroutine", call)
			}
		}
		assert.Equal(t, "42", mustRun(t, session, "kept"))
	}
}

// TestInterruptChangesNoLaterAnswer interrupts a question to a value that remembers, ever later, until it is answered.
func TestInterruptChangesNoLaterAnswer(t *testing.T) {
	for _, c := range []struct{ setUp, question string }{
		{systems + "ring GF(32003)[x1..x7]; I = cyclic()", "groebner(I)[-1], len(groebner(I)), degree(I)"},
		{systems + "ring QQ[x1..x6]; I = cyclic()", "groebner(I, order=lex), len(janet_basis(I)), hilbert_series(I)"},
		{"ring QQ[x1..x6]; U = random_terms(20000, 9)", "len(missing(U)), len(completion(U, janet_like)), list(U)[777], x1 in U"},
		{"C = golay_code()", "decode(C, [1] * 5 + [0] * 18), minimum_distance(C)"},
		{"I = toric_ideal([[1] * 7, range(7)])", "len(groebner_fan(I).bases), groebner(I, order=lex)"},
		{"F = groebner_fan(toric_ideal([[1] * 6, range(6)])); B = list(F.bases)", "[G.order for G in B], len(universal_basis(F))"},
	} {
		fresh, interrupted := lang.NewSession(), lang.NewSession()
		mustRun(t, fresh, c.setUp)
		mustRun(t, interrupted, c.setUp)
		interruptions := 0
		for delay := 50 * time.Microsecond; ; delay += delay / 2 {
			_, err := interrupt(t, interrupted, c.question, delay)
			if err == nil {
				break
			}
			require.Equal(t, "KeyboardInterrupt", kindOf(err), err)
			interruptions++
		}
		t.Logf("%d interruptions of %s", interruptions, c.question)
		question := "print(" + c.question + ")"
		assert.Equal(t, mustRun(t, fresh, question), mustRun(t, interrupted, question), c.question)
	}
}

//go:build unix && !race

package lang_test

import "strings"

const endless = `
def forever(*_):
    while True:
        pass
def stubborn():
    while True:
        try:
            forever()
        except BaseException:
            pass
        finally:
            forever()
def naturals():
    yield from range(10^15)
def branching(n):
    return n and branching(n - 1) + branching(n - 1)
`

func init() {
	slowWork = append(slowWork, struct{ setUp, calls string }{endless + "ring QQ[x1..x6]; R = range(10^12); L = list(range(10^6))", `
		stubborn(); branching(99); sum(naturals()); timeout(99, forever); timeout(99, stubborn); parallel_map(forever, L); parallel_map(abs, L)
		counts(R); max(product(R, "ab")); sum(progress(R)); sum(iter(R)); shuffle(L); sample(R, 10^6); random_polynomial(25); repr(L)`})
	instant = append(instant, strings.Fields("help clock seed randint choice isinstance bool floor ceil divmod is_prime PolynomialRing")...)
}

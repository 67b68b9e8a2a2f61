package lang_test

import (
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/lang"
	"github.com/starbar-kernel/starbar/lang/internal/builtin"
)

func TestParallelMapIsTheSameOnAnyNumberOfThreads(t *testing.T) {
	const cell = `
ring QQ[x, y]
x1, I, U, D = 5, ideal(x^3 - y, y^2 - x), {x^2, x*y, y^3}, {k: [k] for k in range(50)}
def own_ring(n):
    ring GF(7)[x1..xn]
    return x1^2*x[n], gens(), parallel_map(lambda k: k*x1, range(2))
def work(k):
    print("item", k)
    mine = list(D[k])
    mine.append(randint(1, 10^9))
    return mine, own_ring(k % 3 + 1), x^k % I, is_complete(U), {U: list(U)}, sum(j for j in range(k)), x/2y
print(parallel_map(work, range(40)), x1, gens(), randint(1, 10^9))
def fail(k):
    print(k)
    while k > 4 or k == 3 and sum(range(10^5)) == 0:
        pass
    return 1/(k - 3) + [][4 - k] if k > 2 else k
parallel_map(fail, range(9))`
	var outputs []string
	for _, threads := range []int{1, 2, 8} {
		previous := runtime.GOMAXPROCS(threads)
		output, err := runCell(t, lang.NewSession(), cell)
		runtime.GOMAXPROCS(previous)
		require.ErrorContains(t, err, "ZeroDivisionError")
		outputs = append(outputs, output+err.Error())
	}
	assert.Equal(t, []string{outputs[0], outputs[0]}, outputs[1:])
	assert.Equal(t, 1, strings.Count(outputs[0], "Warning:"))
	assert.Contains(t, outputs[0], "item 38\nitem 39\n")
	assert.Contains(t, outputs[0], "(x1^2*x2, [x1, x2], [0, x1])")
	assert.Regexp(t, `\] 5 \[x, y\] \d+\n0\n1\n2\n3\nZeroDivisionError(?s:.*)in fail\n  from line 18 of the cell$`, outputs[0])
}

func TestParallelMapChangesNothingShared(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("store.sb", []byte("kept = []"), 0o600))
	session := lang.NewSession()
	mustRun(t, session, `
import store
L, D, S, g, steps, n = [2, 1], {0: 0}, {0}, (k for k in range(9)), iter([1, 2]), 0
push, pairs, nested = L.append, product([[0]], "a"), ((({"deep": [0]},),),)
def counter():
    total = 0
    def step():
        nonlocal total
        total += 1
    return step
tick = counter()
def by_default(into=[]): into.append(1)`)
	for _, change := range []string{
		"L.append(k)", "L[0] = k", "M = L; i = 0; M[i] = k", "del L[0]", "M = L; M += [k]", "L.sort()", "L.reverse()", "L.clear()", "L.pop()", "shuffle(L)",
		"D[0] = k", "D[9] = k", "D.pop(0)", "D.update({1: 1})", "D.setdefault(1)", "S.add(5)", "S.discard(0)", "T = S; T |= {5}", "next(g)", "next(steps)",
		"push(k)", "pairs[0][0].append(k)", `nested[0][0][0]["deep"].append(k)`, "store.kept.append(k)", "tick()", "by_default()", "k.append(1)",
		"global n; n = 1", "import store", "memory_budget(10^9)", "%run store.sb", `save_session("s.starbar")`,
	} {
		_, err := runCell(t, session, "def f(k):\n    "+change+"\nparallel_map(f, [[0]] * 4)")
		assert.ErrorContains(t, err, "RuntimeError: the function of a parallel_map cannot", change)
	}
	assert.Equal(t, "([2, 1, 3], {0: 0}, {0}, 0, 1, 0)", mustRun(t, session, "push(3); tick()\nL, D, S, next(g), next(steps), n"))
}

// Under the race detector, this finds any value that remembers something without a lock.
func TestEveryExampleCanEndOnSeveralThreads(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	t.Chdir(t.TempDir())
	ran := 0
	builtin.Reference(func(name, example string) string {
		cut := strings.LastIndexByte(example, '\n') + 1
		if cut == 0 || example[cut] == ' ' || strings.Contains(example, "save") || !strings.Contains(example[:cut], " = ") {
			return "" // it shares no value, or writes a file
		}
		_, err := runCell(t, lang.NewSession(), example[:cut]+"def last_line(_):\n    "+example[cut:]+"\nparallel_map(last_line, range(2))")
		if ran++; err != nil {
			assert.NotEqual(t, "InternalError", kindOf(err), "%s: %v", name, err)
		}
		return ""
	})
	assert.Greater(t, ran, 20)
}

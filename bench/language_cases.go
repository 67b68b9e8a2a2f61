package main

import "strings"

// languageRows are programs that Starbar and Python both run, where ** is the power.
var languageRows = []struct{ name, code string }{
	{"language: loops over integers in a function", `
def longest_collatz(limit):
    best = 0
    for start in range(1, limit):
        n, steps = start, 0
        while n != 1:
            n = n // 2 if n % 2 == 0 else 3*n + 1
            steps += 1
        best = max(best, steps)
    return best
print(longest_collatz(60000))`},
	{"language: loops at the top level", `
total = 0
for i in range(2000):
    for j in range(2000):
        if (i + j) % 3:
            total += i*j % 7
print(total)`},
	{"language: recursive calls", `
def fib(n):
    if n < 2:
        return n
    return fib(n - 1) + fib(n - 2)
print(fib(32))`},
	{"language: closures, keywords and built-ins", `
def scaler(k):
    return lambda v, shift=0: k*v + shift
def work(n):
    f, total = scaler(3), 0
    for i in range(n):
        total += f(i) + f(i, shift=1) + min(i, 9) + sum([i, 1, 2]) + int(i)
    return total
print(work(700000))`},
	{"language: dicts of integers", `
def work(n):
    seen, tally = {}, {}
    for i in range(n):
        seen[i*7919 % 1000003] = i
        tally[i % 1000] = tally.get(i % 1000, 0) + 1
    return sum(seen[k] for k in range(n) if k in seen) + len(tally)
print(work(1500000))`},
	{"language: dicts of tuples and strings", `
def work(n):
    paths, words = {}, {}
    for i in range(n):
        for j in range(n):
            paths[i, j] = (paths.get((i - 1, j), 0) + paths.get((i, j - 1), 0) + 1) % 1000003
            word = f"w{paths[i, j] % 5000}"
            words[word] = words.get(word, 0) + 1
    return paths[n - 1, n - 1] + len(words)
print(work(600))`},
	{"language: lists, comprehensions and generators", `
def primes(limit):
    composite = [False] * limit
    for p in range(2, limit):
        if not composite[p]:
            yield p
            for multiple in range(p*p, limit, p):
                composite[multiple] = True
def work(n):
    found = []
    for p in primes(n):
        found.append(p)
    gaps = sorted([b - a for a, b in zip(found, found[1:])])
    return gaps[-1] + sum(k**2 % 11 for k in range(n) if k % 3)
print(work(3000000))`},
}

func init() {
	for _, row := range languageRows {
		add(comparison{name: row.name, programs: func() (ours, peer program) {
			code := strings.TrimSpace(row.code) + "\n"
			return starbar(code), command("python", "-I", "-S", "input.py").withFile("input.py", code).labelled("CPython")
		}})
	}
}

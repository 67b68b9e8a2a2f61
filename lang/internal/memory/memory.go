// Package memory finds out how much memory a session may hold.
package memory

import (
	"fmt"
	"math/big"
	"os"
	"runtime/debug"
	"strings"
)

// Least is the smallest budget in which a cell can run at all.
const Least = 32_000_000

// unknownMachine stands in where the system does not tell its size.
const unknownMachine = 8 << 30

// DefaultBudget returns STARBAR_MEMORY or else half of what the machine or its
// cgroup allows: the other half is for garbage that awaits collection. The
// budget is usable even when there is an error, which says why the variable was ignored.
func DefaultBudget() (int64, error) {
	budget := available() / 2
	text := os.Getenv("STARBAR_MEMORY")
	if text == "" {
		return budget, nil
	}
	chosen, err := Parse(text)
	if err != nil {
		return budget, fmt.Errorf("STARBAR_MEMORY is ignored: %w", err)
	}
	return chosen, nil
}

// Pace has the collector keep the whole process, garbage included, within one and a
// half budgets. Left alone it would take over twice the live heap, which a cgroup
// of two budgets does not allow.
func Pace(budget int64) {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(budget + budget/2)
	}
	if os.Getenv("GOGC") == "" {
		followHeap()
	}
}

// Parse reads a budget such as 4GB, "1.5 GiB" or a number of bytes.
func Parse(text string) (int64, error) {
	units := map[string]int64{"": 1, "k": 1e3, "m": 1e6, "g": 1e9, "t": 1e12, "ki": 1 << 10, "mi": 1 << 20, "gi": 1 << 30, "ti": 1 << 40}
	text = strings.TrimSpace(text)
	unit := strings.TrimLeft(text, "0123456789.")
	size, isNumber := new(big.Rat).SetString(strings.TrimSuffix(text, unit))
	factor, isUnit := units[strings.TrimSuffix(strings.ToLower(strings.TrimSpace(unit)), "b")]
	if !isNumber || !isUnit {
		return 0, fmt.Errorf("%q is not a size such as 4GB or 500MB", text)
	}
	bytes, _ := size.Mul(size, big.NewRat(factor, 1)).Float64()
	if bytes < Least || bytes > 1e15 {
		return 0, fmt.Errorf("a memory budget must lie between %d MB and 1000 TB", Least/1_000_000)
	}
	return int64(bytes), nil
}

package prompt

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/peterh/liner"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestHistoryKeepsTheLatestLines(t *testing.T) {
	path := filepath.Join(t.TempDir(), "history")
	t.Setenv("STARBAR_HISTORY", path)
	history := findHistory()
	assert.Empty(t, history.load())
	for i := range 2 * liner.HistoryLimit {
		history.add(strconv.Itoa(i))
	}
	long := strings.Repeat("x₁ + ", 20_000)
	history.add(long)

	lines := history.load()
	assert.Len(t, lines, liner.HistoryLimit)
	assert.Equal(t, long, lines[len(lines)-1])
	kept, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, liner.HistoryLimit, strings.Count(string(kept), "\n"))
}

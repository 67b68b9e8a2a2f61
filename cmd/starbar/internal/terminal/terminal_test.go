package terminal

import (
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/display"
)

// onScreen returns an Output whose streams share a terminal, and a function that
// lets time pass and returns what the terminal shows.
func onScreen(width int) (*Output, func(time.Duration) string) {
	var written strings.Builder
	out := NewOutput(Streams{Out: &written, Err: &written})
	out.width, out.sharesLines = func() int { return width }, true
	return out, func(d time.Duration) string {
		time.Sleep(d)
		synctest.Wait()
		out.mu.Lock()
		defer out.mu.Unlock()
		lines := strings.Split(written.String(), "\n")
		for i, line := range lines {
			var shown []rune
			for pass := range strings.SplitSeq(line, "\r") {
				over := []rune(pass)
				shown = append(over, shown[min(len(over), len(shown)):]...)
			}
			lines[i] = strings.TrimRight(string(shown), " ")
		}
		return strings.Join(lines, "\n")
	}
}

func TestProgressLineUpdatesInPlaceAndGivesWay(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		out, after := onScreen(20)
		out.Print("a\n")
		out.Progress("Gröbner fan: 1000 cones")
		assert.Equal(t, "a\n", after(100*time.Millisecond))
		assert.Equal(t, "a\nGröbner fan: 1000 c", after(500*time.Millisecond))
		out.Progress("walk")
		assert.Equal(t, "a\nwalk (1 s)", after(200*time.Millisecond))
		out.Print("b\n")
		assert.Equal(t, "a\nb\nwalk (2 s)", after(time.Second))
		require.NoError(t, out.Close())
		assert.Equal(t, "a\nb\n", after(time.Second))
	})
}

func TestProgressLineSparesAnUnfinishedLine(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		out, after := onScreen(80)
		out.Print("n = ")
		out.Progress("working")
		assert.Equal(t, "n =", after(time.Second))
		require.NoError(t, out.Close())
	})
}

func TestFilesGetTextInOrderAndNoProgress(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var written strings.Builder
		out := NewOutput(Streams{Out: &written, Err: &written})
		out.Progress("working")
		time.Sleep(time.Second)
		out.Print("a")
		out.Display(display.Bundle{})
		out.Display(display.Bundle{Data: map[string]string{display.MIMEText: "b", display.MIMEHTML: "<b>"}})
		out.Warn("c\n")
		out.Print("d")
		require.NoError(t, out.Close())
		assert.Equal(t, "a\nb\nc\nd", written.String())
	})
}

func TestLostOutputIsAnError(t *testing.T) {
	reader, writer := io.Pipe()
	require.NoError(t, reader.Close())
	out := NewOutput(Streams{Out: writer, Err: io.Discard})
	out.Print("a\n")
	assert.ErrorIs(t, out.Close(), io.ErrClosedPipe)
}

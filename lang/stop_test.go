package lang_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/lang"
)

// interrupting cancels the cell when it prints "stop", and records its progress.
type interrupting struct {
	screen
	cancel   context.CancelFunc
	statuses []string
}

func (o *interrupting) Progress(status string) { o.statuses = append(o.statuses, status) }

func (o *interrupting) Print(text string) {
	if o.screen.Print(text); text == "stop\n" {
		o.cancel()
	}
}

func TestNoHandlerOutlastsAnInterruption(t *testing.T) {
	const spin = "def spin():\n    print('stop')\n    while True: pass\n"
	for code, want := range map[string]string{
		"try: spin()\nexcept: print('bare')\nfinally: print('finally')":              "stop\nfinally\n",
		"try: spin()\nexcept Exception: print('wrong')":                              "stop\n",
		"try: spin()\nexcept KeyboardInterrupt: print('named')\nwhile True: pass":    "stop\nnamed\n",
		"while True:\n    try: timeout(99, spin)\n    except TimeoutError: print(1)": "stop\n",
		"while True:\n    try: spin()\n    finally: continue":                        "stop\n",
	} {
		ctx, cancel := context.WithCancel(t.Context())
		out := &interrupting{cancel: cancel}
		_, err := lang.NewSession().Run(ctx, lang.Source{Text: spin + code}, out)
		assert.Equal(t, "KeyboardInterrupt", kindOf(err), code)
		assert.Equal(t, want, out.String(), code)
	}
}

func TestMemoryErrorIsCaughtOnlyOnceTheMemoryIsFree(t *testing.T) {
	session := lang.NewSession()
	t.Cleanup(func() { lang.NewSession() }) // which paces the collector for the usual budget again
	mustRun(t, session, "memory_budget(10^8)\ndef fill(L):\n    while True: L.append(' ' * 10^5)")
	assert.Equal(t, "caught\n3", mustRun(t, session, "try: fill([])\nexcept MemoryError: print('caught')\nsum(range(3))"))
	_, err := runCell(t, session, "L = []\nwhile True:\n    try: fill(L)\n    except: pass")
	assert.Equal(t, "MemoryError", kindOf(err))
}

func TestProgressOfALoopIsShownAndEnds(t *testing.T) {
	out := &interrupting{}
	_, err := lang.NewSession().Run(t.Context(), lang.Source{Text: "for k in progress(range(5), 'k'): break"}, out)
	require.NoError(t, err)
	assert.Equal(t, []string{"k: 0 of 5 done", ""}, out.statuses)
}

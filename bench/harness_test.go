//go:build unix

package main

import (
	"io"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestMain(m *testing.M) {
	if len(os.Args) > 1 && os.Args[1] == superviseFlag {
		os.Exit(supervise(os.Args[2:]))
	}
	os.Exit(m.Run())
}

func shell(script string) program { return command("sh", "-c", script) }

func tableOf(t *testing.T, limit time.Duration, peer program) (string, error) {
	t.Helper()
	t.Setenv("GORACE", "atexit_sleep_ms=0")
	r := runner{scratch: t.TempDir(), limit: limit, repeat: 3 * time.Second, log: io.Discard, paths: map[string]string{"starbar": "/bin/sh"}}
	var table strings.Builder
	err := r.table(t.Context(), &table, []comparison{{name: "work", programs: func() (program, program) {
		return command("starbar", "-c", "cat; cat in").withStdin("6 ").withFile("in", " 7\n"), peer
	}}})
	return table.String(), err
}

func TestAgreement(t *testing.T) {
	peer := shell("echo 'result: 6 7' > out").reading("out").answering(func(s string) string { return strings.TrimPrefix(s, "result:") })
	table, err := tableOf(t, time.Minute, peer)
	require.NoError(t, err)
	assert.Regexp(t, `\| work \| [\d.]+ m?s \| \d+ MB \| sh \| .*x \| agree \|`, table)
}

func TestFailuresAreErrors(t *testing.T) {
	for script, want := range map[string]string{
		"echo 6 8":              `starbar answers "6 7", but sh answers "6 8"`,
		"echo oops >&2; exit 3": "exit status 3: oops",
		"true":                  "no answer",
		"echo $$":               "two runs gave different answers",
	} {
		_, err := tableOf(t, time.Minute, shell(script))
		assert.ErrorContains(t, err, want)
	}
}

func TestLimitGivesALowerBound(t *testing.T) {
	table, err := tableOf(t, 200*time.Millisecond, shell("sleep 600; echo 6 7"))
	require.NoError(t, err)
	assert.Regexp(t, `\| > [\d.]+x \| unchecked \|`, table)
}

func TestTheFastestPeerIsShownAndAllAreChecked(t *testing.T) {
	hanging, quick := shell("sleep 600").labelled("hanging"), shell("echo 6 7").labelled("quick")
	table, err := tableOf(t, time.Hour, command("no-such-peer").or(shell("sleep 2; echo 6 7"), quick, hanging))
	require.NoError(t, err)
	assert.Regexp(t, `\| quick \| .*x \| agree \|`, table)

	_, err = tableOf(t, time.Hour, shell("sleep 1; echo 6 8").or(quick))
	assert.ErrorContains(t, err, `sh answers "6 8"`)
}

func TestAbsentPeerIsNamed(t *testing.T) {
	table, err := tableOf(t, time.Minute, command("no-such-peer"))
	require.NoError(t, err)
	assert.Contains(t, table, "| no-such-peer | not installed |")
}

func TestChoose(t *testing.T) {
	all := []comparison{{name: "fan a"}, {name: "fan b", long: true}, {name: "basis"}}
	assert.Equal(t, all[:1], choose(all, regexp.MustCompile("fan"), false))
	assert.Equal(t, all[:2], choose(all, regexp.MustCompile("fan"), true))
}

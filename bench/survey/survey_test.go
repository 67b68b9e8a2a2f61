package main

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/bench/internal/digest"
)

func TestSystemsAreRenamedOrRefused(t *testing.T) {
	s, err := parseSystem("x2, ring\r\n0\r\nx2^2 - 1/2*ring,\r\nring*x2+1,\r\n")
	require.NoError(t, err)
	assert.Equal(t, "x1^2-1/2*x2,x2*x1+1", s.polynomials)
	assert.Len(t, s.problems(), 4)
	for _, text := range []string{"", "x\n0", "x\nQQ\nx", "x\n0\ny", "x\n0\nx; quit"} {
		_, err := parseSystem(text)
		assert.Error(t, err, text)
	}
}

func TestVerdicts(t *testing.T) {
	answer := func(milliseconds int, output string) outcome {
		return outcome{CPU: time.Duration(milliseconds) * time.Millisecond, Answer: digest.Polynomials(0, output)}
	}
	peer, stopped := answer(100, "x2^3,2*x1-x2+6"), answer(1000, "")
	for want, got := range map[verdict]verdict{
		inTime:       judge(answer(300, "x1 - 1/2*x2 + 3\nx2^3\n"), peer),
		loss:         judge(answer(301, "x1 - 1/2*x2 + 3\nx2^3\n"), peer),
		disagreement: judge(answer(10, "x1 + 1/2*x2 + 3\nx2^3\n"), peer),
		failure:      judge(outcome{Failure: "crash"}, peer),
		onlyStarbar:  judge(peer, stopped),
		neither:      judge(stopped, stopped),
	} {
		assert.Equal(t, want, got)
	}
	assert.Equal(t, loss, judge(stopped, peer))
}

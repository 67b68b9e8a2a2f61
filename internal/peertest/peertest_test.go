package peertest_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/starbar-kernel/starbar/internal/peertest"
)

// verdict records how a helper ends a test, without ending it.
type verdict struct {
	testing.TB
	failed, skipped bool
}

func (v *verdict) Fatalf(string, ...any) { v.failed = true }
func (v *verdict) Skipf(string, ...any)  { v.skipped = !v.failed }

func TestMissingPeerSkipsUnlessRequired(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	for setting, required := range map[string]bool{"": false, "1": true} {
		t.Setenv("STARBAR_REQUIRE_PEERS", setting)
		v := &verdict{TB: t}
		peertest.Path(v, "Singular")
		assert.Equal(t, required, v.failed)
		assert.Equal(t, !required, v.skipped)
	}
}

func TestSingularErrorFailsTheTest(t *testing.T) {
	assert.Equal(t, "6\n", peertest.Singular(t, "2*3;"))
	v := &verdict{TB: t}
	peertest.Singular(v, "std(undefined);")
	assert.True(t, v.failed)
}

func TestMacaulay2ErrorFailsTheTest(t *testing.T) {
	assert.Equal(t, "6\n", peertest.Macaulay2(t, "print(2*3)"))
	v := &verdict{TB: t}
	peertest.Macaulay2(v, "gb undefined")
	assert.True(t, v.failed)
}

package runner

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"
)

// postponeFirstCollection lets the heap reach 24 MB, not 4, before garbage is
// first collected. A short script would spend a fifth of its time on that.
var postponeFirstCollection = sync.OnceFunc(func() {
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(600)
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
})

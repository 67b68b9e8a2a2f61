package memory

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

// spareSmallHeaps lets garbage reach 20 MB before it is collected, however little is live.
// Go starts at 4 MB, where a loop that makes small values spends a third of its time collecting.
var spareSmallHeaps = sync.OnceFunc(adjustCollector)

// adjustCollector runs again after each collection.
func adjustCollector() {
	const garbage, leastHeap = 20 << 20, 4 << 20
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(int(max(100, 100*garbage/max(live[0].Value.Uint64(), leastHeap))))
	runtime.AddCleanup(new([64]byte), func(struct{}) { adjustCollector() }, struct{}{})
}

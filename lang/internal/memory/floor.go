package memory

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

// Go lets garbage reach the size of the live heap, and at least 4 MB. A collection costs as much as the live
// pointers, though. So a loop that makes small values spends a third of its time collecting, while the
// matrices of F4, which hold no pointers, take twice the memory that they need.
const (
	leastHeap = 4 << 20
	// The garbage of small objects may reach so much, however little is live.
	smallGarbage, bytesPerObject = 20 << 20, 256
	// Otherwise it may reach the size of the objects with pointers, and this part of the whole.
	partOfLive = 8
)

var followHeap = sync.OnceFunc(func() {
	debug.SetGCPercent(400) // no short script needs a collection
	afterCollection(0)
})

func afterCollection(objectsBefore uint64) {
	runtime.AddCleanup(new([64]byte), adjustCollector, objectsBefore)
}

func adjustCollector(objectsBefore uint64) {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}, {Name: "/gc/heap/allocs:objects"}}
	metrics.Read(samples)
	live, scanned, objects := samples[0].Value.Uint64(), samples[1].Value.Uint64(), samples[2].Value.Uint64()
	garbage := max(leastHeap, min(smallGarbage, bytesPerObject*(objects-objectsBefore)), min(live, 2*scanned+live/partOfLive))
	pacing.Lock()
	defer pacing.Unlock()
	debug.SetGCPercent(int(100 * garbage / max(live, leastHeap)))
	afterCollection(objects)
}

var pacing sync.Mutex

// Fill runs a function that allocates so many bytes and fills them with pointers. A large
// allocation would start a collection, during which each pointer costs several times as much to write.
func Fill(bytes int64, fill func()) {
	if bytes >= smallGarbage {
		pacing.Lock()
		defer pacing.Unlock()
		defer debug.SetGCPercent(debug.SetGCPercent(-1))
	}
	fill()
}

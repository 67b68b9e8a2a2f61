package memory

// available is half of the 4 GiB that WebAssembly can address: its memory never
// shrinks, and a large block needs its room in one piece.
func available() int64 { return 2e9 }

//go:build !linux && !darwin && !windows && !wasm

package memory

func available() int64 { return unknownMachine }

//go:build !linux

package matrix

import "github.com/starbar-kernel/starbar/mathcore/internal/zp"

func discard([]zp.Block) {}

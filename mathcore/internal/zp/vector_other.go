//go:build !(amd64 || arm64) || purego

package zp

func kernelLength(n int) int { return n &^ (vectorLanes - 1) }

var addMulKernel, mulEachKernel, dotKernel = addMulGo, mulEachGo, dotGo

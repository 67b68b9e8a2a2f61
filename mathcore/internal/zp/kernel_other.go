//go:build !(amd64 || arm64) || purego

package zp

// Accumulate adds the multiples to sum, lane by lane. Each Source must be an index of sources.
func (f *Field) Accumulate(sum *Block, sources []Block, multiples []Multiple) {
	accumulateGo(f, sum, sources, multiples)
}

var scatter = scatterGo

//go:build !amd64 || purego

package mpoly

var scatterWords, scatterWide = scatterWordsGo, scatterWideGo

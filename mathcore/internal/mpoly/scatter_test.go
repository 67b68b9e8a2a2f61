package mpoly

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestKernelsAgreeWithTheirTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	draw := func(n int) (places []uint32, numbers []int64) {
		for i := range n {
			places, numbers = append(places, uint32(2*(n-i)-random.IntN(2))), append(numbers, int64(random.Uint64())>>2)
		}
		return places, numbers
	}
	for n := 1; n < 12; n++ {
		offsets, xs := draw(1 + n%3)
		places, ys := draw(n)
		var words [2][32]int64
		var wides [2][32]wide
		scatterWords(words[0][:], offsets, places, xs, ys)
		scatterWordsGo(words[1][:], offsets, places, xs, ys)
		scatterWide(wides[0][:], offsets, places, xs, ys)
		scatterWideGo(wides[1][:], offsets, places, xs, ys)
		require.Equal(t, words[1], words[0])
		require.Equal(t, wides[1], wides[0])
	}
}

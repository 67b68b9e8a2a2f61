package plots

import (
	"cmp"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/display/internal/draw"
)

func rat(t *testing.T, text string) *big.Rat {
	t.Helper()
	v, ok := new(big.Rat).SetString(text)
	require.True(t, ok, text)
	return v
}

func extentOf(values ...*big.Rat) (e extent) {
	for _, v := range values {
		e.include(v)
	}
	return e
}

func labels(s scale) string {
	var all []string
	for _, t := range s.ticks {
		all = append(all, t.label.String())
	}
	return strings.Join(all, " ")
}

func TestTicks(t *testing.T) {
	for _, c := range []struct{ least, greatest, linear, logarithmic string }{
		{"1", "3", "1 2 3", "1 2 5"},
		{"5", "5", "4 5 6", "2 5"},
		{"1/1000", "1/250", "0.001 0.0015 0.002 0.0025 0.003 0.0035 0.004", "0.001 0.002 0.005"},
		{"1", "1000", "0 200 400 600 800 1000", "1 10 100 1000"},
		{"1e-400", "3e400", "0 5·10³⁹⁹ 10⁴⁰⁰ 1.5·10⁴⁰⁰ 2·10⁴⁰⁰ 2.5·10⁴⁰⁰ 3·10⁴⁰⁰", "10⁻⁴⁰⁰ 10⁻²⁰⁰ 1 10²⁰⁰ 10⁴⁰⁰ 10⁶⁰⁰"},
	} {
		e := extentOf(rat(t, c.least), rat(t, c.greatest))
		assert.Equal(t, c.linear, labels(linearScale(e, true, fewEnough)))
		assert.Equal(t, c.logarithmic, labels(logScale(e, false, fewEnough)))
	}
}

// Each tick must stand where the number that its label spells would be drawn.
func TestLabelsAreWhereTheirNumbersLie(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	number := func() *big.Rat { return rat(t, fmt.Sprintf("%de%d", random.IntN(2000)-1000, random.IntN(40)-20)) }
	spelling := strings.NewReplacer("−", "-", `{\cdot}10^{`, "e", "10^{", "1e", "}", "")
	for range 500 {
		least := number()
		greatest := new(big.Rat).Add(least, new(big.Rat).Abs(number()))
		scales := []scale{linearScale(extentOf(least, greatest), true, fewEnough), linearScale(extentOf(least, greatest), false, sideBySide(frameWidth))}
		if least.Sign() > 0 {
			scales = append(scales, logScale(extentOf(least, greatest), false, fewEnough))
		}
		for _, s := range scales {
			require.NotEmpty(t, s.ticks)
			require.InDelta(t, 0.5, s.share(least), 0.500001)
			require.InDelta(t, 0.5, s.share(greatest), 0.500001)
			for _, tick := range s.ticks {
				v := rat(t, spelling.Replace(tick.label.Math()))
				require.InDelta(t, tick.share, s.share(v.Add(v, cmp.Or(s.origin, new(big.Rat)))), 1e-9, "%s in %s", tick.label, labels(s))
			}
		}
	}
}

func TestThinningKeepsThePeaks(t *testing.T) {
	var path []draw.Point
	for i := range 10_000 {
		path = append(path, draw.Pt(float64(i)/1000, float64(i%7)))
	}
	path[4321].Y, path[4322].Y = 99, -99
	thin := thinPath(path)
	assert.LessOrEqual(t, len(thin), 4*10)
	assert.Subset(t, thin, []draw.Point{path[0], path[4321], path[4322], path[len(path)-1]})
	dots := thinDots(path, 30, nil)
	assert.LessOrEqual(t, len(dots), 30)
	assert.Subset(t, dots, path[4321:4323])
}

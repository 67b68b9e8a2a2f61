package explore

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/internal/scene"
	"github.com/starbar-kernel/starbar/mathcore/cone"
)

// weightsAfter returns the weights that a Point, a Nudge or a Weigh event asks for.
func weightsAfter(event scene.Event, old []*big.Int) ([]*big.Int, error) {
	if event.Do == scene.Point {
		return weightsAt(event, len(old))
	}
	if len(event.Ints) == 0 || event.Ints[0] < 0 || int(event.Ints[0]) >= len(old) {
		return nil, badEvent(event)
	}
	weights, v := slices.Clone(old), event.Ints[0]
	switch text := strings.TrimSpace(event.Text); {
	case event.Do == scene.Nudge && len(event.Ints) == 2:
		if moved := new(big.Int).Add(old[v], big.NewInt(int64(event.Ints[1]))); moved.Sign() >= 0 {
			weights[v] = moved
		}
	case event.Do == scene.Nudge:
		return nil, badEvent(event)
	case text != "":
		typed, ok := new(big.Int).SetString(text, 10)
		if !ok || typed.Sign() < 0 {
			return nil, errors.New("a weight must be an integer, 0 or more")
		}
		weights[v] = typed
	}
	return weights, nil
}

// weightsAt reads a position in the quadrant, or in the triangle that has the last variable at its top.
func weightsAt(event scene.Event, n int) ([]*big.Int, error) {
	const resolution = 240
	right, up := max(0, min(1, event.X)), max(0, min(1, 1-event.Y))
	switch n {
	case 2:
		if right+up == 0 {
			right, up = 1, 1
		}
		return rounded([]float64{right / (right + up), up / (right + up)}, resolution), nil
	case 3:
		right = max(0, min(1-up, right-up/2))
		return rounded([]float64{1 - up - right, right, up}, resolution), nil
	}
	return nil, badEvent(event)
}

// rounded returns coprime integers that are about in the proportion of shares that add up to 1.
func rounded(shares []float64, resolution float64) []*big.Int {
	weights, divisor := make([]*big.Int, len(shares)), new(big.Int)
	for v, share := range shares {
		weights[v] = big.NewInt(int64(math.Round(share * resolution)))
		divisor.GCD(nil, nil, divisor, weights[v])
	}
	for _, weight := range weights {
		weight.Quo(weight, divisor)
	}
	return weights
}

// middleOf returns small weights inside a cone: near the centre of its slice, if it has one.
func middleOf(k *cone.Cone, corners [][]*big.Rat) []*big.Int {
	if corners == nil {
		return k.Interior()
	}
	centre := make([]float64, len(corners[0]))
	for _, corner := range corners {
		for v, share := range corner {
			x, _ := share.Float64()
			centre[v] += x / float64(len(corners))
		}
	}
	for resolution := 24.0; resolution < 1e9; resolution *= 2 {
		if weights := rounded(centre, resolution); strictlyInside(k, weights) {
			return weights
		}
	}
	return k.Interior()
}

func strictlyInside(k *cone.Cone, weights []*big.Int) bool {
	return !slices.ContainsFunc(k.Inequalities(), func(normal []int32) bool {
		sum := new(big.Int)
		for v, entry := range normal {
			sum.Add(sum, new(big.Int).Mul(weights[v], big.NewInt(int64(entry))))
		}
		return sum.Sign() <= 0
	})
}

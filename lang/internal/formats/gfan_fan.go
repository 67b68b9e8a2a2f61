package formats

import (
	"bytes"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/mathcore/polyhedra"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// WriteFan returns a fan in gfan's format for polyhedral fans.
func WriteFan(ctx context.Context, f *polyhedra.Fan) ([]byte, error) {
	faces, err := f.Faces(ctx)
	if err != nil {
		return nil, err
	}
	span, err := polyhedra.ConeOfRays(ctx, f.AmbientDim(), nil, f.Lineality())
	if err != nil {
		return nil, err
	}
	var counts []int
	var cones, maximal, multiplicities []string
	var poll task.Poll
	for _, level := range faces {
		counts = append(counts, len(level))
		for _, rays := range level {
			if cones = append(cones, "{"+words(rays)+"}"); poll.Step(ctx, 16*len(rays)) != nil {
				return nil, context.Cause(ctx)
			}
		}
	}
	lineality, simplicial, pure := len(f.Lineality()), 1, 1
	for _, c := range slices.SortedStableFunc(slices.Values(f.Cones()), func(c, d polyhedra.MaximalCone) int { return c.Dim - d.Dim }) {
		if maximal = append(maximal, "{"+words(c.Rays)+"}"); c.Multiplicity > 0 {
			multiplicities = append(multiplicities, fmt.Sprint(c.Multiplicity))
		}
		if len(c.Rays) > c.Dim-lineality {
			simplicial = 0
		}
		if c.Dim < f.Dim() {
			pure = 0
		}
	}
	text := bytes.NewBufferString("_application fan\n_version 2.2\n_type SymmetricFan\n")
	section := func(name string, lines ...string) {
		text.WriteString("\n" + name + "\n")
		for _, line := range lines {
			text.WriteString(line + "\n")
		}
	}
	section("AMBIENT_DIM", fmt.Sprint(f.AmbientDim()))
	section("DIM", fmt.Sprint(f.Dim()))
	section("LINEALITY_DIM", fmt.Sprint(lineality))
	section("RAYS", linesOf(f.Rays())...)
	section("N_RAYS", fmt.Sprint(len(f.Rays())))
	section("LINEALITY_SPACE", linesOf(f.Lineality())...)
	section("ORTH_LINEALITY_SPACE", linesOf(span.Equations())...)
	section("F_VECTOR", words(counts))
	section("SIMPLICIAL", fmt.Sprint(simplicial))
	section("PURE", fmt.Sprint(pure))
	section("CONES", cones...)
	if section("MAXIMAL_CONES", maximal...); multiplicities != nil {
		section("MULTIPLICITIES", multiplicities...)
	}
	return text.Bytes(), nil
}

func words[T any](items []T) string { return strings.Trim(fmt.Sprint(items), "[]") }

func linesOf(vectors [][]*big.Int) []string {
	lines := make([]string, len(vectors))
	for i, v := range vectors {
		lines[i] = words(v)
	}
	return lines
}

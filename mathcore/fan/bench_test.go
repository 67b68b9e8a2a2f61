package fan

import (
	"testing"

	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
)

func BenchmarkFan(b *testing.B) {
	for _, c := range []struct {
		name  string
		ideal *groebner.Ideal
	}{
		{"extended-hamming", codeIdeal(b, 2, extendedHamming)},
		{"code-9-4", codeIdeal(b, 2, "100011010 010001101 001010111 000111100")},
		{"sextic", normalCurve(b, 6)},
		{"tables-3x4", minors(b, 12, "abcd efgh ijkl")},
		{"sturmfels", ideal(b, 3, sturmfelsIdeal)},
		{"katsura-3", ideal(b, 4, katsura3)},
		{"grassmannian-2-5", grassmannian(b, 5)},
	} {
		measure := func(count func() int64) func(*testing.B) {
			return func(b *testing.B) {
				var cones int64
				for b.Loop() {
					cones += count()
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/1000/float64(cones), "µs/cone")
			}
		}
		b.Run(c.name+"/survey", measure(func() int64 { return survey(b, c.ideal, SurveyOptions{}).Count() }))
		b.Run(c.name+"/enumerate", measure(func() int64 { return int64(enumerate(b, c.ideal, Options{}).Len()) }))
	}
}

func BenchmarkOrbits(b *testing.B) {
	for _, c := range []struct {
		name  string
		ideal *groebner.Ideal
		group *symmetry.Group
	}{
		{"minors-4x4", cubicMinors(b, 4, 4), rowsAndColumns(b, 4, 4)},
		{"repetition-8", codeIdeal(b, 2, "11111111"), group(b, []int{1, 2, 3, 4, 5, 6, 7, 0}, []int{1, 0, 2, 3, 4, 5, 6, 7})},
	} {
		b.Run(c.name, func(b *testing.B) {
			var orbits int64
			for b.Loop() {
				orbits += survey(b, c.ideal, SurveyOptions{Symmetry: c.group}).OrbitCount()
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/1000/float64(orbits), "µs/orbit")
		})
	}
}

package display

import (
	"encoding/base64"
	"flag"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/display/internal/sample"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

var galleryDir = flag.String("gallery", "", "write every sample view into this directory, to be looked at")

// ranked returns QQ[names], with the names in increasing order.
func ranked(t testing.TB, names string) *poly.Ring {
	t.Helper()
	r, err := poly.NewRing(field.QQ, strings.Fields(names), poly.Ascending, monomial.GRevLex)
	require.NoError(t, err)
	return r
}

// exponents reads terms written as in "5,0,0 2,1,0".
func exponents(t testing.TB, text string) []monomial.Term {
	t.Helper()
	var terms []monomial.Term
	for word := range strings.FieldsSeq(text) {
		var u monomial.Term
		for digits := range strings.SplitSeq(word, ",") {
			e, err := strconv.ParseInt(digits, 10, 32)
			require.NoError(t, err)
			u = append(u, int32(e))
		}
		terms = append(terms, u)
	}
	return terms
}

func barsOf(t testing.TB, r *poly.Ring, terms []monomial.Term) *barcode.BarCode {
	t.Helper()
	b, err := barcode.New(t.Context(), terms, r.Ranking())
	require.NoError(t, err)
	return b
}

func tableOf(t testing.TB, r *poly.Ring, terms []monomial.Term, division involutive.Division) View {
	t.Helper()
	table, err := involutive.NewTable(t.Context(), barsOf(t, r, terms), division)
	require.NoError(t, err)
	return DivisionTable(r, table)
}

func recorder[S any](steps *[]S) func(S) bool {
	return func(step S) bool {
		*steps = append(*steps, step)
		return true
	}
}

func completionOf(t testing.TB, r *poly.Ring, terms []monomial.Term, division involutive.Division) View {
	t.Helper()
	var steps []involutive.CompletionStep
	c, err := involutive.Complete(t.Context(), barsOf(t, r, terms), division, recorder(&steps))
	require.NoError(t, err)
	return ExplainCompletion(r, c, steps)
}

func divisorOf(t testing.TB, r *poly.Ring, terms []monomial.Term, w monomial.Term) View {
	t.Helper()
	set, err := involutive.NewSet(t.Context(), barsOf(t, r, terms), involutive.JanetLike)
	require.NoError(t, err)
	var probes []involutive.Probe
	divisor := set.TraceDivisor(w, func(p involutive.Probe) { probes = append(probes, p) })
	return ExplainDivisor(r, set, w, probes, divisor)
}

// orderingOf searches with a preference for the variables last in the ranking.
func orderingOf(t testing.TB, r *poly.Ring, terms []monomial.Term, preference monomial.Ranking) View {
	t.Helper()
	b, err := barcode.New(t.Context(), terms, preference)
	require.NoError(t, err)
	var steps []involutive.OrderingStep
	found, err := involutive.FindOrdering(t.Context(), b, recorder(&steps))
	require.NoError(t, err)
	return ExplainOrdering(r, steps, found)
}

// The sets of the papers' examples.
const (
	example12   = "5,0,0 2,1,0 1,4,0 2,0,2 1,2,2 0,0,5"
	example3_4  = "1,0,0 2,0,0 0,1,1 1,2,1 0,3,1"
	example3_10 = "0,0,0 1,0,0 0,1,0 0,0,1"
	example4_4  = "3,0,0 0,3,0 4,1,1 0,0,2"
	example5_2  = "1,0,0 2,0,0 0,1,0 1,0,1"
	example5_6  = "0,1,1,0 2,0,0,0 0,0,2,0 0,2,0,0 1,1,0,0 1,1,0,1 2,0,0,1 0,0,1,1 0,2,0,1 2,0,1,0"
)

func barCodeSamples(t *testing.T) map[string]View {
	t.Helper()
	r, four, long := ranked(t, "x1 x2 x3"), ranked(t, "x1 x2 x3 x4"), ranked(t, "alpha speed x10 y_max é")
	stars, err := barsOf(t, r, exponents(t, example3_10)).StarSet(t.Context())
	require.NoError(t, err)
	violation, err := barsOf(t, r, exponents(t, example3_4)).Violation(t.Context())
	require.NoError(t, err)
	longTerms := exponents(t, "2147483647,1,12,0,0 1,0,3,1,0 0,7,3,1,0 1000000,1000000,2,2,1")
	return map[string]View{
		"barcode":         BarCode(r, barsOf(t, r, exponents(t, example12))),
		"barcode-empty":   BarCode(r, barsOf(t, r, nil)),
		"barcode-long":    BarCode(long, barsOf(t, long, longTerms)),
		"barcode-large":   BarCode(four, barsOf(t, four, sample.Terms(220, 4, 6))),
		"star-set":        StarSet(r, barsOf(t, r, exponents(t, example3_10)), stars),
		"projections":     Projections(r, barsOf(t, r, exponents(t, example3_4))),
		"admissibility":   Admissibility(r, barsOf(t, r, exponents(t, example3_4)), violation),
		"table-1":         tableOf(t, r, exponents(t, example12), involutive.JanetLike),
		"table-janet":     tableOf(t, r, exponents(t, example4_4), involutive.Janet),
		"table-long":      tableOf(t, long, longTerms, involutive.JanetLike),
		"table-empty":     tableOf(t, r, nil, involutive.Pommaret),
		"completion":      completionOf(t, r, exponents(t, example4_4), involutive.Janet),
		"divisor":         divisorOf(t, r, exponents(t, example12), monomial.Term{3, 2, 3}),
		"divisor-none":    divisorOf(t, r, exponents(t, example12), monomial.Term{1, 1, 0}),
		"ordering":        orderingOf(t, r, exponents(t, example5_2), monomial.Ranking{1, 0, 2}),
		"ordering-struck": orderingOf(t, four, exponents(t, example5_6), monomial.Ranking{0, 1, 3, 2}),
		"ordering-none":   orderingOf(t, r, exponents(t, example4_4), r.Ranking()),
	}
}

// samples make the views of each subject. A subject's test file adds its own in init.
var samples = []func(*testing.T) map[string]View{barCodeSamples, fanSamples, monomialIdealSamples}

// gallery has a view of every kind, by name.
func gallery(t *testing.T) map[string]View {
	t.Helper()
	views := map[string]View{}
	for _, subject := range samples {
		maps.Copy(views, subject(t))
	}
	return views
}

func TestWriteGallery(t *testing.T) {
	if *galleryDir == "" {
		t.Skip("give -gallery DIR to write the sample views")
	}
	for name, view := range gallery(t) {
		png, err := base64.StdEncoding.DecodeString(view.Bundle().Data[MIMEPNG])
		require.NoError(t, err)
		for extension, content := range map[string]string{".txt": view.Text(), ".html": view.HTML(), ".tex": view.TeXFile(), ".png": string(png)} {
			if content != "" {
				require.NoError(t, os.WriteFile(filepath.Join(*galleryDir, name+extension), []byte(content), 0o600))
			}
		}
	}
}

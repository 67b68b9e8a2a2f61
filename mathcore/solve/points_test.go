package solve_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/peertest"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/fieldtest"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/solve"
)

func must[T any](v T, err error) T { return fieldtest.Must(v, err) }

func ringOver(k field.Field, n int) *poly.Ring {
	return must(poly.NewRing(k, strings.Fields("x y z t u v w s r q")[:n], poly.Descending, monomial.GRevLex))
}

func times(f, g poly.Poly) poly.Poly { return must(f.Mul(context.Background(), g)) }

func power(f poly.Poly, n int) poly.Poly { return must(f.Pow(context.Background(), int64(n))) }

func number(r *poly.Ring, n int) poly.Poly { return r.Constant(r.Field().FromInt(int64(n))) }

// katsura has 2^(n − 1) solutions in n variables.
func katsura(n int) *groebner.Ideal {
	r := ringOver(field.QQ, n)
	u := func(i int) poly.Poly {
		if i = max(i, -i); i < n {
			return r.Variable(i)
		}
		return r.Zero()
	}
	equations := []poly.Poly{number(r, -1)}
	for m := range n - 1 {
		equations = append(equations, u(m).Neg())
	}
	for i := 1 - n; i < n; i++ {
		equations[0] = equations[0].Add(u(i))
		for m := range n - 1 {
			equations[m+1] = equations[m+1].Add(times(u(i), u(m-i)))
		}
	}
	return groebner.NewIdeal(r, equations)
}

// randomPoints returns an ideal of dimension zero, now and then with multiple zeros or few distinct coordinates.
func randomPoints(random *rand.Rand, r *poly.Ring) *groebner.Ideal {
	var generators []poly.Poly
	for v := range r.NumVars() {
		degree := 1 + random.IntN(5-r.NumVars())
		f := power(r.Variable(v), degree).Add(fieldtest.Polynomial(random, r, 3, degree-1))
		if degree < 3 && random.IntN(3) == 0 {
			f = times(f, f)
		}
		generators = append(generators, f)
	}
	return groebner.NewIdeal(r, generators)
}

func valueAt(t *testing.T, f poly.Poly, point []*solve.Number) *solve.Number {
	sum := solve.Rational(new(big.Rat))
	for i := range f.Len() {
		term := solve.Rational(f.Coeff(i).Rat())
		for v, e := range f.Term(i) {
			for range e {
				term = must(term.Mul(t.Context(), point[v]))
			}
		}
		sum = must(sum.Add(t.Context(), term))
	}
	return sum
}

func requireZeros(t *testing.T, I *groebner.Ideal, points [][]*solve.Number) {
	t.Helper()
	for i, point := range points {
		for _, f := range I.Generators() {
			require.Equal(t, "0", valueAt(t, f, point).Rat().RatString(), I.Generators())
		}
		require.False(t, i > 0 && slices.EqualFunc(point, points[i-1], func(a, b *solve.Number) bool { return must(a.Equal(t.Context(), b)) }))
	}
}

func TestPointsSolveTheSystemAndAreAsManyAsSingularCounts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	script, counts := `LIB "primdec.lib";`, ""
	for round := range 15 {
		I := randomPoints(random, ringOver(field.QQ, 1+round%3))
		all, onlyReal := must(solve.Complex(t.Context(), I)), must(solve.Real(t.Context(), I))
		requireZeros(t, I, all)
		require.Len(t, all, must(solve.Count(t.Context(), I)))
		for i, point := range all {
			assert.Equal(t, i < len(onlyReal), !slices.ContainsFunc(point, func(a *solve.Number) bool { return !must(a.IsReal(t.Context())) }))
		}
		script += fieldtest.SingularRing(I.Ring(), "dp") + "vdim(std(radical(" + singularIdeal(I) + "))); kill basering;\n"
		counts += fmt.Sprintln(len(all))
	}
	assert.Equal(t, counts, peertest.Singular(t, script))
}

func singularIdeal(I *groebner.Ideal) string {
	texts := []string{"0"}
	for _, f := range I.Generators() {
		texts = append(texts, fieldtest.SingularText(f))
	}
	return "ideal(" + strings.Join(texts, ", ") + ")"
}

func TestRealPointsAgainstMsolve(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	ideals := []*groebner.Ideal{katsura(5)}
	for round := range 10 {
		ideals = append(ideals, randomPoints(random, ringOver(field.QQ, 2+round%2)))
	}
	for _, I := range ideals {
		points := must(solve.Real(t.Context(), I))
		boxes := msolveBoxes(t, I)
		require.Len(t, points, len(boxes), I.Generators())
		for _, box := range boxes {
			assert.True(t, slices.ContainsFunc(points, func(point []*solve.Number) bool {
				for v, a := range point {
					if must(a.Compare(t.Context(), solve.Rational(box[2*v]))) < 0 || must(a.Compare(t.Context(), solve.Rational(box[2*v+1]))) > 0 {
						return false
					}
				}
				return true
			}), I.Generators())
		}
	}
}

// msolveBoxes returns for each real point the ends of an interval for each coordinate.
func msolveBoxes(t *testing.T, I *groebner.Ideal) [][]*big.Rat {
	var equations []string
	for _, f := range I.Generators() {
		for i := range f.Len() {
			f = f.Scale(field.QQ.FromBigInt(f.Coeff(i).Rat().Denom()))
		}
		equations = append(equations, strings.ReplaceAll(f.String(), " ", ""))
	}
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "in"), []byte(strings.Join(I.Ring().Names(), ",")+"\n0\n"+strings.Join(equations, ",\n")+"\n"), 0o600))
	_, list, _ := strings.Cut(peertest.RunIn(t, dir, "", "msolve", "-f", "in"), "[1,")
	var ends []*big.Rat
	for _, m := range regexp.MustCompile(`(-?\d+)(?: / 2\^(\d+))?`).FindAllStringSubmatch(list, -1) {
		numerator, _ := new(big.Int).SetString(m[1], 10)
		exponent, _ := strconv.Atoi(m[2])
		ends = append(ends, new(big.Rat).SetFrac(numerator, new(big.Int).Lsh(big.NewInt(1), uint(exponent))))
	}
	return slices.Collect(slices.Chunk(ends, 2*I.Ring().NumVars()))
}

// With 128 solutions the polynomial is not factored, and rational coordinates have to be recognised.
func TestManySolutions(t *testing.T) {
	I := katsura(8)
	points := must(solve.Real(t.Context(), I))
	require.Len(t, points, 44)
	for _, v := range []int{1, 4} {
		zeros := slices.DeleteFunc(slices.Clone(points), func(p []*solve.Number) bool { return p[v].Rat() == nil || p[v].Rat().Sign() != 0 })
		section := must(I.Sum(groebner.NewIdeal(I.Ring(), []poly.Poly{I.Ring().Variable(v)})))
		assert.Len(t, zeros, len(must(solve.Real(t.Context(), section))))
	}
	requireZeros(t, groebner.NewIdeal(I.Ring(), I.Generators()[:1]), points[:2])
}

func TestPointsOverFiniteFields(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	for _, k := range []field.Field{must(field.GF(2)), must(field.GF(7)), must(field.Extension(4, "a")), must(field.Extension(9, "a"))} {
		for range 10 {
			r := ringOver(k, 2)
			I := randomPoints(random, r)
			var want [][]field.Element
			for i := range k.Order() * k.Order() {
				point := []field.Element{k.At(i / k.Order()), k.At(i % k.Order())}
				if !slices.ContainsFunc(I.Generators(), func(f poly.Poly) bool {
					return !must(f.Substitute(t.Context(), []poly.Poly{r.Constant(point[0]), r.Constant(point[1])})).IsZero()
				}) {
					want = append(want, point)
				}
			}
			assert.Equal(t, fmt.Sprint(want), fmt.Sprint(must(solve.Finite(t.Context(), I))), I.Generators())
		}
	}
}

func TestNoneAndInfinitelyMany(t *testing.T) {
	for _, k := range []field.Field{field.QQ, must(field.GF(5))} {
		r := ringOver(k, 3)
		assert.Zero(t, must(solve.Count(t.Context(), groebner.NewIdeal(r, []poly.Poly{number(r, 1)}))))
		for dimension, generators := range map[int][]poly.Poly{3: nil, 2: {times(r.Variable(0), r.Variable(1))}} {
			_, err := solve.Count(t.Context(), groebner.NewIdeal(r, generators))
			assert.Equal(t, &solve.DimensionError{Dimension: dimension}, err)
		}
	}
}

func root(re, im float64, coefficients ...int64) *solve.Number {
	var p []*big.Int
	for _, c := range coefficients {
		p = append(p, big.NewInt(c))
	}
	return must(solve.Nearest(context.Background(), p, new(big.Rat).SetFloat64(re), new(big.Rat).SetFloat64(im)))
}

func TestNumbersFromDifferentFields(t *testing.T) {
	ctx := t.Context()
	two, three, i := root(1, 0, -2, 0, 1), root(2, 0, -3, 0, 1), root(0, 1, 1, 0, 1)
	sum := must(two.Add(ctx, three))
	assert.Equal(t, "[1 0 -10 0 1]", fmt.Sprint(must(sum.MinimalPolynomial(ctx))))
	assert.True(t, must(sum.Equal(ctx, root(3, 0, 1, 0, -10, 0, 1))))
	assert.False(t, must(sum.Equal(ctx, root(0.3, 0, 1, 0, -10, 0, 1))))
	assert.Zero(t, must(must(two.Mul(ctx, three)).Compare(ctx, root(2, 0, -6, 0, 1))))
	assert.Equal(t, "-1", must(i.Mul(ctx, i)).Rat().RatString())
	_, err := i.Compare(ctx, two)
	assert.ErrorIs(t, err, solve.ErrNotReal)

	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(500), nil)
	want := new(big.Int).Mul(scale, scale)
	assert.Equal(t, want.Sqrt(want.Lsh(want, 1)), must(two.Floor(ctx, new(big.Rat).SetInt(scale))))
	assert.Equal(t, 1, must(two.Compare(ctx, solve.Rational(new(big.Rat).SetFrac(want, scale)))))

	_, err = solve.Nearest(ctx, []*big.Int{big.NewInt(-2), new(big.Int), big.NewInt(1)}, new(big.Rat), new(big.Rat))
	assert.ErrorIs(t, err, solve.ErrAmbiguous)
}

func BenchmarkKatsura8(b *testing.B) {
	for b.Loop() {
		must(solve.Real(b.Context(), katsura(9)))
	}
}

func ExampleReal() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.QQ, []string{"x"}, poly.Descending, monomial.GRevLex)
	cube, _ := r.Variable(0).Pow(ctx, 3)
	points, _ := solve.Real(ctx, groebner.NewIdeal(r, []poly.Poly{cube.Sub(r.Constant(field.QQ.FromInt(2)))}))
	x, _, _ := points[0][0].Approximate(ctx, 64)
	fmt.Println(len(points), x.FloatString(12))
	// Output: 1 1.259921049895
}

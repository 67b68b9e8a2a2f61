package inline

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEachSpanInEachFormat(t *testing.T) {
	styles := regexp.MustCompile(` style="[^"]*"`)
	x := Var("x")
	for _, c := range []struct {
		text               Text
		plain, html, latex string
	}{
		{Var("x10").Sup(Int(-2)), "x₁₀⁻²", "<i>x</i><sub>10</sub><sup>−2</sup>", "$x_{10}^{-2}$"},
		{Var("y_max"), "y_{max}", "<i>y</i><sub><i>max</i></sub>", `$y_{\mathit{max}}$`},
		{Var("a_b_c"), "a_{b_c}", "<i>a</i><sub><i>b_c</i></sub>", `$a_{\mathit{b\_c}}$`},
		{Var("x1''").Sup(Int(2)), "x′′₁²", "<i>x′′</i><sub>1</sub><sup>2</sup>", "${x''}_{1}^{2}$"},
		{Fraction(x, Concat(Int(2), x)), "x/(2x)", "<span><span><i>x</i></span><span>/</span><span><span>(</span>2<i>x</i><span>)</span></span></span>", `$\frac{x}{2x}$`},
		{Words("x⁴ ≤ ∂"), "x⁴ ≤ ∂", "x⁴ ≤ ∂", `x\ensuremath{{}^{4}} \ensuremath{\leq} \ensuremath{\partial}`},
		{Var("theta2"), "θ₂", "<i>θ</i><sub>2</sub>", `$\theta _{2}$`},
		{x.Sup(Symbol("∞")), "x^∞", "<i>x</i><sup>∞</sup>", `$x^{\infty}$`},
		{x.Sup(Int(2)).Sup(Int(3)), "x²³", "<i>x</i><sup>2</sup><sup>3</sup>", "${x^{2}}^{3}$"},
		{Concat(x, Op("<"), Int(1)), "x < 1", "<i>x</i> &lt;\u00a01", "$x < 1$"},
		{Set(x.Underline(), x.Struck()), "{x, [x]}", "{<u><i>x</i></u>,\u00a0<del><i>x</i></del>}", `$\{\underline{x}, {[x]}\}$`},
		{Sentence("no {}", x).Alert(), "no x", "<mark><b>no <i>x</i></b></mark>", `\textbf{\boldmath no $x$}`},
		{Sentence("{} of {}", "{}", 3), "{} of 3", "{} of 3", `\{\} of 3`},
		{Words(`<i>&\x $_`), `<i>&\x $_`, `&lt;i&gt;&amp;\x $_`, `\ensuremath{<}i\ensuremath{>}\&\textbackslash{}x \$\_`},
		{Words("a\x1b[2J"), "a\ufffd[2J", "a\ufffd[2J", "a\ufffd{[}2J"},
	} {
		assert.Equal(t, c.plain, c.text.String())
		assert.Equal(t, c.html, styles.ReplaceAllString(c.text.HTML(), ""))
		assert.Equal(t, c.latex, c.text.LaTeX())
	}
}

func TestWrap(t *testing.T) {
	x := Var("x1").Sup(Int(2))
	text := Lines(Sentence("the sum {}, again", Join([]Text{x, x, x}, Op("+"))), List(x, x))
	before := text.String()
	var lines []string
	for _, line := range text.Wrap(12) {
		lines = append(lines, line.String())
	}
	assert.Equal(t, []string{"the sum x₁²", " + x₁²", " + x₁², ", "again", "x₁², x₁²"}, lines)
	assert.Equal(t, before, text.String())
}

func TestWidthCountsTerminalColumns(t *testing.T) {
	assert.Equal(t, 3, Width("x₁²"))
	assert.Equal(t, 4, Width("変数"))
	assert.Equal(t, 1, Width("e\u0301"))
}

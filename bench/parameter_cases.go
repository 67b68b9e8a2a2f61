package main

import (
	"fmt"
	"strings"
)

// theorem has the hypotheses of a theorem of plane geometry, on free coordinates u and dependent ones x.
type theorem struct {
	name                 string
	parameters, unknowns int
	hypotheses           []string
}

type planePoint struct{ x, y string }

func (p planePoint) minus(q planePoint) planePoint {
	return planePoint{"(" + p.x + "-" + q.x + ")", "(" + p.y + "-" + q.y + ")"}
}

func dot(p, q planePoint) string   { return fmt.Sprintf("(%s*%s+%s*%s)", p.x, q.x, p.y, q.y) }
func cross(p, q planePoint) string { return fmt.Sprintf("(%s*%s-%s*%s)", p.x, q.y, p.y, q.x) }

func collinear(a, b, c planePoint) string { return cross(b.minus(a), c.minus(a)) }

func equidistant(center, a, b planePoint) string {
	return dot(a.minus(center), a.minus(center)) + "-" + dot(b.minus(center), b.minus(center))
}

// bisects says that p lies on a bisector of the angle at a: the two angles have the same tangent.
func bisects(p, a, b, c planePoint) string {
	p, b, c = p.minus(a), b.minus(a), c.minus(a)
	return cross(b, p) + "*" + dot(p, c) + "-" + cross(p, c) + "*" + dot(b, p)
}

func dependent(i int) planePoint {
	return planePoint{fmt.Sprint("x", 2*i-1), fmt.Sprint("x", 2*i)}
}

func init() {
	origin, a, b := planePoint{"0", "0"}, planePoint{"u1", "0"}, planePoint{"u2", "u3"}
	p, q, r, s := dependent(1), dependent(2), dependent(3), dependent(4)
	onCircle := func(u string, i int) planePoint { return planePoint{u, fmt.Sprint("x", i)} }
	c, d, e := onCircle("u2", 7), onCircle("u3", 8), onCircle("u4", 9)
	for _, t := range []theorem{
		{"Feuerbach's theorem", 3, 6, []string{ // the incentre, the nine-point centre, and a common point of their circles
			bisects(p, origin, a, b), bisects(p, a, origin, b),
			equidistant(q, planePoint{"u1/2", "0"}, planePoint{"u2/2", "u3/2"}), equidistant(q, planePoint{"u1/2", "0"}, planePoint{"u2", "0"}),
			equidistant(q, r, planePoint{"u2", "0"}), equidistant(p, r, planePoint{"x1", "0"}),
		}},
		{"the incentre-excentre lemma", 3, 8, []string{ // the incentre, the circumcentre, and where two bisectors meet the circle
			bisects(p, origin, a, b), bisects(p, a, origin, b), equidistant(q, origin, a), equidistant(q, origin, b),
			collinear(b, p, r), equidistant(q, r, origin), collinear(a, p, s), equidistant(q, s, origin),
		}},
		{"Brocard's theorem", 4, 9, []string{ // four points of a circle, and the three meets of opposite sides
			equidistant(origin, a, c), equidistant(origin, a, d), equidistant(origin, a, e),
			collinear(p, a, c), collinear(p, d, e), collinear(q, a, d), collinear(q, c, e), collinear(r, a, e), collinear(r, c, d),
		}},
	} {
		add(comparison{name: "basis with parameters: " + t.name, long: strings.HasPrefix(t.name, "Feuerbach"), programs: func() (ours, peer program) {
			ours, slimgb := t.besideSingular("slimgb")
			_, std := t.besideSingular("std")
			return ours, slimgb.or(std)
		}})
	}
}

// besideSingular compares the number of elements, and their sum at one value of the parameters and the unknowns.
func (t theorem) besideSingular(function string) (ours, peer program) {
	parameter := func(i int) string { return fmt.Sprint("u", i) }
	parameters, unknowns, ideal := joinOver(",", 1, t.parameters, parameter), joinOver(",", 1, t.unknowns, unknown), strings.Join(t.hypotheses, ",")
	values := joinOver(",", 1, t.parameters, func(i int) string { return fmt.Sprintf("u%d: %d", i, 10*i*i+1) })
	script := fmt.Sprintf("ring QQ(%s)[%s]\nG = groebner(ideal(%s))\nprint(len(G), sum(substitute(substitute(g, {%s}), [2] * %d) for g in G))",
		parameters, unknowns, ideal, values, t.unknowns)
	peerScript := fmt.Sprintf(`option(redSB); ring R = (0,%s), (%s), dp; ideal I = %s; ideal G = %s(I); poly g; poly s; int j;
for (int i = 1; i <= size(G); i++) {
  g = G[i]; for (j = 1; j <= npars(R); j++) { g = subst(g, par(j), 10*j*j + 1); }
  g = g/leadcoef(g); for (j = 1; j <= nvars(R); j++) { g = subst(g, var(j), 2); }
  s = s + g;
}
size(G); s;`, parameters, unknowns, ideal, function)
	return starbar(script), singular(peerScript).labelled("Singular " + function)
}

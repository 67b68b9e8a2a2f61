package main

import (
	"fmt"
	"regexp"
	"strings"
)

func init() {
	add(comparison{name: "tropical Grassmannian Gr(2,6), no group", programs: func() (ours, peer program) {
		I := pluckerIdeal(6)
		ours = starbar(I.write("ring QQ[%s]\nI = ideal(%s)\n") + "T = tropical_variety(I)\nprint(T.rays, T.cones)\nprint(\"F_VECTOR\", *f_vector(T))\n")
		peer = command("sh", "-c", "gfan _tropicalstartingcone | gfan _tropicaltraverse").withStdin(I.write("Q[%s]{%s}\n")).labelled("gfan")
		return ours.answering(fVectorIn), peer.answering(fVectorIn)
	}})
}

// pluckerIdeal has the relations among the 2×2 minors of a 2×n matrix.
func pluckerIdeal(n int) fanIdeal {
	I := fanIdeal{n: n * (n - 1) / 2}
	p := func(i, j int) byte { return fanVariables[j*(j-1)/2+i] }
	for l := range n {
		for k := range l {
			for j := range k {
				for i := range j {
					I.generators = append(I.generators, fmt.Sprintf("%c*%c-%c*%c+%c*%c", p(i, j), p(k, l), p(i, k), p(j, l), p(i, l), p(j, k)))
				}
			}
		}
	}
	return I
}

var fVector = regexp.MustCompile(`F_VECTOR\s[\d ]+`)

func fVectorIn(output string) string { return strings.TrimSpace(fVector.FindString(output)) }

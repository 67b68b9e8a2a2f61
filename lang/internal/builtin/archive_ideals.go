package builtin

import (
	"github.com/starbar-kernel/starbar/lang/internal/archive"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/fan"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/polymatrix"
	"github.com/starbar-kernel/starbar/mathcore/toric"
)

func init() {
	archive.Register(archive.Codec[*Matrix]{Kind: "matrix", Write: writeMatrix, Read: readMatrix})
	archive.Register(archive.Codec[*Ideal]{
		Kind:     "ideal",
		Identity: func(I *Ideal) any { return I.Ideal },
		Write:    writeIdeal,
		Read:     readIdeal,
	})
	archive.Register(archive.Codec[*Basis]{
		Kind:     "basis",
		Identity: func(G *Basis) any { return G.Basis },
		Write: func(w *archive.Writer, G *Basis) {
			w.Value(&Ideal{G.Ideal()})
			writeBasis(w, G.Basis)
		},
		Read: func(r *archive.Reader) *Basis { return &Basis{readBasis(r, archive.ReadAs[*Ideal](r).Ideal)} },
	})
	archive.Register(archive.Codec[*InvolutiveBasis]{
		Kind: "involutive basis",
		Write: func(w *archive.Writer, B *InvolutiveBasis) {
			w.Value(&Basis{B.Reduced()})
			writeDivision(w, B.Completion().Division())
			w.Polys(B.Polys())
		},
		Read: func(r *archive.Reader) *InvolutiveBasis {
			G, division := archive.ReadAs[*Basis](r), readDivision(r)
			return &InvolutiveBasis{must(groebner.NewInvolutiveBasis(r.Thread.Ctx, G.Basis, division, r.Polys(G.Ring())))}
		},
	})
}

func writeMatrix(w *archive.Writer, M *Matrix) {
	if w.Bool(M.Ring() != nil); M.Ring() != nil {
		w.Ring(M.Ring())
	}
	w.Int(int64(M.NumRows()))
	w.Int(int64(M.NumColumns()))
	w.Polys(M.Entries())
}

func readMatrix(r *archive.Reader) *Matrix {
	ring := noRing
	if r.Bool() {
		ring = r.Ring()
	}
	m := must(polymatrix.New(ring, int(r.IntIn(0, value.MaxItems)), int(r.IntIn(0, value.MaxItems)), r.Polys(ring)))
	r.Require(ring != noRing || m.IsConstant(), "a matrix without a ring should hold numbers")
	return &Matrix{m}
}

func writeIdeal(w *archive.Writer, I *Ideal) {
	w.Ring(I.Ring())
	w.Polys(I.Generators())
	w.Bool(toric.IsLatticeIdeal(I.Ideal))
	archive.WriteList(w, I.KnownBases(), func(G *groebner.Basis) { writeBasis(w, G) })
	if symmetries := fileSymmetries(I.Ideal); symmetries != nil {
		writeFileSymmetries(w, symmetries)
	}
}

func readIdeal(r *archive.Reader) *Ideal {
	ring := r.Ring()
	I := groebner.NewIdeal(ring, r.Polys(ring))
	if r.Bool() {
		I = must(toric.Restore(ring, I.Generators()))
	}
	for _, G := range archive.ReadList(r, func() *groebner.Basis { return readBasis(r, I) }) {
		I.Remember(G)
	}
	if r.More() {
		setFileSymmetries(I, readFileSymmetries(r, ring.NumVars()))
	}
	return &Ideal{I}
}

// writeBasis leaves out the order of a basis that has only its marks so far.
func writeBasis(w *archive.Writer, G *groebner.Basis) {
	w.Group(func() {
		w.Group(func() {
			for i, g := range G.Polys() {
				writeMarked(w, fan.Marked{Poly: g, Lead: G.Leading()[i]})
			}
		})
		if order, known := G.KnownOrder(); known {
			w.Order(order)
		}
	})
}

func readBasis(r *archive.Reader, I *groebner.Ideal) (G *groebner.Basis) {
	r.Group(func() {
		elements := archive.ReadList(r, func() fan.Marked { return readMarked(r, I.Ring()) })
		if !r.More() {
			G = fan.NewBasis(I, elements)
			return
		}
		order, polys := r.Order(I.Ring()), make([]poly.Poly, len(elements))
		compare := order.Comparer(I.Ring().Ranking())
		for i, g := range elements {
			r.Thread.Poll()
			polys[i] = g.Poly
			for k := range g.Poly.Len() {
				r.Require(compare(g.Poly.Term(k), g.Lead) <= 0, "the order of a basis should choose its marks")
			}
		}
		G = groebner.NewBasis(I, order, polys)
	})
	return G
}

// writeMarked gives the mark as its place among the terms.
func writeMarked(w *archive.Writer, g fan.Marked) {
	place := 0
	for !g.Poly.Term(place).Equal(g.Lead) {
		place++
	}
	w.Poly(g.Poly)
	w.Int(int64(place))
}

func readMarked(r *archive.Reader, ring *poly.Ring) fan.Marked {
	g := r.Poly(ring)
	place := int(r.IntIn(0, int64(g.Len())-1))
	r.Require(g.Coeff(place).IsOne(), "a marked term should have the coefficient 1")
	return fan.Marked{Poly: g, Lead: g.Term(place)}
}

var divisionNames = map[involutive.Division]string{involutive.Janet: "janet", involutive.JanetLike: "janet_like", involutive.Pommaret: "pommaret"}

func writeDivision(w *archive.Writer, division involutive.Division) { w.Text(divisionNames[division]) }

func readDivision(r *archive.Reader) involutive.Division {
	name := r.Text()
	for division, known := range divisionNames {
		if name == known {
			return division
		}
	}
	r.RequireKnown(false, "the division", name)
	return 0
}

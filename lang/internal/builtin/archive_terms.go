package builtin

import (
	"math/big"

	"github.com/starbar-kernel/starbar/lang/internal/archive"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func init() {
	archive.Register(archive.Codec[*BarCode]{Kind: "Bar Code", Write: writeBarCode, Read: readBarCode})
	archive.Register(archive.Codec[*value.Set]{
		Kind:    "completion",
		Accepts: func(s *value.Set) bool { _, shown := s.Memo.(*BarCode); return shown },
		Write:   func(w *archive.Writer, s *value.Set) { w.Value(s.Memo.(*BarCode)) },
		Read: func(r *archive.Reader) *value.Set {
			B := archive.ReadAs[*BarCode](r)
			set := B.termSet(r.Thread)
			set.Memo = B
			return set
		},
	})
	archive.Register(archive.Codec[*Corner]{
		Kind: "corner",
		Write: func(w *archive.Writer, C *Corner) {
			w.Ring(C.ring)
			archive.WriteInts(w, C.corner)
		},
		Read: func(r *archive.Reader) *Corner {
			ring := r.Ring()
			return &Corner{archive.ReadVector[int32](r, ring.NumVars(), monideal.Infinite, monomial.MaxExponent), ring}
		},
	})
	archive.Register(archive.Codec[*Decomposition]{
		Kind: "irreducible decomposition",
		Write: func(w *archive.Writer, D *Decomposition) {
			w.Ring(D.ring)
			archive.WriteList(w, D.components, func(Q monideal.Irreducible) { w.Term(monomial.Term(Q)) })
		},
		Read: func(r *archive.Reader) *Decomposition {
			ring := r.Ring()
			return newDecomposition(ring, archive.ReadList(r, func() monideal.Irreducible { return monideal.Irreducible(r.Term(ring)) }))
		},
	})
	archive.Register(archive.Codec[*HilbertSeries]{Kind: "Hilbert series", Write: writeSeries, Read: readSeries})
	registerInvolutiveCones()
}

func writeBarCode(w *archive.Writer, B *BarCode) {
	w.Ring(B.ring)
	w.Terms(B.code.Terms())
	if w.Bool(B.completion != nil); B.completion != nil {
		writeDivision(w, B.completion.Division())
		archive.WriteList(w, B.completion.Added, w.Bool)
	}
}

func readBarCode(r *archive.Reader) *BarCode {
	ring := r.Ring()
	B := &BarCode{ring: ring, code: must(barcode.New(r.Thread.Ctx, r.Terms(ring), ring.Ranking()))}
	if r.Bool() {
		B.completion = &involutive.Completion{Set: must(involutive.NewSet(r.Thread.Ctx, B.code, readDivision(r))), Added: archive.ReadList(r, r.Bool)}
		r.Require(len(B.completion.Added) == B.code.Len(), "a completion should say of each term whether it was added")
	}
	return B
}

func registerInvolutiveCones() {
	archive.Register(archive.Codec[*InvolutiveCone]{
		Kind: "involutive cone",
		Write: func(w *archive.Writer, C *InvolutiveCone) {
			w.Ring(C.ring)
			writeInvolutiveCone(w, C.cone)
		},
		Read: func(r *archive.Reader) *InvolutiveCone {
			ring := r.Ring()
			return &InvolutiveCone{readInvolutiveCone(r, ring), ring}
		},
	})
	archive.Register(archive.Codec[*ConeList]{
		Kind: "involutive cones",
		Write: func(w *archive.Writer, L *ConeList) {
			w.Ring(L.ring)
			writeDivision(w, L.division)
			w.Bool(L.outside)
			w.Group(func() {
				for i := range L.Len() {
					writeInvolutiveCone(w, L.cone(i))
				}
			})
		},
		Read: func(r *archive.Reader) *ConeList {
			ring, division, outside := r.Ring(), readDivision(r), r.Bool()
			cones := archive.ReadList(r, func() involutive.Cone { return readInvolutiveCone(r, ring) })
			return newConeList(ring, division, outside, len(cones), func(i int) involutive.Cone { return cones[i] })
		},
	})
}

func writeInvolutiveCone(w *archive.Writer, cone involutive.Cone) {
	w.Term(cone.Vertex)
	w.Term(cone.Powers)
}

func readInvolutiveCone(r *archive.Reader, ring *poly.Ring) involutive.Cone {
	return involutive.Cone{Vertex: r.Term(ring), Powers: r.Term(ring)}
}

func writeSeries(w *archive.Writer, H *HilbertSeries) {
	w.Group(func() {
		for i := range H.series.Len() {
			degree, coefficient := H.series.Term(i)
			w.Int(degree)
			w.BigInt(coefficient)
		}
	})
	w.Int(int64(H.series.Denominator()))
}

func readSeries(r *archive.Reader) *HilbertSeries {
	coefficients := map[int64]*big.Int{}
	r.Group(func() {
		for r.More() {
			degree := r.Int()
			coefficients[degree] = r.BigInt()
		}
	})
	return &HilbertSeries{must(monideal.NewSeries(coefficients, int(r.IntIn(0, monomial.MaxExponent))))}
}

package builtin

import (
	"github.com/starbar-kernel/starbar/lang/internal/archive"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/pde"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func writeExpression(w *archive.Writer, e pde.Expression) {
	k := must(pde.CoefficientField(e.Ring()))
	archive.WriteList(w, e.Summands(), func(s pde.Summand) {
		w.Text(s.Unknown)
		w.Term(s.Term)
		w.Element(k, s.Coeff)
	})
}

func readExpression(r *archive.Reader, ring *poly.Ring) pde.Expression {
	k := must(pde.CoefficientField(ring))
	return must(pde.FromSummands(r.Thread.Ctx, ring, archive.ReadList(r, func() pde.Summand {
		return pde.Summand{Derivative: pde.Derivative{Unknown: r.Text(), Term: r.Term(ring)}, Coeff: r.Element(k)}
	})))
}

func readExpressions(r *archive.Reader, ring *poly.Ring) []pde.Expression {
	return archive.ReadList(r, func() pde.Expression { return readExpression(r, ring) })
}

func init() {
	archive.Register(archive.Codec[Differential]{
		Kind: "differential expression",
		Write: func(w *archive.Writer, e Differential) {
			w.Ring(e.Ring())
			writeExpression(w, e.Expression)
		},
		Read: func(r *archive.Reader) Differential {
			e := readExpression(r, r.Ring())
			r.Require(!e.IsZero(), "a differential expression has a summand")
			return Differential{e}
		},
	})
	archive.Register(archive.Codec[*PDESystem]{
		Kind: "system of PDEs",
		Write: func(w *archive.Writer, S *PDESystem) {
			w.Ring(S.Ring())
			archive.WriteList(w, S.Equations(), func(e pde.Expression) { writeExpression(w, e) })
			archive.WriteList(w, S.Ranking().Blocks, func(block []string) { archive.WriteList(w, block, w.Text) })
			w.Order(S.Ranking().Order)
		},
		Read: func(r *archive.Reader) *PDESystem {
			ring := r.Ring()
			equations, blocks := readExpressions(r, ring), archive.ReadList(r, func() []string { return archive.ReadList(r, r.Text) })
			return &PDESystem{must(pde.NewSystem(ring, equations, pde.Ranking{Blocks: blocks, Order: r.Order(ring)}))}
		},
	})
	archive.Register(archive.Codec[*InitialData]{
		Kind: "initial data",
		Write: func(w *archive.Writer, D *InitialData) {
			w.Ring(D.ring)
			archive.WriteList(w, D.data, func(d pde.Datum) {
				w.Text(d.Unknown)
				w.Term(d.Term)
				archive.WriteInts(w, d.Free)
			})
		},
		Read: func(r *archive.Reader) *InitialData {
			ring := r.Ring()
			return newInitialData(ring, archive.ReadList(r, func() pde.Datum {
				return pde.Datum{Derivative: pde.Derivative{Unknown: r.Text(), Term: r.Term(ring)}, Free: archive.ReadInts[int](r, 0, int64(ring.NumVars()-1))}
			}))
		},
	})
	archive.Register(archive.Codec[*PDEBasis]{
		Kind: "basis of PDEs",
		Write: func(w *archive.Writer, B *PDEBasis) {
			w.Value(&PDESystem{B.System()})
			w.Bool(B.Division() == involutive.JanetLike)
			archive.WriteList(w, B.Elements(), func(e pde.Element) { writeExpression(w, e.Expression) })
			w.Polys(B.Denominators())
		},
		Read: func(r *archive.Reader) *PDEBasis {
			S, division := archive.ReadAs[*PDESystem](r), involutive.Janet
			if r.Bool() {
				division = involutive.JanetLike
			}
			return &PDEBasis{must(S.Restore(r.Thread.Ctx, division, readExpressions(r, S.Ring()), r.Polys(S.Ring())))}
		},
	})
}

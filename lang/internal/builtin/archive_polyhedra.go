package builtin

import (
	"math"
	"math/big"

	"github.com/starbar-kernel/starbar/lang/internal/archive"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/polyhedra"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
)

func init() {
	archive.Register(archive.Codec[*PolyhedralCone]{
		Kind: "polyhedral cone",
		Write: func(w *archive.Writer, K *PolyhedralCone) {
			w.Int(int64(K.AmbientDim()))
			writeIntegerVectors(w, K.Rays())
			writeIntegerVectors(w, K.Lineality())
		},
		Read: func(r *archive.Reader) *PolyhedralCone {
			return &PolyhedralCone{must(polyhedra.ConeOfRays(r.Thread.Ctx, int(r.IntIn(1, mostPoints)), readIntegerVectors(r), readIntegerVectors(r)))}
		},
	})
	archive.Register(archive.Codec[*Polytope]{
		Kind:  "polytope",
		Write: func(w *archive.Writer, P *Polytope) { writeIntegerVectors(w, P.Vertices()) },
		Read: func(r *archive.Reader) *Polytope {
			return &Polytope{must(polyhedra.NewPolytope(r.Thread.Ctx, readIntegerVectors(r)))}
		},
	})
	archive.Register(archive.Codec[*PolyhedralFan]{Kind: "polyhedral fan", Write: writePolyhedralFan, Read: readPolyhedralFan})
}

func writeIntegerVectors(w *archive.Writer, vectors [][]*big.Int) {
	archive.WriteList(w, vectors, func(v []*big.Int) { archive.WriteList(w, v, w.BigInt) })
}

func readIntegerVectors(r *archive.Reader) [][]*big.Int {
	return archive.ReadList(r, func() []*big.Int { return archive.ReadList(r, r.BigInt) })
}

// writePolyhedralFan writes one cone of each orbit.
func writePolyhedralFan(w *archive.Writer, T *PolyhedralFan) {
	w.Int(int64(T.AmbientDim()))
	writeIntegerVectors(w, T.Lineality())
	writeIntegerVectors(w, T.Rays())
	archive.WriteList(w, T.Representatives(), func(i int) {
		archive.WriteInts(w, T.Cones()[i].Rays)
		w.Int(T.Cones()[i].Multiplicity)
	})
	if T.Group() == nil {
		w.Value(value.None)
	} else {
		w.Value(&Group{T.Group()})
	}
}

func readPolyhedralFan(r *archive.Reader) *PolyhedralFan {
	n, lineality, rays := int(r.IntIn(1, mostPoints)), readIntegerVectors(r), readIntegerVectors(r)
	cones := archive.ReadList(r, func() polyhedra.MaximalCone {
		return polyhedra.MaximalCone{Rays: archive.ReadInts[int](r, 0, int64(len(rays)-1)), Multiplicity: r.IntIn(0, math.MaxInt64)}
	})
	var G *symmetry.Group
	if group, ok := r.Value().(*Group); ok {
		G = group.Group
	}
	return &PolyhedralFan{must(polyhedra.NewFan(r.Thread.Ctx, n, lineality, rays, cones, G))}
}

package builtin

import (
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/archive"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/polymatrix"
	"github.com/starbar-kernel/starbar/mathcore/resolution"
)

func init() {
	archive.Register(archive.Codec[*Vector]{
		Kind: "vector",
		Write: func(w *archive.Writer, v *Vector) {
			w.Ring(v.ring)
			w.Polys(v.entries)
		},
		Read: func(r *archive.Reader) *Vector {
			ring := r.Ring()
			return &Vector{ring, r.Polys(ring)}
		},
	})
	archive.Register(archive.Codec[*Module]{
		Kind:     "submodule",
		Identity: func(M *Module) any { return M.Module },
		Write: func(w *archive.Writer, M *Module) {
			w.Ring(M.Ring())
			w.Int(int64(M.Components()))
			archive.WriteList(w, M.Generators(), w.Polys)
		},
		Read: func(r *archive.Reader) *Module {
			ring := r.Ring()
			return &Module{must(module.New(ring, int(r.IntIn(0, value.MaxItems)), readVectors(r, ring)))}
		},
	})
	archive.Register(archive.Codec[*ModuleOrder]{Kind: "module order", Write: writeModuleOrder, Read: readModuleOrder})
	archive.Register(archive.Codec[*ModuleBasis]{
		Kind: "module basis",
		Write: func(w *archive.Writer, G *ModuleBasis) {
			w.Value(&Module{G.Module()})
			w.Value(G.order)
			archive.WriteList(w, G.Vectors, w.Polys)
		},
		Read: func(r *archive.Reader) *ModuleBasis {
			M, o := archive.ReadAs[*Module](r), archive.ReadAs[*ModuleOrder](r)
			r.Require(o.inducing == nil || o.inducing.Ring().Equal(M.Ring()), "a basis and its order should have one ring")
			return &ModuleBasis{must(module.NewBasis(r.Thread.Ctx, M.Module, o.order, readVectors(r, M.Ring()))), o}
		},
	})
	archive.Register(archive.Codec[*InvolutiveModuleBasis]{
		Kind: "involutive module basis",
		Write: func(w *archive.Writer, B *InvolutiveModuleBasis) {
			w.Value(B.reduced)
			writeDivision(w, B.Division())
		},
		Read: func(r *archive.Reader) *InvolutiveModuleBasis {
			G := archive.ReadAs[*ModuleBasis](r)
			return &InvolutiveModuleBasis{must(G.Involutive(r.Thread.Ctx, readDivision(r))), G}
		},
	})
	archive.Register(archive.Codec[*Resolution]{Kind: "resolution", Write: writeResolution, Read: readResolution})
	archive.Register(archive.Codec[*BettiTable]{Kind: "betti table", Write: writeBettiTable, Read: readBettiTable})
}

func readVectors(r *archive.Reader, ring *poly.Ring) [][]poly.Poly {
	return archive.ReadList(r, func() []poly.Poly { return r.Polys(ring) })
}

func writeModuleOrder(w *archive.Writer, o *ModuleOrder) {
	if w.Bool(o.base != nil); o.base != nil {
		w.Value(&Module{o.inducing})
		w.Value(o.base)
		return
	}
	w.Bool(o.positionFirst())
	w.Value(value.Order{Order: o.order.Terms()})
}

func readModuleOrder(r *archive.Reader) *ModuleOrder {
	if r.Bool() {
		M, base := archive.ReadAs[*Module](r), archive.ReadAs[*ModuleOrder](r)
		r.Require(base.inducing == nil || base.inducing.Ring().Equal(M.Ring()), "a Schreyer order and its base should have one ring")
		return &ModuleOrder{must(module.Schreyer(r.Thread.Ctx, M.Module, base.order)), M.Module, base}
	}
	if r.Bool() {
		return &ModuleOrder{order: module.PositionOverTerm(archive.ReadAs[value.Order](r).Order)}
	}
	return &ModuleOrder{order: module.TermOverPosition(archive.ReadAs[value.Order](r).Order)}
}

func writeResolution(w *archive.Writer, C *Resolution) {
	w.Value(C.source)
	w.Bool(C.weighted)
	w.Int(int64(C.Ranks()[0]))
	w.Values(value.Items(w.Thread, C.maps()))
	archive.WriteInts(w, C.Weights())
	archive.WriteList(w, C.Degrees(), func(degrees []int64) { archive.WriteInts(w, degrees) })
}

func readResolution(r *archive.Reader) *Resolution {
	source, weighted, rank := r.Value(), r.Bool(), int(r.IntIn(0, value.MaxItems))
	ring := value.RingOf(r.Thread, source)
	r.Require(ring != nil, "a resolution should name what it resolves")
	var maps []*polymatrix.Matrix
	for _, v := range r.Values() {
		M, ok := v.(*Matrix)
		r.Require(ok, "the maps of a resolution should be matrices")
		maps = append(maps, M.Matrix)
	}
	weights := archive.ReadInts[int64](r, 1, largest)
	degrees := archive.ReadList(r, func() []int64 { return archive.ReadInts[int64](r, -largest, largest) })
	return &Resolution{must(resolution.FromMaps(ring, rank, maps, weights, degrees)), source, weighted}
}

func writeBettiTable(w *archive.Writer, B *BettiTable) {
	archive.WriteList(w, B.Table, func(e resolution.Entry) { archive.WriteInts(w, []int64{int64(e.Index), e.Degree, int64(e.Count)}) })
}

func readBettiTable(r *archive.Reader) *BettiTable {
	table := archive.ReadList(r, func() resolution.Entry {
		e := archive.ReadVector[int64](r, 3, -largest, largest)
		r.Require(e[0] >= 0 && e[0] <= lastBettiIndex && e[2] > 0, "a Betti number should be positive, and its column not negative")
		return resolution.Entry{Index: int(e[0]), Degree: e[1], Count: int(e[2])}
	})
	r.Require(slices.IsSortedFunc(table, compareEntries), "Betti numbers should be sorted")
	return &BettiTable{table}
}

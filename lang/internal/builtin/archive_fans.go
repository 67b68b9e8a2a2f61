package builtin

import (
	"math"

	"github.com/starbar-kernel/starbar/lang/internal/archive"
	"github.com/starbar-kernel/starbar/mathcore/code"
	"github.com/starbar-kernel/starbar/mathcore/cone"
	"github.com/starbar-kernel/starbar/mathcore/fan"
)

func init() {
	archive.Register(archive.Codec[*Fan]{Kind: "fan", Write: writeFan, Read: readFan})
	archive.Register(archive.Codec[*Cone]{
		Kind: "Groebner cone",
		Write: func(w *archive.Writer, k *Cone) {
			w.Value(&Basis{k.basis})
			archive.WriteList(w, k.Facets(), func(normal []int32) { archive.WriteInts(w, normal) })
		},
		Read: func(r *archive.Reader) *Cone {
			G := archive.ReadAs[*Basis](r)
			n := G.Ring().NumVars()
			facets := archive.ReadList(r, func() []int32 { return archive.ReadVector[int32](r, n, -math.MaxInt32, math.MaxInt32) })
			return &Cone{must(cone.New(r.Thread.Ctx, n, facets)), G.Basis}
		},
	})
	archive.Register(archive.Codec[*FanStatistics]{
		Kind:  "fan report",
		Write: func(w *archive.Writer, s *FanStatistics) { writeStatistics(w, s.Statistics) },
		Read:  func(r *archive.Reader) *FanStatistics { return &FanStatistics{readStatistics(r)} },
	})
	archive.Register(archive.Codec[*FanSignature]{
		Kind:  "fan signature",
		Write: func(w *archive.Writer, s *FanSignature) { writeStatistics(w, s.statistics) },
		Read:  func(r *archive.Reader) *FanSignature { return &FanSignature{readStatistics(r)} },
	})
	archive.Register(archive.Codec[*Code]{Kind: "code", Write: writeCode, Read: readCode})
}

func writeFan(w *archive.Writer, F *Fan) {
	w.Value(F.ideal)
	writeBasis(w, must(F.Basis(w.Thread.Ctx, 0)))
	w.Bool(F.Options().DegreeCompatible)
	archive.WriteList(w, must(F.Elements(w.Thread.Ctx)), func(g fan.Marked) { writeMarked(w, g) })
	w.Group(func() {
		for k := range F.EdgeCount() {
			edge := F.Edge(k)
			w.Int(int64(edge[0]))
			w.Int(int64(edge[1]))
		}
	})
	w.Group(func() {
		for i := range F.Len() {
			e := F.Entry(i)
			archive.WriteInts(w, e.Elements)
			writeShape(w, e.Shape)
			w.Int(int64(e.Parent))
			w.Bool(e.DegreeCompatible)
		}
	})
	if G := F.Options().Symmetry; G != nil {
		w.Value(&Group{G})
		archive.WriteInts(w, F.orbitSizes())
		w.Int(F.Statistics().EdgeCount())
	}
}

func readFan(r *archive.Reader) *Fan {
	I := archive.ReadAs[*Ideal](r)
	root, options := readBasis(r, I.Ideal), fan.Options{DegreeCompatible: r.Bool()}
	elements := archive.ReadList(r, func() fan.Marked { return readMarked(r, I.Ring()) })
	edges := archive.ReadList(r, func() [2]int32 { return [2]int32{int32(r.IntIn(0, math.MaxInt32)), int32(r.IntIn(0, math.MaxInt32))} })
	entries := func(yield func(fan.Entry) bool) {
		for more := true; more && r.More(); {
			more = yield(readEntry(r))
		}
	}
	F := &Fan{ideal: I}
	r.Group(func() { F.Fan = must(fan.Restore(r.Thread.Ctx, root, options, elements, edges, entries)) })
	if r.More() {
		check(F.RestoreOrbits(archive.ReadAs[*Group](r).Group, archive.ReadInts[int64](r, 1, math.MaxInt64), r.IntIn(0, math.MaxInt64)))
	}
	return F
}

func readEntry(r *archive.Reader) fan.Entry {
	return fan.Entry{
		Elements:         archive.ReadInts[int32](r, 0, math.MaxInt32),
		Shape:            readShape(r),
		Parent:           int(r.IntIn(-1, math.MaxInt32)),
		DegreeCompatible: r.Bool(),
	}
}

func writeShape(w *archive.Writer, s fan.Shape) {
	w.Int(int64(s.Size))
	w.Int(int64(s.Facets))
	w.Int(s.Degree)
}

func readShape(r *archive.Reader) fan.Shape {
	return fan.Shape{Size: int(r.IntIn(0, math.MaxInt32)), Facets: int(r.IntIn(0, math.MaxInt32)), Degree: r.Int()}
}

func writeStatistics(w *archive.Writer, s fan.Statistics) {
	archive.WriteList(w, s.Shapes(), func(shape fan.ShapeCount) {
		writeShape(w, shape.Shape)
		w.Int(shape.Count)
	})
	w.Int(s.EdgeCount())
	if s.GroupOrder() != nil {
		w.Int(s.OrbitCount())
		w.BigInt(s.GroupOrder())
	}
}

func readStatistics(r *archive.Reader) fan.Statistics {
	shapes := archive.ReadList(r, func() fan.ShapeCount { return fan.ShapeCount{Shape: readShape(r), Count: r.IntIn(1, math.MaxInt64)} })
	s := fan.NewStatistics(shapes, r.IntIn(0, math.MaxInt64))
	if r.More() {
		return s.WithOrbits(r.IntIn(1, math.MaxInt64), r.BigInt())
	}
	return s
}

// writeCode gives the zero code one row of zeros, which keeps its length.
func writeCode(w *archive.Writer, C *Code) {
	rows := C.Rows()
	if len(rows) == 0 {
		rows = [][]int64{make([]int64, C.Length())}
	}
	w.Int(C.Order())
	archive.WriteList(w, rows, func(row []int64) { archive.WriteInts(w, row) })
}

func readCode(r *archive.Reader) *Code {
	q := r.Int()
	rows := archive.ReadList(r, func() []int64 { return archive.ReadInts[int64](r, 0, q-1) })
	return &Code{must(code.New(r.Thread.Ctx, rows, q))}
}

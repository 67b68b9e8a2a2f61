package builtin

import (
	"runtime"
	"slices"
	"sync"
	"weak"

	"github.com/starbar-kernel/starbar/lang/internal/archive"
	"github.com/starbar-kernel/starbar/lang/internal/formats"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// statedSymmetries maps a weak pointer to an ideal to the symmetries that its file stated, for as long as the ideal lives.
var statedSymmetries sync.Map

func setFileSymmetries(I *groebner.Ideal, symmetries []formats.Symmetry) {
	if symmetries != nil {
		statedSymmetries.Store(weak.Make(I), symmetries)
		runtime.AddCleanup(I, func(key weak.Pointer[groebner.Ideal]) { statedSymmetries.Delete(key) }, weak.Make(I))
	}
}

// fileSymmetries returns what the file of I stated, or nil. Nothing has checked that they fix I.
func fileSymmetries(I *groebner.Ideal) []formats.Symmetry {
	stated, _ := statedSymmetries.Load(weak.Make(I))
	symmetries, _ := stated.([]formats.Symmetry)
	return symmetries
}

func init() {
	attribute("symmetry", "The symmetries that the ideal's gfan file stated, as symmetry= takes them; or None.", func(th *value.Thread, I *Ideal) value.Value {
		symmetries := fileSymmetries(I.Ideal)
		if symmetries == nil {
			return value.None
		}
		return value.ListOf(th, symmetries, func(s formats.Symmetry) value.Tuple {
			if s.Signs == nil {
				return ints(th, s.Images).Items
			}
			return value.Tuple{value.Tuple(ints(th, s.Images).Items), value.Tuple(ints(th, s.Signs).Items)}
		})
	})
}

func writeFileSymmetries(w *archive.Writer, symmetries []formats.Symmetry) {
	archive.WriteList(w, symmetries, func(s formats.Symmetry) {
		archive.WriteInts(w, s.Images)
		archive.WriteInts(w, s.Signs)
	})
}

func readFileSymmetries(r *archive.Reader, n int) []formats.Symmetry {
	return archive.ReadList(r, func() formats.Symmetry {
		s := formats.Symmetry{Images: archive.ReadInts[int](r, 0, int64(n)), Signs: archive.ReadInts[int](r, -1, 1)}
		r.Require(slices.Equal(slices.Sorted(slices.Values(s.Images)), monomial.Ascending(n)), "a symmetry should permute the variables")
		r.Require(s.Signs == nil || len(s.Signs) == n && !slices.Contains(s.Signs, 0), "a symmetry should have a sign for each variable")
		return s
	})
}

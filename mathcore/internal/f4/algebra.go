package f4

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"math/rand/v2"
	"time"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// algebra is all that F4 does with coefficients of the type C.
type algebra[C any] interface {
	one() C
	// echelon returns the reduced echelon form of the remainders. If most is not 0, it bounds their rank.
	echelon(ctx context.Context, m *matrix.Matrix, coeffs [][]C, most int) ([]matrix.VectorOf[C], error)
	// tails returns the remainders, which with leading coefficients 1 are all that the next stage gets.
	tails(ctx context.Context, m *matrix.Matrix, coeffs [][]C) ([]matrix.VectorOf[C], error)
	// keep narrows the polynomials to those from first to end − 1.
	keep(coeffs [][]C, first, end int) [][]C
	// fglm converts a basis; ok is false if that is not possible for C or for this basis.
	fglm(ctx context.Context, p *Problem, from Space, basis SystemOf[C]) (_ SystemOf[C], ok bool, err error)

	// fork returns the algebra of a route that starts here, and adopt goes on from the end of one.
	fork(m *meter) algebra[C]
	adopt(route algebra[C])
}

// meter counts the work of a computation, and reports its progress.
type meter struct {
	// work is in nanoseconds as estimated from sizes, so it is the same in every run.
	work int64
	// pause, if not nil, is called before each piece of work, and may suspend or stop the computation.
	pause    func() error
	reported time.Time
}

func (m *meter) spend(work int) error {
	if m.work += int64(work); m.pause == nil {
		return nil
	}
	return m.pause()
}

func spendFreely(int) error { return nil }

const reportInterval = 10 * time.Millisecond

func (m *meter) report(ctx context.Context, format string, args ...any) {
	if now := time.Now(); now.Sub(m.reported) >= reportInterval {
		m.reported = now
		task.Report(ctx, format, args...)
	}
}

// job is what the stages of one computation share.
type job[C any] struct {
	algebra[C]
	*meter
}

// modular is the algebra of residues. Its routes share a solver, since none is suspended inside it.
type modular struct {
	*meter
	solver *matrix.Solver
	trace  *Trace
	random rand.Source // nil if every row is to be reduced
}

func newModular(f *zp.Field, trace *Trace) *modular {
	return &modular{meter: new(meter), solver: &matrix.Solver{Field: f}, trace: trace}
}

func (a *modular) job() job[uint32] { return job[uint32]{a, a.meter} }

// sourceFor is seeded by a hash of the input, so each run is the same, and yet no input can be built around it.
func sourceFor(ctx context.Context, generators []Support, coeffs [][]uint32) rand.Source {
	hash := sha256.New()
	var text []byte
	for i := 0; i < len(generators) && ctx.Err() == nil; i++ {
		text, _ = binary.Append(text[:0], binary.LittleEndian, []int32(generators[i])) // fails only for other types
		text, _ = binary.Append(text, binary.LittleEndian, coeffs[i])
		hash.Write(text)
	}
	return rand.NewChaCha8([sha256.Size]byte(hash.Sum(nil)))
}

func (*modular) one() uint32 { return 1 }

func (a *modular) echelon(ctx context.Context, m *matrix.Matrix, coeffs [][]uint32, most int) ([]matrix.Vector, error) {
	if a.trace == nil {
		form, err := a.span(ctx, m, coeffs, most)
		if err == nil {
			align(form, m.Free)
		}
		return form, err
	}
	form, independent, err := a.solver.Echelon(ctx, m, coeffs)
	if err != nil {
		return nil, err
	}
	align(form, m.Free)
	return form, a.recordEchelon(ctx, m, independent, form, most)
}

// span is echelon when it does not matter which rows were independent.
func (a *modular) span(ctx context.Context, m *matrix.Matrix, coeffs [][]uint32, most int) ([]matrix.Vector, error) {
	if a.random != nil {
		return a.solver.RandomEchelon(ctx, m, coeffs, most, a.random)
	}
	form, _, err := a.solver.Echelon(ctx, m, coeffs)
	return form, err
}

func (a *modular) tails(ctx context.Context, m *matrix.Matrix, coeffs [][]uint32) ([]matrix.Vector, error) {
	tails, err := a.solver.Remainders(ctx, m, coeffs)
	if err != nil {
		return nil, err
	}
	return tails, a.trace.addTails(ctx, m, tails)
}

func (a *modular) keep(coeffs [][]uint32, first, end int) [][]uint32 {
	a.trace.addKeep(first, end)
	return coeffs[first:end:end]
}

func (a *modular) fork(m *meter) algebra[uint32] {
	return &modular{m, a.solver, a.trace.fork(), a.random}
}

func (a *modular) adopt(route algebra[uint32]) {
	if a.trace != nil {
		*a.trace = *route.(*modular).trace
	}
}

// general is the algebra of any field.
type general struct{ solver *matrix.FieldSolver }

func (a *general) one() field.Element { return a.solver.Field.FromInt(1) }

func (a *general) echelon(ctx context.Context, m *matrix.Matrix, coeffs [][]field.Element, _ int) ([]matrix.ElementVector, error) {
	return a.solver.Echelon(ctx, m, coeffs)
}

func (a *general) tails(ctx context.Context, m *matrix.Matrix, coeffs [][]field.Element) ([]matrix.ElementVector, error) {
	return a.solver.Remainders(ctx, m, coeffs)
}

func (*general) keep(coeffs [][]field.Element, first, end int) [][]field.Element {
	return coeffs[first:end:end]
}

func (*general) fglm(context.Context, *Problem, Space, SystemOf[field.Element]) (_ SystemOf[field.Element], ok bool, err error) {
	return
}

func (a *general) fork(m *meter) algebra[field.Element] {
	return &general{&matrix.FieldSolver{Field: a.solver.Field, Spend: m.spend, Pace: a.solver.Pace}}
}

func (a *general) adopt(route algebra[field.Element]) {
	a.solver.Inverted = append(a.solver.Inverted, route.(*general).solver.Inverted...)
}

package fan

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/orbits"
	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
)

// Checkpoint keeps the state of a search by orbits from one run to the next. The
// state names its ideal and group, and a search of others refuses it.
type Checkpoint interface {
	// Load returns what was saved last, or nothing.
	Load() ([]byte, error)
	// Save replaces that, wholly or not at all.
	Save(state []byte) error
}

// ErrCheckpoint is wrapped by the errors that say why a checkpoint cannot be resumed.
var ErrCheckpoint = orbits.ErrCheckpoint

// ErrNoShares says that a search by orbits was asked for one of several shares.
var ErrNoShares = errors.New("a search by orbits cannot be cut into independent shares")

// chainOf checks that a group fixes the ideal, and returns its chain. Nil is the trivial group.
func chainOf(ctx context.Context, I *groebner.Ideal, G *symmetry.Group) (*permgroup.Chain, error) {
	if G == nil {
		return permgroup.Trivial(I.Ring().NumVars()), nil
	}
	if err := G.Check(ctx, I); err != nil {
		return nil, err
	}
	return permgroup.NewChain(ctx, G.Degree(), G.Images())
}

func (f *Fan) findOrbits(ctx context.Context) error {
	chain, err := chainOf(ctx, f.root.Ideal(), f.options.Symmetry)
	if err != nil {
		return err
	}
	return onGraph(ctx, f.root, func(graph search.Graph) error {
		s, err := orbits.New(ctx, graph, search.Tree{Graded: f.options.DegreeCompatible}, chain)
		if err != nil {
			return err
		}
		f.atlas, err = s.Atlas(ctx)
		f.graph, f.edges = graph, s.Census().Flips/2
		return err
	})
}

// withImages closes a list of monic polynomials under a group, which may be nil.
func withImages(ctx context.Context, polys []poly.Poly, G *symmetry.Group) ([]poly.Poly, error) {
	if G == nil {
		return polys, nil
	}
	seen := map[string]bool{}
	for _, f := range polys {
		seen[f.String()] = true
	}
	for i := 0; i < len(polys) && ctx.Err() == nil; i++ {
		for _, p := range G.Generators() {
			if image := p.Apply(polys[i]).Monic(); !seen[image.String()] {
				seen[image.String()], polys = true, append(polys, image)
			}
		}
	}
	return polys, context.Cause(ctx)
}

// resumed is a search by orbits that has read its checkpoint, if it has one.
type resumed struct {
	*orbits.Search
	id         orbits.Identity
	checkpoint Checkpoint
	due        time.Time
}

// The search saves itself this often, unless that would take over a twentieth of its time.
const saveEvery = 2 * time.Second

// searchOrbits calls run with a new search and the checkpoint's state, perhaps more than once.
func searchOrbits(ctx context.Context, I *groebner.Ideal, options SurveyOptions, run func(r *resumed, state []byte) error) error {
	chain, err := chainOf(ctx, I, options.Symmetry)
	if err != nil {
		return err
	}
	start, err := I.CertifiedBasis(ctx, monomial.GRevLex)
	if err != nil {
		return err
	}
	return onGraph(ctx, start, func(graph search.Graph) (err error) {
		r := &resumed{checkpoint: options.Checkpoint}
		if r.Search, err = orbits.New(ctx, graph, search.Tree{Graded: options.DegreeCompatible}, chain); err != nil {
			return err
		}
		var state []byte
		if r.checkpoint != nil {
			r.id = orbits.Identity{Ideal: digest(start), Group: fmt.Sprintf("%v:%x", chain.Order(), chain.Digest()), Graded: options.DegreeCompatible}
			if state, err = r.checkpoint.Load(); err != nil {
				return err
			}
		}
		return run(r, state)
	})
}

// digest hashes a basis, whatever the names of its variables and the order of its ring.
func digest(G *groebner.Basis) string {
	var terms []string
	for i, g := range G.Polys() {
		for k := range g.Len() {
			terms = append(terms, fmt.Sprint([]int32(G.Leading()[i]), []int32(g.Term(k)), g.Coeff(k)))
		}
	}
	slices.Sort(terms)
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, G.Ring().Field(), terms)))
}

func (r *resumed) save(ctx context.Context) error {
	if r.checkpoint == nil {
		return nil
	}
	start := time.Now()
	state, err := r.Checkpoint(ctx, r.id)
	if err == nil {
		err = r.checkpoint.Save(state)
	}
	r.due = time.Now().Add(max(saveEvery, 20*time.Since(start)))
	return err
}

func (r *resumed) finishLevel(ctx context.Context) error {
	return r.FinishLevel(ctx, func() error {
		if time.Now().Before(r.due) {
			return nil
		}
		return r.save(ctx)
	})
}

func surveyOrbits(ctx context.Context, I *groebner.Ideal, options SurveyOptions) (s Statistics, err error) {
	if options.Parts > 1 {
		return s, ErrNoShares
	}
	err = searchOrbits(ctx, I, options, func(r *resumed, state []byte) error {
		err := r.Resume(ctx, r.id, state)
		for err == nil && r.Waiting() > 0 {
			err = r.finishLevel(ctx)
		}
		if err != nil {
			return err
		}
		census := r.Census()
		if s = fromCensus(census.Shapes, census.Flips/2); options.Symmetry != nil {
			s = s.WithOrbits(census.Orbits, options.Symmetry.Order())
		}
		return r.save(ctx)
	})
	return s, err
}

// Advance takes the search in a checkpoint one level further, and returns the
// number of orbits in the new level. At 0, Survey has only the report left to make.
//
// With Parts above 0 it stays on the level, expands one share of it, and adds a line
// to the checkpoint. Machines that each have a copy can so divide a level: the
// lines that they add may be appended to one copy in any order, and an Advance
// without Parts then does only what is missing.
func Advance(ctx context.Context, I *groebner.Ideal, options SurveyOptions) (waiting int, err error) {
	if options.Checkpoint == nil {
		return 0, errors.New("only a search with a checkpoint can be advanced")
	}
	if err := options.checkPart(); err != nil {
		return 0, err
	}
	err = searchOrbits(ctx, I, options, func(r *resumed, state []byte) error {
		defer func() { waiting = r.Waiting() }()
		if options.Parts > 0 {
			return r.addShare(ctx, state, options.Part, options.Parts)
		}
		err := r.Resume(ctx, r.id, state)
		if err == nil && r.Waiting() > 0 {
			r.due = time.Now().Add(saveEvery)
			err = r.finishLevel(ctx)
		}
		if err != nil {
			return err
		}
		return r.save(ctx)
	})
	return waiting, err
}

func (r *resumed) addShare(ctx context.Context, state []byte, part, parts int) (err error) {
	if len(state) == 0 {
		if state, err = r.Checkpoint(ctx, r.id); err != nil {
			return err
		}
	}
	if err := r.Resume(ctx, r.id, orbits.StartOfLevel(state)); err != nil {
		return err
	}
	line, err := r.Share(ctx, r.id, part, parts)
	if err != nil {
		return err
	}
	return r.checkpoint.Save(slices.Concat(bytes.TrimSpace(state), []byte("\n"), line))
}

package explore

import (
	"context"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/internal/scene"
	"github.com/starbar-kernel/starbar/lang/internal/eval"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

const (
	maxUndo        = 100
	maxSearchSteps = 1000
)

// terms is the view of a set of terms.
type terms struct {
	now     scene.Terms
	history []scene.Terms
	start   *involutive.Table // as it was when the search for an ordering began
}

// NewTerms returns the view of the terms of a Bar Code, with a term typed in unless that is nil.
func NewTerms(ctx context.Context, r *poly.Ring, code *barcode.BarCode, division involutive.Division, typed monomial.Term) (View, error) {
	table, err := involutive.NewTable(ctx, code, division)
	if err != nil {
		return nil, err
	}
	v := &terms{now: scene.Terms{Ring: r, Table: table}}
	if typed != nil {
		v.now.Typed, v.now.Descent = typed.Format(r.Names()), &scene.Descent{Term: typed}
	}
	return v, nil
}

func (v *terms) Scene() scene.Scene {
	s := v.now
	if s.CanUndo = len(v.history) > 0; s.Descent != nil {
		d := &scene.Descent{Term: s.Descent.Term}
		d.Divisor = s.Table.TraceDivisor(d.Term, func(p involutive.Probe) { d.Probes = append(d.Probes, p) })
		s.Descent = d
	}
	return s
}

func (v *terms) Handle(ctx context.Context, event scene.Event) error {
	switch event.Do {
	case scene.Type:
		return v.read(ctx, event.Text)
	case scene.Order:
		return v.search(ctx, event)
	case scene.Undo:
		if last := len(v.history) - 1; last >= 0 {
			v.now.Table, v.now.Added, v.now.Search = v.history[last].Table, v.history[last].Added, nil
			v.history = slices.Delete(v.history, last, last+1)
		}
		return nil
	}
	e := edit{rulesOf(v.now.Table.Set), v.now.Table.Code().Terms(), v.now.Added}
	if err := v.apply(ctx, &e, event); err != nil {
		return err
	}
	table, err := e.table(ctx)
	if err != nil || table.Division() == v.now.Table.Division() && table.Code().Equal(v.now.Table.Code()) {
		return err
	}
	v.remember()
	v.now.Table, v.now.Added, v.now.Search = table, e.added, nil
	return nil
}

func (v *terms) remember() {
	if v.history = append(v.history, v.now); len(v.history) > maxUndo {
		v.history = slices.Delete(v.history, 0, 1)
	}
}

// edit is a set in the making. Its slices are shared with scenes, and so are replaced and not changed.
type edit struct {
	rules
	terms, added []monomial.Term
}

func (e edit) table(ctx context.Context) (*involutive.Table, error) {
	code, err := barcode.New(ctx, e.terms, e.ranking)
	if err != nil {
		return nil, err
	}
	return involutive.NewTable(ctx, code, e.division)
}

func (v *terms) apply(ctx context.Context, e *edit, event scene.Event) (err error) {
	switch t := monomial.Term(event.Ints); {
	case event.Do == scene.Rank || event.Do == scene.Divide:
		e.rules, err = e.after(event)
	case event.Do == scene.Prolong || event.Do == scene.Complete:
		var products []monomial.Term
		products, err = v.completion(ctx, event.Do == scene.Complete)
		e.terms, e.added = slices.Concat(e.terms, products), slices.Concat(e.added, products)
	case event.Do == scene.Add && len(t) == 0:
		if v.now.Descent != nil {
			e.terms = append(slices.Clip(e.terms), v.now.Descent.Term)
		}
	case len(t) != len(e.ranking) || slices.ContainsFunc(t, func(exponent int32) bool { return exponent < 0 }):
		err = badEvent(event)
	case event.Do == scene.Add:
		e.terms = append(slices.Clip(e.terms), t)
	case event.Do == scene.Remove:
		e.terms, e.added = slices.DeleteFunc(slices.Clone(e.terms), t.Equal), slices.DeleteFunc(slices.Clone(e.added), t.Equal)
	default:
		err = badEvent(event)
	}
	return err
}

// completion returns the terms that the completion adds, or only the first.
func (v *terms) completion(ctx context.Context, all bool) ([]monomial.Term, error) {
	set := v.now.Table.Set
	if !all {
		missing, err := set.Missing(ctx)
		return missing[:min(1, len(missing))], err
	}
	completion, err := involutive.Complete(ctx, set.Code(), set.Division(), nil)
	if err != nil {
		return nil, err
	}
	var added []monomial.Term
	for k, isNew := range completion.Added {
		if isNew {
			added = append(added, completion.Code().Term(k))
		}
	}
	return added, nil
}

// read takes the text of the box, which is read as arithmetic and never run. A
// mistake in it is no failure, as most texts are unfinished.
func (v *terms) read(ctx context.Context, text string) error {
	var descent *scene.Descent
	problem := ""
	if trimmed := strings.TrimSpace(text); trimmed != "" {
		f, err := eval.Polynomial(ctx, v.now.Ring, trimmed)
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if err != nil {
			problem = "That is not yet a term: " + err.Error() + "."
		} else if t, ok := f.AsTerm(); ok {
			descent = &scene.Descent{Term: t}
		} else {
			problem = "A term is a product of variables, with coefficient 1."
		}
	}
	v.now.Typed, v.now.Descent, v.now.Problem = text, descent, problem
	return nil
}

// search moves through the steps of the greedy algorithm. At the last, the set takes the ranking that was found.
func (v *terms) search(ctx context.Context, event scene.Event) error {
	if len(event.Ints) != 1 {
		return badEvent(event)
	}
	search, table := scene.Search{At: -1}, v.now.Table
	if v.now.Search != nil {
		search, table = *v.now.Search, v.start
	} else if err := runSearch(ctx, table.Code(), &search); err != nil {
		return err
	}
	start := table
	search.At = int(min(int64(search.At)+int64(event.Ints[0]), int64(len(search.Steps)-1)))
	if search.At < 0 {
		v.now.Table, v.now.Search = start, nil
		return nil
	}
	if search.Ended() && search.Found != nil {
		var err error
		if table, err = (edit{rules: rules{search.Found, involutive.Janet}, terms: start.Code().Terms()}).table(ctx); err != nil {
			return err
		}
	}
	if v.now.Search == nil {
		v.remember()
	}
	v.start, v.now.Table, v.now.Search = start, table, &search
	return nil
}

func runSearch(ctx context.Context, code *barcode.BarCode, search *scene.Search) (err error) {
	search.Found, err = involutive.FindOrdering(ctx, code, func(step involutive.OrderingStep) bool {
		search.Steps = append(search.Steps, step)
		return len(search.Steps) < maxSearchSteps
	})
	return err
}

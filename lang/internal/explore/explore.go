// Package explore has the state of each view of explore, and what events do to it.
// It computes; package display draws.
package explore

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/internal/live"
	"github.com/starbar-kernel/starbar/internal/scene"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// View is a scene that events change. A failed event changes nothing, and a scene
// that has been handed out stays as it is.
type View interface {
	Scene() scene.Scene
	// Handle wraps live.ErrBadEvent if no part of the view could have sent the event.
	Handle(ctx context.Context, event scene.Event) error
}

// Decode reads an event as the script sends it.
func Decode(data []byte) (event scene.Event, err error) {
	const longestText = 10_000
	if err := json.Unmarshal(data, &event); err != nil {
		return event, fmt.Errorf("%w: %w", live.ErrBadEvent, err)
	}
	if len(event.Text) > longestText {
		return event, fmt.Errorf("the text is longer than %d bytes", longestText)
	}
	return event, nil
}

func badEvent(event scene.Event) error {
	return fmt.Errorf("%w: %.40q with %d integers", live.ErrBadEvent, event.Do, len(event.Ints))
}

// indexIn returns the one integer of an event, if it is from 0 to count − 1.
func indexIn(event scene.Event, count int) (int, error) {
	if len(event.Ints) != 1 || event.Ints[0] < 0 || int(event.Ints[0]) >= count {
		return 0, badEvent(event)
	}
	return int(event.Ints[0]), nil
}

// cycled moves an index by the one integer of an event, round and round.
func cycled(event scene.Event, index, count int) (int, error) {
	if len(event.Ints) != 1 {
		return 0, badEvent(event)
	}
	if count == 0 {
		return 0, nil
	}
	return (index + int(event.Ints[0])%count + count) % count, nil
}

// rules are what the views of terms and of staircases both let a user choose.
type rules struct {
	ranking  monomial.Ranking
	division involutive.Division
}

func rulesOf(set *involutive.Set) rules { return rules{set.Code().Ranking(), set.Division()} }

// after returns the rules that a Rank or a Divide event asks for.
func (r rules) after(event scene.Event) (rules, error) {
	if event.Do == scene.Divide {
		division, err := indexIn(event, int(involutive.Pommaret)+1)
		return rules{r.ranking, involutive.Division(division)}, err
	}
	ranking := make(monomial.Ranking, len(event.Ints))
	for i, v := range event.Ints {
		ranking[i] = int(v)
	}
	if !slices.Equal(slices.Sorted(slices.Values(ranking)), monomial.Ascending(len(r.ranking))) {
		return r, badEvent(event)
	}
	return rules{ranking, r.division}, nil
}

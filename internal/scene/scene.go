// Package scene is what a view of explore shows, and the events by which it is changed.
// The language computes a scene, package display draws it, and each part of the
// drawing names the event that the script in the browser sends for it.
package scene

import (
	"math/big"

	"github.com/starbar-kernel/starbar/mathcore/fan"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Scene is a Terms, a Staircase or a Fan.
type Scene interface{ isScene() }

func (Terms) isScene()     {}
func (Staircase) isScene() {}
func (Fan) isScene()       {}

// Terms is a set of terms under a ranking and a division.
type Terms struct {
	Ring  *poly.Ring
	Table *involutive.Table
	Added []monomial.Term // by the completion, the newest last

	// Typed is the text in the box. It gives a Descent, or a Problem, or is blank.
	Typed, Problem string
	Descent        *Descent

	Search  *Search // nil unless the greedy ordering is being followed
	CanUndo bool
}

// Descent is the search for the divisor of a term.
type Descent struct {
	Term    monomial.Term
	Probes  []involutive.Probe
	Divisor int // a column, or −1
}

// Search is a run of the greedy algorithm, of which step At is shown.
type Search struct {
	Steps []involutive.OrderingStep // perhaps only the first
	Found monomial.Ranking          // nil if there is none
	At    int
}

// Ended reports whether the last step is shown.
func (s *Search) Ended() bool { return s.At == len(s.Steps)-1 }

// Staircase is a monomial ideal in two or three variables, with one cone of its involutive basis lit.
type Staircase struct {
	Ring  *poly.Ring
	Basis *involutive.Set
	Lit   int // a column of the basis
	// Azimuth and Elevation place the eye, in degrees.
	Azimuth, Elevation int
}

// Fan is the known part of a Gröbner fan, with a weight vector in one of its cones.
type Fan struct {
	Cones   []Cone
	Flips   [][2]int
	Listed  bool // no cone of the fan is missing
	Current int
	Weights []*big.Int

	// Of the current cone:
	Basis *groebner.Basis
	Walls []Wall
}

// Cone is a known cone of a fan.
type Cone struct {
	Corners [][]*big.Rat // of its slice, in two or three variables
	From    int          // the cone from which it was first reached, or −1
}

// Wall is a facet that can be flipped across.
type Wall struct {
	Normal   []int32
	Binomial fan.Marked
	Crossed  bool
}

// Event is what a user did.
type Event struct {
	Do   Action  `json:"do"`
	Text string  `json:"text,omitempty"`
	Ints []int32 `json:"ints,omitempty"`
	// A drag adds where the pointer is, in shares of the width and height of the surface
	// from its top left corner, and how many pixels it has moved.
	X  float64 `json:"x,omitempty"`
	Y  float64 `json:"y,omitempty"`
	DX float64 `json:"dx,omitempty"`
	DY float64 `json:"dy,omitempty"`
}

// Action is a kind of event.
type Action string

// The actions, with what they read of an event.
const (
	Rank     Action = "rank"     // Ints: the variables, smallest first
	Divide   Action = "divide"   // Ints: a division
	Type     Action = "type"     // Text
	Add      Action = "add"      // Ints: exponents, or else the typed term
	Remove   Action = "remove"   // Ints: exponents
	Prolong  Action = "prolong"  // one step of the completion
	Complete Action = "complete" // all its steps
	Order    Action = "order"    // Ints: how many steps of the greedy ordering to go on, or back
	Undo     Action = "undo"
	Light    Action = "light" // Ints: a cone
	Cycle    Action = "cycle" // Ints: how many cones to go on, or back
	Turn     Action = "turn"  // Ints: azimuth and elevation, to which DX and DY add
	Flip     Action = "flip"  // Ints: the normal of a wall
	Point    Action = "point" // X and Y: a weight vector in the picture
	Nudge    Action = "nudge" // Ints: a variable, and 1 or −1 for its weight
	Weigh    Action = "weigh" // Ints: a variable; Text: its weight
)

// On returns the event of an action with integers.
func On[T ~int | ~int32](action Action, ints ...T) *Event {
	event := &Event{Do: action}
	for _, n := range ints {
		event.Ints = append(event.Ints, int32(n))
	}
	return event
}

package search

import "context"

// Listed is the Graph of an atlas that is whole already: its elements, by number.
type Listed []Element

// NewWalker returns nil, since nothing is left to search.
func (Listed) NewWalker() Walker { return nil }

// Len returns the number of elements.
func (l Listed) Len() int { return len(l) }

// Element returns one of the elements.
func (l Listed) Element(_ context.Context, number int32) (Element, error) { return l[number], nil }

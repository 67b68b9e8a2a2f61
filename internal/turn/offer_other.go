//go:build !js

package turn

// Offer does nothing where goroutines are preempted.
func Offer() {}

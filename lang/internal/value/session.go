package value

import "github.com/starbar-kernel/starbar/mathcore/poly"

// Binding is a name with its value.
type Binding struct {
	Name  string
	Value Value
}

// Session is the part of a [Host] by which its variables are saved and brought back.
type Session interface {
	// Variables lists the user's global names in order, without _ and without those that only hold the current ring's variables.
	Variables() []Binding
	// Restore makes r the current ring unless it is nil, and then binds the names. If it fails, it has changed nothing.
	Restore(r *poly.Ring, variables []Binding)
	// Rebuild returns a Program that is of no use until it has been filled. It runs no code.
	Rebuild(outline Outline) Program
}

// Program is a user's function, the local names that functions have captured, or an imported module.
// Programs are pointers. They may be parts of one another, and of themselves.
type Program interface {
	Value
	// Disassemble returns what Rebuild and Fill need to make a copy.
	Disassemble() (Outline, []Value)
	// Fill completes a rebuilt Program, once. Programs among the parts may still be unfilled.
	Fill(th *Thread, parts []Value)
}

// Outline is the text of a [Program].
type Outline struct {
	Kind   string // "function", "scope" or "module"
	Source string
	Names  []string
}

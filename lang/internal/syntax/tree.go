package syntax

import "math/big"

// Node is any part of the tree.
type Node interface{ Where() Span }

// Expr is a node that has a value.
type Expr = Node

// Stmt is a node that is executed.
type Stmt = Node

// The expressions.
type (
	// Name is an identifier, in its normal form.
	Name struct {
		Span
		Text string
	}
	// Constant is True, False, None, ∞ or ∅.
	Constant struct {
		Span
		Text string
	}
	// Number is an integer or a decimal.
	Number struct {
		Span
		Small int64
		Large *big.Rat // nil if Small holds the value
	}
	// Text is a string or an f-string.
	Text struct {
		Span
		Parts []Part
	}
	// Paren is an expression in brackets: (xy)^2 is not xy^2.
	Paren struct {
		Span
		X Expr
	}
	// Collection is a list, a tuple, a set or an ideal, told by its opening bracket.
	Collection struct {
		Span
		Bracket string
		Items   []Expr
	}
	// Dict is {key: value, …}.
	Dict struct {
		Span
		Keys, Values []Expr
	}
	// Comprehension makes a list, a set or a generator, or a dict if it has a Key.
	Comprehension struct {
		Span
		Bracket   string
		Key, Item Expr
		Clauses   []Clause
		Locals    []string
	}
	// Unary is -X, +X or not X; and *X where items are spread or gathered.
	Unary struct {
		Span
		Op string
		X  Expr
	}
	// Chain is operands joined by operators of one precedence. It is flat, so that
	// a polynomial of a million terms needs no recursion.
	Chain struct {
		Span
		Level    Level
		Operands []Expr
		Ops      []string // Juxtaposed where none is written
	}
	// Power is Base^Exponent.
	Power struct {
		Span
		Base, Exponent Expr
	}
	// Conditional is Then if Test else Else.
	Conditional struct {
		Span
		Test, Then, Else Expr
	}
	// Call is Function(Args), of which the last len(Names) have keywords. That of **dict is empty.
	Call struct {
		Span
		Function Expr
		Args     []Expr
		Names    []string
	}
	// Index is X[At].
	Index struct {
		Span
		X, At Expr
	}
	// Slice is From:To:Step in an Index; each may be nil.
	Slice struct {
		Span
		From, To, Step Expr
	}
	// Attribute is X.Name.
	Attribute struct {
		Span
		X    Expr
		Name *Name
	}
	// Function is a lambda, or the right side of a def.
	Function struct {
		Span
		Name, Signature string
		Source          string // all of it
		IsGenerator     bool
		Params          []Param
		Body            []Stmt
		Locals, Globals []string // the parameters are the first locals
	}
	// Ring is Field[Variables] order Order. Without a Field it is the list of the variables' names.
	Ring struct {
		Span
		Field, Order Expr // Order may be nil
		Variables    []Variables
		Ascending    bool
	}
	// Derivative is ∂_x^2 ∂_y X.
	Derivative struct {
		Span
		By []Partial
		X  Expr
	}
)

// Part is a piece of a Text: the Literal, and then the Value, if there is one.
type Part struct {
	Literal string
	Value   Expr
	Repr    bool
	Spec    *Text
}

// Clause is "for Target in X", or "if X" without a Target.
type Clause struct{ Target, X Expr }

// Param is a parameter of a Function. Rest marks *name, Keywords marks **name, and Named one after a *.
type Param struct {
	Name                  string
	Default               Expr
	Rest, Keywords, Named bool
}

// Variables is one variable of a Ring, or First..Last.
type Variables struct{ First, Last *Variable }

// Variable is a name, with the indices of x[1], x(1) or x_(1,2) if it is written so.
type Variable struct {
	Span
	Name    string
	Indices []Expr
}

// Partial is one ∂ of a Derivative. Its Variables are run together, and its Order may be nil.
type Partial struct {
	Variables *Name
	Order     Expr
}

// Handler is "except Kinds as Name". Both may be nil.
type Handler struct {
	Kinds Expr
	Name  *Name
	Body  []Stmt
}

// Alias is "Name as As" in an Import. Without an "as", both are the same.
type Alias struct{ Name, As *Name }

// Level is the precedence of a Chain, from the loosest.
type Level int

// The levels.
const (
	Or Level = iota
	And
	Comparison
	Union
	Intersection
	Sum
	Product
)

// Juxtaposed is the operator of 3x.
const Juxtaposed = ""

// The statements.
type (
	// Evaluate is an expression on its own. Quiet says that a semicolon follows.
	Evaluate struct {
		Span
		X     Expr
		Quiet bool
	}
	// Assign is Targets[0] = Targets[1] = … = X, and also a def.
	Assign struct {
		Span
		Targets []Expr
		X       Expr
	}
	// Update is Target Op= X.
	Update struct {
		Span
		Op        string
		Target, X Expr
	}
	// If runs the body of the first true test, or Else.
	If struct {
		Span
		Tests  []Expr
		Bodies [][]Stmt
		Else   []Stmt
	}
	// Loop is "for Target in X", or "while X" without a Target.
	Loop struct {
		Span
		Target, X  Expr
		Body, Else []Stmt
	}
	// Jump is pass, break, continue, or return with an optional X.
	Jump struct {
		Span
		Keyword string
		X       Expr
	}
	// Assert stops unless Test holds. Message may be nil.
	Assert struct {
		Span
		Test, Message Expr
	}
	// Delete is del.
	Delete struct {
		Span
		Targets []Expr
	}
	// UseRing makes a ring the current one and binds its variables. Sage's R.<x> = … binds the Name too.
	UseRing struct {
		Span
		X    Expr
		Name *Name
	}
	// Try is try, except, else and finally.
	Try struct {
		Span
		Body, Else, Finally []Stmt
		Handlers            []Handler
	}
	// Raise raises X, or without it the error that is being handled.
	Raise struct {
		Span
		X Expr
	}
	// Yield gives X, which may be nil, or with From each item of X.
	Yield struct {
		Span
		X    Expr
		From bool
	}
	// Import is "import Module as As", "from Module import Names", or with neither "from Module import *".
	Import struct {
		Span
		Module *Name // with its dots
		As     *Name
		Names  []Alias
	}
	// Help is ?X, or ? alone.
	Help struct {
		Span
		X Expr
	}
	// Time is %time or %%time.
	Time struct {
		Span
		Body []Stmt
	}
	// Run is %run.
	Run struct {
		Span
		Path string
	}
)

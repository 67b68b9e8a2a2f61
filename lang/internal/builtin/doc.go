// Package builtin has the functions, constants and attributes of the cell
// language, in one file for each subject.
//
// A function is declared once, in its file's init:
//
//	declare(onTerms, function{
//		signature: "divides(t, u)",
//		summary:   "Whether the term t divides u.",
//		example:   "ring QQ[x, y]\ndivides(x, x*y)",
//		run: func(c *call) value.Value {
//			return value.Bool(c.arg("t").term().Divides(c.arg("u").term()))
//		},
//	})
//
// Argument checks, the method t.divides(u), completion, ?name and docs/functions.md all
// come from that, and a test runs every example.
//
// A signature is written as in Python, with *rest and **keywords; a default is None, True,
// False, an integer, a string or a declared constant. The methods of [argument] convert and
// check, and blame the argument in the source. Errors are panics: must and check pass on
// mathcore's, and [value.Fail] and [argument.fail] make new ones.
//
// A new kind of value implements [value.Value] and whichever optional interfaces of
// package value apply; one that has no Equal must be a pointer or comparable. Declare its
// attributes with [attribute] and its methods with [method]. What is only to be looked at is a [report].
// To teach a built-in of another subject about the new value, use [overload].
//
// The threads of a parallel_map read values at the same time, so what a value remembers needs
// a lock or an atomic. One that hands out a list which it keeps is a [value.Holder], and
// a function that changes the session first calls RequireAlone.
package builtin

//go:generate go test ../.. -run TestReference -update

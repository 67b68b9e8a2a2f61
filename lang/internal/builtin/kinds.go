package builtin

import (
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// errorKinds are the names that except and raise take.
var errorKinds = []struct {
	kind    value.Kind
	summary string
}{
	{value.AnyError, "Any error but a KeyboardInterrupt and an InternalError, as a bare except takes them."},
	{value.AnyStop, "Any error at all."},
	{value.ArithmeticError, "A ZeroDivisionError or an OverflowError."},
	{value.AssertionError, "An assert is false."},
	{value.AttributeError, "A value has no attribute of that name."},
	{value.FileError, "A file cannot be read or written, or is damaged."},
	{value.ImportError, "A file to import, or a name in it, is missing."},
	{value.IndexError, "There is no item with that number."},
	{value.InternalError, "A fault in Starbar itself."},
	{value.KeyboardInterrupt, "The cell was interrupted. Its handler has 40 ms, after which the cell stops all the same."},
	{value.KeyError, "A dict or a set lacks the key."},
	{value.LimitError, "One of the fixed limits is reached."},
	{value.LookupError, "An IndexError or a KeyError."},
	{value.MemoryError, "The memory budget would be passed."},
	{value.NameError, "A name is not defined."},
	{value.NotImplementedError, "For you to raise where your code lacks a case."},
	{value.OverflowError, "A number or an exponent is too large."},
	{value.RecursionError, "Calls lie too deep in one another."},
	{value.RingError, "Values of different rings are mixed, or there is no ring."},
	{value.RuntimeError, "What cannot be done at that point; also a RecursionError or a NotImplementedError."},
	{value.StopIteration, "next finds no item."},
	{value.SyntaxError, "A file that is run or imported cannot be read as code."},
	{value.TimeoutError, "A call under timeout took too long."},
	{value.TypeError, "A value is of the wrong kind."},
	{value.ValueError, "A value is of the right kind, but will not do."},
	{value.ZeroDivisionError, "A division by zero."},
}

// madeBy are the types that a function makes, where they are not called as it is.
var madeBy = map[string][]string{
	"int": {"integer", "truth value"}, "bool": {"truth value"}, "str": {"string"}, "barcode": {"Bar Code"},
	"groebner": {"Gröbner basis"}, "groebner_fan": {"Gröbner fan"}, "code": {"linear code"}, "PolynomialRing": {"ring"}, "GF": {"field"},
}

// namedAsTheirType are the other functions that isinstance takes.
var namedAsTheirType = strings.Fields("list tuple set dict range ideal matrix vector module table")

func init() {
	for _, k := range errorKinds {
		constant(onErrors, string(k.kind), k.kind, k.summary)
	}
	attribute("message", "What went wrong, as str gives it.", func(_ *value.Thread, e value.Exception) value.Value { return value.String(e.Message) })
	attribute("hint", "What to do about it, or an empty string.", func(_ *value.Thread, e value.Exception) value.Value { return value.String(e.Hint) })
	declare(onExperiments, function{
		signature: "isinstance(v, kind)",
		summary: "Whether a value is of a kind, or of one in a tuple. A kind is the function that makes it, such as int, list or ideal; " +
			"a string that type returns; QQ for a number; a ring for its polynomials; or a kind of error.",
		example: "ring QQ[x]\nisinstance(2, int), isinstance(x, (list, \"polynomial\"))",
		run: func(c *call) value.Value {
			kind := c.arg("kind")
			if _, several := kind.value.(value.Tuple); !several {
				return value.Bool(isOfKind(c.arg("v").value, kind))
			}
			return value.Bool(slices.Contains(each(kind, func(one argument) bool { return isOfKind(c.arg("v").value, one) }), true))
		},
	}, function{
		signature: "bool(v=False)",
		summary:   "Whether a value counts as true: all do but None, zero and what is empty.",
		example:   "bool([]), bool(1/2)",
		run:       func(c *call) value.Value { return value.Bool(value.Truth(c.arg("v").value)) },
	})
}

func isOfKind(v value.Value, kind argument) bool {
	switch k := kind.value.(type) {
	case value.String:
		return v.Type() == string(k)
	case value.Kind:
		e, ok := v.(value.Exception)
		return ok && k.Includes(e.Kind)
	case value.Ring:
		p, ok := v.(value.Poly)
		return ok && p.Ring().Equal(k.R)
	case value.Field:
		if p, ok := v.(value.Poly); ok {
			_, constant := p.AsConstant()
			return constant && p.Ring().Field() == k.Field
		}
		_, ok := v.(value.Number)
		return ok && k.Characteristic() == 0
	case *builtin:
		if name := nameIn(k.signature); madeBy[name] != nil || slices.Contains(namedAsTheirType, name) {
			return v.Type() == name || slices.Contains(madeBy[name], v.Type())
		}
	}
	panic(kind.mustBe("a kind of value").WithHint(`such as int, list, ideal or "polynomial"; type(v) gives the string for v`))
}

package value

import "cmp"

// The kinds that are never raised by Starbar itself, but stand for several others in an except.
const (
	ArithmeticError Kind = "ArithmeticError"
	LookupError     Kind = "LookupError"
	AnyError        Kind = "Exception"
	AnyStop         Kind = "BaseException"
)

// NotImplementedError is for users to raise.
const NotImplementedError Kind = "NotImplementedError"

// Includes reports whether "except k" takes an error of the other kind. Exception
// leaves out an interruption, and Starbar's own faults, which must not pass unseen.
func (k Kind) Includes(other Kind) bool {
	switch k {
	case other, AnyStop:
		return true
	case AnyError:
		return other != KeyboardInterrupt && other != InternalError && other != AnyStop
	case ArithmeticError:
		return other == ZeroDivisionError || other == OverflowError
	case LookupError:
		return other == IndexError || other == KeyError
	case RuntimeError:
		return other == RecursionError || other == NotImplementedError
	}
	return false
}

// A Kind is also a value, which makes an Exception when it is called.

func (Kind) Type() string          { return "kind of error" }
func (k Kind) Repr(*Thread) string { return string(k) }
func (Kind) Doc() string           { return "An error of this kind, to raise." }

func (k Kind) Signature() *Signature {
	return &Signature{Name: string(k), Text: string(k) + `(message="")`, Params: []Param{{Name: "message", Default: String("")}}}
}

func (k Kind) Call(th *Thread, args Args) Value {
	return Exception{Kind: k, Message: Str(th, k.Signature().Bind(args)[0])}
}

// Exception is an error that has been caught, or is yet to be raised.
type Exception struct {
	Kind          Kind
	Message, Hint string
}

func (e Exception) Type() string { return cmp.Or(string(e.Kind), "error") }

func (e Exception) Repr(th *Thread) string {
	return string(e.Kind) + "(" + String(e.Message).Repr(th) + ")"
}

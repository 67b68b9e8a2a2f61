package value

import (
	"context"
	"errors"
	"fmt"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Kind is the name of a class of errors. Where Python has the class, it is Python's.
type Kind string

// The kinds of error.
const (
	AssertionError    Kind = "AssertionError"
	AttributeError    Kind = "AttributeError"
	FileError         Kind = "FileError"
	ImportError       Kind = "ImportError"
	IndexError        Kind = "IndexError"
	InternalError     Kind = "InternalError"
	KeyboardInterrupt Kind = "KeyboardInterrupt"
	KeyError          Kind = "KeyError"
	LimitError        Kind = "LimitError"
	MemoryError       Kind = "MemoryError"
	NameError         Kind = "NameError"
	OverflowError     Kind = "OverflowError"
	RecursionError    Kind = "RecursionError"
	RingError         Kind = "RingError"
	RuntimeError      Kind = "RuntimeError"
	StopIteration     Kind = "StopIteration"
	SyntaxError       Kind = "SyntaxError"
	TimeoutError      Kind = "TimeoutError"
	TypeError         Kind = "TypeError"
	ValueError        Kind = "ValueError"
	ZeroDivisionError Kind = "ZeroDivisionError"
)

// Error is a failure of the user's program.
type Error struct {
	Kind    Kind
	Message string
	// Hint says what to do about it.
	Hint string
	// Argument, counted from 1, is the one at fault in the call that failed; 0 blames the whole.
	Argument int
}

func (e *Error) Error() string { return e.Message }

// Errorf returns an error to panic with.
func Errorf(kind Kind, format string, args ...any) *Error {
	return &Error{Kind: kind, Message: fmt.Sprintf(format, args...)}
}

// WithHint adds what to do.
func (e *Error) WithHint(format string, args ...any) *Error {
	e.Hint = fmt.Sprintf(format, args...)
	return e
}

// Fail stops the cell with an error.
func Fail(kind Kind, format string, args ...any) { panic(Errorf(kind, format, args...)) }

// Check stops the cell if err is not nil.
func Check(err error) {
	if err != nil {
		panic(Classify(err))
	}
}

// Must returns v, or stops the cell if err is not nil.
func Must[T any](v T, err error) T {
	Check(err)
	return v
}

// Classify gives an error of mathcore its kind.
func Classify(err error) *Error {
	if known, ok := errors.AsType[*Error](err); ok {
		return known
	}
	failure := &Error{Kind: ValueError, Message: err.Error()}
	switch {
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		failure.Kind, failure.Message = KeyboardInterrupt, "interrupted"
	case errors.Is(err, task.ErrMemory):
		failure.Kind, failure.Hint = MemoryError, "your variables are kept: del frees one, and memory_budget(bytes) sets another budget"
	case errors.Is(err, task.ErrPanic):
		failure.Kind, failure.Hint = InternalError, OurFault
	case errors.Is(err, monomial.ErrOverflow), errors.Is(err, field.ErrTooLarge):
		failure.Kind = OverflowError
	case errors.Is(err, field.ErrDivisionByZero):
		failure.Kind = ZeroDivisionError
	}
	return failure
}

// OurFault is the hint of an InternalError.
const OurFault = "this is a fault in Starbar; please report it with the code above. Your variables are kept"

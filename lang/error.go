package lang

import (
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/eval"
)

// Error says why a cell stopped.
type Error struct {
	// Kind is a name such as "NameError" or "KeyboardInterrupt".
	Kind    string
	Message string
	details []string
}

// Error returns the whole report.
func (e *Error) Error() string { return strings.Join(e.Traceback(), "\n") }

// Traceback returns the lines of the report: the fault, its place underlined, what to do, and the calls that led there.
func (e *Error) Traceback() []string {
	if e.Message == "" {
		return append([]string{e.Kind}, e.details...)
	}
	return append([]string{e.Kind + ": " + e.Message}, e.details...)
}

func report(failure *eval.Failure) error {
	if failure == nil {
		return nil
	}
	return &Error{Kind: string(failure.Kind), Message: failure.Message, details: failure.Details()}
}

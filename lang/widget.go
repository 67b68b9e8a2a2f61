package lang

import (
	"context"

	"github.com/starbar-kernel/starbar/internal/live"
	"github.com/starbar-kernel/starbar/lang/internal/builtin"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// withCallbacks lets the widgets that a cell makes run code in the session after the cell has ended.
func (s *Session) withCallbacks(ctx context.Context) context.Context {
	return builtin.WithReenter(ctx, func(ctx context.Context, out live.Output, work func(*value.Thread)) error {
		return report(s.interpreter.Do(ctx, &cellConsole{out: out}, work))
	})
}

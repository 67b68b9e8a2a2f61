package lang

import (
	"context"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/internal/live"
	"github.com/starbar-kernel/starbar/lang/internal/builtin"
	"github.com/starbar-kernel/starbar/lang/internal/eval"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// withCallbacks lets the widgets that a cell makes run code in the session after the cell has ended.
func (s *Session) withCallbacks(ctx context.Context) context.Context {
	return builtin.WithReenter(ctx, func(ctx context.Context, out live.Output, work func(*value.Thread)) error {
		var console eval.Console = &cellConsole{out: out}
		if live.IsRedraw(ctx) {
			console = redrawConsole{console}
		}
		return report(s.interpreter.Do(ctx, console, work))
	})
}

// redrawConsole leaves out the forms that only a saved notebook needs.
type redrawConsole struct{ eval.Console }

func (c redrawConsole) Show(th *value.Thread, view display.View) {
	c.Console.Show(th, view.WithBundle(value.Render(th, view, display.View.LiveBundle)))
}

package kernel

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/internal/live"
	"github.com/starbar-kernel/starbar/kernel/internal/widgets"
	"github.com/starbar-kernel/starbar/lang"
	"github.com/starbar-kernel/starbar/protocol"
)

func (k *kernel) execute(request *protocol.Request) (any, error) {
	if k.queue.aborting {
		// With an execution count, JupyterLab would show the cell as run.
		return protocol.StatusReply{Status: protocol.StatusAborted}, nil
	}
	cell := protocol.ExecuteRequest{StoreHistory: true, StopOnError: true, AllowStdin: true}
	if err := request.Decode(&cell); err != nil {
		return nil, err
	}
	ctx, end := k.interrupter.begin(request.Received)
	defer end()

	err := k.run(ctx, request, cell)
	if err == nil {
		return protocol.ExecuteReply{
			Status:          protocol.StatusOK,
			Count:           k.count,
			Payload:         []any{},
			UserExpressions: k.evaluate(ctx, cell.UserExpressions),
		}, nil
	}
	if !cell.Silent {
		if cell.StopOnError {
			k.queue.abortBehind(request)
		}
		k.server.Publish(request, *widgets.Failure(err))
	}
	return protocol.ExecuteReply{Status: protocol.StatusError, Count: k.count, Failure: widgets.Failure(err)}, nil
}

// run runs a cell and publishes its input, its output and its value.
func (k *kernel) run(ctx context.Context, request *protocol.Request, cell protocol.ExecuteRequest) error {
	source := lang.Source{Name: "input", Text: cell.Code}
	if cell.Silent {
		_, err := k.session.Run(ctx, source, silence{})
		return err
	}
	if cell.StoreHistory {
		k.count++
		source.Name = fmt.Sprintf("cell %d", k.count)
	}
	k.server.Publish(request, protocol.ExecuteInput{Code: cell.Code, Count: k.count})

	value, err := k.runShowing(live.WithStage(ctx, k.widgets.BeginCell(request, cell.Code)), request, source, cell.AllowStdin)
	if value.Data != nil {
		k.server.Publish(request, protocol.ExecuteResult{Media: media(value), Count: k.count})
	}
	if cell.StoreHistory {
		k.history.add(entry{number: k.count, input: cell.Code, output: value.Data[display.MIMEText]})
	}
	return err
}

// runShowing suits the output to the client. JupyterLab, which sits behind
// Jupyter's server, names the cell; programs that run notebooks allow no input.
func (k *kernel) runShowing(ctx context.Context, request *protocol.Request, source lang.Source, allowStdin bool) (lang.Bundle, error) {
	var iopub publisher = k.server
	inEditor := request.CellID() != ""
	if inEditor {
		iopub = &pacer{publisher: k.server}
	}
	out := newOutput(ctx, iopub, request, inEditor || !allowStdin)
	defer out.close()
	return k.session.Run(ctx, source, out)
}

func (k *kernel) evaluate(ctx context.Context, expressions map[string]string) map[string]protocol.Evaluation {
	results := map[string]protocol.Evaluation{}
	for _, name := range slices.Sorted(maps.Keys(expressions)) {
		if value, err := k.session.Evaluate(ctx, expressions[name]); err != nil {
			results[name] = protocol.Evaluation{Status: protocol.StatusError, Failure: widgets.Failure(err)}
		} else {
			results[name] = protocol.Evaluation{Status: protocol.StatusOK, Media: new(media(value))}
		}
	}
	return results
}

func media(bundle lang.Bundle) protocol.Media {
	m := protocol.Media{Data: bundle.Data, Metadata: bundle.Metadata}
	if m.Data == nil {
		m.Data = map[string]string{}
	}
	if m.Metadata == nil {
		m.Metadata = map[string]any{}
	}
	return m
}

// silence is the output of a silent cell.
type silence struct{}

func (silence) Print(string)        {}
func (silence) Warn(string)         {}
func (silence) Display(lang.Bundle) {}
func (silence) Progress(string)     {}

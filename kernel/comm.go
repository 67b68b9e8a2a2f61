package kernel

import "github.com/starbar-kernel/starbar/protocol"

// Widgets are the only users of comms. A handler's error is logged, and gets no reply.

func (k *kernel) commInfo(request *protocol.Request) (any, error) {
	var query protocol.CommInfoRequest
	if err := request.Decode(&query); err != nil {
		return nil, err
	}
	return protocol.CommInfoReply{Status: protocol.StatusOK, Comms: k.widgets.Comms(query.Target)}, nil
}

func (k *kernel) commOpen(request *protocol.Request) (any, error) {
	return nil, k.widgets.OpenComm(request)
}

func (k *kernel) commClose(request *protocol.Request) (any, error) {
	return nil, k.widgets.CloseComm(request)
}

// commMessage takes in every move of a burst, and draws after the last.
func (k *kernel) commMessage(request *protocol.Request) (any, error) {
	ctx, end := k.interrupter.begin(request.Received)
	defer end()
	err := k.widgets.Receive(ctx, request)
	if !k.queue.nextIs(request.Type) {
		k.widgets.Redraw(ctx, request)
	}
	return nil, err
}

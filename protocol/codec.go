//go:build !js

package protocol

import (
	"errors"
	"slices"

	"github.com/google/uuid"
)

// On the wire a message follows routing frames, the delimiter and the signature.
const delimiter = "<IDS|MSG>"

// codec turns frames into requests, and contents into frames.
type codec struct {
	signer  *signer
	session string
}

func newCodec(c Connection) *codec {
	return &codec{signer: newSigner(c), session: uuid.NewString()}
}

// decode checks the signature before it parses anything.
func (c *codec) decode(frames [][]byte) (*Request, error) {
	start := slices.IndexFunc(frames, func(frame []byte) bool { return string(frame) == delimiter })
	if start < 0 || len(frames) < start+2+len(signedParts) {
		return nil, errors.New("not the frames of a Jupyter message")
	}
	parts := frames[start+2:]
	if err := c.signer.verify(frames[start+1], parts[:len(signedParts)]); err != nil {
		return nil, err
	}
	request, err := newRequest(parts)
	if err != nil {
		return nil, err
	}
	request.route = frames[:start]
	return request, nil
}

// encode builds a message. The parent is nil if no request caused it.
func (c *codec) encode(route [][]byte, messageType string, parent *Request, content any) ([][]byte, error) {
	parts, err := compose(c.session, messageType, parent, content)
	if err != nil {
		return nil, err
	}
	return slices.Concat(route, [][]byte{[]byte(delimiter), c.signer.sign(parts[:len(signedParts)])}, parts), nil
}

//go:build !js

package protocol

import (
	"crypto/hmac"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"errors"
	"hash"
	"sync"
)

var digests = map[string]func() hash.Hash{
	"hmac-sha224": sha256.New224,
	"hmac-sha256": sha256.New,
	"hmac-sha384": sha512.New384,
	"hmac-sha512": sha512.New,
}

var (
	errSignature = errors.New("wrong signature")
	errReplay    = errors.New("replayed message")
)

// replayWindow is how many of the latest signatures are remembered, at least.
const replayWindow = 1 << 16

// fingerprint is the start of a signature: enough to recognise it again.
type fingerprint [16]byte

// signer signs messages, and accepts each correctly signed message once.
type signer struct {
	key    []byte
	digest func() hash.Hash

	mu            sync.Mutex
	recent, older map[fingerprint]bool
}

func newSigner(c Connection) *signer {
	return &signer{key: []byte(c.Key), digest: digests[c.SignatureScheme], recent: map[fingerprint]bool{}}
}

func (s *signer) sum(parts [][]byte) []byte {
	mac := hmac.New(s.digest, s.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return mac.Sum(nil)
}

func (s *signer) sign(parts [][]byte) []byte {
	if len(s.key) == 0 {
		return nil
	}
	return hex.AppendEncode(nil, s.sum(parts))
}

func (s *signer) verify(signature []byte, parts [][]byte) error {
	if len(s.key) == 0 {
		return nil
	}
	sum := s.sum(parts)
	if !hmac.Equal(signature, hex.AppendEncode(nil, sum)) {
		return errSignature
	}
	return s.remember(fingerprint(sum))
}

func (s *signer) remember(f fingerprint) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.recent[f] || s.older[f] {
		return errReplay
	}
	if len(s.recent) == replayWindow {
		s.recent, s.older = map[fingerprint]bool{}, s.recent
	}
	s.recent[f] = true
	return nil
}

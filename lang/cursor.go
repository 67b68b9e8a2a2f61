package lang

import (
	"context"
	"errors"
	"strconv"
	"strings"
	"time"

	"github.com/starbar-kernel/starbar/internal/stack"
	"github.com/starbar-kernel/starbar/lang/internal/builtin"
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// patience is how long completion and help wait for an attribute to be computed.
const patience = time.Second

// cursor is a place in unfinished code.
type cursor struct {
	at        int            // in bytes
	wordStart int            // of the name that ends at the cursor
	tokens    []syntax.Token // before that name
	quote     int            // where the text of a string that is still open starts, or −1
	inComment bool
}

func locate(code string, codePoints int) cursor {
	c := cursor{at: len(code), quote: -1}
	for at := range code {
		if codePoints--; codePoints < 0 {
			c.at = at
			break
		}
	}
	start := len(strings.TrimRightFunc(code[:c.at], syntax.InName))
	c.wordStart = c.at - len(strings.TrimLeft(code[start:c.at], "0123456789")) // the name in 3xy is xy
	tokens, err := syntax.Tokens(code[:c.wordStart])
	if fault, ok := errors.AsType[*syntax.Error](err); ok && fault.Message == syntax.Unclosed {
		c.quote = fault.End
		if field := strings.LastIndexAny(code[:c.wordStart], "{}"); code[fault.Start] == 'f' && field >= c.quote && code[field] == '{' {
			tokens, _ = syntax.Tokens(code[field:c.wordStart])
			return cursor{at: c.at, wordStart: c.wordStart, tokens: tokens, quote: -1}
		}
	}
	end := 0
	for _, token := range tokens {
		if token.End > token.Start {
			c.tokens, end = append(c.tokens, token), token.End
		} else if token.Start < c.wordStart { // a line break, which no dotted name or call crosses
			c.tokens = nil
		}
	}
	line := strings.LastIndexByte(code[:c.wordStart], '\n') + 1
	c.inComment = c.quote < 0 && strings.Contains(code[max(end, line):c.wordStart], "#")
	return c
}

func (c cursor) follows(symbol string) bool {
	return len(c.tokens) > 0 && c.tokens[len(c.tokens)-1].Is(symbol)
}

// callee returns the tokens up to the function in whose brackets the cursor stands, or nil.
func (c cursor) callee() []syntax.Token {
	depth := 0
	for i := len(c.tokens) - 1; i > 0; i-- {
		switch token := c.tokens[i]; {
		case token.Is(")"), token.Is("]"), token.Is("}"), token.Is("⟩"):
			depth++
		case depth == 0 && token.Is("(") && c.tokens[i-1].Kind == syntax.Word:
			return c.tokens[:i]
		case token.Is("("), token.Is("["), token.Is("{"), token.Is("⟨"):
			depth = max(0, depth-1)
		}
	}
	return nil
}

// resolve returns the value of the name, with attributes and numbered items, that
// ends the tokens. It runs none of the user's code, and returns nil where it would have to.
func (s *Session) resolve(th *value.Thread, tokens []syntax.Token) value.Value {
	stack.Step()
	n := len(tokens)
	switch {
	case n == 0:
	case tokens[n-1].Kind == syntax.Quoted:
		return value.String("")
	case tokens[n-1].Kind == syntax.Word && (n == 1 || !tokens[n-2].Is(".")):
		return s.interpreter.Lookup(tokens[n-1].Text)
	case tokens[n-1].Kind == syntax.Word:
		if owner := s.resolve(th, tokens[:n-2]); owner != nil {
			if found := (builtin.Library{}).Attribute(th, owner, tokens[n-1].Text); found != nil {
				return found
			}
			if f := (builtin.Library{}).Function(tokens[n-1].Text); f != nil {
				return f
			}
		}
	case n > 3 && tokens[n-1].Is("]") && tokens[n-2].Kind == syntax.Digits && tokens[n-3].Is("["):
		index, err := strconv.Atoi(tokens[n-2].Text)
		if owner := s.resolve(th, tokens[:n-3]); owner != nil && err == nil {
			return value.Index(th, owner, value.Int(index))
		}
	}
	return nil
}

// quietly runs work, and gives up if it fails or is slow.
func (s *Session) quietly(work func(*value.Thread)) {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	s.interpreter.Do(ctx, &cellConsole{out: discard{}}, work)
}

package archive

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"strings"
	"unsafe"

	"github.com/starbar-kernel/starbar/internal/stack"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Reader reads the fields of a record. What is not as expected stops the cell, as damage of the file.
type Reader struct {
	Thread *value.Thread

	name     string
	text     []byte
	at       int
	polledAt int
	inList   bool // an item has been read, so a comma must come before the next

	open    []int         // the numbers of the records that are being read
	records []value.Value // nil where one is unfinished
	polys   []poly.Poly
}

type integer interface{ ~int | ~int32 | ~int64 }

// Require reports damage unless ok. The rule says what should hold, as in "a matrix needs rows of one length".
func (r *Reader) Require(ok bool, rule string) {
	if !ok {
		r.damaged(fmt.Sprintf("near byte %d of the value, %s", r.at, rule))
	}
}

// RequireKnown reports a newer file unless the thing of that name, such as "the kind of value", is known.
func (r *Reader) RequireKnown(known bool, thing, name string) {
	if !known {
		r.tooNew(fmt.Sprintf("this one lacks %s %.50q", thing, name))
	}
}

// Begin makes known the value of the present record, so that its parts can refer to it. See [Codec.Cyclic].
func (r *Reader) Begin(v value.Value) { r.records[r.open[len(r.open)-1]] = v }

// More reports whether the present record, group or list has another field.
func (r *Reader) More() bool { return r.at < len(r.text) && r.text[r.at] != ']' }

func (r *Reader) skip(token string) bool {
	found := len(r.text)-r.at >= len(token) && string(r.text[r.at:r.at+len(token)]) == token
	if found {
		r.at += len(token)
	}
	return found
}

// peek returns the first byte of the next field.
func (r *Reader) peek() byte {
	const bytesPerPoll = 1 << 12
	if r.at-r.polledAt > bytesPerPoll {
		r.Thread.Poll()
		if r.at/chunk > r.polledAt/chunk {
			task.Report(r.Thread.Ctx, "loading: %s of %s", task.FormatBytes(int64(r.at)), task.FormatBytes(int64(len(r.text))))
		}
		r.polledAt = r.at
	}
	r.Require((!r.inList || r.skip(",")) && r.More(), "a field is missing")
	r.inList = false
	return r.text[r.at]
}

// take passes over the token with which the next field begins, if it does.
func (r *Reader) take(token string) bool {
	r.peek()
	r.inList = r.skip(token)
	return r.inList
}

// Group reads what [Writer.Group] wrote.
func (r *Reader) Group(read func()) {
	r.Require(r.take("["), "a list should begin")
	r.inList = false
	read()
	r.Require(r.skip("]"), "a list should end")
	r.inList = true
}

// ReadList reads what [WriteList] wrote.
func ReadList[T any](r *Reader, read func() T) (items []T) {
	r.Group(func() {
		for r.More() {
			items = grow(r, items, read())
		}
	})
	return items
}

// grow is append within the memory budget.
func grow[T any](r *Reader, items []T, item T) []T {
	if len(items) == cap(items) {
		value.Check(task.Reserve(r.Thread.Ctx, int64(len(items))*int64(unsafe.Sizeof(item))*5/4))
	}
	return append(items, item)
}

// ReadInts reads a list of integers from least to most.
func ReadInts[T integer](r *Reader, least, most int64) []T {
	return ReadList(r, func() T { return T(r.IntIn(least, most)) })
}

// ReadVector is ReadInts for a list whose length is known.
func ReadVector[T integer](r *Reader, length int, least, most int64) []T {
	items := ReadInts[T](r, least, most)
	r.Require(len(items) == length, "a vector has the wrong length")
	return items
}

// Int reads an integer.
func (r *Reader) Int() int64 {
	negative := r.take("-")
	start, size := r.at, uint64(0)
	for ; r.at < len(r.text) && r.text[r.at]-'0' <= 9 && size <= math.MaxInt64/10; r.at++ {
		size = 10*size + uint64(r.text[r.at]-'0')
	}
	r.inList = true
	if negative {
		r.Require(r.at > start && size <= -math.MinInt64, "an integer should stand")
		return int64(-size)
	}
	r.Require(r.at > start && size <= math.MaxInt64, "an integer should stand")
	return int64(size)
}

// IntIn reads an integer from least to most.
func (r *Reader) IntIn(least, most int64) int64 {
	n := r.Int()
	r.Require(n >= least && n <= most, "an integer is out of range")
	return n
}

// Bool reads a truth value.
func (r *Reader) Bool() bool {
	truth := r.take("true")
	r.Require(truth || r.take("false"), "true or false should stand")
	return truth
}

// Text reads a string.
func (r *Reader) Text() string {
	r.Require(r.take(`"`), "a string should stand")
	start := r.at
	for ; r.at < len(r.text) && r.text[r.at] != '"'; r.at++ {
		if r.text[r.at] == '\\' {
			r.at++
		}
		if r.at%chunk == 0 {
			r.Thread.Poll()
		}
	}
	r.Require(r.skip(`"`), "a string should end")
	quoted := r.text[start-1 : r.at]
	value.Check(task.Reserve(r.Thread.Ctx, int64(len(quoted))))
	if bytes.IndexByte(quoted, '\\') < 0 {
		return string(quoted[1 : len(quoted)-1])
	}
	var text string
	r.Require(json.Unmarshal(quoted, &text) == nil, "a string has a wrong escape")
	return text
}

// BigInt reads an integer of any size.
func (r *Reader) BigInt() *big.Int {
	if r.peek() != '"' {
		return big.NewInt(r.Int())
	}
	return r.parseInteger(r.Text())
}

// Rat reads a rational number.
func (r *Reader) Rat() *big.Rat {
	if r.peek() != '"' {
		return new(big.Rat).SetInt64(r.Int())
	}
	above, below, isFraction := strings.Cut(r.Text(), "/")
	if !isFraction {
		return new(big.Rat).SetInt(r.parseInteger(above))
	}
	denominator := r.parseInteger(below)
	r.Require(denominator.Sign() > 0, "a denominator should be positive")
	return new(big.Rat).SetFrac(r.parseInteger(above), denominator)
}

func (r *Reader) parseInteger(text string) *big.Int {
	// A coefficient of a basis can pass the limit on the results of arithmetic, but not by far.
	const bitsPerDigit, allowance = 4, 16
	value.Check(field.CheckSize(float64(len(text)) * bitsPerDigit / allowance))
	r.Require(len(text) < decimalBits || strings.Contains(text[:3], "0x"), "a long number should be hexadecimal")
	n, ok := new(big.Int).SetString(text, 0)
	r.Require(ok, "a number should stand")
	return n
}

// Values reads a list of values.
func (r *Reader) Values() []value.Value {
	values := ReadList(r, r.Value)
	r.Require(len(values) <= value.MaxItems, "a list is too long")
	return values
}

// ReadAs reads a value that must have the type T.
func ReadAs[T value.Value](r *Reader) T {
	found := r.Value()
	v, ok := found.(T)
	if !ok {
		r.Require(false, value.Article(found)+" is out of place")
	}
	return v
}

// Value reads any value.
func (r *Reader) Value() value.Value {
	switch r.peek() {
	case '[':
		return r.record()
	case '"':
		return value.String(r.Text())
	case 't', 'f':
		return value.Bool(r.Bool())
	case 'n':
		r.Require(r.take("null"), "a value should stand")
		return value.None
	case '{':
		r.Require(r.skip(reference), "a value should stand")
		v := r.records[r.IntIn(0, int64(len(r.records))-1)]
		r.Require(v != nil && r.skip("}"), "a reference should name a finished value")
		return v
	}
	return value.Int(r.Int())
}

func (r *Reader) record() (v value.Value) {
	r.Require(len(r.open) < maxDepth, "values are nested too deep")
	stack.Grow(len(r.open), len(r.open)+1)
	r.open, r.records = append(r.open, len(r.records)), grow(r, r.records, nil)
	r.Group(func() {
		kind := r.Text()
		c := byKind[kind]
		r.RequireKnown(c != nil, "the kind of value", kind)
		if v = c.read(r); r.More() {
			r.tooNew("it says more of " + value.Article(v) + " than this one knows")
		}
	})
	r.Begin(v)
	r.open = r.open[:len(r.open)-1]
	return v
}

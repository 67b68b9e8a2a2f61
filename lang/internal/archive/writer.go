package archive

import (
	"fmt"
	"io"
	"math/big"
	"strconv"
	"unicode/utf16"

	"github.com/starbar-kernel/starbar/internal/stack"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Writer writes the fields of a record. Each method has its counterpart in [Reader].
type Writer struct {
	Thread *value.Thread

	out      io.Writer // nil when the values are only tried
	pending  []byte
	written  int64
	inList   bool // an item has been written, so the next needs a comma
	depth    int
	obstacle string

	records int
	numbers map[any]int // of the records that can be referred to, by identity
	polys   polyTable
}

func newWriter(th *value.Thread, out io.Writer) *Writer {
	return &Writer{Thread: th, out: out, numbers: map[any]int{}}
}

func (w *Writer) flush() {
	w.Thread.Poll()
	if w.out != nil {
		_, _ = w.out.Write(w.pending) // the buffer behind out keeps the error
		if w.written += int64(len(w.pending)); w.written%chunk < int64(len(w.pending)) {
			task.Report(w.Thread.Ctx, "saving: %s written", task.FormatBytes(w.written))
		}
	}
	w.pending = w.pending[:0]
}

func (w *Writer) flushIfLong() {
	const long = 1 << 14
	if len(w.pending) >= long {
		w.flush()
	}
}

// item starts the next item of a list or a record.
func (w *Writer) item() {
	w.flushIfLong()
	if w.inList {
		w.pending = append(w.pending, ',')
	}
	w.inList = true
}

// Group writes, as one field, the fields that write writes.
func (w *Writer) Group(write func()) {
	w.item()
	w.pending, w.inList = append(w.pending, '['), false
	write()
	w.pending, w.inList = append(w.pending, ']'), true
}

// WriteList writes the items as one field. Each may take several fields in it.
func WriteList[T any](w *Writer, items []T, write func(T)) {
	w.Group(func() {
		for _, item := range items {
			write(item)
		}
	})
}

// WriteInts writes a list of integers.
func WriteInts[T integer](w *Writer, items []T) {
	WriteList(w, items, func(n T) { w.Int(int64(n)) })
}

// Int writes an integer.
func (w *Writer) Int(n int64) {
	w.item()
	w.pending = strconv.AppendInt(w.pending, n, 10)
}

// Bool writes a truth value.
func (w *Writer) Bool(b bool) {
	w.item()
	w.pending = strconv.AppendBool(w.pending, b)
}

// Text writes a string. It uses only ASCII, which no change of encoding can spoil.
func (w *Writer) Text(text string) {
	w.item()
	w.pending = append(w.pending, '"')
	for _, c := range text {
		switch {
		case c == '"' || c == '\\':
			w.pending = append(w.pending, '\\', byte(c))
		case c == '\n':
			w.pending = append(w.pending, `\n`...)
		case c >= ' ' && c <= '~':
			w.pending = append(w.pending, byte(c))
		default:
			for _, unit := range utf16.AppendRune(nil, c) {
				w.pending = fmt.Appendf(w.pending, `\u%04x`, unit)
			}
		}
		w.flushIfLong()
	}
	w.pending = append(w.pending, '"')
}

// BigInt writes an integer of any size.
func (w *Writer) BigInt(n *big.Int) {
	if n.IsInt64() {
		w.Int(n.Int64())
	} else {
		w.Text(integerText(n))
	}
}

// Rat writes a rational number.
func (w *Writer) Rat(q *big.Rat) {
	if q.IsInt() {
		w.BigInt(q.Num())
	} else {
		w.Text(integerText(q.Num()) + "/" + integerText(q.Denom()))
	}
}

// decimalBits is the size past which converting to decimal and back is slow.
const decimalBits = 1 << 12

func integerText(n *big.Int) string {
	if n.BitLen() > decimalBits {
		return fmt.Sprintf("%#x", n)
	}
	return n.String()
}

// Values writes a list of values.
func (w *Writer) Values(values []value.Value) { WriteList(w, values, w.Value) }

// Value writes any value that has a codec. One that has been written before is only referred to.
func (w *Writer) Value(v value.Value) {
	if w.literal(v) {
		return
	}
	c := codecOf(v)
	if c == nil {
		w.refuse(value.Article(v)+" cannot be saved as "+Extension, "save what it was made from; a picture or a table can be saved as .svg, .tex or .html")
	}
	key := c.identity(v)
	if number, known := w.numberOf(key); known {
		w.item()
		w.pending = append(strconv.AppendInt(append(w.pending, reference...), int64(number), 10), '}')
		return
	}
	if w.depth++; w.depth > maxDepth {
		w.refuse(fmt.Sprintf("a value that is nested more than %d deep cannot be saved", maxDepth), "")
	}
	stack.Grow(w.depth-1, w.depth)
	number := w.records
	w.records++
	// Any other record cannot be referred to before its end. In a cycle it is written a second time.
	if c.cyclic {
		w.numbers[key] = number
	}
	w.Group(func() {
		w.Text(c.kind)
		c.write(w, v)
	})
	if _, known := w.numberOf(key); key != nil && !known {
		w.numbers[key] = number
	}
	w.depth--
}

// numberOf keeps nil away from the map: in Go 1.26's WebAssembly a large map faults at that key.
func (w *Writer) numberOf(identity any) (number int, known bool) {
	if identity != nil {
		number, known = w.numbers[identity]
	}
	return number, known
}

// reference opens {"same":number}.
const reference = `{"same":`

// literal writes a value that JSON has.
func (w *Writer) literal(v value.Value) bool {
	switch v := v.(type) {
	case value.Bool:
		w.Bool(bool(v))
		return true
	case value.String:
		w.Text(string(v))
		return true
	case value.Number:
		n, small := v.Int64()
		if small {
			w.Int(n)
		}
		return small
	}
	if v == value.None {
		w.item()
		w.pending = append(w.pending, "null"...)
	}
	return v == value.None
}

func (w *Writer) refuse(reason, hint string) {
	w.obstacle = reason
	panic(value.Errorf(value.TypeError, "%s", reason).WithHint("%s", hint))
}

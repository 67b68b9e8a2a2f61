package builtin

import (
	"strconv"
	"strings"
	"time"

	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// iterator goes through a collection once, and keeps its place between loops.
type iterator struct {
	value.Guard
	items value.Cursor
	// step, if not nil, is called before each item, and with true after the last.
	step func(th *value.Thread, ended bool)
}

func (*iterator) Type() string              { return "generator" }
func (*iterator) Repr(*value.Thread) string { return "<generator>" }

func (it *iterator) Each(th *value.Thread, yield func(value.Value) bool) { value.Drain(th, it, yield) }

func (it *iterator) Next(th *value.Thread) value.Value {
	it.WillChange(it)
	item := it.items.Next(th)
	if it.step != nil {
		it.step(th, item == nil)
	}
	return item
}

func init() {
	declare(onCollections, function{
		signature: "iter(items)",
		summary:   "A generator of the items, for next to take one by one.",
		example:   "g = iter([1, 2, 3])\nnext(g), list(g)",
		run:       func(c *call) value.Value { return &iterator{items: value.Iterate(c.th, c.arg("items").iterable())} },
	})
}

func newProgress(c *call) value.Value {
	const period = 20 * time.Millisecond
	items, label, total := c.arg("items").iterable(), c.arg("label").text(), 0
	if sized, ok := items.(interface{ Len() int }); ok {
		total = sized.Len()
	}
	var start, shown time.Time
	done := -1
	return &iterator{items: value.Iterate(c.th, items), step: func(th *value.Thread, ended bool) {
		if done++; done == 0 {
			start = time.Now()
		}
		if ended {
			th.LoopProgress("")
		} else if done == 0 || time.Since(shown) >= period {
			shown = time.Now()
			th.LoopProgress(progressText(label, done, total, shown.Sub(start)))
		}
	}}
}

// progressText takes a total of 0 as unknown.
func progressText(label string, done, total int, elapsed time.Duration) string {
	text := strings.TrimPrefix(label+": ", ": ") + strconv.Itoa(done)
	if total > 0 {
		text += " of " + strconv.Itoa(total)
	}
	text += " done"
	if left := elapsed.Seconds() * float64(total-done) / float64(done); done > 0 && left >= 1 && left < 1e9 {
		text += ", about " + (time.Duration(left) * time.Second).String() + " left"
	}
	return text
}

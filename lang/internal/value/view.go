package value

import (
	"context"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/display"
)

// How many items a view takes from collections, at all depths together.
const (
	itemsOnScreen = 2000
	itemsInFile   = 500_000
)

// View returns how v is shown. The plain text of a small formula is its source, so it can be copied.
func View(th *Thread, v Value) display.View {
	if s, ok := v.(String); ok && strings.ContainsAny(string(s), "\n\\") {
		return display.Plain(cutText(s)) // in quotes, LaTeX could not be copied
	}
	viewer := viewer{th, itemsOnScreen}
	view := viewer.view(v)
	if !view.IsPage() && isSmall(v, itemsOnScreen) {
		return view.WithText(v.Repr(th))
	}
	return view
}

// FileView is View for a file or a paper, where far more of a large collection is kept.
func FileView(th *Thread, v Value) display.View {
	if s, ok := v.(String); ok {
		return display.Plain(string(s))
	}
	viewer := viewer{th, itemsInFile}
	return viewer.view(v)
}

// Render returns one form of a view, such as its Bundle, and can be interrupted.
func Render[T any](th *Thread, view display.View, form func(display.View) T) T {
	result := form(view.WithContext(th.Ctx))
	Check(context.Cause(th.Ctx)) // the result may be unfinished
	return result
}

type viewer struct {
	th   *Thread
	room int
}

func (w *viewer) view(v Value) display.View {
	switch v := v.(type) {
	case Viewer:
		return v.View(w.th)
	case *List:
		return w.collection(v.Items, display.List)
	case Tuple:
		return w.collection(v, display.Tuple)
	case *Set:
		if special, ok := v.Memo.(interface{ View(*Thread) display.View }); ok && w.th.depth == 0 {
			return special.View(w.th)
		}
		return w.collection(v.Sorted(w.th), display.Set)
	case *Dict:
		keys, values := w.views(v.Keys(), w.room/2), w.views(v.Values(), w.room)
		shown := min(len(keys), len(values))
		return display.Dict(keys[:shown], values[:shown], v.Len())
	case String:
		w.room -= len(v) / 100
		return display.Plain(String(cutText(v)).Repr(w.th))
	}
	return display.Plain(v.Repr(w.th))
}

func cutText(s String) string {
	const most = 1_000_000
	if len(s) <= most {
		return string(s)
	}
	return strings.ToValidUTF8(string(s[:most]), "") + " … (cut; print shows it whole)"
}

// collection stacks pictures and tables, which do not fit in a line.
func (w *viewer) collection(items []Value, inLine func([]display.View, int) display.View) display.View {
	views := w.views(items, w.room)
	if !slices.ContainsFunc(views, display.View.IsPage) {
		return inLine(views, len(items))
	}
	return display.Stack(append(views, make([]display.View, len(items)-len(views))...)...)
}

func (w *viewer) views(items []Value, most int) []display.View {
	w.th.descend()
	defer w.th.ascend()
	var views []display.View
	for _, item := range items[:min(len(items), max(most, 1))] {
		w.th.Poll()
		views = append(views, w.view(item))
		if w.room--; w.room <= 0 {
			break
		}
	}
	return views
}

// isSmall reports whether v consists of the language's own values, and at most room of them.
func isSmall(v Value, room int) bool { return roomLeft(v, room) >= 0 }

func roomLeft(v Value, room int) int {
	var items []Value
	switch v := v.(type) {
	case Number:
		room -= v.Bits() / 16
	case String:
		room -= len(v) / 8
	case Poly:
		for i := 0; i < v.Len() && room >= 0; i++ {
			room -= 2 + v.Coeff(i).Bits()/16
		}
	case *List:
		items = v.Items
	case Tuple:
		items = v
	case *Set:
		items = v.members
	case *Dict:
		items = slices.Concat(v.members[:min(room+1, len(v.members))], v.firstValues(room+1))
	case Ring, Infinity:
	case Viewer:
		return -1
	}
	for room--; len(items) > 0 && room >= 0; items = items[1:] {
		room = roomLeft(items[0], room)
	}
	return room
}

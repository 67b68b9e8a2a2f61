package kernel

import (
	"encoding/json"
	"fmt"
	"maps"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/live"
)

const (
	formCell = `ring QQ[x < y]
calls = []
def f(n, division, show, note):
    calls.append(n)
    print(n, division, show, note)
    while note == "slow":
        pass
    return x^n / (n - 4)
w = interact(f, n=range(1, 9), division=[janet, janet_like], show=True, note="a")`
	termsCell = "ring QQ[x1 < x2 < x3]\nU = {x1, x1^2, x2, x1*x3}\nw = explore(U, division=janet)"
	solidCell = "ring QQ[x, y, z]\nw = explore(ideal(x^2, y^3, x*z))"
	fanCell   = "ring QQ[x, y, z]\nI = ideal(x^2 - y, x*z - y^2 + y*z)\nF = groebner_fan(I)\nw = explore(F)"
	walkCell  = "ring QQ[a, b, c, d]\nw = explore(ideal(a*c - b^2, b*d - c^2, a*d - b*c))"
)

func TestInteractUsesTheStockModels(t *testing.T) {
	p := openPage(t)
	bundles := p.run("a", formCell+"\nw")
	require.Len(t, bundles, 1, "a cell shows its widget once")
	assert.Equal(t, object{"model_id": p.find("VBox"), "version_major": 2.0, "version_minor": 0.0}, bundles[0][live.MIMEWidget])
	assert.Contains(t, bundles[0]["text/plain"], "1 janet True a\n")
	assert.Contains(t, bundles[0], "text/latex")

	var children []any
	for _, class := range []string{"IntSlider", "Dropdown", "Checkbox", "Text", "Output"} {
		children = append(children, "IPY_MODEL_"+p.find(class))
	}
	assert.Equal(t, children, p.model("VBox")["children"])
	assert.Subset(t, p.model("IntSlider"), object{"min": 1.0, "max": 8.0, "step": 1.0, "value": 1.0, "description": "n"})
	assert.Equal(t, []any{"janet", "janet_like"}, p.model("Dropdown")["_options_labels"])

	p.set("IntSlider", object{"value": 5})
	p.set("Dropdown", object{"index": 1})
	p.set("Checkbox", object{"value": false})
	p.set("Text", object{"value": "<b>"})
	assert.Equal(t, "5 janet_like False <b>\nx^5", p.area())
	p.run("b", `assert w.value == {"n": 5, "division": janet_like, "show": False, "note": "<b>"} and w.result == x^5`)
	assert.Empty(t, p.log.take())
}

func TestControlsOfOtherValues(t *testing.T) {
	p := openPage(t)
	for spec, want := range map[string]object{
		"range(10, 0, -3)": {"min": 1.0, "max": 10.0, "step": 3.0, "value": 10.0},
		"(2, 7)":           {"min": 2.0, "max": 7.0, "value": 2.0},
		"(2, 7, 2)":        {"min": 2.0, "max": 6.0, "step": 2.0},
		"5":                {"min": -5.0, "max": 15.0, "value": 5.0},
	} {
		p.run("a", "interact(lambda n: n, n="+spec+")")
		assert.Subset(t, p.model("IntSlider"), want, spec)
	}
	p.run("a", `interact(lambda v: v, v={1: "one", "1": "text"})`)
	assert.Equal(t, []any{"1", "1 (2)"}, p.model("Dropdown")["_options_labels"])
	p.set("Dropdown", object{"index": 1})
	assert.Equal(t, `"text"`, p.area())
}

func TestCallbackThatFailsOrIsInterrupted(t *testing.T) {
	p := openPage(t)
	p.run("a", formCell)
	p.set("IntSlider", object{"value": 4})
	assert.Equal(t, "4 janet True a\nZeroDivisionError", p.area())

	slow := p.post("shell", "comm_msg", object{}, p.change("Text", object{"value": "slow"}))
	p.until(func(pageEvent) bool { return strings.Contains(p.area(), "slow\nworking") })
	p.post("control", "interrupt_request", object{}, object{})
	p.untilIdle(slow)
	assert.Equal(t, "4 janet True slow\nKeyboardInterrupt", p.area())
	p.set("Text", object{"value": ""})
	p.set("IntSlider", object{"value": 5})
	assert.Equal(t, "5 janet True \nx^5", p.area())
}

func TestBurstOfMovesIsDrawnOnce(t *testing.T) {
	p := openPage(t)
	p.run("a", formCell)
	p.post("shell", "execute_request", object{}, object{"code": "print(1)\nwhile True: pass", "stop_on_error": false})
	p.until(func(e pageEvent) bool { return e.Type == "stream" })
	for k := range 100 {
		p.post("shell", "comm_msg", object{}, p.change("IntSlider", object{"value": 5 + k%4}))
	}
	last := p.post("shell", "comm_msg", object{}, object{"comm_id": "unknown"})
	p.post("control", "interrupt_request", object{}, object{})
	p.untilIdle(last)
	p.run("b", "assert calls == [1, 8], calls")
}

func TestBadCommMessagesAreLoggedAndIgnored(t *testing.T) {
	p := openPage(t)
	p.run("a", formCell)
	p.run("b", termsCell)
	before := p.json(p.models)
	custom := func(content any) object {
		return object{"comm_id": p.find("Any"), "data": object{"method": "custom", "content": content}}
	}
	for _, content := range []object{
		{}, {"comm_id": 7}, {"comm_id": "unknown", "data": object{}}, {"comm_id": p.find("Text")},
		{"comm_id": p.find("Text"), "data": "text"}, {"comm_id": p.find("Text"), "data": object{"method": "custom"}},
		{"comm_id": p.find("Text"), "data": object{"method": "update", "state": object{}, "buffer_paths": [][]string{{"value"}}}},
		p.change("IntSlider", object{"value": 9}), p.change("IntSlider", object{"value": 1.5}), p.change("IntSlider", object{"max": 99}),
		p.change("Dropdown", object{"index": nil}), p.change("Dropdown", object{"index": 2}), p.change("Checkbox", object{"value": 1}),
		p.change("Any", object{"_esm": "alert(1)"}), p.change("Any", object{"": 1}), p.change("Output", object{"outputs": []any{}}),
		custom(nil), custom([]int{1}), custom(object{"do": "fly"}), custom(object{"do": "rank", "ints": []int{0, 0, 1}}),
		custom(object{"do": "add", "ints": []int{-1, 0, 0}}), custom(object{"do": "divide", "ints": []int{3}}),
	} {
		assert.Len(t, p.ask("comm_msg", object{}, content, []byte{0xff}), 2, "only busy and idle for %v", content)
		assert.Equal(t, 1, strings.Count(p.log.take(), "\n"), content)
	}
	p.ask("comm_open", object{}, object{"comm_id": p.find("Text"), "target_name": "jupyter.widget"})
	p.ask("comm_close", object{}, object{"comm_id": "unknown"})
	assert.Equal(t, 2, strings.Count(p.log.take(), "\n"))
	assert.Equal(t, before, p.json(p.models))
}

func TestReloadedPageGetsEveryState(t *testing.T) {
	p := openPage(t)
	p.run("a", formCell)
	p.run("b", termsCell)
	p.ask("comm_open", object{"version": "1.0.0"}, object{"comm_id": "control", "target_name": "jupyter.widget.control"})
	answer := p.ask("comm_msg", object{}, object{"comm_id": "control", "data": object{"method": "request_states"}})[1]
	data := answer.content["data"].(object)
	assert.Equal(t, "update_states", data["method"])
	assert.Equal(t, []any{[]any{p.find("Any"), "state", "page"}}, data["buffer_paths"])
	states := data["states"].(object)
	states[p.find("Any")].(object)["state"].(object)["page"] = string(answer.buffers[0])
	for id, model := range p.models {
		assert.Equal(t, model, states[id].(object)["state"])
	}
	assert.Len(t, p.ask("comm_info_request", object{}, object{"target_name": "jupyter.widget"})[1].content["comms"], len(p.models))
	assert.Len(t, p.ask("comm_info_request", object{}, object{})[1].content["comms"], len(p.models)+1)

	known := maps.Clone(p.model("IntSlider"))
	answer = p.ask("comm_msg", object{}, object{"comm_id": p.find("IntSlider"), "data": object{"method": "request_state"}})[1]
	assert.Equal(t, known, answer.content["data"].(object)["state"])
}

func TestWidgetLivesAsLongAsACellShowsIt(t *testing.T) {
	p := openPage(t)
	p.run("a", termsCell)
	p.act(object{"do": "divide", "ints": []int{2}})
	id := p.find("Any")
	assert.Equal(t, id, p.run("b", "w")[0][live.MIMEWidget].(object)["model_id"])
	p.run("a", "pass")
	assert.Len(t, p.models, 1)
	p.ask("execute_request", object{"cellId": "c", "deletedCells": []string{"b"}}, object{"code": ""})
	assert.Empty(t, p.models)

	p.run("a", "w")
	assert.Contains(t, p.model("Any")["code"], "division=pommaret", "it opens again as it was")
	p.ask("comm_close", object{}, object{"comm_id": p.find("Any")})
	assert.Empty(t, p.ask("comm_info_request", object{}, object{})[1].content["comms"])
}

func TestWidgetsInsideACallback(t *testing.T) {
	p := openPage(t)
	p.run("a", "ring QQ[x, y]\ninteract(lambda n: explore({x^n, y}), n=range(9))")
	count := len(p.models)
	p.set("IntSlider", object{"value": 7})
	assert.Len(t, p.models, count)
	assert.Contains(t, p.model("Any")["code"], "x^7")
	assert.Len(t, p.model("Output")["outputs"], 1)

	p.run("a", "def f(n): interact(f, n=1)\nf(0)")
	assert.Contains(t, string(p.json(p.models)), "RecursionError")
	p.run("a", "pass")
	assert.Empty(t, p.models)
}

func TestRunningACell1000TimesLeaksNothing(t *testing.T) {
	p := openPage(t)
	held := func(cell string, runs int) (bytes uint64, goroutines int) {
		for range runs {
			p.ask("execute_request", object{"cellId": cell}, object{"code": "interact(lambda n: len(L), n=1)\nL = list(range(999))", "store_history": false})
		}
		var memory runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&memory)
		return memory.HeapAlloc, runtime.NumGoroutine()
	}
	p.run("", "L = []")
	for _, cell := range []string{"named", ""} {
		bytes, goroutines := held(cell, 10)
		comms := len(p.models)
		bytesAfter, goroutinesAfter := held(cell, 500)
		assert.Len(t, p.models, comms)
		assert.Less(t, bytesAfter, bytes+200_000)
		assert.LessOrEqual(t, goroutinesAfter, goroutines+2)
	}
	p.run("loop", "for k in range(250): interact(lambda: k)")
	assert.Len(t, p.models, 200*3, "the oldest are closed")
}

// The line of code must open a view with the same state, and the same line.
func TestExploreShowsTheCodeOfItsState(t *testing.T) {
	p := openPage(t)
	for _, c := range []struct{ cell, events, check string }{
		{termsCell, `{"do": "rank", "ints": [0, 2, 1]}`, `v["ordering"] == [x1, x3, x2] and v["terms"] == U`},
		{termsCell, `{"do": "type", "text": "x₂x3^2"}; {"do": "add"}; {"do": "remove", "ints": [1, 0, 0]}`, `v["terms"] == U - {x1} | {x2*x3^2}`},
		{termsCell, `{"do": "complete"}`, `v["terms"] == completion(U)`},
		{termsCell, `{"do": "prolong"}; {"do": "divide", "ints": [1]}; {"do": "undo"}; {"do": "undo"}`, `v["terms"] == U and v["division"] == janet`},
		{termsCell, `{"do": "order", "ints": [2]}; {"do": "order", "ints": [99]}`, `v["ordering"] == find_ordering(U)`},
		{termsCell, `{"do": "order", "ints": [99]}; {"do": "order", "ints": [-1]}`, `v["ordering"] == [x1, x2, x3]`},
		{"ring QQ[x]\nw = explore({x})", `{"do": "remove", "ints": [1]}; {"do": "order", "ints": [9]}; {"do": "complete"}`, `len(v["terms"]) == 0`},
		{solidCell, `{"do": "cycle", "ints": [-1]}; {"do": "turn", "ints": [0, 0], "dx": 500, "dy": 900}`, `v["cone"] == cones(v["ideal"])[-1] and v["angles"] == (110, 90)`},
		{"ring QQ[x, y]\nw = explore(ideal(0))", `{"do": "cycle", "ints": [1]}`, `v["cone"] == None`},
		{fanCell, `{"do": "light", "ints": [4]}`, `v["basis"] == F.bases[4] and v["weights"] in groebner_cone(F.bases[4])`},
		{fanCell, `{"do": "point", "x": 0.5, "y": 0.5}; {"do": "nudge", "ints": [2, 1]}`, `v["weights"] == (1, 1, 3)`},
		{"ring QQ[x, y]\nw = explore(ideal(x^2 - y, x*y - 1))", `{"do": "point", "x": 1, "y": 1}`, `set(v["basis"]) == {x - y^2, y^3 - 1}`},
		{walkCell, `{"do": "flip", "ints": [-1, 2, -1, 0]}; {"do": "weigh", "ints": [3], "text": "100"}`, `v["weights"] in groebner_cone(v["basis"])`},
	} {
		p.run("a", c.cell)
		for event := range strings.SplitSeq(c.events, ";") {
			p.act(json.RawMessage(event))
			assert.Empty(t, p.model("Any")["error"].(string)+p.log.take(), event)
		}
		code := p.model("Any")["code"].(string)
		p.run("b", "v = w.value\nassert "+c.check+", v\nassert "+code+".value == v")
		assert.Equal(t, code, p.model("Any")["code"])
	}
}

func TestExploreHasAStillPictureAndKeepsTextAsText(t *testing.T) {
	p := openPage(t)
	for _, cell := range []string{solidCell, fanCell, termsCell} {
		bundle := p.run("a", cell)[0]
		assert.Contains(t, bundle, live.MIMEWidget)
		assert.Regexp(t, "<svg|<img", fmt.Sprint(bundle["image/svg+xml"], bundle["text/html"]))
	}
	for _, text := range []string{`"><script>`, `save(1, "<script>")`, "<script>"} {
		p.act(object{"do": "type", "text": text})
		assert.Contains(t, p.model("Any")["page"], "&lt;script&gt;")
		assert.NotContains(t, p.model("Any")["page"], "<script")
	}
	p.run("a", "ring QQ[x, y]\nexplore(ideal(x*y))")
	p.act(object{"do": "divide", "ints": []int{2}})
	assert.Contains(t, p.model("Any")["error"], "not quasi-stable")
	assert.Contains(t, p.model("Any")["code"], "division=janet")
}

// FuzzComm sends any data to each kind of model. Nothing may panic, and the kernel must go on.
func FuzzComm(f *testing.F) {
	for target := range byte(5) {
		f.Add(4+target, `{"method": "update", "state": {"value": 3, "index": 1}, "buffer_paths": []}`)
	}
	for target, actions := range []string{"rank divide type add remove prolong complete order undo", "light cycle turn", "point nudge weigh", "flip point"} {
		for i, action := range strings.Fields(actions) {
			ints := []string{"1, 0, 2", "1", "1, -1"}[i%3]
			f.Add(byte(target), `{"method": "custom", "content": {"do": "`+action+`", "ints": [`+ints+`], "text": "7", "x": 1e300, "dx": -1e308}}`)
		}
	}
	f.Fuzz(func(t *testing.T, target byte, data string) {
		if !json.Valid([]byte(data)) {
			return
		}
		cells := []string{termsCell, solidCell, fanCell, walkCell, formCell, formCell, formCell, formCell, formCell}
		classes := []string{"Any", "Any", "Any", "Any", "IntSlider", "Dropdown", "Checkbox", "Output", "VBox"}
		p, kind := openPage(t), int(target)%len(cells)
		p.run("a", cells[kind])
		id := p.post("shell", "comm_msg", object{}, object{"comm_id": p.find(classes[kind]), "data": json.RawMessage(data)})
		impatience := time.AfterFunc(time.Second, func() {
			_ = p.relay.Deliver("control", [][]byte{[]byte(`{"msg_id": "stop", "msg_type": "interrupt_request"}`), []byte("{}"), []byte("{}"), []byte("{}")})
		})
		p.untilIdle(id)
		impatience.Stop()
		require.NotRegexp(t, "(?i)internal ?error", p.log.take()+string(p.json(p.models)))
		p.run("b", "w.value")
	})
}

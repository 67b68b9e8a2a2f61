package notebook

import (
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/display"
)

// Outputs collects what one run of a cell shows. The zero value is empty.
type Outputs struct {
	list   []object
	stream string // the name of the stream that text belongs to
	text   strings.Builder
}

// Stream adds text to "stdout" or "stderr". Adjacent texts of a stream make one output.
func (o *Outputs) Stream(name, text string) {
	if text == "" {
		return
	}
	if name != o.stream {
		o.endStream()
	}
	o.stream = name
	o.text.WriteString(text)
}

// Display adds a displayed value.
func (o *Outputs) Display(bundle display.Bundle) { o.add(rich("display_data", bundle)) }

// Result adds the value of the cell.
func (o *Outputs) Result(count int, bundle display.Bundle) {
	output := rich("execute_result", bundle)
	output["execution_count"] = count
	o.add(output)
}

// Error adds the error that ended the cell.
func (o *Outputs) Error(name, value string, traceback []string) {
	o.add(object{"output_type": "error", "ename": name, "evalue": value, "traceback": traceback})
}

// SetOutputs replaces the cell's execution count and outputs.
func (c *Cell) SetOutputs(count int, outputs *Outputs) {
	outputs.endStream()
	c.fields["execution_count"] = count
	c.fields["outputs"] = append([]object{}, outputs.list...)
}

func (o *Outputs) add(output object) {
	o.endStream()
	o.list = append(o.list, output)
}

func (o *Outputs) endStream() {
	if o.text.Len() > 0 {
		o.list = append(o.list, object{"output_type": "stream", "name": o.stream, "text": lines(o.text.String())})
		o.text.Reset()
	}
}

func rich(kind string, bundle display.Bundle) object {
	data := object{}
	for mime, content := range bundle.Data {
		data[mime] = content
		if strings.HasPrefix(mime, "text/") || mime == display.MIMESVG {
			data[mime] = lines(content)
		}
	}
	metadata := bundle.Metadata
	if metadata == nil {
		metadata = map[string]any{}
	}
	return object{"output_type": kind, "data": data, "metadata": metadata}
}

// lines splits text as Jupyter does, for version control to compare by line.
func lines(text string) []string {
	return slices.AppendSeq([]string{}, strings.Lines(text))
}

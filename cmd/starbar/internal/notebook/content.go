package notebook

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

// Content is what a cell shows.
type Content struct {
	Kind     string `json:"cell_type"`
	Source   Text
	Metadata struct {
		Tags []string
		// The MIME type of a raw cell, as the specification and as JupyterLab name it.
		Format  string
		RawType string `json:"raw_mimetype"`
	}
	Attachments map[string]map[string]Text // by file name and MIME type
	Outputs     []Output
}

// Output is one saved output of a code cell.
type Output struct {
	Kind      string `json:"output_type"`
	Name      string // of a stream
	Text      Text
	Traceback []string
	Data      map[string]Text
	// Metadata is as display.View.Bundle writes it.
	Metadata struct {
		Starbar struct {
			LaTeX []struct {
				Source string
				Boxed  bool
			}
		}
	}
}

// Text is stored as a string or as a list of lines. Other data, such as a widget's, reads as empty.
type Text string

// UnmarshalJSON takes either form.
func (t *Text) UnmarshalJSON(data []byte) error {
	var lines []string
	if json.Unmarshal(data, &lines) != nil {
		lines = []string{""}
		_ = json.Unmarshal(data, &lines[0]) // what is no text stays empty
	}
	*t = Text(strings.Join(lines, ""))
	return nil
}

// Content reads the cell as it now stands.
func (c *Cell) Content() (content Content, err error) {
	text, err := json.Marshal(c.fields)
	if err == nil {
		err = json.Unmarshal(text, &content)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		err = fmt.Errorf("its %q cannot be a JSON %s", strings.ToLower(wrong.Field), wrong.Value)
	}
	return content, err
}

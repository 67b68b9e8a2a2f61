// Package notebook reads and writes Jupyter notebooks of format 4
// (https://nbformat.readthedocs.io/en/stable/format_description.html).
//
// It interprets only what running or exporting a notebook needs. All else stays the JSON text
// that was read, so that nothing unknown is lost or respelled.
package notebook

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/internal/textfile"
)

// object is a JSON object whose values are json.RawMessage until they are replaced.
type object map[string]any

// Notebook is a notebook's content.
type Notebook struct {
	Cells []*Cell

	fields, metadata object
}

// Cell is one cell of any type.
type Cell struct {
	IsCode bool
	Source string // of a code cell

	tags   []string
	fields object
}

// Recognise reports whether a file is meant as a notebook, by its name or its content.
func Recognise(file textfile.File) bool {
	if strings.EqualFold(filepath.Ext(file.Name), ".ipynb") {
		return true
	}
	if !strings.HasPrefix(strings.TrimSpace(file.Text), "{") {
		return false
	}
	fields, _ := parseObject([]byte(file.Text))
	return fields["nbformat"] != nil
}

// Parse reads a notebook. Its errors name the file, and the line or the cell.
func Parse(file textfile.File) (*Notebook, error) {
	if err := file.RequireWhole(); err != nil {
		return nil, err
	}
	if strings.TrimSpace(file.Text) == "" {
		return nil, textfile.Errorf(file.Name, 0, "the notebook is an empty file")
	}
	fields, err := parseObject([]byte(file.Text))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + strings.Count(file.Text[:max(syntax.Offset-1, 0)], "\n")
		return nil, textfile.Errorf(file.Name, line, "the notebook's JSON is broken: %w", err)
	}
	n := &Notebook{fields: fields}
	if err := n.interpret(); err != nil {
		return nil, &textfile.Error{Name: file.Name, Err: err}
	}
	return n, nil
}

func (n *Notebook) interpret() error {
	var format int
	if !n.fields.get("nbformat", &format) {
		return errors.New(`this is not a notebook: it has no "nbformat" number`)
	}
	if format < 4 {
		return fmt.Errorf("the notebook has the old format %d; convert it with: jupyter nbconvert --to notebook", format)
	}
	if format > 4 {
		return fmt.Errorf("the notebook has format %d, and Starbar reads format 4", format)
	}
	var ok bool
	if n.metadata, ok = n.fields.child("metadata"); !ok {
		return errors.New(`the notebook's "metadata" is not a JSON object`)
	}
	var cells []json.RawMessage
	if !n.fields.get("cells", &cells) {
		return errors.New(`the notebook has no list of "cells"`)
	}
	for i, text := range cells {
		cell, err := parseCell(text)
		if err != nil {
			return fmt.Errorf("cell %d from the top: %w", i+1, err)
		}
		n.Cells = append(n.Cells, cell)
	}
	return nil
}

func parseCell(text []byte) (*Cell, error) {
	fields, _ := parseObject(text)
	var kind string
	if !fields.get("cell_type", &kind) {
		return nil, errors.New(`it has no "cell_type"`)
	}
	cell := &Cell{IsCode: kind == "code", fields: fields}
	if !cell.IsCode {
		return cell, nil
	}
	var lines []string
	if fields.get("source", &lines) {
		cell.Source = strings.Join(lines, "")
	} else if !fields.get("source", &cell.Source) {
		return nil, errors.New(`its "source" is neither text nor a list of lines`)
	}
	metadata, ok := fields.child("metadata")
	if !ok || metadata["tags"] != nil && !metadata.get("tags", &cell.tags) {
		return nil, errors.New(`its "metadata" must be a JSON object, and the "tags" in it a list of words`)
	}
	return cell, nil
}

func parseObject(text []byte) (object, error) {
	var raw map[string]json.RawMessage
	err := json.Unmarshal(text, &raw)
	fields := object{}
	for key, value := range raw {
		fields[key] = value
	}
	return fields, err
}

// get decodes a field, and reports whether it is there and has the target's type.
func (o object) get(key string, target any) bool {
	raw, ok := o[key].(json.RawMessage)
	return ok && string(raw) != "null" && json.Unmarshal(raw, target) == nil
}

// child returns a field that is an object. A missing one counts as empty.
func (o object) child(key string) (object, bool) {
	raw, ok := o[key].(json.RawMessage)
	if !ok {
		return object{}, true
	}
	fields, err := parseObject(raw)
	return fields, err == nil
}

// Language returns the language of the kernel that the notebook asks for, if it says.
func (n *Notebook) Language() string {
	var language string
	kernelspec, _ := n.metadata.child("kernelspec")
	kernelspec.get("language", &language)
	return language
}

// SetLanguageInfo records the language_info of the kernel that ran the notebook.
func (n *Notebook) SetLanguageInfo(info any) error {
	text, err := json.Marshal(info)
	if err != nil {
		return err
	}
	n.metadata["language_info"], err = parseObject(text) // for its keys to be sorted
	return err
}

// HasTag reports whether a code cell's metadata lists the tag.
func (c *Cell) HasTag(tag string) bool { return slices.Contains(c.tags, tag) }

// Encode returns the notebook in the layout that Jupyter writes: sorted keys,
// indented by one space.
func (n *Notebook) Encode() ([]byte, error) {
	cells := make([]object, len(n.Cells))
	for i, cell := range n.Cells {
		cells[i] = cell.fields
	}
	n.fields["cells"], n.fields["metadata"] = cells, n.metadata
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	err := encoder.Encode(n.fields)
	return text.Bytes(), err
}

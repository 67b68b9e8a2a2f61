// Package formats reads and writes the files of other programs: ideals for gfan,
// msolve, Singular and Macaulay2, matrices for 4ti2 and spreadsheets, and codes
// for CIDGEL.
//
// Readers forgive what cannot change the mathematics (titles, comments, empty
// rows, the choice of separator) and refuse what could.
package formats

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/internal/lazy"
	"github.com/starbar-kernel/starbar/mathcore/code"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/polymatrix"
)

// Format names a file format, as users write it after format=.
type Format string

// The formats. Singular and Macaulay2 are programming languages, and are only written.
const (
	Gfan      Format = "gfan"
	Msolve    Format = "msolve"
	Singular  Format = "singular"
	Macaulay2 Format = "macaulay2"
	FourTiTwo Format = "4ti2"
	CSV       Format = "csv"
	TSV       Format = "tsv"
	Columns   Format = "columns"
	CIDGEL    Format = "cidgel"
	Unnamed   Format = ""
)

// All lists the formats.
var All = []Format{Gfan, Msolve, Singular, Macaulay2, FourTiTwo, CSV, TSV, Columns, CIDGEL}

var extensions = map[Format][]string{
	Gfan:      {".gfan"},
	Msolve:    {".ms", ".msolve"},
	Singular:  {".sing", ".singular"},
	Macaulay2: {".m2"},
	FourTiTwo: strings.Fields(`.mat .lat .cost .sign .rhs .lb .ub .zsol .feas .weights .4ti2
		.gro .gra .mar .cir .ray .hil .zhom .zinhom .zfree .qhom .qfree .maxnorm .min .nf .sym .ini`),
	CSV:     {".csv"},
	TSV:     {".tsv", ".tab"},
	Columns: {".dat"},
	CIDGEL:  {".cidgel"},
}

// derivedSuffix is what 4ti2 puts after one of its extensions, as in a.gra.deg.3, for another matrix.
var derivedSuffix = lazy.Regexp(`(?i)\.(0-1|tra|pos|nondom|maxnondom|submat|remcol|stab|fil|addcol|fix|fox|rep|exp|full|start|max|(deg|supp|nonzero)\.[\d-]+)$`)

// OfPath returns the format that a file's extension stands for, or Unnamed.
func OfPath(path string) Format {
	extension := strings.ToLower(filepath.Ext(path))
	for _, format := range All {
		if slices.Contains(extensions[format], extension) {
			return format
		}
	}
	if suffix := derivedSuffix().FindString(path); suffix != "" && OfPath(strings.TrimSuffix(path, suffix)) == FourTiTwo {
		return FourTiTwo
	}
	return Unnamed
}

// HoldsIdeals reports whether polynomials can be written in the format.
func (f Format) HoldsIdeals() bool {
	return f == Gfan || f == Msolve || f == Singular || f == Macaulay2
}

func (f Format) isTable() bool { return f == CSV || f == TSV || f == Columns }

// Content is what a file holds: an Ideal, Ideals, a Matrix, a PolyMatrix or a Code.
type Content interface {
	write(w *writer, format Format) error
}

// Ideal is a list of generators.
type Ideal struct {
	Ring       *poly.Ring
	Generators []poly.Poly
	// Marks, if not nil, has a term of each generator. It is written first, which is how gfan marks it.
	Marks []monomial.Term
	// Symmetries are what a gfan file states after the generators. Nothing has checked that they fix the ideal.
	Symmetries []Symmetry
}

// Symmetry takes each variable v to Signs[v] times the variable Images[v]. Signs is nil if all are 1.
type Symmetry struct{ Images, Signs []int }

// Ideals is gfan's list of lists, such as the marked bases of a fan. It is not empty, and has one ring.
type Ideals []Ideal

// PolyMatrix is a matrix over a ring.
type PolyMatrix struct{ *polymatrix.Matrix }

// Matrix is rows over QQ.
type Matrix [][]field.Element

// Code is a linear code.
type Code struct{ *code.Code }

// Write returns content as the text of a file.
func Write(ctx context.Context, content Content, format Format) ([]byte, error) {
	w := &writer{ctx: ctx}
	if err := content.write(w, format); err != nil {
		return nil, err
	}
	return w.text, w.err
}

func (I Ideal) write(w *writer, format Format) error {
	switch format {
	case Gfan:
		return w.gfan(I)
	case Msolve:
		return w.msolve(I)
	case Singular:
		return w.singular(I)
	case Macaulay2:
		return w.macaulay2(I)
	}
	return fmt.Errorf("%s files hold no polynomials; save an ideal as .gfan, .ms, .sing or .m2", format)
}

func (list Ideals) write(w *writer, format Format) error {
	if format != Gfan {
		return fmt.Errorf("%s files hold no list of ideals or bases; save them as .starbar or .gfan", format)
	}
	return w.gfanLists(list)
}

func (m PolyMatrix) write(w *writer, format Format) error {
	switch {
	case len(m.Entries()) == 0:
		return errors.New("a matrix without entries can be saved only as .starbar")
	case format == Singular:
		return w.singularPolyMatrix(m)
	case format == Macaulay2:
		return w.macaulay2PolyMatrix(m)
	}
	return fmt.Errorf("%s files hold no matrix over %s; save it as .starbar, .sing or .m2", format, m.Ring())
}

func (m Matrix) write(w *writer, format Format) error {
	for i, row := range m {
		if len(row) != m.width() {
			return fmt.Errorf("row %d has %s, but row 1 has %d", i+1, counted(len(row), "entry", "entries"), m.width())
		}
	}
	if m.width() == 0 {
		return errors.New("the matrix is empty, so its number of columns is not known")
	}
	switch format {
	case FourTiTwo:
		return w.fourTiTwo(m)
	case CSV:
		w.table(m, ",")
	case TSV:
		w.table(m, "\t")
	case Columns:
		w.columns(m)
	case Singular:
		return w.singularMatrix(m)
	case Macaulay2:
		w.macaulay2Matrix(m, 0)
	case CIDGEL:
		return fmt.Errorf("a %s file names its prime; save code(rows, p)", format)
	default:
		return fmt.Errorf("%s files hold ideals; save toric_ideal(A) or code_ideal(C), or choose .mat or .csv", format)
	}
	return nil
}

func (c Code) write(w *writer, format Format) error {
	if c.Order() != c.Prime() && (format == CIDGEL || format == Macaulay2) {
		return fmt.Errorf("only a code over a prime field can be written as %s; save this one as .starbar", format)
	}
	switch format {
	case CIDGEL:
		w.cidgel(c)
		return nil
	case Macaulay2:
		w.macaulay2Matrix(c.generatorMatrix(), c.Prime())
		return nil
	}
	return c.generatorMatrix().write(w, format)
}

// generatorMatrix has one row of zeros for the zero code, so that the length is kept.
func (c Code) generatorMatrix() Matrix {
	m := make(Matrix, max(1, c.Dimension()))
	for i := range m {
		m[i] = make([]field.Element, c.Length())
	}
	for i, row := range c.Rows() {
		for j, entry := range row {
			m[i][j] = field.QQ.FromInt(entry)
		}
	}
	return m
}

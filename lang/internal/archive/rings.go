package archive

import (
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func init() {
	Register(Codec[value.Field]{
		Kind:  "field",
		Write: func(w *Writer, k value.Field) { w.Field(k.Field) },
		Read:  func(r *Reader) value.Field { return value.Field{Field: r.Field()} },
	})
	Register(Codec[value.Order]{
		Kind:  "order",
		Write: func(w *Writer, o value.Order) { w.Order(o.Order) },
		Read:  func(r *Reader) value.Order { return value.Order{Order: r.anyOrder()} },
	})
	Register(Codec[value.Ring]{
		Kind:     "ring",
		Identity: func(ring value.Ring) any { return ring.R },
		Write: func(w *Writer, ring value.Ring) {
			w.Field(ring.R.Field())
			WriteList(w, ring.R.Names(), w.Text)
			w.Bool(ring.R.Direction() == poly.Ascending)
			w.Order(ring.R.Order())
		},
		Read: func(r *Reader) value.Ring {
			k, names, direction := r.Field(), r.names(), poly.Descending
			if r.Bool() {
				direction = poly.Ascending
			}
			return value.Ring{R: value.Must(poly.NewRing(k, names, direction, r.anyOrder()))}
		},
	})
	Register(Codec[value.Poly]{
		Kind: "polynomial",
		Write: func(w *Writer, f value.Poly) {
			w.Ring(f.Ring())
			w.Poly(f.Poly)
		},
		Read: func(r *Reader) value.Poly { return value.Poly{Poly: r.Poly(r.Ring())} },
	})
}

// Ring writes a ring; each is stored once in a file.
func (w *Writer) Ring(ring *poly.Ring) { w.Value(value.Ring{R: ring}) }

// Ring reads a ring.
func (r *Reader) Ring() *poly.Ring { return ReadAs[value.Ring](r).R }

func (r *Reader) names() []string {
	names := ReadList(r, r.Text)
	r.Require(!slices.Contains(names, ""), "a name is empty")
	return names
}

// The names of the kinds of field.
const (
	rationals         = "QQ"
	primeField        = "GF"
	extensionField    = "extension"
	rationalFunctions = "parameters"
)

// Field writes a field of coefficients.
func (w *Writer) Field(k field.Field) {
	w.Group(func() {
		switch k.Kind() {
		case field.Rationals:
			w.Text(rationals)
		case field.PrimeField:
			w.Text(primeField)
			w.Int(k.Characteristic())
		case field.ExtensionField:
			w.Text(extensionField)
			w.Int(k.Order())
			w.Text(k.Names()[0])
		case field.RationalFunctions:
			w.Text(rationalFunctions)
			w.Int(k.Characteristic())
			WriteList(w, k.Names(), w.Text)
		default:
			w.refuse("the field "+k.String()+" cannot be saved", "")
		}
	})
}

// Field reads a field of coefficients.
func (r *Reader) Field() (k field.Field) {
	r.Group(func() {
		switch kind := r.Text(); kind {
		case rationals:
			k = field.QQ
		case primeField:
			k = value.Must(field.GF(r.Int()))
		case extensionField:
			k = value.Must(field.Extension(r.Int(), r.Text()))
		case rationalFunctions:
			if p := r.Int(); p != 0 {
				k = value.Must(field.GF(p))
			}
			k = value.Must(k.WithParameters(r.names()))
		default:
			r.RequireKnown(false, "the kind of field", kind)
		}
	})
	return k
}

// matrixOrder stands in the place of the tie-break of an order that needs none.
const matrixOrder = "matrix"

var tieBreaks = map[string]monomial.Order{"lex": monomial.Lex, "grlex": monomial.GrLex, "grevlex": monomial.GRevLex}

// Order writes a term order.
func (w *Writer) Order(o monomial.Order) {
	rows, tie := o.Split()
	name := tie.String()
	if o.Equal(monomial.Matrix(rows)) {
		name = matrixOrder
	}
	w.Group(func() {
		w.Text(name)
		for _, row := range rows {
			WriteList(w, row, w.BigInt)
		}
	})
}

// Order reads a term order that suits the ring.
func (r *Reader) Order(ring *poly.Ring) monomial.Order {
	o := r.anyOrder()
	value.Check(o.Validate(ring.NumVars()))
	return o
}

func (r *Reader) anyOrder() monomial.Order {
	var name string
	var rows [][]*big.Int
	r.Group(func() {
		for name = r.Text(); r.More(); {
			rows = grow(r, rows, ReadList(r, r.BigInt))
		}
	})
	if name == matrixOrder {
		return monomial.Matrix(rows)
	}
	o, known := tieBreaks[name]
	r.RequireKnown(known, "the term order", name)
	for _, row := range slices.Backward(rows) {
		r.Thread.Poll()
		o = monomial.Weight(row, o)
	}
	return o
}

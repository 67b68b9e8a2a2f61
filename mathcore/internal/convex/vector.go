// Package convex has exact polyhedral cones: the double description method, and
// the faces of a fan up to symmetry. Its functions report errors as package abort does.
package convex

import (
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
)

// Vector is an integer vector. Once made, it is not changed.
type Vector []integer.Int

// FromBig converts vectors whose entries will not change.
func FromBig(rows [][]*big.Int) []Vector {
	vectors := make([]Vector, len(rows))
	for i, row := range rows {
		vectors[i] = make(Vector, len(row))
		for k, entry := range row {
			vectors[i][k] = integer.FromBig(entry)
		}
	}
	return vectors
}

// ToBig is the inverse of FromBig.
func ToBig(vectors []Vector) [][]*big.Int {
	rows := make([][]*big.Int, len(vectors))
	for i, v := range vectors {
		rows[i] = v.Big()
	}
	return rows
}

// Big returns the entries, which must not be changed.
func (v Vector) Big() []*big.Int {
	row := make([]*big.Int, len(v))
	for k, entry := range v {
		row[k] = entry.Big()
	}
	return row
}

// Difference returns t − u, for exponent vectors. A nil u is zero.
func Difference(t, u []int32) Vector {
	v := make(Vector, len(t))
	for k, entry := range t {
		if v[k] = integer.New(int64(entry)); u != nil {
			v[k] = integer.New(int64(entry) - int64(u[k]))
		}
	}
	return v
}

// Units returns the n unit vectors.
func Units(n int) []Vector {
	units := make([]Vector, n)
	for k := range units {
		units[k] = make(Vector, n)
		units[k][k] = integer.One
	}
	return units
}

// Dot returns v·u. It is quickest when v is the sparser.
func (v Vector) Dot(u Vector) (sum integer.Int) {
	for k, entry := range v {
		if !entry.IsZero() {
			sum = sum.Add(entry.Mul(u[k]))
		}
	}
	return sum
}

// IsZero reports whether every entry is.
func (v Vector) IsZero() bool { return v.pivot() < 0 }

func (v Vector) pivot() int {
	return slices.IndexFunc(v, func(entry integer.Int) bool { return !entry.IsZero() })
}

// Neg returns −v.
func (v Vector) Neg() Vector { return make(Vector, len(v)).Minus(v) }

// Minus returns v − u.
func (v Vector) Minus(u Vector) Vector { return v.Plus(integer.One.Neg(), u) }

// Plus returns v + c·u.
func (v Vector) Plus(c integer.Int, u Vector) Vector {
	sum := slices.Clone(v)
	sum.add(c, u)
	return sum
}

func (v Vector) add(c integer.Int, u Vector) {
	for k, entry := range u {
		if !entry.IsZero() {
			v[k] = v[k].Add(c.Mul(entry))
		}
	}
}

// Content returns the gcd of the entries.
func (v Vector) Content() (content integer.Int) {
	for k := 0; k < len(v) && content != integer.One; k++ {
		content = content.GCD(v[k])
	}
	return content
}

// Primitive returns v over its content.
func (v Vector) Primitive() Vector { return slices.Clone(v).makePrimitive() }

func (v Vector) makePrimitive() Vector {
	if content := v.Content(); content != integer.One && !content.IsZero() {
		for k := range v {
			v[k], _ = v[k].Quo(content)
		}
	}
	return v
}

// cancel returns the primitive vector along atU·v − atV·u, for a positive atU. A
// linear form that has the values atV and atU on v and u vanishes on it.
func cancel(m *abort.Meter, v Vector, atV integer.Int, u Vector, atU integer.Int) Vector {
	if atV.IsZero() {
		return v
	}
	m.Step(len(v) * (1 + atU.Bits()/8))
	sum := make(Vector, len(v))
	sum.add(atU, v)
	sum.add(atV.Neg(), u)
	return sum.makePrimitive()
}

// Permute returns the vector that has entry k of v at images[k].
func (v Vector) Permute(images []int) Vector {
	moved := make(Vector, len(v))
	for k, image := range images {
		moved[image] = v[k]
	}
	return moved
}

// Compare is the lexicographic order.
func Compare(u, v Vector) int { return slices.CompareFunc(u, v, integer.Int.Compare) }

// Key is the same for equal vectors only.
func (v Vector) Key() string {
	key := make([]byte, 0, 2*len(v))
	for _, entry := range v {
		if small, ok := entry.Small(); ok {
			key = binary.AppendVarint(key, small)
		} else {
			key = append(append(binary.AppendVarint(key, 1<<integer.SmallBits), entry.String()...), ';')
		}
	}
	return string(key)
}

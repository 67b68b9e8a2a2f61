package upoly

import (
	"math"
	"slices"
	"sync"

	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
)

// toom is the memory of Toom and Cook's product, with its matrices for the points 0, 1, 2, … of a prime field.
type toom struct {
	prime                uint32
	matrices             map[int]toomMatrices // by the number of points
	pieces, values, sums []zp.Block
	multiples            []zp.Multiple
}

type toomMatrices struct{ evaluation, interpolation [][]uint32 }

var spareToom = sync.Pool{New: func() any { return new(toom) }}

// toomPieces returns the length of the pieces in blocks, and the number of points. Evaluation costs
// about n·points and the small products n·length, which the length √n would balance.
func toomPieces(a, b Poly) (blocks, points int) {
	blocks = zp.BlocksFor(int(2 * math.Sqrt(float64(len(a)+len(b)))))
	length := blocks * zp.Lanes
	return blocks, (len(a)+length-1)/length + (len(b)+length-1)/length - 1
}

func (r Ring) hasToomPoints(a, b Poly) bool {
	_, points := toomPieces(a, b)
	return r.Field.Degree() == 1 && uint32(points) <= r.Field.Size()
}

// toom cuts the factors into pieces, as the coefficients of polynomials that it multiplies by evaluation.
// With many pieces and one level it takes n^1.5 operations, all of them in the vector kernel.
func (r Ring) toom(product, a, b Poly) {
	t := spareToom.Get().(*toom)
	defer spareToom.Put(t)
	blocks, points := toomPieces(a, b)
	matrices := t.matricesFor(r, points)
	t.values, t.sums = zeroBlocks(t.values, 2*points*blocks), zeroBlocks(t.sums, 2*points*blocks)
	for k, factor := range []Poly{a, b} {
		t.pieces = zeroBlocks(t.pieces, (zp.BlocksFor(len(factor))+blocks-1)/blocks*blocks)
		copy(zp.Residues(t.pieces), factor)
		t.transform(r, t.values[k*points*blocks:], matrices.evaluation, t.pieces, blocks)
	}
	value := func(i int) Poly { return zp.Residues(t.values[i*blocks : (i+1)*blocks]) }
	for i := range points {
		r.blocked(zp.Residues(t.sums[2*i*blocks : 2*(i+1)*blocks])[:2*blocks*zp.Lanes-1], value(i), value(points+i), 0)
	}
	clear(t.values)
	t.transform(r, t.values, matrices.interpolation, t.sums, 2*blocks)
	for i := range points {
		part := product[min(i*blocks*zp.Lanes, len(product)):]
		r.Field.AddMul(part, zp.Residues(t.values[2*i*blocks:])[:min(len(part), 2*blocks*zp.Lanes)], 1)
	}
}

func zeroBlocks(old []zp.Block, n int) []zp.Block {
	blocks := slices.Grow(old[:0], n)[:n]
	clear(blocks)
	return blocks
}

// transform adds the matrix times some vectors of so many blocks to others.
func (t *toom) transform(r Ring, to []zp.Block, matrix [][]uint32, from []zp.Block, blocks int) {
	for i, row := range matrix {
		t.multiples = t.multiples[:0]
		for j, c := range row[:len(from)/blocks] {
			t.multiples = append(t.multiples, zp.Multiple{Source: uint32(j * blocks), Factor: c})
		}
		for k := range blocks {
			r.Field.Residues().Accumulate(&to[i*blocks+k], from[k:], t.multiples)
		}
		r.Step(len(from))
	}
}

func (t *toom) matricesFor(r Ring, points int) toomMatrices {
	if t.prime != r.Field.Size() || len(t.matrices) > 16 {
		t.prime, t.matrices = r.Field.Size(), map[int]toomMatrices{}
	}
	m, known := t.matrices[points]
	if known {
		return m
	}
	nodes := make([]uint32, points)
	for i := range nodes {
		nodes[i] = uint32(i)
		m.evaluation, m.interpolation = append(m.evaluation, r.Powers(nil, nodes[i], points)), append(m.interpolation, make([]uint32, points))
	}
	master := r.FromRoots(nodes)
	for i, node := range nodes {
		for j, c := range r.Lagrange(master, node) {
			m.interpolation[j][i] = c
		}
	}
	t.matrices[points] = m
	return m
}

package permgroup

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// Structure is an incidence structure: points, and an unordered list of blocks.
// A block is a set of points that each carry a non-zero label, or equally a
// sparse vector. Sets of terms, of codewords and of rays are structures as they
// stand; a block with one point colours that point.
type Structure struct {
	points     int
	incidences []incidence
	ends       []int  // where each block's incidences end
	labelBits  uint32 // the union of the labels
}

type incidence struct {
	point int32
	label uint32
}

// Reset empties the structure and gives it n points. The zero value needs it first.
func (s *Structure) Reset(n int) {
	*s = Structure{points: n, incidences: s.incidences[:0], ends: s.ends[:0]}
}

// AddPoint returns a new point.
func (s *Structure) AddPoint() int {
	s.points++
	return s.points - 1
}

// Put adds a point, once, to the block that the next EndBlock closes. The label must not be zero.
func (s *Structure) Put(point int, label int32) {
	s.incidences = append(s.incidences, incidence{int32(point), uint32(label)})
	s.labelBits |= uint32(label)
}

// EndBlock closes a block.
func (s *Structure) EndBlock() { s.ends = append(s.ends, len(s.incidences)) }

// AddVector adds the block of a vector's non-zero entries.
func (s *Structure) AddVector(vector []int32) {
	end := len(s.incidences)
	room := slices.Grow(s.incidences, len(vector))[:end+len(vector)]
	for point, label := range vector {
		// Zeros are overwritten, since a branch on them would be mispredicted.
		room[end] = incidence{int32(point), uint32(label)}
		end += int(uint32(label|-label) >> 31)
		s.labelBits |= uint32(label)
	}
	s.incidences = room[:end]
	s.EndBlock()
}

// Mix is the output function of SplitMix64. Stored results depend on it, so it must never change.
func Mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// weight is a hash of the label that makes sums of different labels differ.
func (i incidence) weight() uint64 {
	x := (uint64(i.label) + 1) * 0x9e3779b97f4a7c15
	return x ^ x>>29 | 1
}

// recolor is a round of colour refinement: each point's colour takes in those
// of its blocks, and a block's is made from its points'. Colours are hashes; a
// collision only leaves the search more to do.
func (s *Structure) recolor(colors, sums []uint64) {
	clear(sums)
	start := 0
	for _, end := range s.ends {
		block := s.incidences[start:end]
		var color uint64
		for _, i := range block {
			color += colors[i.point] * i.weight()
		}
		color = Mix(color)
		for _, i := range block {
			sums[i.point] += color * i.weight()
		}
		start = end
	}
	for point, sum := range sums {
		colors[point] = Mix(colors[point] + sum)
	}
}

// certifier writes structures so that the bytes are equal exactly when the lists of blocks are, in any order.
type certifier struct {
	words  []uint64
	blocks [][]uint64
}

// appendImage writes the image of s under a permutation.
func (c *certifier) appendImage(text []byte, s *Structure, images []int) []byte {
	width := bits.Len32(s.labelBits)
	text = append(binary.AppendUvarint(text, uint64(s.points)), byte(width))
	if s.points*width <= 64 {
		return c.appendDense(text, s, images, width)
	}
	c.words, c.blocks = slices.Grow(c.words[:0], len(s.incidences)), c.blocks[:0]
	for _, end := range s.ends {
		start := len(c.words)
		for _, i := range s.incidences[start:end] {
			c.words = append(c.words, uint64(images[i.point])<<width|uint64(i.label))
		}
		slices.Sort(c.words[start:])
		c.blocks = append(c.blocks, c.words[start:])
	}
	slices.SortFunc(c.blocks, slices.Compare)
	for _, block := range c.blocks {
		text = append(appendGaps(text, block), 0)
	}
	return text
}

// appendDense is for blocks that fit in a word each.
func (c *certifier) appendDense(text []byte, s *Structure, images []int, width int) []byte {
	c.words = c.words[:0]
	start := 0
	for _, end := range s.ends {
		var word uint64
		for _, i := range s.incidences[start:end] {
			word |= uint64(i.label) << (images[i.point] * width & 63)
		}
		c.words, start = append(c.words, word), end
	}
	slices.Sort(c.words)
	return appendGaps(text, c.words)
}

func appendGaps(text []byte, increasing []uint64) []byte {
	var previous uint64
	for _, word := range increasing {
		text, previous = binary.AppendUvarint(text, word-previous), word
	}
	return text
}

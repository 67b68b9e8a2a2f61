package formats

import (
	"slices"
	"strconv"
	"strings"
)

// gfanSymmetries reads the permutations that may follow a list of polynomials, and the signs that may follow
// them. Other vectors there are weights, and are passed over.
func (r *reader) gfanSymmetries(p passage, at int, in rings) []Symmetry {
	n := in.target.NumVars()
	permutations, end := r.gfanVectors(p, at)
	signs, _ := r.gfanVectors(p, end)
	if slices.ContainsFunc(signs, func(row []int) bool { return slices.ContainsFunc(row, func(s int) bool { return s != 1 && s != -1 }) }) {
		signs = nil
	}
	var symmetries []Symmetry
	for k, images := range permutations {
		if len(images) != n || !isPermutation(images) {
			return nil
		}
		s := Symmetry{Images: images}
		if len(signs) == len(permutations) && len(signs[k]) == n && slices.Contains(signs[k], -1) {
			s.Signs = signs[k]
		}
		if in.reversed {
			s.reverse()
		}
		symmetries = append(symmetries, s)
	}
	return symmetries
}

// gfanVectors returns the vectors in a list such as {(1,0),(0,1)} and the offset after it, or nil if none follows at.
func (r *reader) gfanVectors(p passage, at int) (vectors [][]int, end int) {
	items, end, err := r.gfanList(p, at)
	if err != nil {
		return nil, at
	}
	for _, item := range items {
		text := strings.TrimSpace(p.text[item.start:item.end])
		var vector []int
		for word := range strings.FieldsFuncSeq(strings.Trim(text, "()[]{}"), func(c rune) bool { return c == '\n' || isSeparator(c) }) {
			entry, err := strconv.Atoi(word)
			if err != nil || strings.IndexAny(text, "([{") != 0 || r.step(len(word)) != nil {
				return nil, at
			}
			vector = append(vector, entry)
		}
		vectors = append(vectors, vector)
	}
	return vectors, end
}

func isPermutation(images []int) bool {
	for i, image := range slices.Sorted(slices.Values(images)) {
		if image != i {
			return false
		}
	}
	return true
}

// reverse renumbers the variables from the last.
func (s Symmetry) reverse() {
	slices.Reverse(s.Images)
	slices.Reverse(s.Signs)
	for v, image := range s.Images {
		s.Images[v] = len(s.Images) - 1 - image
	}
}

// gfanSymmetries writes what the options --symmetry and --symsigns read.
func (w *writer) gfanSymmetries(symmetries []Symmetry) {
	if len(symmetries) == 0 {
		return
	}
	w.gfanVectors(symmetries, func(s Symmetry) []int { return s.Images })
	if slices.ContainsFunc(symmetries, func(s Symmetry) bool { return s.Signs != nil }) {
		w.gfanVectors(symmetries, func(s Symmetry) []int {
			if s.Signs == nil {
				return slices.Repeat([]int{1}, len(s.Images))
			}
			return s.Signs
		})
	}
}

func (w *writer) gfanVectors(symmetries []Symmetry, vector func(Symmetry) []int) {
	before := "{("
	for _, s := range symmetries {
		for _, entry := range vector(s) {
			w.print(before + strconv.Itoa(entry))
			before = ","
		}
		before = "),\n("
	}
	w.print(")}\n")
}

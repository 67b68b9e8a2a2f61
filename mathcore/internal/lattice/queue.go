package lattice

import "container/heap"

// pair is two moves whose S-vector awaits reduction, or an input with noPartner.
type pair struct {
	degree       float64
	newer, older int32
}

const noPartner = -1

// queue gives out pairs by increasing degree.
type queue struct {
	degrees degreeHeap
	buckets map[float64]*[]pair
	size    int
}

func (q *queue) push(p pair) {
	bucket := q.buckets[p.degree]
	if bucket == nil {
		if q.buckets == nil {
			q.buckets = map[float64]*[]pair{}
		}
		bucket = new([]pair)
		q.buckets[p.degree] = bucket
		heap.Push(&q.degrees, p.degree)
	}
	*bucket = append(*bucket, p)
	q.size++
}

// popLowest removes at most limit pairs, all of the lowest degree.
func (q *queue) popLowest(limit int) []pair {
	degree := q.degrees[0]
	bucket := q.buckets[degree]
	batch := (*bucket)[:min(limit, len(*bucket))]
	if *bucket = (*bucket)[len(batch):]; len(*bucket) == 0 {
		delete(q.buckets, degree)
		heap.Pop(&q.degrees)
	}
	q.size -= len(batch)
	return batch
}

type degreeHeap []float64

func (h *degreeHeap) Len() int           { return len(*h) }
func (h *degreeHeap) Less(i, j int) bool { return (*h)[i] < (*h)[j] }
func (h *degreeHeap) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *degreeHeap) Push(x any)         { *h = append(*h, x.(float64)) }

func (h *degreeHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
